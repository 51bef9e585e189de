import {
  overBudget,
  type Any,
  type Each,
  type Fact,
  type Is,
  type Note,
} from "../evidence/facts/fact.js";
import { alwaysExists, fromEach, fromShape } from "../evidence/facts/member-facts.js";
import { commonStart, START, stepsSince, type Trail } from "../evidence/facts/trail.js";
import type { Place } from "../places/place.js";
import { BUDGETS } from "../resources/budgets.js";
import { cached } from "../resources/caching.js";
import { firstIndexOf, holdersOf, isElementKey, isIndex, isMarkKey } from "../shapes/keys.js";
import { isFlat, membersOf } from "../shapes/shape-queries.js";
import type { Shape } from "../shapes/shape.js";
import * as V from "../shapes/values.js";
import type { Node } from "../syntax/nodes.js";
import { openedChoice, outlineOfChoice, type Bearing, type Choice } from "./choices.js";
import {
  excludes,
  holdersOfMember,
  integersWithin,
  leavesOut,
  matching,
  passesAs,
  someMember,
  valuesOf,
} from "./fact-implications.js";

/** All that is known of one place. */
export class Cell {
  values: V.Values = V.ANYTHING;
  /** The same, by tests alone. */
  tested: V.Values = V.ANYTHING;
  /** Whether a test names this place or a part of it. */
  looked = false;
  objectTest: Node | undefined;
  readonly known: Is[] = [];
  readonly denied: Shape[] = [];
  readonly each: Each[] = [];
  readonly notes: Note[] = [];
  readonly children: Cell[] = [];

  constructor(
    readonly place: Place,
    readonly parent: Cell | undefined,
  ) {}
}

/** How deep into a branch a quick look goes. What it misses, a split finds. */
const GLANCE = 3;

const INTEGER_NOTES: ReadonlySet<Note["what"]> = new Set(["integer", "atLeast", "atMost"]);

/** The facts in force, by place. Everything that is assumed can be taken back. */
export class Knowledge {
  contradicted = false;
  /** How many facts there were in all the choices that have been left open so far. */
  weight = 0;
  /** The marks of the assignments that the case at hand takes to have happened. */
  readonly overwrites: Place[] = [];
  private readonly cells = new Map<Place, Cell>();
  private readonly choices: Readonly<Record<Bearing, Map<Place, Choice[]>>> = {
    whole: new Map(),
    own: new Map(),
    inside: new Map(),
  };
  private readonly undos: (() => void)[] = [];
  private readonly narrowed: Cell[] = [];
  private trail = START;
  private readonly marks: number[] = [];

  mark(): number {
    return this.undos.length;
  }

  undo(mark: number): void {
    while (this.undos.length > mark) this.undos.pop()?.();
    this.narrowed.length = 0;
  }

  /** Comes to hold what a trail holds. Claims that follow one another share nearly all of it. */
  moveTo(trail: Trail): void {
    const start = commonStart(this.trail, trail);
    this.undo(this.marks[start.length] ?? this.mark());
    this.marks.length = start.length;
    this.trail = start;
    for (const step of stepsSince(trail, start)) {
      this.marks.push(this.mark());
      this.trail = step;
      this.assume(step.fact, true);
    }
  }

  assume(fact: Fact, tested: boolean): void {
    this.add(fact, tested);
    // A choice with one branch left is no longer a choice.
    for (let cell = this.narrowed.pop(); cell && !this.contradicted; cell = this.narrowed.pop()) {
      for (const choice of [...this.choicesOn(cell.place, "own")]) {
        if (choice.open) this.settles(choice);
      }
    }
  }

  close(choice: Choice): void {
    this.set(choice, "open", false);
  }

  choicesOn(place: Place, bearing: Bearing): readonly Choice[] {
    return this.choices[bearing].get(place) ?? [];
  }

  /** The latest choice on a place that can still tell something. */
  openChoice(place: Place, bearing: Bearing): Choice | undefined {
    return this.choicesOn(place, bearing).findLast(
      ({ open, branches }) => open && !branches.some((branch) => this.entails(branch)),
    );
  }

  peek(place: Place): Cell | undefined {
    return this.cells.get(place);
  }

