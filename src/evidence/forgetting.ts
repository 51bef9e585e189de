import { BUDGETS } from "../types/budgets.js";
import { cached } from "../types/lazy.js";
import { ANYTHING, intersect, overlaps } from "../types/values.js";
import { FALSE, TRUE, type Fact } from "./fact.js";
import type { Place } from "./place.js";
import { ranges, rewriter, type Rewrite } from "./rewrite.js";
import { extend, START, stepsSince, type Trail } from "./trail.js";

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
      (fact) => forget(fact) !== fact,
    );
    return steps.reduce((kept, step) => {
      const fact = forget(held === ANYTHING ? step.fact : settle(step.fact));
      return kept === step.before && fact === step.fact
        ? step
        : extend(kept, fact, step.isRemnant || fact !== step.fact);
    }, START);
  }

  private forgetter(written: Place): Rewrite {
    return cached(this.forgetters, written, () =>
      rewriter(
        (atom): Fact => {
          this.look();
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
        },
        () => this.look(),
      ),
    );
  }

  private look(): true {
    this.looks++;
    return true;
  }
}
