import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { itemsOf } from "../../places/constant-lists.js";
import { writesIn } from "../../places/outline.js";
import type { Place } from "../../places/place.js";
import type { Value } from "../../places/resolver.js";
import { cached } from "../../resources/caching.js";
import { NON_NULLISH, TRUTHY } from "../../shapes/values.js";
import { iterationOver, type Iteration } from "../../syntax/bindings.js";
import { countingOf } from "../../syntax/counting-loops.js";
import type { Loop, Node } from "../../syntax/nodes.js";
import { forEach, TRUE, within, type Fact } from "../facts/fact.js";
import { rewriter } from "../facts/rewrite.js";
import { extend, gained, join, UNREACHABLE, type Trail } from "../facts/trail.js";
import { read } from "../tests/conditions.js";
import type { Target, Walk } from "../walk.js";
import { evaluate } from "./expressions.js";
import { leavable, run } from "./statements.js";

type ForEach = TSESTree.ForOfStatement | TSESTree.ForInStatement;
type Conditional = TSESTree.ForStatement | TSESTree.WhileStatement | TSESTree.DoWhileStatement;

export function runLoop(walk: Walk, loop: Loop, trail: Trail): Trail {
  if (loop.type === T.ForOfStatement || loop.type === T.ForInStatement)
    return runForEach(walk, loop, trail);
  return leavable(walk, loop, (target) => runConditional(walk, loop, target, trail));
}

/** One round, up to where the next would begin. */
function round(walk: Walk, body: Node, target: Target, trail: Trail): Trail {
  const end = run(walk, body, trail);
  return join([...target.continues.splice(0), end]);
}

function runConditional(walk: Walk, loop: Conditional, target: Target, before: Trail): Trail {
  const start = loop.type === T.ForStatement && loop.init ? run(walk, loop.init, before) : before;
  const entry = walk.surviving(start, loop);
  if (loop.type === T.DoWhileStatement)
    return read(walk, loop.test, TRUTHY, round(walk, loop.body, target, entry)).no;

  const { yes, no } = loop.test
    ? read(walk, loop.test, TRUTHY, entry)
    : { yes: entry, no: UNREACHABLE };
  const end = round(walk, loop.body, target, yes);
  if (loop.type === T.ForStatement && loop.update) evaluate(walk, loop.update, end);
  const counted = countingOf(walk.file.scopes, loop);
  const item = counted && walk.resolver.itemOf(counted, loop, walk.env);
  return item ? extend(entry, forEvery(walk, item, gained(end, yes), loop)) : no;
}

function runForEach(walk: Walk, loop: ForEach, before: Trail): Trail {
  const start = evaluate(walk, loop.right, before);
  const iteration: Iteration =
    loop.type === T.ForInStatement
      ? { subject: loop.right, over: "keys" }
      : iterationOver(walk.file.scopes, loop.right);
  const item = walk.resolver.itemOf(iteration, loop, walk.env);
  const overSubject = item?.root === walk.subject;
  const pattern =
    loop.left.type === T.VariableDeclaration ? loop.left.declarations[0].id : undefined;
  const items = overSubject || !pattern ? undefined : itemsOf(walk.file, iteration, walk.env);

  const once = (): Trail =>
    leavable(walk, loop, (target) => {
      const entry = walk.surviving(start, loop);
      // `for…in` passes over null and undefined without a round.
      const walked = overSubject && loop.type === T.ForInStatement ? item.parent : undefined;
      const inside = walked
        ? walk.surviving(extend(entry, within(walked, NON_NULLISH)), loop)
        : entry;
      const end = round(walk, loop.body, target, inside);
      return item ? extend(entry, forEvery(walk, item, gained(end, inside), loop)) : entry;
    });
  if (!items || !pattern) return once();
  if (walk.records) once();
  return unroll(walk, loop, pattern, items, start);
}

function unroll(
  walk: Walk,
  loop: ForEach,
  pattern: Node,
  items: readonly Value[],
  start: Trail,
): Trail {
  return leavable(walk, loop, (target) => {
    let trail = start;
    for (const item of items) {
      const spent = walk.overspent();
      if (spent) return extend(trail, spent);
      const env = new Map(walk.env).set(pattern, item);
      trail = round(walk.aside(env), loop.body, target, trail);
    }
    return trail;
  });
}

/** Turns what one round showed of its item into a fact about all the items. */
export function forEvery(walk: Walk, item: Place, shown: Fact, loop: Node): Fact {
  if (item.root !== walk.subject) return TRUE;
  const lasting = new Map<Place, boolean>();
  const lasts = (flag: Place): boolean => cached(lasting, flag, () => staysSet(walk, flag, loop));
  const fact = rewriter((atom) => {
    if (atom.place.isWithin(item)) return atom;
    return atom.kind === "within" && atom.assigned && lasts(atom.place) ? atom : TRUE;
  })(shown);
  return forEach(item, fact);
}

/** A flag that the loop only ever sets one way still tells, afterwards, of the round that set it. */
function staysSet(walk: Walk, flag: Place, loop: Node): boolean {
  if (flag.root === walk.subject) return false;
  const assigned = writesIn(walk.file, loop)
    .filter(({ target }) => walk.resolver.targetOf(target, walk.env) === flag)
    .map(
      ({ node }) =>
        node.type === T.AssignmentExpression &&
        node.operator === "=" &&
        walk.resolve(node.right).constant,
    );
  return assigned.every(
    (constant) => constant && assigned[0] && constant.value === assigned[0].value,
  );
}
