import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { SourceFile } from "../places/source-file.js";
import { isOverflow } from "../resources/overflow.js";
import { writtenName, type FunctionNode, type Node } from "../syntax/nodes.js";
import type { Variable } from "../syntax/scopes.js";
import { outermost } from "../syntax/wrappers.js";
import { compute, keyOf } from "./expressions.js";
import { memberOf, Thrown, Unsure } from "./natives.js";
import { perform } from "./statements.js";

const MAX_STEPS = 2_000;

const LOOKUPS: ReadonlySet<string> = new Set([
  "includes",
  "has",
  "every",
  "some",
  "indexOf",
  "length",
]);

interface Run {
  readonly file: SourceFile;
  readonly closures: Set<unknown>;
  steps: number;
}

/** The variables of one call in a trial. */
export class Frame {
  readonly file: SourceFile;
  private readonly slots = new Map<Variable | undefined, { value: unknown }>();

  constructor(
    private readonly run: Run,
    private readonly outer?: Frame,
  ) {
    this.file = run.file;
  }

  tick(): void {
    if (++this.run.steps > MAX_STEPS) throw new Unsure();
  }

  slotOf(name: TSESTree.Identifier): { value: unknown } | undefined {
    return this.slots.get(this.file.scopes.variableOf(name)) ?? this.outer?.slotOf(name);
  }

  assign(target: Node, value: unknown): unknown {
    const slot = target.type === T.Identifier ? this.slotOf(target) : undefined;
    if (!slot) throw new Unsure();
    return (slot.value = value);
  }

  declare(pattern: Node, value: unknown): void {
    if (pattern.type === T.Identifier)
      this.slots.set(this.file.scopes.variableOf(pattern), { value });
    else if (pattern.type === T.AssignmentPattern)
      this.declare(pattern.left, value === undefined ? compute(this, pattern.right) : value);
    else if (pattern.type === T.ArrayPattern && Array.isArray(value)) {
      for (const [index, element] of pattern.elements.entries())
        if (element) this.declare(element, value[index]);
    } else if (pattern.type === T.ObjectPattern) {
      for (const property of pattern.properties) {
        if (property.type !== T.Property) throw new Unsure();
        this.declare(property.value, memberOf(value, keyOf(this, property)));
      }
    } else throw new Unsure();
  }

  /** A real function that interprets one of the file's, so that `every` can call it. */
  closure(fn: FunctionNode): (...args: unknown[]) => unknown {
    if (fn.async || fn.generator) throw new Unsure();
    const made = (...args: unknown[]): unknown => {
      const frame = new Frame(this.run, this);
      for (const [index, parameter] of fn.params.entries()) frame.declare(parameter, args[index]);
      if (fn.body.type !== T.BlockStatement) return compute(frame, fn.body);
      const jump = perform(frame, fn.body);
      return typeof jump === "object" ? jump.returned : undefined;
    };
    this.run.closures.add(made);
    return made;
  }

  made(fn: unknown): boolean {
    return this.run.closures.has(fn);
  }

  /** Whether a variable is used for more than looking things up in it. */
  isHandedAround(name: TSESTree.Identifier): boolean {
    return this.file.scopes.readsOf(name).some((read) => {
      const { parent } = outermost(read);
      if (parent?.type === T.ForOfStatement) return false;
      return parent?.type !== T.MemberExpression || !LOOKUPS.has(writtenName(parent) ?? "");
    });
  }
}

/**
 * Whether a guard of one parameter surely accepts a value of plain data. The guard's source is
 * interpreted, never run, and anything past plain tests on data makes the answer no.
 */
export function surelyAccepts(
  file: SourceFile,
  guard: FunctionNode,
  value: unknown,
  asserts: boolean,
): boolean {
  if (guard.params.length !== 1) return false;
  try {
    const answer = new Frame({ file, closures: new Set(), steps: 0 }).closure(guard)(value);
    return asserts || Boolean(answer);
  } catch (error) {
    if (error instanceof Unsure || error instanceof Thrown) return false;
    // The guard's own `text.repeat(-1)` or `1n / 0n`.
    if (error instanceof RangeError && !isOverflow(error)) return false;
    throw error;
  }
}
