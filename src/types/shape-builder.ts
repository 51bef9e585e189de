import { ts, tsutils } from "./compiler.js";
import { cached, lazy, unlessTooDeep } from "./lazy.js";
import { inStableOrder } from "./member-order.js";
import { arrayBaseOf, isBrandKey, objectShape } from "./object-shape.js";
import { UNKNOWN, UNRESOLVED } from "./plain-shapes.js";
import type { Identity, Property, Shape, TypeName } from "./shape.js";
import { templateParts } from "./template.js";
import { TypeShape } from "./type-shape.js";
import * as V from "./values.js";

const PRIMITIVES: readonly (readonly [ts.TypeFlags, V.Values])[] = [
  [ts.TypeFlags.String, V.STRINGS],
  [ts.TypeFlags.Number | ts.TypeFlags.Enum, V.NUMBERS],
  [ts.TypeFlags.Boolean, V.BOOLEANS],
  [ts.TypeFlags.BigInt, V.ofKinds(V.Kind.BigInt)],
  [ts.TypeFlags.ESSymbolLike, V.SYMBOLS],
  [ts.TypeFlags.Null, V.NULL],
  [ts.TypeFlags.Undefined | ts.TypeFlags.Void, V.UNDEFINED],
  [ts.TypeFlags.NonPrimitive, V.OBJECTS],
  [ts.TypeFlags.Never, V.NOTHING],
];

/** Turns the types of one program into shapes, each at most once. */
export class ShapeBuilder {
  readonly checker: ts.TypeChecker;
  readonly strictNullChecks: boolean;
  private readonly shapes = new Map<ts.Type, Shape>();
  private readonly types = new Map<Shape, ts.Type>();
  private readonly symbols = new Map<Identity, ts.Symbol>();

  constructor(readonly program: ts.Program) {
    this.checker = program.getTypeChecker();
    const { strict, strictNullChecks } = program.getCompilerOptions();
    // `strict` is on by default from TypeScript 6.
    this.strictNullChecks = strictNullChecks ?? strict ?? parseInt(ts.versionMajorMinor) >= 6;
  }

  of(type: ts.Type): Shape {
    return cached(this.shapes, type, () => {
      const shape = this.build(type);
      if (!this.types.has(shape)) this.types.set(shape, type);
      return shape;
    });
  }

  /** The shape of a type that the checker has yet to compute, and may overflow the stack on. */
  resolve(compute: () => ts.Type): Shape {
    return unlessTooDeep(() => this.of(compute()), UNRESOLVED);
  }

  typeOf(shape: Shape): ts.Type | undefined {
    return this.types.get(shape);
  }

  symbolOf(identity: Identity): ts.Symbol | undefined {
    return this.symbols.get(identity);
  }

  nameFor(symbol: ts.Symbol, args: () => readonly ts.Type[]): TypeName {
    this.symbols.set(symbol, symbol);
    const shapes = lazy(() => args().map((arg) => this.of(arg)));
    const declaration = symbol.declarations?.[0];
    // A default export is called "default"; its declaration knows better.
    const written = declaration && ts.getNameOfDeclaration(declaration);
    return {
      text: written && ts.isIdentifier(written) ? written.text : symbol.name,
      identity: symbol,
      get args(): readonly Shape[] {
        return shapes();
      },
    };
  }

  private build(type: ts.Type): Shape {
    if (type.flags & ts.TypeFlags.Unknown) return UNKNOWN;
    if (type.flags & ts.TypeFlags.Any) {
      if (tsutils.isIntrinsicType(type) && type.intrinsicName !== "any") return UNRESOLVED;
      return this.make(type, { kind: "unknown", declared: "any" }, () => V.ANYTHING);
    }
    if (type.isUnion() && !(type.flags & ts.TypeFlags.Boolean)) return this.union(type);
    if (type.isIntersection()) return this.intersection(type);
    const values = this.valuesOf(type);
    if (values) return this.scalar(type, values);
    if (type.flags & (ts.TypeFlags.TemplateLiteral | ts.TypeFlags.StringMapping)) {
      const parts = { kind: "template", ...templateParts(type) } as const;
      return this.make(
        type,
        parts,
        () => V.NOTHING,
        () => V.STRINGS,
      );
    }
    const isObject = tsutils.isObjectType(type) && !this.hasUnknownKeys(type);
    return isObject ? this.object(type) : this.parameter(type);
  }

  /** `Record<K, V>` and `Partial<T>` have no members until their parameter is known. */
  private hasUnknownKeys(type: ts.ObjectType): boolean {
    return (
      (type.objectFlags & ts.ObjectFlags.Mapped) !== 0 &&
      !!type.aliasTypeArguments?.some(({ flags }) => flags & ts.TypeFlags.TypeVariable) &&
      type.getProperties().length + this.checker.getIndexInfosOfType(type).length === 0
    );
  }

  /** Joins what every shape has to the parts of one kind, whose getters stay lazy. */
  make<Parts extends object>(
    type: ts.Type,
    parts: Parts,
    admits: () => V.Values,
    bounds?: () => V.Values,
  ): TypeShape & Parts {
    const shape = new TypeShape(this, type, admits, bounds);
    // eslint-disable-next-line narrowing/no-unchecked-downcast -- the call adds exactly `Parts`
    return Object.defineProperties(shape, Object.getOwnPropertyDescriptors(parts)) as TypeShape &
      Parts;
  }

