import { cached, lazy } from "../../resources/caching.js";
import { unlessTooDeep } from "../../resources/overflow.js";
import { NEVER, UNKNOWN, UNRESOLVED } from "../../shapes/plain-shapes.js";
import type { Identity, Shape, TypeName } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { ts, tsutils } from "../compiler.js";
import {
  AnyType,
  ArrayType,
  IntersectionType,
  ParameterType,
  ScalarType,
  TemplateType,
  TupleType,
  UnionType,
} from "./kind-shapes.js";
import { isBrandKey, objectShape, renamesArray } from "./object-shape.js";
import type { ShapeSource } from "./type-shape.js";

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

class SymbolName implements TypeName {
  readonly text: string;

  constructor(
    readonly identity: ts.Symbol,
    private readonly findArgs: () => readonly Shape[],
  ) {
    const declaration = identity.declarations?.[0];
    // A default export is called "default"; its declaration knows better.
    const written = declaration && ts.getNameOfDeclaration(declaration);
    this.text = written && ts.isIdentifier(written) ? written.text : identity.name;
  }

  get args(): readonly Shape[] {
    return this.findArgs();
  }
}

/** Turns the types of one program into shapes, each at most once. */
export class ShapeBuilder implements ShapeSource {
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
    return new SymbolName(
      symbol,
      lazy(() => args().map((arg) => this.of(arg))),
    );
  }

  private build(type: ts.Type): Shape {
    if (type.flags & ts.TypeFlags.Unknown) return UNKNOWN;
    if (type.flags & ts.TypeFlags.Any) {
      if (tsutils.isIntrinsicType(type) && type.intrinsicName !== "any") return UNRESOLVED;
      return new AnyType(this, type, V.ANYTHING, V.ANYTHING);
    }
    if (type.isUnion() && !(type.flags & ts.TypeFlags.Boolean)) return new UnionType(this, type);
    if (type.isIntersection()) return this.intersection(type);
    const values = this.valuesOf(type);
    if (values) return new ScalarType(this, type, values);
    if (type.flags & (ts.TypeFlags.TemplateLiteral | ts.TypeFlags.StringMapping)) {
      return new TemplateType(this, type);
    }
    const isObject = tsutils.isObjectType(type) && !this.hasUnknownKeys(type);
    return isObject ? this.object(type) : new ParameterType(this, type);
  }

  /** `Record<K, V>` and `Partial<T>` have no members until their parameter is known. */
  private hasUnknownKeys(type: ts.ObjectType): boolean {
    return (
      (type.objectFlags & ts.ObjectFlags.Mapped) !== 0 &&
      !!type.aliasTypeArguments?.some(({ flags }) => flags & ts.TypeFlags.TypeVariable) &&
      type.getProperties().length + this.checker.getIndexInfosOfType(type).length === 0
    );
  }

  private valuesOf(type: ts.Type): V.Values | undefined {
    if (type.isStringLiteral() || type.isNumberLiteral()) return V.ofConstants([type.value]);
    if (tsutils.isBigIntLiteralType(type)) {
      return V.ofConstants([BigInt(type.value.base10Value) * (type.value.negative ? -1n : 1n)]);
    }
    if (tsutils.isBooleanLiteralType(type)) return V.ofConstants([tsutils.isTrueLiteralType(type)]);
    return PRIMITIVES.find(([flags]) => type.flags & flags)?.[1];
  }

  private intersection(type: ts.IntersectionType): Shape {
    const parts = type.types.map((part) => this.of(part));
    const isPrimitive = (part: Shape): boolean =>
      part.kind === "template" || (part.kind === "scalar" && !V.overlaps(part.bounds, V.OBJECTS));
    const primitive = parts.find(isPrimitive);
    // The object part of `string & { brand: … }` cannot be tested, so it is not demanded.
    if (primitive && !parts.some((part) => part.kind === "parameter")) {
      return primitive.kind === "scalar"
        ? new ScalarType(this, type, primitive.bounds, true)
        : primitive;
    }
    const isObject = (part: Shape): boolean => part.kind === "object" || part.kind === "scalar";
    if (!primitive && this.isContradictory(type)) return NEVER;
    if (!primitive && parts.every(isObject)) return objectShape(this, type);
    const isBrand = (part: Shape): boolean =>
      part.kind === "object" &&
      part.properties.size > 0 &&
      (primitive !== undefined || [...part.properties.keys()].every(isBrandKey));
    return new IntersectionType(
      this,
      type,
      parts.filter((part) => !isBrand(part)),
    );
  }

  /** In `Van & Bus` the tags clash. The compiler shows that only by giving it no members. */
  private isContradictory(type: ts.IntersectionType): boolean {
    const hasMembers = (one: ts.Type): boolean => this.checker.getPropertiesOfType(one).length > 0;
    return !hasMembers(type) && type.types.some(hasMembers);
  }

  private object(type: ts.Type): Shape {
    if (tsutils.isTupleTypeReference(type)) return new TupleType(this, type, V.ARRAYS);
    const { checker } = this;
    if (checker.isArrayType(type) || renamesArray(checker, type))
      return new ArrayType(this, type, V.ARRAYS);
    // `Readonly<Point>` of a branded tuple lists the methods of arrays as if they were its own.
    if (!this.isMappedList(type)) return objectShape(this, type);
    const [mapped] = type.aliasTypeArguments ?? [];
    const isSame = mapped?.isIntersection() && type.aliasSymbol?.name === "Readonly";
    return isSame ? this.of(mapped) : new ArrayType(this, type, V.ARRAYS);
  }

  private isMappedList(type: ts.Type): boolean {
    if (!tsutils.isObjectType(type) || !(type.objectFlags & ts.ObjectFlags.Mapped)) return false;
    return !!type.getNumberIndexType() && this.checker.isArrayLikeType(type);
  }
}
