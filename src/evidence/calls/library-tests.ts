import type { TSESTree } from "@typescript-eslint/utils";
import { CHAI_TYPES, rowFor, type Test } from "../../libraries/assertions.js";
import { Place } from "../../places/place.js";
import type { Key } from "../../shapes/keys.js";
import * as V from "../../shapes/values.js";
import type { Node } from "../../syntax/nodes.js";
import {
  all,
  among,
  negated,
  NO_NEWS,
  note,
  TRUE,
  within,
  type Fact,
  type Outcomes,
} from "../facts/fact.js";
import { outcomesOf, START } from "../facts/trail.js";
import { compare, instanceTest } from "../tests/comparisons.js";
import { ask } from "../tests/conditions.js";
import { membership } from "../tests/membership.js";
import type { Walk } from "../walk.js";
import { equalTo } from "./expected-values.js";
import { invoke } from "./invocations.js";

/** One test of an assertion library or of lodash, with what it is given. */
export interface Applied {
  readonly test: Test;
  /** The expression that is tested, or a member of it that has none. */
  readonly actual: Node | Place;
  readonly args: readonly Node[];
  readonly call: TSESTree.CallExpression;
}

/** What holds where a test passes, and where it fails. */
export function readTest(walk: Walk, applied: Applied): Outcomes {
  const { test, actual, call } = applied;
  const [expected] = applied.args;
  const isAmong = (values: V.Values): Outcomes =>
    actual instanceof Place ? among(actual, values) : ask(walk, actual, values);
  if (typeof test === "object") {
    if ("not" in test) return negated(readTest(walk, { ...applied, test: test.not }));
    const { yes, no } = isAmong(test.passes);
    return { yes, no: test.isPartial ? TRUE : no };
  }
  if (!expected) return NO_NEWS;
  const { constant } = walk.resolve(expected);
  const place = actual instanceof Place ? actual : walk.partAt(actual);
  const passing = (fact: (place: Place) => Fact): Outcomes =>
    place ? { yes: fact(place), no: TRUE } : NO_NEWS;
  const loose = test === "loosely equal";
  const unread = passing((at) => note(at, "unread"));
  switch (test) {
    case "typeof": {
      const values = V.TYPEOF.get(String(constant?.value));
      return values ? isAmong(values) : unread;
    }
    case "type name": {
      const named = rowFor(CHAI_TYPES, String(constant?.value).toLowerCase());
      return named ? readTest(walk, { ...applied, test: named }) : unread;
    }
    case "identical":
    case "loosely equal":
      if (actual instanceof Place)
        return constant
          ? isAmong(V.ofConstants([constant.value]))
          : passing((at) => equalTo(walk, at, expected, true));
      return outcomesOf(compare(walk, { left: actual, right: expected, loose, node: call }, START));
    case "deeply equal":
    case "includes":
      // Deep equality is identity for a primitive.
      if (constant) return isAmong(V.ofConstants([constant.value]));
      return passing((at) => equalTo(walk, at, expected, test !== "includes"));
    case "instance":
      return place ? instanceTest(walk, place, expected) : NO_NEWS;
    case "key":
    case "path": {
      const path = memberPath(walk, applied);
      const [, value] = applied.args;
      if (!path) return unread;
      return passing((at) =>
        all([
          within(at.at(path), V.PRESENT),
          value ? equalTo(walk, at.at(path), value, true) : TRUE,
        ]),
      );
    }
    case "pattern":
      return passing((at) => all([within(at, V.STRINGS), note(at, "pattern")]));
    case "listed":
      return actual instanceof Place
        ? unread
        : { yes: membership(walk, expected, actual, call).yes, no: TRUE };
    case "satisfies":
      return place ? invoke(walk, { callee: expected, args: [{ place }] }, V.TRUTHY) : NO_NEWS;
  }
}

/** The member that a test for a key or a path names, if it is written out. */
export function memberPath(walk: Walk, { test, args: [name] }: Applied): Key[] | undefined {
  const constant = name && walk.resolve(name).constant;
  if (!constant) return undefined;
  const text = String(constant.value);
  return test === "key" ? [text] : text.split(/[.[\]]/).filter((key) => key !== "");
}
