export type Literal = string | number | bigint;

export interface Literals extends Iterable<Literal> {
  readonly size: number;
  has(literal: Literal): boolean;
}

/** The first `size` entries of a log that longer sets go on writing to. */
class Prefix implements Literals {
  readonly size: number;

  constructor(readonly log: Map<Literal, number>) {
    this.size = log.size;
  }

  has(literal: Literal): boolean {
    return (this.log.get(literal) ?? Infinity) < this.size;
  }

  *[Symbol.iterator](): Iterator<Literal> {
    for (const [literal, index] of this.log) {
      if (index >= this.size) return;
      yield literal;
    }
  }
}

/** A set with more in it. Tests that rule out one literal after another need not copy it each time. */
export function extended(literals: Literals, more: Literals): Literals {
  const log =
    literals instanceof Prefix && literals.size === literals.log.size
      ? literals.log
      : new Map([...literals].map((literal, index) => [literal, index]));
  for (const literal of more) if (!log.has(literal)) log.set(literal, log.size);
  return new Prefix(log);
}