  /** The cell of a place. A new one takes in what is known of its holder. */
  cell(place: Place): Cell {
    const existing = this.cells.get(place);
    if (existing) return existing;
    const parent = place.parent && this.cell(place.parent);
    // What a new holder takes in may speak of this very member: `id`, after `all.every(hasId)`.
    const madeMeanwhile = this.cells.get(place);
    if (madeMeanwhile) return madeMeanwhile;
    const cell = new Cell(place, parent);
    this.cells.set(place, cell);
    this.undos.push(() => this.cells.delete(place));
    if (!parent) return cell;
    this.push(parent.children, cell);
    if (alwaysExists(place.key)) this.narrow(cell, V.PRESENT, false);
    this.constrain(cell, parent);
    for (const known of [...parent.known])
      this.add(fromShape(known, place), known.by !== "declaration", true);
    for (const each of [...parent.each]) this.add(fromEach(each, place), true);
    return cell;
  }

  private set<Holder, Field extends keyof Holder>(
    holder: Holder,
    field: Field,
    value: Holder[Field],
  ): void {
    const before = holder[field];
    holder[field] = value;
    this.undos.push(() => (holder[field] = before));
  }

  private push<Item>(list: Item[], item: Item): void {
    list.push(item);
    this.undos.push(() => list.pop());
  }

  private contradict(): void {
    if (!this.contradicted) this.set<Knowledge, "contradicted">(this, "contradicted", true);
  }

  private add(fact: Fact, tested: boolean, inherited = false): void {
    if (this.contradicted) return;
    if (fact.kind === "all") {
      for (const inner of fact.facts) this.add(inner, tested, inherited);
      return;
    }
    if (fact.kind === "any") {
      this.addChoice(fact, tested);
      return;
    }
    const cell = this.cell(fact.place);
    const isTest = tested && !(fact.kind === "within" && fact.assigned);
    for (let at: Cell | undefined = cell; isTest && !inherited && at && !at.looked; at = at.parent)
      this.set(at, "looked", true);
    switch (fact.kind) {
      case "within":
        if (fact.objectTest) this.set(cell, "objectTest", fact.objectTest);
        if (saysOverwritten(fact)) this.push(this.overwrites, fact.place);
        this.narrow(cell, fact.values, isTest);
        break;
      case "is":
        this.addShape(cell, fact);
        break;
      case "isNot":
        this.deny(cell, fact.shape);
        break;
      case "each":
        this.push(cell.each, fact);
        for (const child of [...cell.children]) this.add(fromEach(fact, child.place), true);
        break;
      case "note":
        this.push(cell.notes, fact);
        if (INTEGER_NOTES.has(fact.what)) this.narrow(cell, integersWithin(cell.notes), true);
        else this.narrow(cell, matching(cell.values, [fact], []), false);
    }
  }

  private narrow(cell: Cell, values: V.Values, tested: boolean): void {
    if (tested) this.set(cell, "tested", V.intersect(cell.tested, values));
    if (V.isSubset(cell.values, values)) return;
    this.set(cell, "values", matching(V.intersect(cell.values, values), cell.notes, cell.known));
    if (V.isEmpty(cell.values)) {
      this.contradict();
      return;
    }
    this.narrowed.push(cell);
    const { parent, place } = cell;
    if (parent && !V.overlaps(cell.values, V.ABSENT)) {
      this.narrow(parent, holdersOfMember(place.key, cell.values), false);
    }
    for (const child of (place.key === "length" ? parent?.children : undefined) ?? [])
      if (parent) this.constrain(child, parent);
    for (const child of cell.children) this.constrain(child, cell);
  }

  /** What the kind and the length of a value say of one member. */
  private constrain(cell: Cell, holder: Cell): void {
    const { key } = cell.place;
    if ((holder.values.kinds & V.OBJECTS.kinds) === 0 && !V.overlaps(holder.values, holdersOf(key)))
      this.narrow(cell, V.ABSENT, false);
    else if (holder.notes.some((note) => leavesOut(note, key)))
      this.narrow(cell, V.UNDEFINED, false);
    else if (key === "length") {
      if (V.isSubset(holder.values, V.ofKinds(V.Kind.Array | V.Kind.String)))
        this.narrow(cell, LENGTHS, false);
    } else if ((isElementKey(key) || isIndex(key)) && V.isSubset(holder.values, V.ARRAYS)) {
      const length = this.cells.get(holder.place.child("length"));
      if (!length) return;
      const index = firstIndexOf(key);
      const short = V.ofRange(0, Math.min(index, 64));
      if (V.isSubset(length.values, short)) this.narrow(cell, V.ABSENT, false);
      else if (index <= 64 && !V.overlaps(length.values, short))
        this.narrow(cell, V.PRESENT, false);
    }
  }

