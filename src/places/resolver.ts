import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { isStandardFunction } from "../checker/functions/signatures.js";
import { BUDGETS } from "../resources/budgets.js";
import { cached, once } from "../resources/caching.js";
import * as Keys from "../shapes/keys.js";
import { FALSY, NULLISH, UNDEFINED, type Constant, type Values } from "../shapes/values.js";
import { bindingOf, iterationFeeding, type Iteration, type Step } from "../syntax/bindings.js";
import { calleeName, receiverOf } from "../syntax/calls.js";
import { countingOf } from "../syntax/counting-loops.js";
import {
  ancestor,
  encloses,
  isFunctionNode,
  isLoop,
  writtenName,
  type Node,
} from "../syntax/nodes.js";
import { reflectedRead, thisScopeOf, type Variable } from "../syntax/scopes.js";
import { outermost, unwrap } from "../syntax/wrappers.js";
import { constantByType, isEmptyLiteral, literalOf, symbolKeyOf } from "./constants.js";
import { outlineOf, type Outline, type Write } from "./outline.js";
import { itemKeyOf, Place } from "./place.js";
import type { SourceFile } from "./source-file.js";

/** The arguments of followed helpers and the items of unrolled loops, by the pattern that takes them. */
export type Env = ReadonlyMap<Node, Value>;
export const NO_ENV: Env = new Map();

/** All that syntax says of what an expression stands for. */
export interface Value {
  readonly place?: Place | undefined;
  readonly constant?: { readonly value: Constant } | undefined;
  /** The expression that computes it, after which `path` is selected. */
  readonly source?:
    { readonly node: Node; readonly env: Env; readonly path: readonly Keys.Key[] } | undefined;
  /** The declaration in which that expression ran. */
  readonly since?: Node | undefined;
  readonly items?: readonly Value[] | undefined;
  /** Where the place holds one of these values, a default stands in for it. */
  readonly unless?: Values | undefined;
  /** It is the key or index of this item of a loop. */
  readonly keyOf?: Place | undefined;
  /** For a parameter, the argument as it was written. */
  readonly origin?: Node | undefined;
  /** Its chain of aliases is too long to follow. */
  readonly isCut?: boolean | undefined;
}

/** What a root place stands for: a variable, the scope of a `this`, a pattern or a global's name. */
export type Owner = Variable | Node | string;

/** Maps expressions to places, through aliases, destructuring and loop variables. */
export class Resolver {
  private readonly roots = new Map<Owner, Place>();
  private readonly owners = new Map<Place, Owner>();
  private readonly declared = new Map<Variable, Value>();
  private readonly writes = new Map<Place, Write[]>();
  private readonly indexed = new Set<Outline>();
  private readonly changedInside = new Set<Place>();
  private hops = 0;

  constructor(private readonly file: SourceFile) {}

  rootFor(owner: Owner): Place {
    return cached(this.roots, owner, () => {
      const root = new Place();
      this.owners.set(root, owner);
      return root;
    });
  }

  ownerOf(place: Place): Owner | undefined {
    return this.owners.get(place.root);
  }

  /** The variable that a place is, or is a part of. */
  variableAt(place: Place): Variable | undefined {
    const owner = this.ownerOf(place);
    return typeof owner === "object" && "references" in owner ? owner : undefined;
  }

  placeOf(node: Node, env: Env = NO_ENV): Place | undefined {
    return this.resolve(node, env).place;
  }

  resolve(expression: Node, env: Env = NO_ENV): Value {
    // Code that does not compile may define a name by itself.
    if (this.hops > BUDGETS.nesting) return { isCut: true };
    this.hops++;
    try {
      const node = unwrap(expression);
      return env.get(node) ?? this.read(node, env) ?? { source: { node, env, path: [] } };
    } finally {
      this.hops--;
    }
  }

  private read(node: Node, env: Env): Value | undefined {
    const constant = literalOf(this.file, node, (part) => this.resolve(part, env).constant);
    if (constant) return { constant };
    if (node.type === T.Identifier) return this.name(node, env);
    if (node.type === T.ThisExpression) return { place: this.rootFor(thisScopeOf(node)) };
    if (node.type === T.MemberExpression) {
      const holder = this.resolve(node.object, env);
      return select(holder, this.keyOf(node, holder, env));
    }
    const [target, member] = reflectedRead(this.file.scopes, node) ?? [];
    if (target && member) {
      const holder = this.resolve(target, env);
      return select(holder, this.computedKey(member, holder, env));
    }
    if (node.type === T.CallExpression) return this.entry(node, env);
    if (node.type === T.LogicalExpression && node.operator !== "&&" && isEmptyLiteral(node.right)) {
      const { place } = this.resolve(node.left, env);
      return place && { place, unless: node.operator === "??" ? NULLISH : FALSY };
    }
    return undefined;
  }

