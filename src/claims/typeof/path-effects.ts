/** Whether a value that one test has read is still there when another test reads it. */

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { predicateOfCall } from "../../checker/functions/signatures.js";
import type { TestedValue } from "../../evidence/tests/type-tests.js";
import { childrenOf, nodesRunBy, writesIn, type Write } from "../../places/outline.js";
import type { Place } from "../../places/place.js";
import { referenceOf } from "../../places/references.js";
import { resolverOf, type Value } from "../../places/resolver.js";
import type { SourceFile } from "../../places/source-file.js";
import { oncePer } from "../../resources/caching.js";
import { isOwnKey } from "../../shapes/keys.js";
import { encloses, isFunctionNode, isLoop, type Node } from "../../syntax/nodes.js";
import { isShared, type Variable } from "../../syntax/scopes.js";
import { rootOf, unwrap } from "../../syntax/wrappers.js";

/** Whether running this node may change a member, or call code that is out of sight. */
function hasEffect({ typing }: SourceFile, node: Node): boolean {
  switch (node.type) {
    case T.CallExpression:
      return predicateOfCall(typing, node)?.asserts ?? true;
    case T.ArrayPattern:
    case T.ForOfStatement:
    case T.AwaitExpression:
    case T.NewExpression:
    case T.TaggedTemplateExpression:
    case T.YieldExpression:
      return true;
    default:
      return false;
  }
}

/** The variable of this file that a place is. Code out of sight may change any other place. */
function localVariableAt(file: SourceFile, place: Place | undefined): Variable | undefined {
  const owner = place?.depth === 0 ? resolverOf(file).variableAt(place) : undefined;
  return owner?.defs[0]?.parent?.type === T.ImportDeclaration ? undefined : owner;
}

/** Whether the variable is both assigned and shared with another function. */
const isCaptured = oncePer(
  ({ scopes }: SourceFile, variable: Variable) =>
    scopes.isReassigned(variable) && isShared(variable),
);

function changesSharedPlace(file: SourceFile, piece: Node): boolean {
  const isOutside = ({ target }: Write): boolean =>
    !localVariableAt(file, referenceOf(file, target));
  return (
    writesIn(file, piece).some(isOutside) ||
    nodesRunBy(file, piece).some((node) => hasEffect(file, node))
  );
}

/**
 * The code that runs along one path, and what it may change. Time is the count of pieces run.
 * Most paths are never asked about, so a piece is read only when that happens, and then once.
 */
export class PathEffects {
  private readonly pieces: Node[] = [];
  private read = 0;
  private lastEffect = -1;
  private readonly lastWrites = new Map<Place | undefined, number>();

  constructor(private readonly file: SourceFile) {}

  get now(): number {
    return this.pieces.length;
  }

  run(piece: Node): void {
    this.pieces.push(piece);
  }

  hasEffectSince(time: number): boolean {
    for (const piece of this.pieces.slice(this.read)) {
      if (changesSharedPlace(this.file, piece)) this.lastEffect = this.read;
      for (const { target } of writesIn(this.file, piece)) {
        this.lastWrites.set(referenceOf(this.file, target), this.read);
      }
      this.read++;
    }
    return this.lastEffect >= time;
  }

  /** Whether a name or a path may read another value than at `time`. A class or a guard `isFixed`. */
  mayHaveChanged(expression: Node, time: number, isFixed = false): boolean {
    const node = unwrap(expression);
    const hasRunCode = this.hasEffectSince(time);
    if (node.type === T.MemberExpression) {
      const parts = node.computed ? [node.object, node.property] : [node.object];
      return hasRunCode || parts.some((part) => this.mayHaveChanged(part, time));
    }
    if (node.type !== T.Identifier) return false;
    const place = referenceOf(this.file, node);
    if ((this.lastWrites.get(place) ?? -1) >= time) return true;
    const variable = localVariableAt(this.file, place);
    if (!variable) return hasRunCode && !isFixed;
    // A later `var` assigns as it declares.
    const isRedeclared = variable.defs.some(
      ({ parent }) =>
        parent?.type === T.VariableDeclaration &&
        parent.kind === "var" &&
        parent.range[0] > node.range[0],
    );
    return isRedeclared || (hasRunCode && isCaptured(this.file, variable));
  }
}

/** The place behind any aliases, where they stand for it for good. Otherwise the reference. */
export function placeTested(
  file: SourceFile,
  { operand, reference }: TestedValue,
): Place | undefined {
  const resolver = resolverOf(file);
  const place = reference && resolver.placeOf(operand);
  if (!place || place === reference) return reference;
  const hasDefault = !!resolver.resolve(rootOf(operand)).unless;
  // The program's own symbols are told apart by their last name only.
  const isVague = hasDefault || place.path.some(isOwnKey);
  return isVague || resolver.writesTo(place).length > 0 ? reference : place;
}

/** The declarations in which a value, or the answer about it, was put by for later. */
function declarationsBehind(file: SourceFile, { operand, keptIn }: TestedValue): Node[] {
  const found = new Set(keptIn ? [keptIn] : []);
  for (let node: Node | null = operand; node;) {
    const { since }: Value = resolverOf(file).resolve(rootOf(node));
    if (!since || found.has(since)) break;
    found.add(since);
    node = since.type === T.VariableDeclarator ? since.init : null;
  }
  return [...found];
}

/** Whether two tests read one value, though by other names or at other times. `at` is the later. */
export function isSameValue(file: SourceFile, a: TestedValue, b: TestedValue, at: Node): boolean {
  if (a.reference && a.reference === b.reference && !a.keptIn && !b.keptIn) return true;
  const place = placeTested(file, a);
  if (!place || place !== placeTested(file, b)) return false;
  if (resolverOf(file).writesTo(place).length > 0) return false;
  const variable = localVariableAt(file, place);
  if (variable) return !file.scopes.isReassigned(variable);
  const declarations = [a, b].flatMap((value) => declarationsBehind(file, value));
  return declarations.length > 0 && declarations.every((from) => isQuietBetween(file, from, at));
}

/** Whether nothing that could change a member runs from a declaration up to a later node. */
function isQuietBetween(file: SourceFile, from: Node, to: Node): boolean {
  for (let node = to; node.parent; node = node.parent) {
    const { parent } = node;
    const before = childrenOf(file, parent).filter(
      ({ range }) => range[1] > from.range[0] && range[1] <= node.range[0],
    );
    if (before.some((piece) => changesSharedPlace(file, piece))) return false;
    if (encloses(parent, from)) return true;
    if (isLoop(parent) || isFunctionNode(parent) || parent.type === T.ClassBody) return false;
  }
  return false;
}
