import { cached } from "../resources/caching.js";
import { isIndex, isName, type Key } from "../shapes/keys.js";
import { ancestor, encloses, isFunctionNode, isLoop, type Node } from "../syntax/nodes.js";
import type { Flow } from "./flow.js";

/** Code that may put something other than JSON into parsed data. */
export interface Tamper {
  /** The assignment or the call. */
  readonly node: Node;
  readonly flow: Flow;
  /** Whether changing the data is what it is there for, as opposed to something it could do. */
  readonly isDeliberate: boolean;
  readonly isPossible: () => boolean;
}

class Tampers {
  private readonly all: Tamper[] = [];
  private telling: Tamper[] | undefined;

  add(tamper: Tamper): void {
    this.all.push(tamper);
  }

  some(test: (tamper: Tamper) => boolean): boolean {
    if (this.all.length === 0) return false;
    // The first and the last few stand for the rest, which keeps a long function linear.
    this.telling ??= this.all
      .filter((tamper) => tamper.isPossible())
      .sort((a, b) => a.node.range[1] - b.node.range[1])
      .filter((_, index, { length }) => index < 8 || index >= length - 8);
    return this.telling.some(test);
  }
}

const ANY_KEY = "\0";

/** A part of the data from one source. Indexes and computed keys count as one key. */
export class Spot {
  private readonly children = new Map<Key, Spot>();
  /** What replaces this part; what may change anything in it; what changes some member of it. */
  private readonly replacing = new Tampers();
  private readonly opening = new Tampers();
  private readonly below = new Tampers();
  private readonly belowNames = new Tampers();
  private readonly root: Spot;
  private readonly path: readonly Key[];

  constructor(
    private readonly parent?: Spot,
    private readonly key = ANY_KEY,
  ) {
    this.root = parent?.root ?? this;
    this.path = parent ? [...parent.path, key] : [];
  }

  get isPart(): boolean {
    return this.parent !== undefined;
  }

  at(key: Key): Spot {
    const name = nameOf(key);
    return cached(this.children, name, () => new Spot(this, name));
  }

  record(effect: "replaces" | "opens", tamper: Tamper): void {
    (effect === "replaces" ? this.replacing : this.opening).add(tamper);
    this.tellHolders(tamper);
  }

  private tellHolders(tamper: Tamper): void {
    this.parent?.below.add(tamper);
    if (this.key !== ANY_KEY) this.parent?.belowNames.add(tamper);
    this.parent?.tellHolders(tamper);
  }

  /** Whether a tamper that `counts` reaches the part at `path`, or with `deep` anything in it. */
  isTouched(path: readonly Key[], deep: boolean, counts: (tamper: Tamper) => boolean): boolean {
    let spots = [this.root];
    for (const key of [...this.path, ...path.map(nameOf)]) {
      const reaches = ({ replacing, opening, belowNames }: Spot): boolean =>
        replacing.some(counts) ||
        opening.some(counts) ||
        (key === ANY_KEY && belowNames.some(counts));
      if (spots.some(reaches)) return true;
      const keys = [...new Set([key, ANY_KEY])];
      spots = spots.flatMap(({ children }) => keys.flatMap((name) => children.get(name) ?? []));
    }
    return spots.some(
      ({ replacing, opening, below }) =>
        replacing.some(counts) || (deep && (opening.some(counts) || below.some(counts))),
    );
  }
}

function nameOf(key: Key): Key {
  return isName(key) && !isIndex(key) ? key : ANY_KEY;
}

/** Whether the tamper can have run by the time that the value of `use` is taken. */
export function mayPrecede({ node, flow }: Tamper, use: Flow): boolean {
  if (node.range[1] <= use.node.range[0]) return true;
  if (ancestor(node, isFunctionNode) !== ancestor(use.node, isFunctionNode)) return true;
  // A later turn of a loop meets the same value again, unless the loop fetches a new one.
  for (let loop = node.parent; loop && !isFunctionNode(loop); loop = loop.parent) {
    if (isLoop(loop) && encloses(loop, use.node) && !isFetchedIn(loop, flow)) return true;
  }
  return false;
}

function isFetchedIn(loop: Node, flow: Flow): boolean {
  for (let step = flow; encloses(loop, step.node); step = step.from) {
    if (!step.from || (step.key !== undefined && !isName(step.key))) return true;
  }
  return false;
}
