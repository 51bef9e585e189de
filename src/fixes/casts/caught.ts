import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { nonNullable } from "../../checker/names-in-scope.js";
import { isCaughtValue } from "../../claims/casts/trust.js";
import type { Unchecked } from "../../claims/casts/unchecked-claim.js";
import { usesOf } from "../../claims/reliance/uses.js";
import type { SourceFile } from "../../places/source-file.js";
import { BUDGETS } from "../../resources/budgets.js";
import { isIdentifierName } from "../../shapes/keys.js";
import { standardNameOf, withoutNullish } from "../../shapes/shape-queries.js";
import type { ObjectShape, Shape } from "../../shapes/shape.js";
import { memberOff, writtenName, type Node } from "../../syntax/nodes.js";
import { isCast, unwrap } from "../../syntax/wrappers.js";
import { writerOf } from "../../syntax/writes.js";
import { finish, type CheckingFix } from "../checking.js";
import { quoted } from "../text/style.js";
import { spelledOut } from "../writer/checks.js";
import * as C from "../writer/condition.js";
import { isSimple } from "../writer/expect.js";
import { builtIn, draftAt, type Draft } from "../writer/helpers.js";
import { builtInAt } from "../writer/homes.js";
import { between, ifLines, indented, unlessLines, type Lines } from "../writer/print.js";
import { presenceTest } from "../writer/properties.js";
import { objectTest, typeofIs } from "../writer/scalars.js";
import { sharedHelper } from "../writer/shared-helpers.js";
import { constantText } from "../writer/spelling.js";
import { holdsLastUse } from "./needed-casts.js";
import { passedTo, replacedBy, uncast, withoutErasure, type Wrapped } from "./rewrap.js";
import { hasFallback } from "./surroundings.js";

export function isError(nullable: Shape): boolean {
  const shape = withoutNullish(nullable);
  const isBase = (one: ObjectShape): boolean =>
    standardNameOf(one) === "Error" || one.bases.some(isBase);
  return shape.kind === "object" && isBase(shape);
}

/** Whether the value was caught, or is a part of one that was. */
export function isCaught(file: SourceFile, operand: Node): boolean {
  let node = file.scopes.definitionOf(operand);
  for (let hops = 0; node.type === T.MemberExpression && hops < BUDGETS.depth; hops++) {
    node = file.scopes.definitionOf(node.object);
  }
  return isCaughtValue(file, node);
}

/** What follows `error` in an expression that gives its message, or else what it says as text. */
function messageTail(draft: Draft, ref: string): string {
  const [{ file }, text] = [draft, builtIn(draft, "String")];
  const test = `typeof ${ref} === ${constantText(file, "object")} && ${constantText(file, "message")} in ${ref}`;
  return ` && ${test} ? ${text}(${ref}.message) : ${text}(${ref})`;
}

function messageLines(draft: Draft): Lines {
  const [test = "", ...branches] = messageTail(draft, "error").split(/ (?=[?:] )/);
  return between("return error", [test, ...indented(draft.style, branches)], draft.style.semicolon);
}

/** `codeOf(error)` and its kin. Where the member is not there it gives undefined. */
function readerFor(draft: Draft, key: string, shape: Shape): string {
  const { style } = draft;
  const ref = `error.${key}`;
  return sharedHelper(draft, {
    name: `${key}Of`,
    parameters: ["error: unknown"],
    returns: `${shape.label} | undefined`,
    body(inner, room) {
      const isThere = C.allOf([objectTest(inner, "error"), presenceTest(inner, "error", key)]);
      const fits = spelledOut(inner, { ref, shape, nullish: false, lineage: [], depth: 0 });
      if (!isThere || !fits) return undefined;
      // A code that is a number still says what it said.
      const asText = `return ${builtIn(inner, "String")}(${ref})${style.semicolon}`;
      return [
        ...unlessLines(style, isThere, "return undefined", room),
        ...(shape.label === "string"
          ? ifLines(style, typeofIs(inner, ref, "number"), [asText], room)
          : []),
        `return ${C.onOneLine(fits)} ? ${ref} : undefined${style.semicolon}`,
      ];
    },
  });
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
  if (!isSimple({ shape: type, nullish: false })) return undefined;

  const node = member.parent.type === T.ChainExpression ? member.parent : member;
  const { parent } = node;

  const mayBeMissing = type !== property.shape || holder !== shape || hasFallback(node);
  if (writerOf(node)) return undefined;
  const draft = draftAt(file, member);
  const wrapped = { node: member, operand: withoutErasure(operand) };
  if (key === "message" && !mayBeMissing && type.label === "string") {
    const { operand: name } = wrapped;
    if (name.type === T.Identifier && file.typing.shapeAt(name).kind === "unknown") {
      return finish(draft, replacedBy(file, wrapped, messageTail(draft, name.name)));
    }

    const reader = sharedHelper(draft, {
      name: "messageOf",
      parameters: ["error: unknown"],
      returns: "string",
      body: messageLines,
    });
    return finish(draft, passedTo(file, wrapped, reader));
  }
  if (!mayBeMissing && parent.type !== T.TemplateLiteral) return undefined;
  return finish(draft, passedTo(file, wrapped, readerFor(draft, key, type)));
}

/** `toError(error)`: an error as it is, and anything else as an error with the same fields. */
function convert(file: SourceFile, claim: Unchecked): CheckingFix | undefined {
  const { shape, node } = claim;
  if (standardNameOf(shape) !== "Error") return undefined;
  const draft = draftAt(file, node);
  const { style } = draft;
  const global = (name: string): string => builtInAt(file, file.sourceCode.ast, name);
  const isOther = C.not(C.relates("error", "instanceof", global("Error")));
  const name = sharedHelper(draft, {
    name: "toError",
    parameters: ["error: unknown"],
    returns: global("Error"),
    body: (_, room) => [
      ...unlessLines(style, isOther, "return error", room),
      `const fields = typeof error === ${quoted(style, "object")} ? error : null${style.semicolon}`,
      `const text = fields && ${quoted(style, "message")} in fields ? fields.message : error${style.semicolon}`,
      `const message = ${global("String")}(text)${style.semicolon}`,
      `return ${global("Object")}.assign(new ${global("Error")}(message), fields, { message })${style.semicolon}`,
    ],
  });
  // A test of the value itself, or a throw of it, would get the new error in its place.
  const isLookedAt = (): boolean =>
    usesOf(file, node).some(
      ({ kind, path }) => path.length === 0 && (kind === "tests" || kind === "converts"),
    );
  return finish(draft, passedTo(file, claim, name), isLookedAt);
}

/** `String(value)`, which keeps what any value says. */
export function asText(file: SourceFile, value: Wrapped): CheckingFix {
  const edits = passedTo(file, value, builtInAt(file, value.node, "String"));
  return { edits, helpers: [], kind: "converts" };
}

/** A fix that never throws: a `TypeError` of ours would hide the failure that is being handled. */
export function readCaught(file: SourceFile, claim: Unchecked): CheckingFix | undefined {
  const { node, operand } = claim;
  const { parent } = node;
  if (isCast(node) && holdsLastUse(file, node.typeAnnotation)) return undefined;
  if (parent?.type === T.ThrowStatement && unwrap(operand) === operand) {
    return { edits: uncast(file, claim), helpers: [] };
  }
  // Whatever takes it for text may be ready for the error that it really is.
  if (claim.shape.label === "string") return { ...asText(file, claim), isRisky: () => true };
  const member = memberOff(node);
  return (member && readMember(file, claim, member)) ?? convert(file, claim);
}