  /** `map.get(key)`, which gives the same until the map is changed. */
  private entry(call: TSESTree.CallExpression, env: Env): Value | undefined {
    const name = calleeName(call);
    const receiver = receiverOf(call);
    const [argument, extra] = call.arguments;
    if ((name !== "get" && name !== "getItem") || !receiver || !argument || extra) return undefined;
    // A constant keeps what it read, whatever becomes of the map.
    if (outermost(call).parent?.type === T.VariableDeclarator) return undefined;
    const { place } = this.resolve(receiver, env);
    const key =
      place && isStandardFunction(this.file.typing, call.callee)
        ? this.computedKey(argument, {}, env)
        : undefined;
    return key === undefined ? undefined : { place: place?.child(Keys.ENTRIES).child(key) };
  }

  /** The key that a member access or a property of a pattern selects from `holder`. */
  keyOf(
    node: TSESTree.MemberExpression | TSESTree.Property,
    holder: Value,
    env: Env,
  ): Keys.Key | undefined {
    const key = node.type === T.Property ? node.key : node.property;
    return node.computed || key.type === T.PrivateIdentifier
      ? this.computedKey(key, holder, env)
      : writtenName(node);
  }

  computedKey(node: Node, holder: Value, env: Env): Keys.Key | undefined {
    if (node.type === T.PrivateIdentifier) return Keys.privateKey(node.name);
    const name = unwrap(node);
    const counted = this.countedItem(name, env);
    const { constant, keyOf = counted, place, origin } = this.resolve(name, env);
    if (constant) return String(constant.value);
    if (keyOf && keyOf.parent === holder.place) return keyOf.key;
    // A helper's parameter selects what its argument does.
    if (origin && origin !== name) return this.computedKey(origin, holder, NO_ENV);
    const typed = constantByType(this.file, name);
    if (typed) return String(typed.value);
    const symbol = symbolKeyOf(this.file, name);
    if (symbol !== undefined || name.type !== T.Identifier || !place) return symbol;
    // Each assignment to the variable makes it select another member.
    const variable = this.file.scopes.variableOf(name);
    const last = variable?.references.findLast(
      (use) => use.isWrite() && use.identifier.range[0] < name.range[0],
    );
    return Keys.dynamicKey((last?.identifier ?? variable?.identifiers[0] ?? name).range[0]);
  }

  private countedItem(name: Node, env: Env): Place | undefined {
    const { scopes } = this.file;
    const variable = scopes.variableOf(name);
    if (!scopes.isReassigned(variable)) return undefined;
    for (let loop = name.parent; loop; loop = loop.parent) {
      const counting = countingOf(scopes, loop);
      if (counting && counting.counter === variable) return this.itemOf(counting, loop, env);
    }
    return undefined;
  }

  /** The place that stands for the current item of the loop or call `by`. */
  itemOf({ subject, over, from }: Iteration, by: Node, env: Env): Place | undefined {
    const isList = over === "elements" || over === "indexed";
    const key = isList ? itemKeyOf(by, from) : Keys.valueKey(by.range.join());
    return this.placeOf(subject, env)?.child(key);
  }

  private name(node: TSESTree.Identifier, env: Env): Value {
    const { scopes } = this.file;
    const variable = scopes.variableOf(node);
    if (!variable || variable.defs.length === 0) return { place: this.rootFor(node.name) };
    const own = { place: this.rootFor(variable) };
    if (scopes.isReassigned(variable)) {
      // A parameter is still its argument until it is assigned.
      const [name] = variable.identifiers;
      const isBound = name && env.has(bindingOf(name)?.pattern ?? name);
      if (!isBound || this.isWrittenBetween(own.place, name, node)) return own;
    }
    const unbound = cached(this.declared, variable, () => this.declaration(variable, NO_ENV));
    const { place, since } = unbound;
    if (place && since && place !== own.place && this.isWrittenBetween(place, since, node))
      return own;
    return env.size === 0 ? unbound : this.declaration(variable, env);
  }

