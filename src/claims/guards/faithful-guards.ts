// Whether a guard passes just the values of its type, so that a fix may call it in place of a check.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { all, any, is, TRUE, within, type Fact } from "../../evidence/facts/fact.js";
import { extend, gained, join, START } from "../../evidence/facts/trail.js";
import { functionOf } from "../../places/functions.js";
import { inside, outlineOf } from "../../places/outline.js";
import type { SourceFile } from "../../places/source-file.js";
import { judge } from "../../proof/judge.js";
import { once, oncePer } from "../../resources/caching.js";
import { shapeInside } from "../../shapes/layers.js";
import { NEVER } from "../../shapes/plain-shapes.js";
import { isList, membersOf } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { typeofValues } from "../../shapes/typeof-values.js";
import * as V from "../../shapes/values.js";
import { calleeName, receiverOf, type Call } from "../../syntax/calls.js";
import { ancestor, declaresPredicate, type FunctionNode } from "../../syntax/nodes.js";
import { judgeGuard, type JudgedGuard } from "./judged-guards.js";

/** The built-ins that test a value's type, or walk its parts, and ask for nothing more. */
const NEUTRAL_FUNCTIONS: ReadonlySet<string> = new Set([
  "Array.isArray",
  "Boolean",
  "Object.entries",
  "Object.hasOwn",
  "Object.keys",
  "Object.prototype.hasOwnProperty.call",
  "Object.values",
  "Reflect.get",
  "Reflect.has",
]);
const NEUTRAL_METHODS: ReadonlySet<string> = new Set([
  "entries",
  "every",
  "has",
  "includes",
  "slice",
  "some",
]);

/** What holds where a fact does not. Of a test that no values describe, nothing is known. */
function negationOf(root: Fact, shape: Shape): Fact {
  const negate: (fact: Fact) => Fact = once((fact: Fact): Fact => {
    switch (fact.kind) {
      case "all":
        return any(withoutWalkNote(fact.facts).map(negate));
      case "any":
        return all(fact.facts.map(negate));
      case "within":
        return within(fact.place, refusedOf(shapeInside(shape, fact.place.path), fact.values));
      case "is":
        return { kind: "isNot", place: fact.place, shape: fact.shape };
      case "isNot":
        return is(fact.place, fact.shape, "predicate");
      case "each":
        return all([within(fact.item, V.PRESENT), negate(fact.fact)]);
      case "note":
        return TRUE;
    }
  });
  return negate(root);
}

/** `list.every(test)` notes that it has looked at the list, and asks only what `test` does. */
function withoutWalkNote(facts: readonly Fact[]): readonly Fact[] {
  const [first, second, ...others] = facts;
  const isWalk = first?.kind === "note" && second?.kind === "each" && first.place === second.place;
  return isWalk ? [second, ...others] : facts;
}

/** An array or a function could have the members of an interface too, but nobody means one by it. */
function refusedOf(part: Shape | undefined, passed: V.Values): V.Values {
  const members = part ? membersOf(part) : [];
  const meant = V.unite(
    members.map((member) => (isList(member) ? V.ARRAYS : typeofValues(member))),
  );
  const unmeant = part ? V.subtract(V.OBJECTS, meant) : V.NOTHING;
  return V.subtract(V.complement(passed), unmeant);
}

/** Whether the tests that are read let every value of the type through. */
function passesItsType(file: SourceFile, { subject, shape, exits }: JudgedGuard): boolean {
  if (!subject) return false;
  const passes = gained(join(exits.map((exit) => exit.yes)));
  const evidence = extend(START, negationOf(passes, shape));
  const given = [is(subject, shape, "declaration")];
  const claim = { place: subject, shape: NEVER, evidence, given };
  return judge(claim, { claim: "guard", strictNullChecks: true }).kind === "proved";
}

/** The functions of the project that a call runs. Undefined where it may test more than is read of it. */
function functionsRunBy(file: SourceFile, call: Call): FunctionNode[] | undefined {
  // What only builds an error tests nothing.
  if (ancestor(call, ({ type }) => type === T.ThrowStatement)) return [];
  const own = functionOf(file, call.callee);
  if (own) return [own];
  if (NEUTRAL_FUNCTIONS.has(file.scopes.globalName(call.callee) ?? "")) return [];
  const name = calleeName(call) ?? "";
  if (!NEUTRAL_METHODS.has(name) || !receiverOf(call)) return undefined;
  const [callback] = name === "every" || name === "some" ? call.arguments : [];
  if (!callback) return [];
  const fn = functionOf(file, callback);
  return fn && [fn];
}

/** Whether a guard or an assertion function is shown to ask for no more than its type. */
export const asksForItsType = oncePer((file: SourceFile, guard: FunctionNode): boolean => {
  // The evidence trusts the guards that this one calls, so each is held to its own type.
  const functions = new Set([guard]);
  for (const fn of functions) {
    if (fn === guard || declaresPredicate(fn)) {
      const [judged] = judgeGuard(file, fn);
      if (!judged || !passesItsType(file, judged)) return false;
    }
    for (const call of inside(outlineOf(file, fn).calls, fn)) {
      const called = functionsRunBy(file, call);
      if (!called) return false;
      for (const one of called) functions.add(one);
    }
  }
  return true;
});

export const isSoundGuard = oncePer((file: SourceFile, fn: FunctionNode): boolean =>
  judgeGuard(file, fn).every(({ verdict }) => verdict.kind !== "gap"),
);
