import { within } from "../../evidence/facts/fact.js";
import { lengthsOf } from "../../evidence/facts/member-facts.js";
import type { SourceFile } from "../../places/source-file.js";
import { judge, type Claim, type Meter } from "../../proof/judge.js";
import { gapsOf, UNDECIDED, type Verdict } from "../../proof/verdict.js";
import { BUDGETS } from "../../resources/budgets.js";
import { elementKey, valueKey, type Key } from "../../shapes/keys.js";
import { NEVER } from "../../shapes/plain-shapes.js";
import { membersOf, tagOf } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { FUNCTIONS, isEmpty, subtract, type Values } from "../../shapes/values.js";

/** Members of a union that are each put to the prover. Of a larger one, all are checked for. */
const MOST_MEMBERS = 40;
/** The prover is asked about each member in turn, so the questions share one budget. It only withholds a fix. */
const MOST_STEPS = 3 * BUDGETS.paths;

/** What can pass one exit of a guard at one place, as the prover sees it. */
export class Passing {
  constructor(
    private readonly file: SourceFile,
    private readonly claim: Omit<Claim, "shape">,
    private readonly meter: Meter = { spent: 0 },
  ) {}

  member(key: Key): Passing {
    return new Passing(
      this.file,
      { ...this.claim, place: this.claim.place.child(key) },
      this.meter,
    );
  }

  /** The same, once a new test has let only these values through. */
  within(values: Values): Passing {
    const given = [...(this.claim.given ?? []), within(this.claim.place, values)];
    return new Passing(this.file, { ...this.claim, given }, this.meter);
  }

  /** Whether the prover has stopped answering, so that what it said is not the whole story. */
  get isExhausted(): boolean {
    return this.meter.spent > MOST_STEPS;
  }

  private verdictOn(shape: Shape, only?: readonly Key[]): Verdict {
    if (this.isExhausted) return UNDECIDED;
    // Whether a value can come at all does not depend on the compiler's options.
    const strictNullChecks = shape === NEVER || this.file.typing.strictNullChecks;
    return judge({ ...this.claim, shape, only }, { claim: "guard", strictNullChecks }, this.meter);
  }

  canBe(values: Values): boolean {
    return this.within(values).verdictOn(NEVER).kind !== "proved";
  }

  /** The members of a union that the checks have not ruled out. */
  membersOf(shape: Shape): readonly Shape[] {
    const members = membersOf(shape);
    if (members.length > MOST_MEMBERS) return members;
    const tag = shape.kind === "union" ? tagOf(shape) : undefined;
    return members.filter((member) => {
      // A function with the right properties fits an object type, and is not what anyone means.
      const isData = member.kind === "object" && !member.callable;
      const values = isData ? subtract(member.bounds, FUNCTIONS) : member.bounds;
      if (!this.canBe(values) || !this.within(values).canHold(member)) return false;
      const property = tag !== undefined && member.kind === "object" && member.properties.get(tag);
      return !property || this.within(member.bounds).member(tag).canBe(property.shape.bounds);
    });
  }

  /** Whether a list that has passed can have the length and the elements that the shape asks for. */
  private canHold(shape: Shape): boolean {
    const allows = (key: Key, { bounds }: Shape): boolean =>
      isEmpty(bounds) || this.member(key).canBe(bounds);
    if (shape.kind === "array") return allows(elementKey(), shape.element);
    if (shape.kind === "object" && shape.stringIndex) return allows(valueKey(), shape.stringIndex);
    if (shape.kind !== "tuple") return true;
    const isLongEnough = this.member("length").canBe(lengthsOf(shape, shape.minLength));
    return isLongEnough && shape.leading.every((item) => allows(item.key, item.shape));
  }

  /** What gets through, gap by gap, that is not of the shape. */
  straysFrom(shape: Shape): Values[] {
    return gapsOf(this.verdictOn(shape)).map(({ found }) => found);
  }

  /** Whether the checks leave a gap in the shape, or in one member of it. */
  lacks(shape: Shape, key?: Key): boolean {
    const only = key === undefined ? undefined : [key];
    return this.verdictOn(shape, only).kind === "gap";
  }
}
