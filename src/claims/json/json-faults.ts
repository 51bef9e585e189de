import { PROTOTYPES } from "../../outside/certainty.js";
import { BUDGETS } from "../../resources/budgets.js";
import { cached, once } from "../../resources/caching.js";
import {
  elementKey,
  isIndex,
  isName,
  isWellKnownSymbolKey,
  valueKey,
  type Key,
} from "../../shapes/keys.js";
import { JSON_VALUE } from "../../shapes/plain-shapes.js";
import {
  demandedProperties,
  isFunction,
  isInstance,
  isNullish,
  withoutNullish,
} from "../../shapes/shape-queries.js";
import type { ObjectShape, Property, Shape } from "../../shapes/shape.js";
import { FUNCTIONS, OBJECTS, overlaps, STRINGS, subtract, unite } from "../../shapes/values.js";

/** A part of a type that no JSON fits. */
export interface Fault {
  readonly path: readonly Key[];
  readonly shape: Shape;
  /** Whether a member on the way to it is optional. */
  readonly isOptional?: boolean | undefined;
}

const JSON_KINDS = subtract(JSON_VALUE.bounds, FUNCTIONS);
/** A message names three. Where none of this many stands, the claim is left to the rules on unchecked ones. */
const MOST_FAULTS = 64;

/** Whether some JSON value has all these members without being given them, as an array is `Iterable`. */
function isBuiltIn(properties: readonly Property[]): boolean {
  const required = properties.filter(({ key, optional }) => !optional && !isIndex(key));
  const has = (prototype: object, key: Key): boolean =>
    isWellKnownSymbolKey(key)
      ? Symbol.iterator in prototype && !key.includes("async")
      : key in prototype;
  return (
    required.length > 0 &&
    PROTOTYPES.some((prototype) => required.every(({ key }) => has(prototype, key)))
  );
}

export function methodsOf(shape: ObjectShape): Property[] {
  return demandedProperties(shape).filter(
    ({ key, shape: type, optional }) => !optional && !(key in Object.prototype) && isFunction(type),
  );
}

/** The parts that a shape demands, or undefined where no JSON fits it whatever they are. */
function partsOf(shape: Shape, skipsOptional: boolean): Fault[] | undefined {
  const part = (key: Key | undefined, inner: Shape | undefined, isOptional = false): Fault[] =>
    inner ? [{ path: key === undefined ? [] : [key], shape: inner, isOptional }] : [];
  const members = (properties: readonly Property[]): Fault[] =>
    properties.flatMap(({ key, shape: inner, optional }) =>
      optional && skipsOptional ? [] : part(key, inner, optional),
    );
  switch (shape.kind) {
    case "scalar":
      return isNullish(shape) || overlaps(shape.bounds, JSON_KINDS) ? [] : undefined;
    case "array":
      return part(elementKey(), shape.element);
    case "tuple":
      return [
        ...members(shape.leading),
        ...[shape.rest, ...shape.trailing].flatMap((item) => part(elementKey(), item)),
      ];
    case "intersection":
      return shape.members.flatMap((member) => part(undefined, member));
    case "parameter":
      return part(undefined, shape.constraint);
    case "object": {
      if (shape.callable) return undefined;
      const properties = demandedProperties(shape);
      if (isBuiltIn(properties) && (shape.isStandard || shape.numberIndex)) {
        return part(elementKey(), shape.numberIndex ?? shape.declaration?.args[0]);
      }
      if ((shape.isStandard || isInstance(shape)) && methodsOf(shape).length > 0) return undefined;
      const data = properties.filter(({ key }) => isName(key) && !(key in Object.prototype));
      const index = skipsOptional ? undefined : (shape.stringIndex ?? shape.numberIndex);
      return [...members(data), ...part(valueKey(), index)];
    }
    default:
      return [];
  }
}

function nested(outer: Fault, { path, shape, isOptional }: Fault): Fault {
  return {
    path: [...outer.path, ...path],
    shape,
    isOptional: outer.isOptional === true || isOptional,
  };
}