  private declaration(variable: Variable, env: Env): Value {
    const own = { place: this.rootFor(variable) };
    const name = variable.defs.find((def) => def.isVariableDefinition)?.name;
    const binding = name && bindingOf(name);
    if (!binding) return own;
    const { pattern, steps, fallback } = binding;
    const whole =
      env.get(pattern) ??
      this.feed(pattern, env) ??
      (steps.length > 0 ? { place: this.rootFor(pattern) } : own);
    const value = steps.reduce<Value>((holder, step) => this.step(holder, step, env), whole);
    if (fallback && value.constant && value.constant.value === undefined)
      return this.resolve(fallback, env);
    if (env.has(pattern) && steps.length === 0 && !fallback) return value;
    const home = pattern.parent?.type === T.VariableDeclarator ? pattern.parent : pattern;
    const since = env.has(pattern) ? undefined : home;
    const unless = fallback ? UNDEFINED : value.unless;
    // A constant that is followed to its literal is still a variable that a cast may name.
    const place = value.place ?? own.place;
    const { constant, source, items, keyOf, origin, isCut } = value;
    // Spelled out, since a spread of objects with this many layouts is slow.
    return { place, constant, source, since, items, unless, keyOf, origin, isCut };
  }

  private step(holder: Value, step: Step, env: Env): Value {
    const key = typeof step === "number" ? String(step) : this.keyOf(step, holder, env);
    return select(holder, key) ?? {};
  }

  private feed(pattern: Node, env: Env): Value | undefined {
    const iteration = iterationFeeding(this.file.scopes, pattern);
    if (iteration) {
      const item = this.itemOf(iteration, iteration.by, env);
      return item && itemValue(iteration, item);
    }
    const { parent } = pattern;
    if (parent?.type !== T.VariableDeclarator || !parent.init) return undefined;
    const value = this.resolve(parent.init, env);
    // The names of one pattern are parts of one value, even where that value has no name.
    return value.place || pattern.type === T.Identifier
      ? value
      : { ...value, place: this.rootFor(pattern) };
  }

  /** The assignments to a place or to what holds it, in the file that declares it. */
  writesTo(place: Place): Write[] {
    const owner = this.ownerOf(place);
    const home =
      typeof owner !== "object" ? undefined : "references" in owner ? owner.scope.block : owner;
    this.index(outlineOf(this.file, home));
    const own = this.writes.get(place) ?? [];
    return place.parent ? [...own, ...this.writesTo(place.parent)] : own;
  }

  private index(outline: Outline): void {
    if (this.indexed.has(outline)) return;
    // Marked first: finding the targets resolves aliases, which asks for the writes.
    this.indexed.add(outline);
    try {
      const found = outline.writes.map((write) => ({ write, target: this.targetOf(write.target) }));
      for (const { write, target } of found) {
        if (target) cached(this.writes, target, () => []).push(write);
        if (target?.parent && target.key !== Keys.ENTRIES) this.changedInside.add(target.root);
      }
    } catch (error) {
      // After an overflow, later claims must not take it that nothing is assigned.
      this.indexed.delete(outline);
      throw error;
    }
  }

  /** Whether any assignment in the file is to a member of what this place is a part of. */
  isChangedInside({ root }: Place): boolean {
    this.writesTo(root);
    return this.changedInside.has(root);
  }

  /** The place that an assignment changes. Assigning to a name never changes what it stood for. */
  targetOf(target: Node, env: Env = NO_ENV): Place | undefined {
    if (target.type === T.CallExpression)
      return this.placeOf(receiverOf(target) ?? target, env)?.child(Keys.ENTRIES);
    if (target.type !== T.Identifier) return this.placeOf(target, env);
    const variable = this.file.scopes.variableOf(target);
    return this.rootFor(variable?.defs.length ? variable : target.name);
  }

  /** Whether the place can change after `from` has run and before `use` does. */
  isWrittenBetween(place: Place, from: Node, use: Node): boolean {
    const later = this.writesTo(place).filter(({ node }) => node.range[0] >= from.range[1]);
    if (later.length === 0) return false;
    const closure = ancestor(use, isFunctionNode);
    if (closure && !encloses(closure, from)) return true;
    let end = use.range[0];
    for (let node = use.parent; node && !encloses(node, from); node = node.parent) {
      if (isLoop(node)) end = node.range[1];
    }
    return later.some(({ node }) => node.range[1] <= end);
  }
}

/** What a loop hands to its pattern for one item. */
export function itemValue({ over }: Iteration, item: Place): Value {
  if (over === "keys") return { keyOf: item };
  return over === "entries" || over === "indexed"
    ? { items: [{ keyOf: item }, { place: item }] }
    : { place: item };
}

/** One member of a value. */
export function select(holder: Value, key: Keys.Key | undefined): Value | undefined {
  const { place, source, since, items, isCut } = holder;
  if (items) return items[Number(key)];
  if (key === undefined || (!place && !source)) return undefined;
  return {
    place: place?.child(key),
    source: source && { node: source.node, env: source.env, path: [...source.path, key] },
    since,
    isCut,
  };
}

export const resolverOf = once((file: SourceFile) => new Resolver(file));
