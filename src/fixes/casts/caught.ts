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
import type { Finding } from "./finding.js";
import { holdsLastUse } from "./needed-casts.js";
import { passedTo, replacedBy, uncast, withoutErasure } from "./rewrap.js";
import { hasFallback } from "./surroundings.js";

function isError(nullable: Shape): boolean {
  const shape = withoutNullish(nullable);
  const isBase = (one: ObjectShape): boolean =>
    standardNameOf(one) === "Error" || one.bases.some(isBase);
  return shape.kind === "object" && isBase(shape);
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
  for (const fn of functions) {
    for (const node of nodesWithin(file, fn.body)) {
      const callee = node.type === T.CallExpression && functionOf(file, node.callee);
      if (callee) functions.add(callee);
      nodes.push(node);
    }
  }
  return nodes;
}

function readsMessage(node: Node): boolean {
  const isRead = node.type === T.MemberExpression || node.type === T.Property;
  return isRead && writtenName(node) === "message";
}

/** The function of the helpers module that gives the text of any value, or an error for it. */
function helperGiving(draft: Draft, result: "text" | "error"): Callee | undefined {
  const { file, at } = draft;
  const isSought = (shape: Shape): boolean =>
    result === "text" ? kindOf(shape) === "string" : standardNameOf(shape) === "Error";
  const found = helpersGiving(file.typing, isSought, at).find((helper) => {
    const nodes = nodesBehind(file, helper);
    // `expectString` and `toJson` have the same signature, and another job.
    if (nodes.length === 0 || nodes.some(({ type }) => type === T.ThrowStatement)) return false;
    return !nodes.includes(at) && (result === "error" || nodes.some(readsMessage));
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
  const helper = helperGiving(draft, "text");
  if (!helper) return undefined;
  const edits = passedTo(file, { node: read, operand: claim.operand }, use(draft, helper));
  return finish(draft, edits, () => !mayBeMissing(read));
}

/** `e as Error`, as `toError(e)`. */
function errorByHelper(file: SourceFile, claim: Finding): CheckingFix | undefined {
  const draft = draftAt(file, claim.node);
  const helper = standardNameOf(claim.shape) === "Error" && helperGiving(draft, "error");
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
    return finish(draft, replacedBy(file, { node, operand }, tail));
  };

  if (kindOf(claim.shape) === "string") return replacing(claim.node, `${name}.message`, text);
  const read = memberOff(claim.node);
  const key = read && !writerOf(read) ? writtenName(read) : undefined;
  if (read && key === "message" && isError(claim.shape))
    return replacing(read, `${name}.message`, hasFallback(read) ? "undefined" : text);
  if (standardNameOf(claim.shape) !== "Error") return undefined;
  if (read && key === "stack") return replacing(read, `${name}.stack`, "undefined");
  return replacing(claim.node, name, `new ${error}(${text})`);
}

/** A fix that never throws. */
export function readCaught(file: SourceFile, claim: Finding): CheckingFix | undefined {
  const { node, operand } = claim;
  if (isCast(node) && holdsLastUse(file, node.typeAnnotation)) return undefined;
  const isRethrown = node.parent?.type === T.ThrowStatement && unwrap(operand) === operand;
  if (isRethrown || (node !== operand && isNeedless(file, node)))
    return finish(draftAt(file, node), uncast(file, claim), () => true);
  return textByHelper(file, claim) ?? errorByHelper(file, claim) ?? byInstanceTest(file, claim);
}