/** Breadth-first, so that a fault near the top is found in a type that grows without end. */
class Search {
  private left: number = BUDGETS.types;
  private readonly open = new Set<Shape>();

  constructor(private readonly skipsOptional: boolean) {}

  faultsIn(root: Shape, depth: number): Fault[] {
    const faults: Fault[] = [];
    const seen = new Set<Shape>();
    // Unions come last: each needs a search of its own, which may use up the budget.
    const choices: [Fault, Shape[]][] = [];
    let level: Fault[] = [{ path: [], shape: root }];
    for (let down = depth; level.length > 0 && down <= BUDGETS.depth; down++) {
      const next: Fault[] = [];

      for (const holder of level) {
        const { shape } = holder;
        if (this.left-- <= 0 || faults.length >= MOST_FAULTS) return faults;
        const members =
          shape.kind === "union" ? shape.members.filter((member) => !isNullish(member)) : [shape];
        const [only] = members;
        if (!only || seen.has(only) || this.open.has(shape)) continue;
        const parts = members.length === 1 ? partsOf(only, this.skipsOptional) : [];
        if (members.length > 1) choices.push([holder, members]);
        else if (parts) seen.add(only);
        else faults.push({ ...holder, shape: only });
        for (const part of parts ?? []) next.push(nested(holder, part));
      }
      level = next;
    }
    for (const [holder, members] of choices) {
      for (const fault of this.faultsInAll(members, depth + holder.path.length))
        faults.push(nested(holder, fault));
    }
    return faults.sort((a, b) => a.path.length - b.path.length);
  }

  /** A union is at fault only where JSON fits none of its members. */
  private faultsInAll(members: readonly Shape[], depth: number): Fault[] {
    const isFit = (member: Shape): boolean =>
      this.open.has(member) || partsOf(member, this.skipsOptional)?.length === 0;
    if (members.length > BUDGETS.union || members.some(isFit)) return [];
    const found = new Map<string, Fault>();
    for (const member of members) {
      const faults = this.faultsInMember(member, depth);
      if (faults.length === 0) return [];
      for (const fault of faults) cached(found, fault.path.join(), () => fault);
    }
    // In `User | (() => User)` the fault worth naming is the one in `User`.
    const inner = [...found.values()].filter(({ path }) => path.length > 0);
    return (inner.length > 0 ? inner : [...found.values()]).slice(0, MOST_FAULTS);
  }

  private faultsInMember(member: Shape, depth: number): Fault[] {
    const parts = partsOf(member, this.skipsOptional);
    if (!parts) return [{ path: [], shape: member }];
    this.open.add(member);
    const faults = parts.flatMap((part) =>
      this.faultsIn(part.shape, depth + 1).map((fault) => nested(part, fault)),
    );
    this.open.delete(member);
    return faults;
  }
}

/** The parts of a shape that JSON cannot hold, shallow ones first. */
export const faultsOf = once((shape: Shape) => search(shape, false));
export const requiredFaultsOf = once((shape: Shape) => search(shape, true));

function search(shape: Shape, skipsOptional: boolean): readonly Fault[] {
  return new Search(skipsOptional).faultsIn(shape, 0);
}

/** The members of a shape that no text fits, or with `isString` the shape itself. */
export function textFaultsOf(shape: Shape, isString: boolean): Fault[] {
  const whole = withoutNullish(shape);
  if (isString) return overlaps(whole.bounds, STRINGS) ? [] : [{ path: [], shape: whole }];
  if (whole.kind !== "object") return [];
  return demandedProperties(whole).flatMap(({ key, shape: member }) => {
    const type = withoutNullish(member);
    const fault =
      type.kind === "array"
        ? { path: [key, elementKey()], shape: type.element }
        : { path: [key], shape: type };
    const isText =
      overlaps(fault.shape.bounds, unite([STRINGS, OBJECTS])) || isNullish(fault.shape);
    return isText && !faultsOf(fault.shape).some(({ path }) => path.length === 0) ? [] : [fault];
  });
}
