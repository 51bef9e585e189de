// A caught value is never checked by a throw, which would hide the failure that is being handled.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { helpersGiving, type Reachable } from "../../checker/project-checks.js";
import { isNeedless } from "../../claims/casts/needless-casts.js";
import { isCaught } from "../../claims/caught-values.js";
import { usesOf, type Use } from "../../claims/reliance/uses.js";
import { flowsTo } from "../../places/forward/flow.js";
import { functionOf } from "../../places/functions.js";
import { nodesWithin } from "../../places/outline.js";
import type { SourceFile } from "../../places/source-file.js";
import { propertyOf, standardNameOf, withoutNullish } from "../../shapes/shape-queries.js";
import type { ObjectShape, Shape } from "../../shapes/shape.js";
import { isTestedBy } from "../../syntax/conditions.js";
import { memberOff, writtenName, type Node } from "../../syntax/nodes.js";
import { isCast, outermost, unwrap } from "../../syntax/wrappers.js";
import { writerOf } from "../../syntax/writes.js";
import { finish, type CheckingFix } from "../checking.js";
import { builtIn, draftAt, use, type Callee, type Draft } from "../writer/helpers.js";
import { reached } from "../writer/imports.js";
import { kindOf } from "../writer/scalars.js";
import { isImplicit, type Finding } from "./finding.js";
import { holdsLastUse } from "./needed-casts.js";
import { passedTo, replaceWithConditional, uncast, withoutErasure } from "./rewrap.js";
import { hasFallback } from "./surroundings.js";

/** Whether a type is `Error` or extends it, with or without null. */
function isError(nullable: Shape): boolean {
  const shape = withoutNullish(nullable);
  const extendsError = (one: ObjectShape): boolean =>
    standardNameOf(one) === "Error" || one.bases.some(extendsError);
  return shape.kind === "object" && extendsError(shape);
}

/** Whether a value was caught, or is taken for an error, which most often was thrown somewhere. */
export function wasThrown(file: SourceFile, { operand, shape, declared }: Finding): boolean {
  return isCaught(file, operand) || (!declared && isError(shape));
}

/** All the code that a function of the project runs, its own and that of the functions it calls. */
function nodesBehind(file: SourceFile, { declared }: Reachable): Node[] {
  const first = declared && functionOf(file, declared);
  const functions = new Set(first ? [first] : []);
  const nodes: Node[] = [];
  // The loop also visits the functions that it adds.
  for (const fn of functions) {
    for (const node of nodesWithin(file, fn.body)) {
      const callee = node.type === T.CallExpression && functionOf(file, node.callee);
      if (callee) functions.add(callee);
      nodes.push(node);
    }
  }
  return nodes;
}

/** `error.message`, or `const { message } = error`. */
function readsMessage(node: Node): boolean {
  const isRead = node.type === T.MemberExpression || node.type === T.Property;
  return isRead && writtenName(node) === "message";
}

/** A function of the helpers module that takes any value, never throws, and gives a result of the sought type. */
function findConverter(
  draft: Draft,
  isResult: (shape: Shape) => boolean,
  isBody: (nodes: readonly Node[]) => boolean = () => true,
): Callee | undefined {
  const { file, at } = draft;
  const found = helpersGiving(file.typing, isResult, at).find((helper) => {
    const nodes = nodesBehind(file, helper);
    if (nodes.length === 0) return false;
    // `expectString` has the signature of `messageOf`, and throws.
    if (nodes.some(({ type }) => type === T.ThrowStatement)) return false;
    // A cast inside the helper cannot be fixed by a call of it.
    if (nodes.includes(at)) return false;
    return isBody(nodes);
  });
  return found && reached(draft, found);
}

/** Whether code is ready for a read to give undefined, which the text of a helper never is. */
function mayBeMissing(read: TSESTree.MemberExpression): boolean {
  const node = outermost(read);
  const isChained = read.optional || !!memberOff(node)?.optional;
  return isChained || hasFallback(node) || isTestedBy(node, "truth", "typeof");
}