  private addShape(cell: Cell, known: Is): void {
    const { shape } = known;
    const tested = known.by !== "declaration";
    this.narrow(cell, valuesOf(known), tested);
    if (shape.kind === "unknown" || shape.kind === "scalar" || this.contradicted) return;
    if (shape.kind === "union" && !V.overlaps(shape.bounds, V.OBJECTS) && isFlat(shape)) return;
    if (
      cell.known.some((other) => excludes(known, other)) ||
      cell.denied.some((denied) => passesAs(shape, denied))
    ) {
      this.contradict();
      return;
    }
    if (cell.known.some((other) => other.shape === shape && other.by === known.by && !other.except))
      return;
    this.push(cell.known, known);
    if (shape.kind === "union") {
      const tooMany =
        shape.members.length > BUDGETS.union &&
        shape.members.filter((member) => member.kind !== "scalar").length > BUDGETS.union;
      this.add(tooMany ? overBudget(cell.place, "union") : someMember(known), false);
    } else if (shape.kind === "intersection") {
      for (const member of shape.members) this.addShape(cell, { ...known, shape: member });
    } else if (shape.kind === "template") {
      this.narrow(cell, matching(cell.values, [], [known]), false);
    } else if (shape.kind === "parameter") {
      if (shape.constraint) this.addShape(cell, { ...known, shape: shape.constraint });
    } else
      for (const child of [...cell.children]) this.add(fromShape(known, child.place), tested, true);
  }

  private deny(cell: Cell, shape: Shape): void {
    // A string that fails `isEmail` is still a string.
    const plain = membersOf(shape).filter(
      (member) =>
        member.kind !== "unknown" &&
        !(member.kind === "scalar" && member.nominal && !member.enumMember),
    );
    this.narrow(cell, V.complement(V.unite(plain.map((member) => member.admits))), false);
    if (shape.kind === "unknown" || shape.kind === "scalar") return;
    this.push(cell.denied, shape);
    if (cell.known.some((known) => passesAs(known.shape, shape))) this.contradict();
  }

  private addChoice(fact: Any, tested: boolean): void {
    // That a member was overwritten, or else is as it was, is no test of it.
    const choice = openedChoice(fact, tested && !saysOverwritten(fact.facts[0]));
    if (this.settles(choice)) return;
    const outline = outlineOfChoice(fact);
    this.weight += outline.size;
    for (const bearing of ["whole", "own", "inside"] as const) {
      for (const place of outline[bearing])
        this.push(
          cached(this.choices[bearing], place, () => []),
          choice,
        );
    }
  }

  /** If at most one branch is still possible, takes it. */
  private settles(choice: Choice): boolean {
    const { branches, tested } = choice;
    let survivor: Fact | undefined;
    for (const branch of branches) {
      if (this.refutes(branch, GLANCE)) continue;
      if (survivor) return false;
      survivor = branch;
    }
    this.close(choice);
    if (survivor) this.add(survivor, tested);
    else this.contradict();
    return true;
  }

  refutes(fact: Fact, depth = GLANCE): boolean {
    if (fact.kind === "all")
      return depth > 0 && fact.facts.some((inner) => this.refutes(inner, depth - 1));
    if (fact.kind === "any")
      return depth > 0 && fact.facts.every((inner) => this.refutes(inner, depth - 1));
    const values = this.cells.get(fact.place)?.values;
    if (!values || (fact.kind !== "within" && fact.kind !== "is")) return false;
    return !V.overlaps(values, fact.kind === "is" ? fact.shape.bounds : fact.values);
  }

  private entails(fact: Fact): boolean {
    if (fact.kind === "all")
      return fact.facts.every((inner) => inner.kind === "within" && this.entails(inner));
    return (
      fact.kind === "within" &&
      V.isSubset(this.cells.get(fact.place)?.values ?? V.ANYTHING, fact.values)
    );
  }
}

function saysOverwritten(fact: Fact | undefined): boolean {
  return fact?.kind === "within" && isMarkKey(fact.place.key) && !V.overlaps(fact.values, V.ABSENT);
}

const LENGTHS = V.subtract(V.NUMBERS, V.ofConstants([-1, NaN]));