  private valuesOf(type: ts.Type): V.Values | undefined {
    if (type.isStringLiteral() || type.isNumberLiteral()) return V.ofConstants([type.value]);
    if (tsutils.isBigIntLiteralType(type)) {
      return V.ofConstants([BigInt(type.value.base10Value) * (type.value.negative ? -1n : 1n)]);
    }
    if (tsutils.isBooleanLiteralType(type)) return V.ofConstants([tsutils.isTrueLiteralType(type)]);
    return PRIMITIVES.find(([flags]) => type.flags & flags)?.[1];
  }

  scalar(type: ts.Type, values: V.Values, branded = false): Shape {
    const flags = ts.TypeFlags.EnumLike | ts.TypeFlags.UniqueESSymbol;
    const member = type.getSymbol()?.valueDeclaration;
    const owner =
      member && ts.isEnumMember(member) && this.checker.getSymbolAtLocation(member.parent.name);
    const enumMember = owner
      ? { owner: this.nameFor(owner, () => []), name: type.symbol.name }
      : undefined;
    const nominal = branded || (type.flags & flags) !== 0;
    const parts = { kind: "scalar", nominal, enumMember } as const;
    return Object.assign(new TypeShape(this, type, () => values), parts);
  }

  private union(type: ts.UnionType): Shape {
    const members = lazy(() =>
      inStableOrder(this.checker, type.types).map((member) => this.of(member)),
    );
    return this.make(
      type,
      {
        kind: "union" as const,
        get members(): readonly Shape[] {
          return members();
        },
      },
      () => V.unite(members().map((member) => member.admits)),
      () => V.unite(members().map((member) => member.bounds)),
    );
  }

  private intersection(type: ts.IntersectionType): Shape {
    const parts = type.types.map((part) => this.of(part));
    const isPrimitive = (part: Shape): boolean =>
      part.kind === "template" || (part.kind === "scalar" && !V.overlaps(part.bounds, V.OBJECTS));
    const primitive = parts.find(isPrimitive);
    // The object part of `string & { brand: … }` cannot be tested, so it is not demanded.
    if (primitive && !parts.some((part) => part.kind === "parameter")) {
      return primitive.kind === "scalar" ? this.scalar(type, primitive.bounds, true) : primitive;
    }
    const isObject = (part: Shape): boolean => part.kind === "object" || part.kind === "scalar";
    if (!primitive && parts.every(isObject)) return objectShape(this, type);
    const isBrand = (part: Shape): boolean =>
      part.kind === "object" &&
      part.properties.size > 0 &&
      (primitive !== undefined || [...part.properties.keys()].every(isBrandKey));
    return this.allOf(
      type,
      parts.filter((part) => !isBrand(part)),
    );
  }

  private allOf(type: ts.Type, members: readonly Shape[]): Shape {
    return this.make(
      type,
      { kind: "intersection", members } as const,
      () => members.map((member) => member.admits).reduce(V.intersect, V.ANYTHING),
      () => members.map((member) => member.bounds).reduce(V.intersect, V.ANYTHING),
    );
  }

  private object(type: ts.Type): Shape {
    if (tsutils.isTupleTypeReference(type)) return this.tuple(type);
    const array = this.checker.isArrayType(type) ? type : arrayBaseOf(this.checker, type);
    if (!array) return objectShape(this, type);
    const element = lazy(() =>
      this.resolve(() => type.getNumberIndexType() ?? this.checker.getAnyType()),
    );
    const shape = this.make(
      type,
      {
        kind: "array" as const,
        get element(): Shape {
          return element();
        },
      },
      () => (element().kind === "unknown" ? V.ARRAYS : V.NOTHING),
      () => V.ARRAYS,
    );
    return shape;
  }

  private tuple(type: ts.TupleTypeReference): Shape {
    const { elementFlags, fixedLength, minLength } = type.target;
    const items = lazy(() => this.checker.getTypeArguments(type).map((item) => this.of(item)));
    const leading = lazy((): Property[] =>
      items()
        .slice(0, fixedLength)
        .map((shape, index) => ({
          key: String(index),
          shape,
          optional: ((elementFlags[index] ?? 0) & ts.ElementFlags.Optional) !== 0,
          phantom: false,
          writtenNullish: false,
        })),
    );
    return this.make(
      type,
      {
        kind: "tuple" as const,
        minLength,
        get leading(): readonly Property[] {
          return leading();
        },
        get rest(): Shape | undefined {
          return fixedLength < elementFlags.length ? items()[fixedLength] : undefined;
        },
        get trailing(): readonly Shape[] {
          return items().slice(fixedLength + 1, elementFlags.length);
        },
      },
      () => V.NOTHING,
      () => V.ARRAYS,
    );
  }

  private parameter(type: ts.Type): Shape {
    const constraint = lazy(() => {
      const base = unlessTooDeep(() => this.checker.getBaseConstraintOfType(type), undefined);
      const shape = base && this.of(base);
      return shape?.kind === "parameter" ? undefined : shape;
    });
    return this.make(
      type,
      {
        kind: "parameter" as const,
        get constraint(): Shape | undefined {
          return constraint();
        },
      },
      () => V.NOTHING,
      () => V.ANYTHING,
    );
  }
}
