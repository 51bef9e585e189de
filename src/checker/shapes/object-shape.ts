import { BUDGETS } from "../../resources/budgets.js";
import * as Keys from "../../shapes/keys.js";
import { isBrandName } from "../../shapes/name-hints.js";
import { propertyOf } from "../../shapes/shape-queries.js";
import type { ObjectShape, Property, Shape, TypeName } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { ts, tsutils } from "../compiler.js";
import { isStandard, mentionsNullish } from "../declarations.js";
import { ScalarType } from "./kind-shapes.js";
import { inDeclaredOrder } from "./member-order.js";
import { declaredName, TypeShape, type ShapeSource } from "./type-shape.js";

/** The shape of a class, an interface, an object literal type or an intersection of those. */
export function objectShape(builder: ShapeSource, type: ts.Type): Shape {
  const symbol = type.getSymbol();
  const standard = symbol?.declarations?.some((node) => isStandard(builder.program, node)) ?? false;
  return isEmptyLiteral(type) || (standard && symbol?.name === "Object")
    ? new ScalarType(builder, type, V.NON_NULLISH)
    : new ObjectType(builder, type, standard);
}

const FUNCTION_INTERFACES: ReadonlySet<string> = new Set([
  "Function",
  "CallableFunction",
  "NewableFunction",
]);

class ObjectType extends TypeShape implements ObjectShape {
  readonly kind = "object";
  private readonly isFunction: boolean;
  #properties: ReadonlyMap<Keys.Key, Property> | undefined;
  #callable: boolean | undefined;
  #declaration: TypeName | undefined;
  #isClass: boolean | undefined;
  #bases: readonly ObjectShape[] | undefined;

  constructor(
    builder: ShapeSource,
    type: ts.Type,
    readonly isStandard: boolean,
  ) {
    super(builder, type);
    this.isFunction = isStandard && FUNCTION_INTERFACES.has(type.symbol.name);
  }

  /** `Box<T>` for `Box<string>`. It has the same sorts of members, and has them instantiated once. */
  private get generic(): ts.Type {
    const { type } = this;
    return tsutils.isTypeReference(type) ? type.target : type;
  }

  get properties(): ReadonlyMap<Keys.Key, Property> {
    return (this.#properties ??= this.isFunction
      ? new Map()
      : propertiesOf(this.builder, this.type));
  }

  get stringIndex(): Shape | undefined {
    return this.index(ts.IndexKind.String);
  }

  get numberIndex(): Shape | undefined {
    return this.index(ts.IndexKind.Number);
  }

  private index(kind: ts.IndexKind): Shape | undefined {
    const { builder, generic, type } = this;
    const { checker } = builder;
    const value =
      checker.getIndexTypeOfType(generic, kind) && checker.getIndexTypeOfType(type, kind);
    return value && builder.of(value);
  }

  get callable(): boolean {
    const { generic, isFunction } = this;
    return (this.#callable ??=
      isFunction ||
      generic.getCallSignatures().length + generic.getConstructSignatures().length > 0);
  }

