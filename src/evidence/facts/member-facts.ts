import type { Place } from "../../places/place.js";
import {
  firstIndexOf,
  isDynamicKey,
  isElementKey,
  isIndex,
  isMarkKey,
  isName,
  isValueKey,
  UNLISTED,
  type Key,
} from "../../shapes/keys.js";
import type { Property, Shape, TupleShape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { all, any, assignedWithin, TRUE, within, type Each, type Fact, type Is } from "./fact.js";
import { moved, ranges, relocated, rewriter } from "./rewrite.js";
import { gained, type Trail } from "./trail.js";

/** What a fact about a whole value says of its parts. */

/** An element or value key stands for a member that exists; any other may be missing. */
export function alwaysExists(key: Key): boolean {
  return isElementKey(key) || isValueKey(key);
}

function ifPresent(member: Place, fact: Fact): Fact {
  return alwaysExists(member.key) ? fact : any([within(member, V.ABSENT), fact]);
}

export function fromEach({ item, fact }: Each, member: Place): Fact {
  return ranges(item.key, member.key) ? ifPresent(member, moved(fact, item, member)) : TRUE;
}

export function fromShape(known: Is, member: Place): Fact {
  const { key } = member;
  const mayBe = (step = ""): boolean =>
    step === key ||
    (alwaysExists(step) && ranges(step, key)) ||
    (alwaysExists(key) && ranges(key, step));
  const isListed = known.shape.kind === "object" && known.shape.properties.has(key);
  const paths = known.except
    ?.filter(([step]) => mayBe(step) && !(isListed && step === UNLISTED))
    .map((path) => path.slice(1));
  if (!paths?.length) return memberOf(known, member, undefined);
  const overwritten = paths.flatMap(([step, ...route]) => {
    if (step === undefined) return TRUE;
    if (!isMarkKey(step)) return [];
    const fork = route.reduce<Place | undefined>((place) => place?.parent, known.place);
    return fork ? assignedWithin(fork.at(route).child(step), V.PRESENT) : TRUE;
  });
  const deeper = paths.filter(([step = ""]) => !isMarkKey(step));
  return any([...overwritten, memberOf(known, member, deeper)]);
}

/**
 * An exception that counts only where `mark` is present. After the path come the mark's key and the
 * keys down to its holder, since the mark of `list[0].id` is needed for any element's `id` too.
 */
export function markedPath(place: Place, path: readonly Key[], mark: Place): Key[] {
  let fork = place;
  while (fork.parent && !mark.isWithin(fork)) fork = fork.parent;
  return [...path, mark.key, ...mark.pathFrom(fork).slice(0, -1)];
}

/** Whether a shape lets the member be anything. */
export function isSilentOn({ shape, among }: Is, key: Key): boolean {
  if (shape.kind === "array") return shape.element.kind === "unknown";
  if (shape.kind !== "object" || among || shape.properties.has(key)) return false;
  return [shape.stringIndex, shape.numberIndex].every(
    (index) => !index || index.kind === "unknown",
  );
}

function memberOf(known: Is, member: Place, except: Is["except"]): Fact {
  const { shape, by } = known;
  const { key } = member;
  const source = by === "instanceof" ? "predicate" : by;
  const has = (part: Shape): Fact => ({
    kind: "is",
    place: member,
    shape: part,
    by: source,
    except,
  });
  const declared = ({ shape: part, optional, phantom }: Property): Fact => {
    if (phantom) return TRUE;
    if (!optional) return all([within(member, V.PRESENT), has(part)]);
    return V.overlaps(part.bounds, V.ABSENT)
      ? has(part)
      : any([within(member, V.UNDEFINED), has(part)]);
  };
  const isItem = isElementKey(key) || isIndex(key) || isDynamicKey(key);

  if (shape.kind === "array")
    return isItem || isValueKey(key) ? ifPresent(member, has(shape.element)) : TRUE;
  if (shape.kind === "tuple") {
    if (key === "length") return within(member, lengthsOf(shape, shape.minLength));
    const fixed = isIndex(key) ? shape.leading[Number(key)] : undefined;
    if (fixed) return declared(fixed);
    const later = shape.leading.slice(firstIndexOf(key)).map((item) => item.shape);
    const parts = [...later, ...(shape.rest ? [shape.rest] : []), ...shape.trailing];
    return isItem || isValueKey(key) ? ifPresent(member, any(parts.map(has))) : TRUE;
  }
  if (shape.kind !== "object") return TRUE;
  const property = shape.properties.get(key);
  if (property) return declared(property);
  const indexed =
    (isItem ? shape.numberIndex : undefined) ??
    (isName(key) || isValueKey(key) || isDynamicKey(key) ? shape.stringIndex : undefined);
  if (indexed) return ifPresent(member, has(indexed));
  // As the compiler does for `in`: a key that another member of the union declares tells them apart.
  const tellsApart =
    by === "declaration" &&
    known.among?.some((other) => other.kind === "object" && other.properties.has(key));
  return tellsApart && !(key in Object.prototype) ? within(member, V.ABSENT) : TRUE;
}

/** The lengths that a tuple can have, counted from `least`. */
export function lengthsOf({ leading, rest }: TupleShape, least: number): V.Values {
  return rest ? V.subtract(V.NUMBERS, V.ofRange(0, least - 1)) : V.ofRange(least, leading.length);
}

/** Adds what the facts about its holders say of a place, which would otherwise be left behind. */
function aboutPlace(fact: Fact, place: Place): Fact {
  return rewriter((atom) => {
    if (atom.place === place || !place.isWithin(atom.place)) return atom;
    const member = atom.place.at(place.pathFrom(atom.place).slice(0, 1));
    if (atom.kind === "is") return aboutPlace(fromShape(atom, member), place);
    if (atom.kind === "each") return aboutPlace(fromEach(atom, member), place);
    return atom.kind === "note" && atom.what === "unread" ? { ...atom, place } : TRUE;
  })(fact);
}

/** What a fact shows of one place, said of another that has been given its value. */
export function saidOf(fact: Fact, from: Place, to: Place): Fact {
  return relocated(aboutPlace(fact, from), (place) =>
    place.isWithin(from) ? to.at(place.pathFrom(from)) : undefined,
  );
}

/** The same for all that a trail shows. */
export function carriedOver(trail: Trail, from: Place, to: Place): Fact {
  return saidOf(gained(trail), from, to);
}
