import type { Place } from "../../places/place.js";
import { BUDGETS } from "../../resources/budgets.js";
import { cached } from "../../resources/caching.js";
import { ANYTHING, intersect, overlaps } from "../../shapes/values.js";
import { FALSE, TRUE, type Atom, type Fact } from "./fact.js";
import { ranges, rewriter, type Rewrite } from "./rewrite.js";
import { extend, START, stepsSince, type Trail } from "./trail.js";

/** A copy costs more than a look, and every later assignment and proof must read it too. */
const LOOKS_PER_COPY = 30;

/** Drops what assignments make untrue, over the course of one walk. */
export class Forgetting {
  // A flag that is set after each of many tests would otherwise copy all the earlier ones each time.
  private readonly forgetters = new Map<Place, Rewrite>();
  private looks = 0;

  /** The trail as it is after an assignment to `written`, or undefined past the budget. */
  without(trail: Trail, written: Place): Trail | undefined {
    if (this.looks > BUDGETS.assignments) return undefined;
    const steps = stepsSince(trail, START);
    const forget = this.forgetter(written);
    // In `ok = ok && test`, that `ok` was true must pick among the earlier branches before it is lost.
    const held = steps.reduce(
      (values, { fact }) =>
        fact.kind === "within" && fact.place === written ? intersect(values, fact.values) : values,
      ANYTHING,
    );
    const settle = rewriter(
      (atom) =>
        atom.kind === "within" && atom.place === written && !overlaps(atom.values, held)
          ? FALSE
          : atom,
      { enters: (fact) => forget(fact) !== fact, onCopy: () => this.spend(LOOKS_PER_COPY) },
    );
    return steps.reduce((kept, step) => {
      const fact = forget(held === ANYTHING ? step.fact : settle(step.fact));
      if (fact !== step.fact) return extend(kept, fact, true);
      return kept === step.before ? step : extend(kept, fact, step.isRemnant);
    }, START);
  }

  private forgetter(written: Place): Rewrite {
    return cached(this.forgetters, written, () =>
      rewriter((atom) => this.remnantOf(atom, written), {
        enters: () => this.spend(1),
        onCopy: () => this.spend(LOOKS_PER_COPY),
      }),
    );
  }

  private remnantOf(atom: Atom, written: Place): Fact {
    this.spend(1);
    if (atom.place.isWithin(written)) return TRUE;
    const isHolder = written.isWithin(atom.place);
    if (atom.kind === "is" && isHolder) {
      return { ...atom, except: [...(atom.except ?? []), written.pathFrom(atom.place)] };
    }
    if (atom.kind !== "each") return atom;
    const [step, ...rest] = isHolder ? written.pathFrom(atom.place) : [];
    const hitsItem = step !== undefined && ranges(atom.item.key, step);
    const fact = this.forgetter(hitsItem ? atom.item.at(rest) : written)(atom.fact);
    if (fact === atom.fact) return atom;
    return fact === TRUE ? TRUE : { ...atom, fact };
  }

  private spend(looks: number): true {
    this.looks += looks;
    return true;
  }
}
