import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { nonNullable } from "../../checker/names-in-scope.js";
import { isCaughtValue } from "../../claims/casts/trust.js";
import type { Unchecked } from "../../claims/casts/unchecked-claim.js";
import { perFile, type SourceFile } from "../../places/source-file.js";
import { cached } from "../../resources/caching.js";
import { isIdentifierName } from "../../shapes/keys.js";
import { isInstance, withoutNullish } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { isCast, unwrap, writtenName, type Node } from "../../syntax/nodes.js";
import { finish, type CheckingFix } from "../checking.js";
import { quoted, styleOf } from "../text/style.js";
import { spelledOut } from "../writer/checks.js";
import * as C from "../writer/condition.js";
import { existingFunction, signatureText } from "../writer/existing.js";
import { isSimple } from "../writer/expect.js";
import {
  declareHelper,
  draftAt,
  use,
  type Callee,
  type Declaration,
  type Draft,
} from "../writer/helpers.js";
import { builtInAt } from "../writer/homes.js";
import { indented, unlessLines } from "../writer/print.js";
import { presenceTest } from "../writer/properties.js";
import { objectTest } from "../writer/scalars.js";
import { holdsLastUse } from "./needed-casts.js";
import { passedTo, uncast, withoutErasure } from "./rewrap.js";
import { hasFallback } from "./surroundings.js";

function isError(nullable: Shape): boolean {
  const shape = withoutNullish(nullable);
  return shape.kind === "object" && isInstance(shape) && shape.properties.has("stack");
}

/** Whether the value goes by the name of something that was caught elsewhere and handed on. */
export function seemsCaught({ operand, shape }: Unchecked): boolean {
  const node = unwrap(operand);
  const name =
    node.type === T.MemberExpression ? writtenName(node) : node.type === T.Identifier && node.name;
  return /^(?:e|err|error|ex|exception|cause|reason|thrown)$/.test(name || "") && isError(shape);
}

/** Whether the value was caught, or is a part of one that was. */
export function isCaught(file: SourceFile, operand: Node): boolean {
  let node = file.scopes.definitionOf(operand);
  for (let hops = 0; node.type === T.MemberExpression && hops < 16; hops++) {
    node = file.scopes.definitionOf(node.object);
  }
  return isCaughtValue(file, node);
}

const plannedIn = perFile(() => new Map<string, Callee>());

function helperFor(
  { file, at }: Draft,
  { name, returns, body }: Pick<Declaration, "name" | "returns" | "body">,
): Callee {
  const home = file.sourceCode.ast;
  const signature = { text: signatureText("unknown", returns), home };
  const existing = existingFunction(file, at, { role: "caught", stem: name, signature });
  if (existing !== undefined) return { name: existing };
  return cached(plannedIn(file), `${name} ${returns}`, () =>
    declareHelper(file, { name, parameter: "error: unknown", returns, home, body }),
  );
}

/** `messageOf(error)` and its kin. Where the member is not there it gives `fallback`, or undefined. */
function readerFor(draft: Draft, key: string, shape: Shape, fallback?: string): Callee {
  const style = styleOf(draft.file);
  const ref = `error.${key}`;
  return helperFor(draft, {
    name: `${key}Of`,
    returns: fallback === undefined ? `${shape.label} | undefined` : shape.label,
    body(inner, room) {
      const test = C.allOf([
        objectTest(inner, "error"),
        presenceTest(inner, "error", key),
        spelledOut(inner, { ref, shape, nullish: false, lineage: [], depth: 0 }),
      ]);
      const last = `return ${fallback ?? "undefined"}${style.semicolon}`;
      return test && [...unlessLines(style, C.not(test), `return ${ref}`, room), last];
    },
  });
}

function fallbackFor(file: SourceFile, key: string): string | undefined {
  const text = (words: string): string => quoted(styleOf(file), words);
  if (key === "name") return text("Error");
  if (key !== "message") return undefined;
  return `typeof error === ${text("string")} ? error : ${text("Unknown error")}`;
}

function readMember(
  file: SourceFile,
  { operand, shape }: Unchecked,
  member: TSESTree.MemberExpression,
): CheckingFix | undefined {
  const key = writtenName(member);
  const holder = withoutNullish(shape);
  const property = key !== undefined && holder.kind === "object" && holder.properties.get(key);
  if (!property || !isIdentifierName(key) || key in Object.prototype) return undefined;
  const type = nonNullable(file.typing, property.shape);
  if (type.kind === "object" || type.name) return undefined;
  if (!isSimple({ shape: type, written: undefined, nullish: false })) return undefined;

  const node = member.parent.type === T.ChainExpression ? member.parent : member;
  const { parent } = node;
  const isWritten =
    (parent.type === T.AssignmentExpression && parent.left === node) ||
    parent.type === T.UpdateExpression ||
    (parent.type === T.UnaryExpression && parent.operator === "delete");
  const mayBeMissing = type !== property.shape || holder !== shape || hasFallback(node);
  const fallback = mayBeMissing || type.label !== "string" ? undefined : fallbackFor(file, key);
  const isShown = parent.type === T.TemplateLiteral;
  if (isWritten || (fallback === undefined && !mayBeMissing && !isShown)) return undefined;
  const draft = draftAt(file, member);
  const name = use(draft, readerFor(draft, key, type, fallback));
  return finish(draft, passedTo(file, { node: member, operand }, name));
}

/** `toError(error)`: an error as it is, and anything else as an error with the same fields. */
function convert(file: SourceFile, claim: Unchecked): CheckingFix | undefined {
  const { shape, node } = claim;
  const isPlain =
    shape.kind === "object" && shape.isStandard && shape.declaration?.text === "Error";
  const message = isPlain ? shape.properties.get("message") : undefined;
  if (!message) return undefined;
  const draft = draftAt(file, node);
  const style = styleOf(file);
  const builtIn = (name: string): string => builtInAt(file, file.sourceCode.ast, name);
  const callee = helperFor(draft, {
    name: "toError",
    returns: builtIn("Error"),
    body(inner, room) {
      const reader = readerFor(inner, "message", message.shape, fallbackFor(file, "message"));
      const fields = `typeof error === ${quoted(style, "object")} ? error : null`;
      return [
        ...unlessLines(
          style,
          C.not(C.relates("error", "instanceof", builtIn("Error"))),
          "return error",
          room,
        ),
        `return ${builtIn("Object")}.assign(new ${builtIn("Error")}(), ${fields}, {`,
        ...indented(style, [`message: ${use(inner, reader)}(error),`]),
        `})${style.semicolon}`,
      ];
    },
  });
  return finish(
    draft,
    passedTo(file, { node, operand: withoutErasure(claim.operand) }, use(draft, callee)),
  );
}

/** A fix that never throws: a `TypeError` of ours would hide the failure that is being handled. */
export function readCaught(file: SourceFile, claim: Unchecked): CheckingFix | undefined {
  const { node, operand } = claim;
  const { parent } = node;
  if (isCast(node) && holdsLastUse(file, node.typeAnnotation)) return undefined;
  if (parent?.type === T.ThrowStatement && unwrap(operand) === operand) {
    return { edits: uncast(file, claim), helpers: [] };
  }
  if (parent?.type !== T.MemberExpression || parent.object !== node) return convert(file, claim);
  return readMember(file, claim, parent) ?? convert(file, claim);
}
