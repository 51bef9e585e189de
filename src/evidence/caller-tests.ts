import { allCallsOf } from "../places/callers.js";
import { firstFrom } from "../places/outline.js";
import type { Place } from "../places/place.js";
import { resolverOf } from "../places/resolver.js";
import type { SourceFile } from "../places/source-file.js";
import { BUDGETS } from "../resources/budgets.js";
import { once } from "../resources/caching.js";
import { passedFor } from "../syntax/calls.js";
import { encloses, isFunctionNode, type Node } from "../syntax/nodes.js";
import { evidenceAt } from "./evidence.js";
import { any, contentOf, overBudget, TRUE, type Fact } from "./facts/fact.js";
import { carriedOver } from "./facts/member-facts.js";
import { rewrittenThroughout } from "./facts/rewrite.js";

const open = once(() => new Set<Node>());

/** A literal or a typed argument is no test, so only what was checked at run time is kept. */
function testsIn(fact: Fact): Fact {
  return rewrittenThroughout(fact, (atom) => {
    const isGiven =
      atom.kind === "is" ? atom.by === "declaration" : atom.kind === "within" && atom.assigned;
    return isGiven || (atom.kind === "note" && atom.what === "refined") ? TRUE : atom;
  });
}

/** What every caller has tested of the argument that `parameter` takes, said of `place`. */
export function testedByCallers(file: SourceFile, parameter: Node, place: Place): Fact {
  const fn = parameter.parent;
  if (!fn || !isFunctionNode(fn) || open(file).has(fn)) return TRUE;
  const calls = allCallsOf(file, fn);
  if (!calls?.some((call) => !encloses(fn, call))) return TRUE;

  const given = calls.flatMap((call) => {
    const [argument] = passedFor(parameter, call) ?? [];
    const value = argument && resolverOf(file).resolve(argument);
    return argument && value?.place && !value.unless ? [{ argument, from: value.place }] : [];
  });
  if (given.length < calls.length) return TRUE;
  if (open(file).size >= BUDGETS.depth) return overBudget(place, "depth");

  const mentions = ({ argument, from }: (typeof given)[number]): number =>
    firstFrom(
      file.scopes.readsOf(resolverOf(file).variableAt(from)?.identifiers[0]),
      argument.range[0],
    );
  const facts: Fact[] = [];
  let size = 0;
  open(file).add(fn);
  try {
    // One caller that tests nothing settles it, and the one with the least to read is the likeliest.
    for (const { argument, from } of given.toSorted((a, b) => mentions(a) - mentions(b))) {
      const tests = testsIn(carriedOver(evidenceAt(file, from, argument), from, place));
      if (tests === TRUE) return TRUE;
      facts.push(tests);
      // Each call brings all that its own callers tested, so the size multiplies from one function to the next.
      size += contentOf(tests).size;
      if (size > BUDGETS.paths) return overBudget(place, "paths");
    }
  } finally {
    open(file).delete(fn);
  }
  return any(facts);
}
