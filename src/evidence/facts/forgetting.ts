import type { Place } from "../../places/place.js";
import { BUDGETS } from "../../resources/budgets.js";
import { cached } from "../../resources/caching.js";
import { markKey } from "../../shapes/keys.js";
import { ANYTHING, intersect, overlaps, PRESENT } from "../../shapes/values.js";
import {
  all,
  any,
  assignedWithin,
  conjunctsOf,
  contentOf,
  FALSE,
  forEach,
  TRUE,
  type Atom,
  type Fact,
} from "./fact.js";
import { isSilentOn, markedPath } from "./member-facts.js";
import { descend } from "./path-alignment.js";
import { ranges, rewriter, type Rewrite } from "./rewrite.js";
import { extend, stepsSince, type Trail } from "./trail.js";

/** A copy costs more than a look, and every later assignment and proof must read it too. */
const LOOKS_PER_COPY = 30;

/** How deep into a fact a quick look goes. What lies deeper is left to the rewrite. */
const GLANCE = 4;

let marks = 0;

/** Whether an atom about a whole value speaks for a part of it too. */
function covers(atom: Atom, part: Place): boolean {
  return (atom.kind === "is" || atom.kind === "each") && part.isWithin(atom.place);
}

/** Drops what assignments make untrue, over the course of one walk. */
export class Forgetting {
  // A flag that is set after each of many tests would otherwise copy all the earlier ones each time.
  private readonly forgetters = new Map<Place, Rewrite>();
  private looks = 0;

  constructor(private readonly subject: Place) {}

  /** The trail as it is after an assignment to `written`, or undefined past the budget. */
  without(trail: Trail, written: Place): Trail | undefined {
    if (this.looks > BUDGETS.assignments) return undefined;
    let start = trail;
    for (let step = trail; step.before; step = step.before)
      if (this.mayChange(step.fact, written, GLANCE)) start = step.before;
    const steps = stepsSince(trail, start);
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
    const remnantOf = written.root === this.subject ? "value" : "flag";
    const holder = remnantOf === "value" ? written.parent : undefined;
    const remnant = (fact: Fact): Fact => {
      const settled = held === ANYTHING ? fact : settle(fact);
      const left = forget(settled);
      if (!holder || left === fact || left === TRUE) return left;
      if (fact.kind === "all") return all(conjunctsOf([fact]).map(remnant));
      // What this path alone has settled would be lost in a version that other paths share.
      if (settled !== fact || !contentOf(fact).atoms.some((atom) => covers(atom, holder)))
        return left;
      const isFree = fact.kind === "is" && isSilentOn(fact, written.pathFrom(fact.place)[0] ?? "");
      const mark = isFree ? undefined : holder.child(markKey(marks++));
      return descend(left, fact, {
        mark,
        ifMarked: (other) => this.weakener(written, mark)(other),
      });
    };
    return steps.reduce((kept, step) => {
      const fact = this.mayChange(step.fact, written, GLANCE) ? remnant(step.fact) : step.fact;
      if (fact !== step.fact) return extend(kept, fact, remnantOf);
      return kept === step.before ? step : extend(kept, fact, step.remnantOf);
    }, start);
  }

  /** Allocates nothing, since it is asked of every step at every assignment. */
  private mayChange(fact: Fact, written: Place, depth: number): boolean {
    this.spend(1);
    if (fact.kind === "all" || fact.kind === "any") {
      if (depth === 0) return true;
      for (const inner of fact.facts) if (this.mayChange(inner, written, depth - 1)) return true;
      return false;
    }
    if (fact.place.isWithin(written) || covers(fact, written)) return true;
    return fact.kind === "each" && (depth === 0 || this.mayChange(fact.fact, written, depth - 1));
  }

  private forgetter(written: Place): Rewrite {
    return cached(this.forgetters, written, () => this.weakener(written));
  }

  /** With a mark, all that is dropped still holds where the mark is absent. */
  private weakener(written: Place, mark?: Place): Rewrite {
    return rewriter((atom) => this.weakened(atom, written, mark), {
      enters: () => this.spend(1),
      onCopy: () => this.spend(LOOKS_PER_COPY),
    });
  }

  private weakened(atom: Atom, written: Place, mark: Place | undefined): Fact {
    this.spend(1);
    if (atom.place.isWithin(written))
      return mark ? any([assignedWithin(mark, PRESENT), atom]) : TRUE;
    const path = covers(atom, written) ? written.pathFrom(atom.place) : [];
    const [step, ...rest] = path;
    if (atom.kind === "is" && step !== undefined)
      return {
        ...atom,
        except: (atom.except ?? []).concat([mark ? markedPath(atom.place, path, mark) : path]),
      };
    if (atom.kind !== "each") return atom;
    const hit = step !== undefined && ranges(atom.item.key, step) ? atom.item.at(rest) : written;
    const fact = (mark ? this.weakener(hit, mark) : this.forgetter(hit))(atom.fact);
    return fact === atom.fact ? atom : forEach(atom.item, fact);
  }

  private spend(looks: number): true {
    this.looks += looks;
    return true;
  }
}
