import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { lineageOf, overridesInstanceof } from "../../checker/class-hierarchy.js";
import { predicateOfCall } from "../../checker/functions/signatures.js";
import type { SourceFile } from "../../places/source-file.js";
import { subjectOf, type Subject } from "../../places/subjects.js";
import type { Identity } from "../../shapes/shape.js";
import { isFunctionLike } from "../../shapes/typeof-values.js";
import * as V from "../../shapes/values.js";
import { operandsOf, unwrap, type Node } from "../../syntax/nodes.js";
import { Changes } from "./changes.js";
import { kindTest, stringOf, type KindTest } from "./type-tests.js";

/** One step of a sequence of tests: a branch, a `?:`, or a case of `switch (true)`. */
export type Rung = TSESTree.IfStatement | TSESTree.ConditionalExpression | TSESTree.SwitchCase;

/** A test that is known to have been false. */
export interface Failure {
  readonly test: Node;
  readonly rung: Rung;
  /** The kinds of value that it takes, where it sorts by kind. */
  readonly kinds: number;
  /** It says nothing once one of these has changed. */
  readonly reads: readonly Subject[];
  readonly time: number;
}

/** Why a test cannot pass. */
export interface Preemption {
  /** The same test came earlier, or one for a base class, or some that take all its values. */
  readonly cause: "repeated" | "subclass" | "covered";
  readonly winners: readonly Failure[];
}

/** A test that is known only by its spelling: `instanceof`, `in`, or a call of a guard. */
interface Atom {
  readonly subject: Subject;
  readonly key: string;
  readonly reads: readonly Subject[];
  /** The test without any `!` before it. */
  readonly core: Node;
  /** The right side of an `instanceof` that is not negated. */
  readonly constructor: Node | undefined;
}

type Key = number | string | Identity;

const KINDS = Object.values(V.Kind);

function atomOf(file: SourceFile, test: Node): Atom | undefined {
  const node = unwrap(test);
  const negated = node.type === T.UnaryExpression && node.operator === "!";
  const core = negated ? unwrap(node.argument) : node;
  const make = (value: Node, how: string, by?: Node): Atom | undefined => {
    const subject = subjectOf(file, value);
    const other = by && subjectOf(file, by);
    if (!subject || (by && !other)) return undefined;
    // All but `instanceof` look inside the value, where other code can reach.
    const reads = [how === "instanceof" ? subject : { ...subject, shared: true }];
    if (other) reads.push(by.type === T.Identifier ? { ...other, shared: false } : other);
    const constructor = how === "instanceof" && !negated ? by : undefined;
    return { subject, key: [negated, how, other?.key].join(), reads, core, constructor };
  };
  if (core.type === T.CallExpression) {
    const [argument, ...others] = core.arguments;
    return argument && others.length === 0 ? make(argument, "call", core.callee) : undefined;
  }
  if (core.type !== T.BinaryExpression) return undefined;
  if (core.operator === "instanceof") return make(core.left, "instanceof", core.right);
  const name = core.operator === "in" ? stringOf(core.left) : undefined;
  return name === undefined ? undefined : make(core.right, `in ${JSON.stringify(name)}`);
}

/** What the tests along one path have ruled out. Each question is a look-up, whatever their count. */
export class FailedTests {
  readonly changes: Changes;
  private readonly bySubject = new Map<string, Map<Key, Failure>>();
  private readonly undo: (() => void)[] = [];

  constructor(private readonly file: SourceFile) {
    this.changes = new Changes(file);
  }

  /** A point that `forget` can go back to. */
  get mark(): number {
    return this.undo.length;
  }

  forget(mark: number): void {
    for (const step of this.undo.splice(mark).reverse()) step();
  }

  /** Notes that the test of a rung, which began at `time`, was false. */
  add(rung: Rung, time: number): void {
    const { file } = this;
    for (const test of rung.test ? operandsOf(unwrap(rung.test), "||") : []) {
      const byKind = kindTest(file, test);
      if (byKind?.testsType) {
        const { subject, sure } = byKind;
        const failure = { test, rung, kinds: sure, reads: [subject], time };
        for (const kind of KINDS) if (kind & sure) this.note(subject, kind, failure);
        continue;
      }
      const atom = atomOf(file, test);
      if (!atom) continue;
      const failure = { test, rung, kinds: 0, reads: atom.reads, time };
      this.note(atom.subject, atom.key, failure);
      if (!atom.constructor) continue;
      const isObject = file.scopes.globalName(atom.constructor) === "Object";
      const [identity] = isObject ? ["Object"] : lineageOf(file.typing, atom.constructor);
      if (identity) this.note(atom.subject, identity, { ...failure, reads: [atom.subject] });
    }
  }

  /** The first test to rule something out is the one that wins, for as long as it holds. */
  private note(subject: Subject, key: Key, failure: Failure): void {
    if (this.find(subject, key)) return;
    const failures = this.bySubject.get(subject.key) ?? new Map<Key, Failure>();
    this.bySubject.set(subject.key, failures.set(key, failure));
    this.undo.push(() => failures.delete(key));
  }

  private find(subject: Subject, key: Key): Failure | undefined {
    const failure = this.bySubject.get(subject.key)?.get(key);
    const isStale = failure?.reads.some((read) => this.changes.mayHaveChanged(read, failure.time));
    return isStale ? undefined : failure;
  }

  preemptionOf(test: Node): Preemption | undefined {
    if (this.undo.length === 0) return undefined;
    const byKind = kindTest(this.file, test);
    if (byKind?.testsType) return this.ofKindTest(byKind);
    const atom = atomOf(this.file, test);
    return atom && this.bySubject.has(atom.subject.key) ? this.ofAtom(atom) : undefined;
  }

  private ofKindTest({ subject, possible }: KindTest): Preemption | undefined {
    const isArray = possible === V.Kind.Array;
    const winners = this.takers(subject, possible) ?? (isArray && this.find(subject, "Object"));
    if (!winners) return undefined;
    const all = [winners].flat();
    const isSame = all.length === 1 && all[0]?.kinds === possible;
    return { cause: isSame ? "repeated" : "covered", winners: all };
  }

  /** The tests that between them take every one of these kinds. */
  private takers(subject: Subject, kinds: number): Failure[] | undefined {
    const failures = this.bySubject.get(subject.key);
    const wanted = KINDS.filter((kind) => kind & kinds);
    if (wanted.length === 0 || !wanted.every((kind) => failures?.has(kind))) return undefined;
    const found = wanted.map((kind) => this.find(subject, kind));
    if (!found.every((failure) => failure !== undefined)) return undefined;
    return [...new Set(found)].sort((a, b) => a.time - b.time);
  }

  private ofAtom({ subject, key, core, constructor }: Atom): Preemption | undefined {
    const { typing } = this.file;
    const same = this.find(subject, key);
    if (same && (core.type !== T.CallExpression || predicateOfCall(typing, core))) {
      return { cause: "repeated", winners: [same] };
    }
    if (!constructor) return undefined;
    const lineage: Key[] = lineageOf(typing, constructor);
    const bases = lineage.length > 0 ? [...lineage, "Object"] : [];
    const found = bases.map((base) => this.find(subject, base));
    const [base] = found.filter((failure) => !!failure).sort((a, b) => a.time - b.time);
    const sortsKinds = KINDS.some((kind) => this.bySubject.get(subject.key)?.has(kind));
    const takers = sortsKinds && this.takers(subject, this.kindsOfInstances(constructor));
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
