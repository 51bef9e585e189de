// Converting a file costs far more than to look through one function of the compiler's own tree.

import type { TSESTree } from "@typescript-eslint/utils";
import { cached, oncePer } from "../../resources/caching.js";
import { ts } from "../compiler.js";
import { Typing } from "../typing.js";
import { declaredFunctionAt, declaredMemberAt, type Declared } from "../where-declared.js";
import { bareExpression, isReference, writtenValueOf } from "../written-values.js";
import { returnsUntyped } from "./generic-results.js";

/** The calls and members that a wrapper would have to contain. */
export interface Sought {
  readonly isCall: (declared: Declared) => boolean;
  /** No other member is looked up. */
  readonly memberNames: ReadonlySet<string>;
  readonly isMember: (declared: Declared) => boolean;
}

interface Contents {
  readonly hasSought: boolean;
  /** The functions of the project that may hand it data with no type. */
  readonly callees: readonly ts.Node[];
}

/** The function that a name stands for, past `const get = api.get`. */
function functionBehind(typing: Typing, name: ts.Node): ts.SignatureDeclaration | undefined {
  const seen = new Set<ts.Node>();
  let node: ts.Node | undefined = bareExpression(name);
  while (node && isReference(node) && !seen.has(node)) {
    seen.add(node);
    const declarations: readonly ts.Declaration[] = typing.targetAt(node)?.declarations ?? [];
    const [value] = declarations.flatMap((one) => writtenValueOf(one) ?? []);
    node = value && bareExpression(value);
  }
  return node && ts.isFunctionLike(node) ? node : undefined;
}

/** What a call or a tagged template calls, unless its result is dropped: `await save(user);` */
function calleeOfUsed(node: ts.Node): ts.Node | undefined {
  if (ts.isTaggedTemplateExpression(node)) return node.tag;
  if (!ts.isCallExpression(node)) return undefined;
  const user = ts.isAwaitExpression(node.parent) ? node.parent.parent : node.parent;
  return ts.isExpressionStatement(user) ? undefined : bareExpression(node.expression);
}

/** `body` in `request.body`, `request["body"]` and `const { body } = request`. */
function memberNameOf(node: ts.Node): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  let key: ts.Node | undefined;
  if (ts.isElementAccessExpression(node)) key = node.argumentExpression;
  if (ts.isBindingElement(node)) key = node.propertyName ?? node.name;
  return key && (ts.isIdentifier(key) || ts.isStringLiteralLike(key)) ? key.text : undefined;
}

function findContents(typing: Typing, fn: ts.Node, sought: Sought): Contents {
  const callees: ts.Node[] = [];
  const nodes = [fn];
  for (const node of nodes) {
    if (ts.isTypeNode(node)) continue;
    node.forEachChild((child) => void nodes.push(child));

    const name = memberNameOf(node);
    const members =
      name && sought.memberNames.has(name) ? declaredMemberAt(typing, node, name) : [];
    if (members.some(sought.isMember)) return { hasSought: true, callees };

    const callee = calleeOfUsed(node);
    const declared = callee && declaredFunctionAt(typing, callee);
    if (declared && sought.isCall(declared)) return { hasSought: true, callees };
    const inner = callee && functionBehind(typing, callee);
    if (!inner) continue;
    // Within its own file, a function with no return type is followed whatever the compiler infers.
    const isOwnAndBare = !inner.type && inner.getSourceFile() === fn.getSourceFile();
    if (isOwnAndBare || returnsUntyped(typing, callee)) callees.push(inner);
  }
  return { hasSought: false, callees };
}

const contentsIn = oncePer<ts.Program, Sought, Map<ts.Node, Contents>>(() => new Map());

/**
 * Whether a function of the project may return outside data with no type: its result says nothing, and it
 * or such a function that it calls contains what is sought. With nothing sought, the result alone decides.
 */
export function mayBeWrapper(
  typing: Typing,
  callee: TSESTree.Node,
  sought: Sought | undefined,
): boolean {
  const node = typing.tsNode(callee);
  if (!node || !returnsUntyped(typing, node)) return false;
  const first = sought && functionBehind(typing, node);
  if (!first) return true;

  const known = contentsIn(typing.program, sought);
  const reached = new Set<ts.Node>([first]);
  for (const fn of reached) {
    const { hasSought, callees } = cached(known, fn, () => findContents(typing, fn, sought));
    if (hasSought) return true;
    for (const next of callees) reached.add(next);
  }
  return false;
}