  get declaration(): TypeName | undefined {
    return (this.#declaration ??= declaredName(this.builder, this.type));
  }

  get isClass(): boolean {
    return (this.#isClass ??=
      !this.isFunction && !!this.declaration && hasConstructor(this.builder, this.type));
  }

  get bases(): readonly ObjectShape[] {
    return (this.#bases ??= basesOf(this.builder, this.type));
  }

  protected override findBounds(): V.Values {
    return boundsOf(this);
  }

  protected override findAdmits(): V.Values {
    return demandsNothingInside(this) ? this.bounds : V.NOTHING;
  }
}

function isEmptyLiteral(type: ts.Type): boolean {
  if (!tsutils.isObjectType(type) || !(type.objectFlags & ts.ObjectFlags.Anonymous)) return false;
  const declaration = type.getSymbol()?.declarations?.[0];
  if (declaration) return ts.isTypeLiteralNode(declaration) && declaration.members.length === 0;
  return (
    type.getProperties().length + type.getCallSignatures().length === 0 &&
    !type.getStringIndexType()
  );
}

function demandsNothingInside(shape: ObjectShape): boolean {
  if (shape.isClass || shape.bases.length > 0) return false;
  for (const property of shape.properties.values()) {
    if (!property.phantom && (property.isMethod || property.shape.kind !== "unknown")) return false;
  }
  return [shape.stringIndex, shape.numberIndex].every((part) => !part || part.kind === "unknown");
}

/** A string is an `Iterable` and an `ArrayLike`, so an interface is not always an object. */
function boundsOf(shape: ObjectShape): V.Values {
  if (shape.callable) return V.FUNCTIONS;
  if (shape.isClass) return V.OBJECTS;
  let kinds: number | undefined;
  for (const property of shape.properties.values()) {
    if (property.optional || property.phantom) continue;
    const { key } = property;
    // `link` and `search` are methods of strings, but as keys they are somebody's data.
    const shared = key === "length" || key in Object.prototype || Keys.isWellKnownSymbolKey(key);
    if (!shared) return V.OBJECTS;
    kinds = (kinds ?? V.ANYTHING.kinds) & Keys.holdersOf(key).kinds;
  }
  return kinds === undefined ? V.OBJECTS : V.ofKinds(kinds);
}

export function isBrandKey(key: Keys.Key): boolean {
  return Keys.isOwnKey(key) || isBrandName(key);
}

function keyOf(symbol: ts.Symbol): Keys.Key {
  const escaped = String(symbol.escapedName);
  if (escaped.startsWith("__#")) return Keys.privateKey(symbol.name.replace(/^.*#/, ""));
  if (!escaped.startsWith("__@")) return symbol.name;
  const name = escaped.slice(3).replace(/@\d+$/, "");
  return name in Symbol ? Keys.wellKnownSymbolKey(name) : Keys.ownSymbolKey(name);
}

function propertiesOf(builder: ShapeSource, type: ts.Type): Map<Keys.Key, Property> {
  const { checker } = builder;
  const brands = new Set<Keys.Key>();
  for (const part of type.isIntersection() ? type.types : []) {
    const keys = checker.getPropertiesOfType(part).map(keyOf);
    if (keys.every(isBrandKey)) for (const key of keys) brands.add(key);
  }
  const properties = new Map<Keys.Key, Property>();
  const symbols = checker.getPropertiesOfType(type);
  for (const symbol of hasMappedPart(checker, type) ? inDeclaredOrder(symbols) : symbols) {
    if (symbol.flags & ts.SymbolFlags.Prototype) continue;
    const key = keyOf(symbol);
    properties.set(key, new SymbolProperty(builder, symbol, key, brands.has(key)));
  }
  return properties;
}

class SymbolProperty implements Property {
  #shape: Shape | undefined;

  constructor(
    private readonly builder: ShapeSource,
    private readonly symbol: ts.Symbol,
    readonly key: Keys.Key,
    private readonly isBrand: boolean,
  ) {}

  get phantom(): boolean {
    if (this.isBrand || this.isMethod) return this.isBrand;
    // `constructor: { name: "RowDataPacket" }` tells one type from another, and no row has it.
    if (this.key === "constructor" && propertyOf(this.shape, "name")) return true;
    return this.builder.typeOf(this.shape)?.flags === ts.TypeFlags.Void;
  }

  get shape(): Shape {
    const { builder, symbol } = this;
    return (this.#shape ??= builder.resolve(() => builder.checker.getTypeOfSymbol(symbol)));
  }

  get optional(): boolean {
    return (this.symbol.flags & ts.SymbolFlags.Optional) !== 0;
  }

  get isMethod(): boolean {
    return (this.symbol.flags & ts.SymbolFlags.Method) !== 0;
  }

  get writtenNullish(): boolean {
    const node = this.symbol.declarations?.[0];
    if (this.builder.strictNullChecks || !node || !ts.isPropertySignature(node)) return false;
    return !!node.type && mentionsNullish(this.builder.checker, node.type);
  }
}

/** `Date` and `Error` are interfaces with a constructor of the same name, and count as classes. */
function hasConstructor({ checker }: ShapeSource, { symbol }: ts.Type): boolean {
  if (symbol.flags & ts.SymbolFlags.Class) return true;
  if (!(symbol.flags & ts.SymbolFlags.Variable)) return false;
  const value = checker.getTypeOfSymbol(symbol);
  return value.getConstructSignatures().length > 0 || !!value.getProperty("prototype");
}

function parentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (type.isIntersection()) return type.types;
  const declared = tsutils.isTypeReference(type) ? type.target : type;
  return declared.isClassOrInterface() ? checker.getBaseTypes(declared) : [];
}

function hasMappedPart(
  checker: ts.TypeChecker,
  type: ts.Type,
  depth: number = BUDGETS.depth,
): boolean {
  if (tsutils.isObjectType(type) && type.objectFlags & ts.ObjectFlags.Mapped) return true;
  return (
    depth > 0 && parentsOf(checker, type).some((part) => hasMappedPart(checker, part, depth - 1))
  );
}

function basesOf(builder: ShapeSource, type: ts.Type): ObjectShape[] {
  return parentsOf(builder.checker, type).flatMap((parent) => {
    const shape = builder.of(parent);
    if (shape.kind !== "object") return [];
    return shape.isClass ? [shape] : shape.bases;
  });
}

/** Whether an interface such as `JsonArray` merely renames an array. */
export function renamesArray(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (!((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Interface)) return false;
  const base = parentsOf(checker, type).find((parent) => checker.isArrayType(parent));
  return !!base && base.getProperties().length === type.getProperties().length;
}
