import { isName } from "../../shapes/keys.js";
import { unionShape } from "../../shapes/plain-shapes.js";
import {
  isAny,
  isFlat,
  isNullish,
  isUntrusted,
  membersOf,
  propertyOf,
  withoutNullish,
} from "../../shapes/shape-queries.js";
import type { ObjectShape, Property, Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { checkOf, guardCall, orMissing, spelledOut, wantsGuard } from "../writer/checks.js";
import * as C from "../writer/condition.js";
import type { Draft } from "../writer/helpers.js";
import { kindTest, openProperties, valuesTest } from "../writer/objects.js";
import {
  memberRef,
  presenceTest,
  propertySlot,
  propertyTest,
  recordRef,
} from "../writer/properties.js";
import { nullishTests, typeofIs } from "../writer/scalars.js";
import { takesUndefined, type Slot } from "../writer/slot.js";
import { MOST_PROPERTIES, sharesTest } from "../writer/wide-objects.js";
import type { KnownTests } from "./known-tests.js";
import type { Passing } from "./passing.js";

/** A part of the guard's parameter. */
export interface Part {
  readonly slot: Slot;
  readonly passing: Passing;
  /** The type that the compiler gives it, as far as that is known. */
  readonly seenAs: Shape | undefined;
}

/** Levels at which the author's own checks are looked for. Below them, a part is checked afresh. */
const DEEPEST = 4;

/** Writes what the checks before one exit of a guard leave out. */
export class MissingChecks {
  constructor(
    private readonly draft: Draft,
    private readonly known: KnownTests,
  ) {}

  /** Undefined also where the author's checks rule the type out. */
  of(part: Part): C.Check {
    const { slot, passing } = part;
    const { shape, ref } = slot;
    const members = passing.membersOf(shape);
    const present = members.filter((member) => !isNullish(member));
    if (present.length === 0 && !isNullish(shape)) return undefined;
    if (!passing.within(V.NON_NULLISH).lacks(shape)) {
      const strays = [V.UNDEFINED, V.NULL].filter(
        (values) => !V.overlaps(shape.admits, values) && passing.canBe(values),
      );
      return C.allOf(nullishTests(ref, V.unite(strays)).map(C.not));
    }
    const [only] = members;
    if (only?.kind === "object" && members.length === 1 && this.isBegun(part, only)) {
      const access = only === shape ? slot.access : undefined;
      return this.ofObject({ ...part, slot: { ...slot, shape: only, access } }, only);
    }
    return this.news(this.ofWhole(part, members));
  }

  /** Tests a part afresh for those members of its type that can have got this far. */
  private ofWhole(part: Part, members: readonly Shape[]): C.Check {
    const { slot, seenAs } = part;
    const { shape, ref, depth } = slot;
    const isWhole = members.length === membersOf(shape).length;
    if (!isWhole && this.listsStrays(part)) return undefined;
    // The compiler may reject a test on what it knows something of, but never a call.
    const view = this.known.shapes.get(ref) ?? seenAs;
    const isTyped = !!view && !isUntrusted(view) && !isFlat(shape);
    if (depth === 0 && isTyped) return guardCall(this.draft, { ...slot, mustBeNew: true });
    if (depth > 0) return (isTyped || !isWhole ? guardCall : checkOf)(this.draft, slot);
    const [only] = members;
    const rest = only && members.length === 1 ? only : unionShape(members);
    return spelledOut(this.draft, isWhole ? slot : { ...slot, shape: rest, access: undefined });
  }

  /** Whether to go on with the author's checks of an object, where otherwise it gets its own guard. */
  private isBegun({ slot, passing }: Part, shape: ObjectShape): boolean {
    if (slot.nullish || slot.depth >= DEEPEST) return false;
    if (slot.depth === 0 || !wantsGuard({ ...slot, shape })) return true;
    const inside = passing.within(V.OBJECTS);
    return openProperties(shape).some(
      ({ key, shape: part }) => part.kind !== "unknown" && !inside.lacks(shape, key),
    );
  }

  private news(check: C.Check): C.Check {
    return check && C.allOf(C.partsOf(check, "&&").filter((part) => !this.known.has(part)));
  }

  /** `s === "live" || s === "viod"` has a slip in it, and no check that could be added mends it. */
  private listsStrays({ slot: { shape }, passing }: Part): boolean {
    if (!V.constantsOf(shape.bounds)) return false;
    return passing.straysFrom(shape).some((found) => found.flips.size > 0 && V.constantsOf(found));
  }

  private ofObject(part: Part, shape: ObjectShape): C.Check {
    const { slot } = part;
    const seenAs = this.known.shapes.get(slot.ref) ?? part.seenAs;
    const isPlain = shape.bases.length === 0 && !shape.isClass && !shape.callable;
    const isObject = !!seenAs && V.isSubset(seenAs.bounds, V.OBJECTS);
    const passing = part.passing.within(V.OBJECTS);
    const holder = { slot, passing, seenAs: seenAs && withoutNullish(seenAs) };
    const properties = openProperties(shape);
    if (isPlain && properties.length === 0 && !shape.stringIndex && !shape.numberIndex) {
      return this.news(spelledOut(this.draft, slot));
    }
    const checks = [isPlain && isObject ? C.ALWAYS : this.news(kindTest(this.draft, slot, shape))];
    const lacking = properties.filter(({ key }) => passing.lacks(shape, key));
    if (lacking.length > MOST_PROPERTIES) checks.push(sharesTest(this.draft, slot, shape, lacking));
    else checks.push(...lacking.map((property) => this.ofProperty(holder, shape, property)));
    return this.news(
      C.allOf([...checks, shape.isClass ? C.ALWAYS : valuesTest(this.draft, slot, shape)]),
    );
  }

  private ofProperty(
    { slot, passing, seenAs }: Part,
    owner: ObjectShape,
    property: Property,
  ): C.Check {
    const { draft } = this;
    const { key } = property;
    const views = seenAs ? membersOf(seenAs) : [];
    const isDeclared = (view: Shape): boolean => view.kind === "object" && view.properties.has(key);
    const isReadable =
      views.length > 0 &&
      views.every((view) => isDeclared(view) || (view.kind === "object" && !!view.stringIndex));
    // After `in`, a member of an object with no index signature is declared.
    const isPlainObject =
      (views.every((view) => view.kind === "object") ||
        this.known.has(typeofIs(draft, slot.ref, "object"))) &&
      !views.some((view) => view.kind === "object" && view.stringIndex) &&
      (views.length > 0 || slot.depth > 0);
    const isIndexed = !(isReadable && views.every(isDeclared)) && !isPlainObject;
    const ref = (isIndexed ? recordRef : memberRef)(draft, slot.ref, key);
    const presence = presenceTest(draft, slot.ref, key);
    const isKnown =
      isReadable ||
      (!!seenAs && isAny(seenAs) && isName(key)) ||
      (!!presence && this.known.has(presence));
    const inner = propertySlot(draft, slot, property, ref);
    if (!isName(key) || key in Object.prototype || owner.bases.length > 0) {
      return propertyTest(draft, slot, owner, property, isKnown, inner);
    }

    const member = passing.member(key);
    const declared = propertyOf(seenAs, key)?.shape;
    const check = this.of({ slot: inner, passing: member, seenAs: declared });
    const mayBeAbsent = (property.optional || takesUndefined(inner)) && member.canBe(V.UNDEFINED);
    const hasIt = isKnown ? C.ALWAYS : presence;
    return mayBeAbsent ? orMissing(inner, check, hasIt) : C.allOf([hasIt, check]);
  }
}
