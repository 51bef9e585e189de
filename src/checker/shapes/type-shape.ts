import { unlessTooDeep } from "../../resources/overflow.js";
import type { Shape, ShapeBase, TypeName } from "../../shapes/shape.js";
import { ANYTHING, NOTHING, type Values } from "../../shapes/values.js";
import { ts, tsutils } from "../compiler.js";
import { labelOf } from "./member-order.js";

const DECLARED = ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.Enum;

/** What a shape needs of the builder that made it, to find its own parts when they are read. */
export interface ShapeSource {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly strictNullChecks: boolean;
  of(type: ts.Type): Shape;
  resolve(compute: () => ts.Type): Shape;
  typeOf(shape: Shape): ts.Type | undefined;
  nameFor(symbol: ts.Symbol, findArgs: () => readonly ts.Type[]): TypeName;
}

/** What every shape of a real type shares. Nothing is asked of the checker before it is read. */
export abstract class TypeShape<Type extends ts.Type = ts.Type> implements ShapeBase {
  #admits: Values | undefined;
  #bounds: Values | undefined;
  #label: string | undefined;
  #name: TypeName | undefined;

  constructor(
    protected readonly builder: ShapeSource,
    protected readonly type: Type,
    /** For a kind whose values are known with no look at its parts. */
    bounds?: Values,
    admits?: Values,
  ) {
    this.#bounds = bounds;
    this.#admits = admits;
  }

  protected findBounds(): Values {
    return ANYTHING;
  }

  protected findAdmits(): Values {
    return NOTHING;
  }

  get admits(): Values {
    return (this.#admits ??= this.findAdmits());
  }

  get bounds(): Values {
    return (this.#bounds ??= this.findBounds());
  }

  get label(): string {
    return (this.#label ??= unlessTooDeep(
      () => labelOf(this.builder.checker, this.type),
      "the type",
    ));
  }

  get name(): TypeName | undefined {
    const { aliasSymbol, aliasTypeArguments = [] } = this.type;
    return (this.#name ??= aliasSymbol
      ? this.builder.nameFor(aliasSymbol, () => aliasTypeArguments)
      : declaredName(this.builder, this.type));
  }

  fits(other: Shape): boolean {
    const target = this.builder.typeOf(other);
    const { checker } = this.builder;
    return !!target && checker.isTypeAssignableTo(this.type, target);
  }
}

/** The class, interface or enum that a type is an instance of. */
export function declaredName(builder: ShapeSource, type: ts.Type): TypeName | undefined {
  const symbol = type.getSymbol();
  if (!symbol || !(symbol.flags & DECLARED)) return undefined;
  // `typeof Class` and `typeof Enum` carry the symbol too, but are not the type that it names.
  if (tsutils.isObjectType(type) && type.objectFlags & ts.ObjectFlags.Anonymous) return undefined;
  return builder.nameFor(symbol, () => {
    if (!tsutils.isTypeReference(type)) return [];
    // The list may end with the `this` type, which nobody writes.
    const count = type.target.typeParameters?.length ?? 0;
    return builder.checker.getTypeArguments(type).slice(0, count);
  });
}

/** What `T[]` or `readonly T[]` holds. */
export function elementTypeOf(checker: ts.TypeChecker, type: ts.Type): ts.Type | undefined {
  const isArray = tsutils.isTypeReference(type) && checker.isArrayType(type);
  return isArray ? checker.getTypeArguments(type)[0] : undefined;
}
