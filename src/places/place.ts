import { cached } from "../resources/caching.js";
import { elementKey, type Key } from "../shapes/keys.js";
import type { Node } from "../syntax/nodes.js";

/** A value that can be tested: a variable, or a path into one. Equal paths are the same object. */
export class Place {
  readonly root: Place;
  readonly depth: number;
  #children: Map<Key, Place> | undefined;

  constructor(
    readonly parent?: Place,
    readonly key: Key = "",
  ) {
    this.root = parent?.root ?? this;
    this.depth = parent ? parent.depth + 1 : 0;
  }

  child(key: Key): Place {
    this.#children ??= new Map<Key, Place>();
    return cached(this.#children, key, () => new Place(this, key));
  }

  at(path: readonly Key[]): Place {
    return path.reduce<Place>((place, key) => place.child(key), this);
  }

  /** Whether this is `other` or a part of it. */
  isWithin(other: Place): boolean {
    return this === other || (this.depth > other.depth && !!this.parent?.isWithin(other));
  }

  /** The keys that lead here from a place that this is within. */
  pathFrom(other: Place): Key[] {
    return this === other || !this.parent ? [] : [...this.parent.pathFrom(other), this.key];
  }

  /** Those from its root. */
  get path(): Key[] {
    return this.pathFrom(this.root);
  }
}

/** The key of the current item of the loop or call `by`. */
export function itemKeyOf(by: Node, from = 0): Key {
  return elementKey(by.range.join(), from);
}
