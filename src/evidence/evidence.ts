import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { Place } from "../places/place.js";
import { NO_ENV, resolverOf, type Owner, type Value } from "../places/resolver.js";
import { Slice } from "../places/slice.js";
import type { SourceFile } from "../places/source-file.js";
import { once, oncePer } from "../resources/caching.js";
import { unlessTooDeep } from "../resources/overflow.js";
import { ANYTHING, TRUTHY } from "../shapes/values.js";
import { bindingOf } from "../syntax/bindings.js";
import { parametersOf, receiverOf } from "../syntax/calls.js";
import { partsOf } from "../syntax/markup.js";
import { isFunctionNode, type FunctionNode, type Node } from "../syntax/nodes.js";
import { unwrap } from "../syntax/wrappers.js";
import { testedByCallers } from "./caller-tests.js";
import { exitsOf } from "./calls/helper-bodies.js";
import { all, eitherWay, overBudget, TRUE } from "./facts/fact.js";
import { extend, START, type Fork, type Trail } from "./facts/trail.js";
import { evaluateParts } from "./flow/expressions.js";
import { run, runBody } from "./flow/statements.js";
import { selectedInto } from "./tests/filtered-lists.js";
import { Walk, type Exit } from "./walk.js";

/** The trails to the uses of one variable, as far as the offset that has been walked to. */
interface Records {
  readonly trails: Map<Node, Trail>;
  readonly until: number;
  readonly walks: number;
}

/** After this many walks that stop early, the next goes to the end. It changes only the cost. */
const PARTIAL_WALKS = 3;
const recordsOf = once(() => new Map<Place, Records>());

const sliceOf = oncePer((file: SourceFile, owner: Owner) => new Slice(file, owner));

function outOfDepth(subject: Place): Trail {
  return extend(START, overBudget(subject, "nesting"));
}

/** Walks the scope of a variable, and keeps the trail that leads to each of its uses. */
function record(file: SourceFile, root: Place, until: number): Map<Node, Trail> {
  const records = new Map<Node, Trail>();
  const owner = resolverOf(file).ownerOf(root);
  if (owner === undefined) return records;
  const slice = sliceOf(file, owner);
  const { start } = slice;
  const walk = new Walk(file, root, start).with({ slice, records, until });
  unlessTooDeep(() => {
    const name = typeof owner === "object" && "defs" in owner ? owner.identifiers[0] : owner;
    const parameter = typeof name === "object" && bindingOf(name);
    const isWhole = !!parameter && parameter.steps.length === 0 && !parameter.fallback;
    const earlier = isWhole
      ? [
          testedByCallers(file, parameter.pattern, root),
          selectedInto(file, parameter.pattern, root),
        ]
      : [];
    const trail = extend(walk.outset(), all(earlier));
    if (isFunctionNode(start)) runBody(walk, start, trail);
    else if (start.type === T.PropertyDefinition) evaluateParts(walk, start, trail);
    else run(walk, start, trail);
  }, undefined);
  return records;
}

/** The name that a path such as `a.b[0]` starts with. */
function headOf(expression: Node): Node {
  const node = unwrap(expression);
  if (node.type === T.LogicalExpression) return headOf(node.left);
  if (node.type === T.CallExpression) {
    // `Reflect.get(x, key)` has two arguments, and `map.get(key)` one.
    const holder = node.arguments.length > 1 ? node.arguments[0] : receiverOf(node);
    return holder ? headOf(holder) : node;
  }
  return node.type === T.MemberExpression ? headOf(node.object) : node;
}

/** What has been tested of `place` on every path to `use`, an expression that names it or a holder. */
export function evidenceAt(file: SourceFile, place: Place, use: Node): Trail {
  const { root } = place;
  const head = headOf(use);
  let records = recordsOf(file).get(root);
  if (!records || records.until < head.range[0]) {
    // Most values are cast once, early on, and the rest of their scope need never be read.
    const walks = (records?.walks ?? 0) + 1;
    const hasMarkup = partsOf(file.sourceCode.ast).markup.length > 0;
    const until = walks > PARTIAL_WALKS || hasMarkup ? Infinity : head.range[0];
    records = { trails: record(file, root, until), until, walks };
    recordsOf(file).set(root, records);
  }
  return records.trails.get(head) ?? outOfDepth(root);
}

export interface GuardEvidence {
  /** The argument, as it was passed. */
  readonly subject: Place;
  /** Each way out, with the trail on which the guard accepts and that on which it refuses. */
  readonly exits: readonly (Exit & Fork)[];
}

/** What a guard has tested of its parameter at each of its ways out. */
export function guardEvidence(
  file: SourceFile,
  fn: FunctionNode,
  index: number,
  asserts: boolean,
  others: readonly Value[] = [],
): GuardEvidence {
  const subject = new Place();
  const args = Array.from({ length: Math.max(index + 1, others.length) }, (_, at) =>
    at === index ? { place: subject } : (others[at] ?? {}),
  );
  const question = { values: asserts ? ANYTHING : TRUTHY, path: [] };
  const parameter = parametersOf(fn)[index];
  const find = (): GuardEvidence["exits"] => {
    const tested =
      parameter?.type === T.Identifier ? testedByCallers(file, parameter, subject) : TRUE;
    return exitsOf(new Walk(file, subject, fn), fn, args, question, extend(START, tested));
  };
  const lost = { trail: START, node: fn.body, value: undefined, env: NO_ENV };
  return { subject, exits: unlessTooDeep(find, [{ ...lost, ...eitherWay(outOfDepth(subject)) }]) };
}