/** `(e as Error).message`, as `messageOf(e)`. */
function textByHelper(file: SourceFile, claim: Finding): CheckingFix | undefined {
  const read = memberOff(claim.node);
  if (!read || writtenName(read) !== "message" || writerOf(read)) return undefined;
  const message = propertyOf(withoutNullish(claim.shape), "message")?.shape;
  if (!message || kindOf(withoutNullish(message)) !== "string") return undefined;
  const draft = draftAt(file, claim.node);
  // `toJson` gives a string too, and reads no message.
  const helper = findConverter(
    draft,
    (result) => kindOf(result) === "string",
    (body) => body.some(readsMessage),
  );
  if (!helper) return undefined;
  const edits = passedTo(file, { node: read, operand: claim.operand }, use(draft, helper));
  return finish(draft, edits, () => !mayBeMissing(read));
}

/** `e as Error`, as `toError(e)`. */
function errorByHelper(file: SourceFile, claim: Finding): CheckingFix | undefined {
  if (standardNameOf(claim.shape) !== "Error") return undefined;
  const draft = draftAt(file, claim.node);
  const helper = findConverter(draft, (result) => standardNameOf(result) === "Error");
  if (!helper) return undefined;
  // A test, a throw or a write would get the new error in the place of what was thrown.
  const seesNoDifference = ({ kind, flow, path }: Use): boolean => {
    if (path.length === 0) return kind === "relies" || kind === "unread";
    return !flowsTo(flow).some(
      ({ node }) => node.type === T.MemberExpression && mayBeMissing(node),
    );
  };
  const edits = passedTo(file, claim, use(draft, helper));
  return finish(draft, edits, () => usesOf(file, claim.node).every(seesNoDifference));
}

/** The usual test, which loses the text of a plain object, and so is only suggested. */
function byInstanceTest(file: SourceFile, claim: Finding): CheckingFix | undefined {
  const operand = withoutErasure(claim.operand);
  if (operand.type !== T.Identifier) return undefined;
  const draft = draftAt(file, claim.node);
  const { name } = operand;
  const error = builtIn(draft, "Error");
  const text = `${builtIn(draft, "String")}(${name})`;
  const replacing = (node: Node, ifError: string, otherwise: string): CheckingFix => {
    const tail = ` instanceof ${error} ? ${ifError} : ${otherwise}`;
    return finish(draft, replaceWithConditional(file, { node, operand }, tail));
  };

  // `e as string`
  if (kindOf(claim.shape) === "string") return replacing(claim.node, `${name}.message`, text);
  const read = memberOff(claim.node);
  const key = read && !writerOf(read) ? writtenName(read) : undefined;
  if (read && key === "message" && isError(claim.shape)) {
    // `(e as Error).message ?? "failed"` still takes its fallback for what is no error.
    const otherwise = hasFallback(read) ? "undefined" : text;
    return replacing(read, `${name}.message`, otherwise);
  }
  if (standardNameOf(claim.shape) !== "Error") return undefined;
  // `(e as Error).stack`
  if (read && key === "stack") return replacing(read, `${name}.stack`, "undefined");
  // `report(e as Error)`
  return replacing(claim.node, name, `new ${error}(${text})`);
}

/** A fix that never throws. */
export function readCaught(file: SourceFile, claim: Finding): CheckingFix | undefined {
  const { node, operand } = claim;
  if (isCast(node) && holdsLastUse(file, node.typeAnnotation)) return undefined;
  // `throw e as Error`
  const isRethrown = node.parent?.type === T.ThrowStatement && unwrap(operand) === operand;
  if (isRethrown || (!isImplicit(claim) && isNeedless(file, node))) {
    return finish(draftAt(file, node), uncast(file, claim), () => true);
  }
  return textByHelper(file, claim) ?? errorByHelper(file, claim) ?? byInstanceTest(file, claim);
}
