import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { lineageOf, overridesInstanceof } from "../../checker/class-hierarchy.js";
import { predicateOfCall } from "../../checker/functions/signatures.js";
import {
  KINDS,
  typeTestOf,
  type Criterion,
  type TypeTest,
} from "../../evidence/tests/type-tests.js";
import { Place } from "../../places/place.js";
import { referenceOf } from "../../places/references.js";
import { resolverOf } from "../../places/resolver.js";
import type { SourceFile } from "../../places/source-file.js";
import { cached } from "../../resources/caching.js";
import type { Identity } from "../../shapes/shape.js";
import { isFunctionLike } from "../../shapes/typeof-values.js";
import * as V from "../../shapes/values.js";
import { operandsOf } from "../../syntax/conditions.js";
import type { Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";
import { isSameValue, PathEffects, placeTested } from "./path-effects.js";

/** One step of a sequence of tests: a branch, a `?:`, or a case of `switch (true)`. */
export type Branch = TSESTree.IfStatement | TSESTree.ConditionalExpression | TSESTree.SwitchCase;

/** A test that is known to have been false. */
export interface Failure {
  readonly node: Node;
  readonly test: TypeTest;
  readonly branch: Branch;
  readonly time: number;
}

/** Why a test cannot pass. */
export interface Preemption {
  /** The same test came earlier, or one for a base class, or some that take all its values. */
  readonly cause: "repeated" | "subclass" | "covered";
  readonly winners: readonly Failure[];
}

/** What a failed test rules out: a kind, a class, or its own criterion. */
type RuledOut = number | string | Identity | Place;

/** A test in hand, with what has failed of its value before it. */
interface Question {
  readonly node: Node;
  readonly test: TypeTest;
  readonly failures: Map<RuledOut, Failure>;
}

/** The failed tests of one value. Most are never asked about, so they are read on demand. */
interface History {
  readonly unread: Failure[];
  readonly failures: Map<RuledOut, Failure>;
}

/** The kinds of value that a failed test takes, where it sorts by kind. */
export function kindsTakenBy({ test }: Failure): number {
  return test.sorting()?.sure ?? 0;
}

/** Equal for two tests that hold a value against the same class, key or guard. */
function keyOf(file: SourceFile, { by, node, negated }: Criterion): RuledOut | undefined {
  const how = `${negated ? "not " : ""}${by}`;
  if (by !== "in") return referenceOf(file, node)?.child(how);
  const { constant } = resolverOf(file).resolve(node);
  return constant && `${how} ${String(constant.value)}`;
}

/** What the tests along one path have ruled out. Each question is a look-up, whatever their count. */
export class FailedTests {
  readonly effects: PathEffects;
  private readonly byPlace = new Map<Place, History>();
  private readonly path: Failure[] = [];
  private readonly forgotten = new Set<Failure>();

  constructor(private readonly file: SourceFile) {
    this.effects = new PathEffects(file);
  }

  /** A point that `forget` can go back to. */
  get mark(): number {
    return this.path.length;
  }

  forget(mark: number): void {
    for (const failure of this.path.splice(mark)) this.forgotten.add(failure);
  }

  /** Notes that the test of a branch, which began at `time`, was false. */
  add(branch: Branch, time: number): void {
    for (const node of branch.test ? operandsOf(unwrap(branch.test), "||") : []) {
      const test = typeTestOf(this.file, node);
      const history = test && this.historyOf(test);
      if (!history) continue;
      const failure = { node, test, branch, time };
      history.unread.push(failure);
      this.path.push(failure);
    }
  }

  private historyOf(test: TypeTest): History | undefined {
    const place = test.isTypeTest ? placeTested(this.file, test) : undefined;
    return place && cached(this.byPlace, place, () => ({ unread: [], failures: new Map() }));
  }

  private questionOf(node: Node): Question | undefined {
    const test = typeTestOf(this.file, node);
    const history = test && this.historyOf(test);
    if (!history) return undefined;
    const { unread, failures } = history;
    for (const failure of unread.splice(0).filter((one) => !this.forgotten.has(one))) {
      // The first test to rule something out is the one that wins, for as long as it holds.
      const then = { node: failure.node, test: failure.test, failures };
      for (const key of this.ruledOutBy(failure.test))
        if (!this.find(then, key)) failures.set(key, failure);
    }
    return { node, test, failures };
  }

  private ruledOutBy({ criterion, sorting }: TypeTest): RuledOut[] {
    const { file } = this;
    if (!criterion) return KINDS.filter((kind) => kind & (sorting()?.sure ?? 0));
    const key = keyOf(file, criterion);
    if (key === undefined) return [];
    if (criterion.by !== "instanceof" || criterion.negated) return [key];
    const isObject = file.scopes.globalName(criterion.node) === "Object";
    return [key, ...(isObject ? ["Object"] : lineageOf(file.typing, criterion.node).slice(0, 1))];
  }

  private find({ node, test, failures }: Question, key: RuledOut): Failure | undefined {
    const { effects } = this;
    const failure = failures.get(key);
    if (!failure || this.forgotten.has(failure)) return undefined;
    if (!isSameValue(this.file, failure.test, test, node)) return undefined;
    const { operand, criterion, keptIn } = failure.test;
    if (effects.mayHaveChanged(operand, failure.time)) return undefined;
    if (!criterion) return failure;
    // A class is known by its declaration, whatever has become of the path to it.
    const isSpelling = key instanceof Place;
    if (isSpelling && effects.mayHaveChanged(criterion.node, failure.time, true)) return undefined;
    if (criterion.by === "instanceof") return failure;
    // A key or a guard looks inside the value, where other code can reach.
    return keptIn || test.keptIn || effects.hasEffectSince(failure.time) ? undefined : failure;
  }

  preemptionOf(node: Node): Preemption | undefined {
    const question = this.questionOf(node);
    if (!question?.failures.size) return undefined;
    const { criterion, sorting } = question.test;
    if (criterion) return this.ofCriterion(question, criterion);
    const { sure = 0, possible = 0 } = sorting() ?? {};
    const isArray = possible === V.Kind.Array;
    const winners = this.takers(question, possible) ?? (isArray && this.find(question, "Object"));
    if (!winners) return undefined;
    const all = [winners].flat();
    const isSame = sure === possible && all.every((one) => kindsTakenBy(one) === possible);
    return { cause: isSame ? "repeated" : "covered", winners: all };
  }

  /** The tests that between them take every one of these kinds. */
  private takers(question: Question, kinds: number): Failure[] | undefined {
    const wanted = KINDS.filter((kind) => kind & kinds);
    if (wanted.length === 0 || !wanted.every((kind) => question.failures.has(kind)))
      return undefined;
    const found = wanted.map((kind) => this.find(question, kind));
    if (!found.every((failure) => failure !== undefined)) return undefined;
    return [...new Set(found)].sort((a, b) => a.time - b.time);
  }

  private ofCriterion(question: Question, criterion: Criterion): Preemption | undefined {
    const { typing } = this.file;
    const key = keyOf(this.file, criterion);
    if (key === undefined) return undefined;
    const same = this.find(question, key);
    const { test, node: constructor } = criterion;
    if (same && (test.type !== T.CallExpression || predicateOfCall(typing, test))) {
      return { cause: "repeated", winners: [same] };
    }
    if (criterion.by !== "instanceof" || criterion.negated) return undefined;
    const lineage: RuledOut[] = lineageOf(typing, constructor);
    const bases = lineage.length > 0 ? [...lineage, "Object"] : [];
    const found = bases.map((base) => this.find(question, base));
    const [base] = found.filter((failure) => !!failure).sort((a, b) => a.time - b.time);
    const sortsKinds = KINDS.some((kind) => question.failures.has(kind));
    const takers = sortsKinds && this.takers(question, this.kindsOfInstances(constructor));
    if ((!base && !takers) || overridesInstanceof(typing, constructor)) return undefined;
    if (base) return { cause: base === found[0] ? "repeated" : "subclass", winners: [base] };
    return takers ? { cause: "covered", winners: takers } : undefined;
  }

  private kindsOfInstances(constructor: Node): number {
    const shape = this.file.typing.instanceShape(constructor);
    if (shape.kind === "array") return V.Kind.Array;
    if (shape.kind !== "object") return V.OBJECTS.kinds;
    if (isFunctionLike(shape)) return V.Kind.Function;
    return shape.numberIndex && shape.properties.has("push") ? V.Kind.Array : V.Kind.Object;
  }
}
