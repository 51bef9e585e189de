import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { writesIn, type Write } from "../places/outline.js";
import type { Place } from "../places/place.js";
import { NO_ENV, resolverOf, type Env, type Resolver, type Value } from "../places/resolver.js";
import type { Slice } from "../places/slice.js";
import type { SourceFile } from "../places/source-file.js";
import { BUDGETS, OverBudget, type Budget } from "../resources/budgets.js";
import { isFunctionNode, type FunctionNode, type Node } from "../syntax/nodes.js";
import { isShared, type Variable } from "../syntax/scopes.js";
import { overBudget, type Fact } from "./facts/fact.js";
import { Forgetting } from "./facts/forgetting.js";
import { extend, START, UNREACHABLE, type Trail } from "./facts/trail.js";

/** A way out of a function. */
export interface Exit {
  readonly trail: Trail;
  /** The `return`, or the body where it runs to its end or is an expression. */
  readonly node: Node;
  readonly value: Node | undefined;
  /** What was bound there: an unrolled loop passes one `return` many times. */
  readonly env: Env;
  /** It stands for whatever ways out there are in code that is nested too deep to read. */
  readonly isUnread?: boolean;
}

/** A statement that `break` or `continue` can leave. */
export interface Target {
  readonly node: Node;
  readonly breaks: Trail[];
  readonly continues: Trail[];
}

/** What a walk shares with the summaries that are made for it. */
interface Effort {
  nesting: number;
  calls: number;
  /** How often a budget or a cycle of helpers has cut the reading short. */
  cuts: number;
  /** Whether a budget has. */
  isSpent?: boolean;
}

type Options = Partial<
  Pick<
    Walk,
    "env" | "slice" | "records" | "until" | "following" | "isAwaited" | "exits" | "targets"
  >
>;

/** One pass over code, gathering what is tested of one value. */
export class Walk {
  readonly resolver: Resolver;
  readonly env: Env = NO_ENV;
  /** Without one, every statement is read. */
  readonly slice: Slice | undefined = undefined;
  /** Where to keep the trail that leads to each name. */
  readonly records: Map<Node, Trail> | undefined = undefined;
  /** The offset past which nobody will ask for one of them. */
  readonly until: number = Infinity;
  /** The helpers that are being followed, outermost first. */
  readonly following: readonly FunctionNode[] = [];
  /** Whether the caller waits for the promise that the innermost of them returns. */
  readonly isAwaited: boolean = false;
  readonly exits: Exit[] = [];
  readonly targets: Target[] = [];

  constructor(
    readonly file: SourceFile,
    readonly subject: Place,
    /** The scope in which the subject lives. */
    readonly home: Node,
    readonly effort: Effort = { nesting: 0, calls: 0, cuts: 0 },
    private readonly forgetting = new Forgetting(subject),
  ) {
    this.resolver = resolverOf(file);
  }

  /** A walk about another value, on the same budget. */
  apart(subject: Place, home: Node): Walk {
    return new Walk(this.file, subject, home, this.effort).with({ following: this.following });
  }

  /** The same walk with some things changed. */
  with(changes: Options): Walk {
    const { file, subject, home, effort, forgetting } = this;
    return Object.assign(new Walk(file, subject, home, effort, forgetting), this, changes);
  }

  /** A walk that reads an expression again, away from where it stands. */
  aside(env = this.env): Walk {
    return this.with({ env, slice: undefined, records: undefined });
  }

  resolve(node: Node): Value {
    const value = this.resolver.resolve(node, this.env);
    // It may be the subject, so the walk ends as one that has run out of depth does.
    if (value.isCut) throw new OverBudget("Too many aliases");
    return value;
  }

  isPastEnd(offset: number): boolean {
    return this.records !== undefined && offset > this.until;
  }

  skips(node: Node): boolean {
    return this.slice !== undefined && !this.slice.has(node);
  }

  /** The place of a value, if it is the subject or a part of it. */
  tested({ place }: Value): Place | undefined {
    return place?.root === this.subject ? place : undefined;
  }

  /** The same for an expression. */
  partAt(node: Node | undefined): Place | undefined {
    return node && this.tested(this.resolve(node));
  }

  /** Whether facts are kept about a place: the subject, or a flag that records a test on it. */
  tracks(place: Place): boolean {
    if (place.root === this.subject) return true;
    const owner = this.resolver.variableAt(place);
    const isLength = place.depth === 1 && place.key === "length";
    if (!owner || (place.depth > 0 && !isLength)) return false;
    return (this.slice?.flags.has(owner) ?? true) && this.isFlag(owner, isLength);
  }

  /** The trail to set out on: it says so if something that may hold the answer is left unread. */
  outset(): Trail {
    if (this.slice?.isCut) return extend(START, overBudget(this.subject, "derivations"));
    const isCut = this.slice?.crowdedFlags.some(
      (variable) => this.isFlag(variable, false) || this.isFlag(variable, true),
    );
    return isCut ? extend(START, overBudget(this.subject, "flags")) : START;
  }

  private isFlag(variable: Variable, asList: boolean): boolean {
    const declarator = variable.defs[0]?.node;
    const { scope } = variable;
    if (!declarator || !isFunctionNode(scope.variableScope.block)) return false;
    // A callback may change it at any time.
    if (isShared(variable)) return false;
    // The caller's list of problems may not start empty, but is surely not empty after a `push`.
    if (declarator.type !== T.VariableDeclarator) return asList && declarator === scope.block;
    if (!asList) return this.file.scopes.isReassigned(variable);
    return declarator.init?.type === T.ArrayExpression && declarator.init.elements.length === 0;
  }

  /** Counts one expansion of a helper or a list entry. Past the budget, gives the fact that says so. */
  overspent(place = this.subject): Fact | undefined {
    return ++this.effort.calls > BUDGETS.calls ? this.cut(place, "calls") : undefined;
  }

  private cut(place: Place, budget: Budget): Fact {
    this.effort.cuts++;
    this.effort.isSpent = true;
    return overBudget(place, budget);
  }

  /** Runs `read` one level deeper. Past the budget, gives `stop` a trail that says so. */
  nested<Result>(trail: Trail, read: () => Result, stop: (trail: Trail) => Result): Result {
    const { effort } = this;
    if (effort.nesting >= BUDGETS.nesting)
      return stop(extend(trail, this.cut(this.subject, "nesting")));
    effort.nesting++;
    const result = read();
    effort.nesting--;
    return result;
  }

  /** The trail without what an assignment to `written` makes untrue. */
  forget(trail: Trail, written: Place): Trail {
    if (trail === START || trail === UNREACHABLE) return trail;
    return (
      this.forgetting.without(trail, written) ??
      extend(START, overBudget(this.subject, "assignments"))
    );
  }

  /** The trail, less what any assignment in `region` may have changed. */
  surviving(trail: Trail, region: Node): Trail {
    if (trail.length === 0 || trail === UNREACHABLE) return trail;
    const places = writesIn(this.file, region).flatMap((write) => this.trackedTarget(write) ?? []);
    return [...new Set(places)].reduce((kept, place) => this.forget(kept, place), trail);
  }

  /** The place that an assignment changes, if facts are kept about it. */
  trackedTarget({ target, node }: Write): Place | undefined {
    const place = this.skips(node) ? undefined : this.resolver.targetOf(target, this.env);
    return place && this.tracks(place) ? place : undefined;
  }
}
