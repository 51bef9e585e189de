import { plainProperty } from "../../shapes/plain-shapes.js";
import type {
  ArrayShape,
  Property,
  ScalarShape,
  Shape,
  TemplateShape,
  TupleShape,
  UnionShape,
} from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { ts } from "../compiler.js";
import { inStableOrder } from "./member-order.js";
import { templateParts } from "./template-parts.js";
import { elementTypeOf, TypeShape, type ShapeSource } from "./type-shape.js";

/** A class for each kind of shape, so that the instances share their lazy getters. */

export class AnyType extends TypeShape {
  readonly kind = "unknown";
  readonly declared = "any";
}

export class ScalarType extends TypeShape implements ScalarShape {
  readonly kind = "scalar";
  readonly nominal: boolean;

  constructor(builder: ShapeSource, type: ts.Type, values: V.Values, isBranded = false) {
    super(builder, type, values, values);
    this.nominal =
      isBranded || (type.flags & (ts.TypeFlags.EnumLike | ts.TypeFlags.UniqueESSymbol)) !== 0;
  }

  get enumMember(): ScalarShape["enumMember"] {
    const { builder, type } = this;
    const member = type.getSymbol()?.valueDeclaration;
    const owner =
      member && ts.isEnumMember(member) && builder.checker.getSymbolAtLocation(member.parent.name);
    return owner ? { owner: builder.nameFor(owner, () => []), name: type.symbol.name } : undefined;
  }
}

export class TemplateType extends TypeShape implements TemplateShape {
  readonly kind = "template";
  readonly ends: TemplateShape["ends"];
  readonly matches: TemplateShape["matches"];

  constructor(builder: ShapeSource, type: ts.Type) {
    super(builder, type, V.STRINGS);
    ({ ends: this.ends, matches: this.matches } = templateParts(type));
  }
}

export class UnionType extends TypeShape<ts.UnionType> implements UnionShape {
  readonly kind = "union";
  #members: readonly Shape[] | undefined;
  #unsorted: readonly Shape[] | undefined;

  get members(): readonly Shape[] {
    const { builder, type } = this;
    return (this.#members ??= inStableOrder(builder.checker, type.types).map((member) =>
      builder.of(member),
    ));
  }

  get unsorted(): readonly Shape[] {
    return (this.#unsorted ??= this.type.types.map((member) => this.builder.of(member)));
  }

  protected override findBounds(): V.Values {
    return V.unite(this.members.map((member) => member.bounds));
  }

  protected override findAdmits(): V.Values {
    // Sharing one set spares comparing thousands of literals with themselves at each proof.
    if (this.members.every((member) => member.admits === member.bounds)) return this.bounds;
    return V.unite(this.members.map((member) => member.admits));
  }
}

export class IntersectionType extends TypeShape {
  readonly kind = "intersection";

  constructor(
    builder: ShapeSource,
    type: ts.Type,
    readonly members: readonly Shape[],
  ) {
    super(builder, type);
  }

  protected override findBounds(): V.Values {
    return this.members.map((member) => member.bounds).reduce(V.intersect, V.ANYTHING);
  }

  protected override findAdmits(): V.Values {
    return this.members.map((member) => member.admits).reduce(V.intersect, V.ANYTHING);
  }
}

export class ArrayType extends TypeShape implements ArrayShape {
  readonly kind = "array";
  #element: Shape | undefined;

  get element(): Shape {
    const { builder, type } = this;
    const { checker } = builder;
    // Asking for the index type would instantiate every method of the array.
    return (this.#element ??= builder.resolve(
      () => elementTypeOf(checker, type) ?? type.getNumberIndexType() ?? checker.getAnyType(),
    ));
  }

  protected override findAdmits(): V.Values {
    return this.element.kind === "unknown" ? V.ARRAYS : V.NOTHING;
  }
}

export class TupleType extends TypeShape<ts.TupleTypeReference> implements TupleShape {
  readonly kind = "tuple";
  #items: readonly Shape[] | undefined;
  #leading: readonly Property[] | undefined;

  private get items(): readonly Shape[] {
    const { builder, type } = this;
    return (this.#items ??= builder.checker.getTypeArguments(type).map((item) => builder.of(item)));
  }

  get minLength(): number {
    return this.type.target.minLength;
  }

  get leading(): readonly Property[] {
    const { elementFlags, fixedLength } = this.type.target;
    const isOptional = (index: number): boolean =>
      ((elementFlags[index] ?? 0) & ts.ElementFlags.Optional) !== 0;
    return (this.#leading ??= this.items
      .slice(0, fixedLength)
      .map((shape, index) => plainProperty(String(index), shape, isOptional(index))));
  }

  get rest(): Shape | undefined {
    const { elementFlags, fixedLength } = this.type.target;
    return fixedLength < elementFlags.length ? this.items[fixedLength] : undefined;
  }

  get trailing(): readonly Shape[] {
    const { elementFlags, fixedLength } = this.type.target;
    return this.items.slice(fixedLength + 1, elementFlags.length);
  }
}

export class ParameterType extends TypeShape {
  readonly kind = "parameter";

  get constraint(): Shape | undefined {
    const { builder, type } = this;
    const base = builder.checker.getBaseConstraintOfType(type);
    const shape = base && builder.of(base);
    return shape?.kind === "parameter" ? undefined : shape;
  }
}
