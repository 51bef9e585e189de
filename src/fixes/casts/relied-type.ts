// Cuts a claimed type down to what its uses rely on.

import { nonNullable } from "../../checker/names-in-scope.js";
import { goesAnywhere } from "../../claims/reliance/probes.js";
import type { Use } from "../../claims/reliance/uses.js";
import type { SourceFile } from "../../places/source-file.js";
import { groupedBy, lazy } from "../../resources/caching.js";
import { isIndex, isName, isValueKey, type Key } from "../../shapes/keys.js";
import {
  arrayShape,
  dataShape,
  plainProperty,
  scalarShape,
  unionShape,
  UNKNOWN,
} from "../../shapes/plain-shapes.js";
import { demandedProperties, isFlat, membersOf } from "../../shapes/shape-queries.js";
import type { ArrayShape, ObjectShape, Property, Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { callOf } from "../../syntax/calls.js";
import { isFunctionNode, memberOff, writtenName, type Node } from "../../syntax/nodes.js";
import { hasParts, isData } from "../writer/assertions.js";
import { withMissing } from "../writer/expect.js";
import type { Home } from "../writer/homes.js";
import { asOperand, constantText, keyName, memberType, typeText } from "../writer/spelling.js";
import { copingAt, toleratedAt } from "./coping.js";

/** A type that a fix checks for, or a part of one. */
export interface Relied {
  /** Without the null and undefined that may pass. */
  readonly shape: Shape;
  readonly text: string | undefined;
  /** Which of null and undefined pass, whether the claim says so or the uses can do with them. */
  readonly missing: V.Values;
  /** Whether `shape` is the claimed one. */
  readonly isWhole: boolean;
  /** The names of the members that are checked, where it is not. */
  readonly keys?: readonly Key[];
}

/** A member that is checked at its own fallbacks, and not with its holder. */
export interface Join {
  readonly nodes: ReadonlySet<Node>;
  readonly type: Relied;
  readonly key: Key;
}

/** A longer type reads better as `User["home"]`. It only decides the wording. */
const LONGEST_TEXT = 30;
const UNCHECKED: Relied = { shape: UNKNOWN, text: "unknown", missing: V.NOTHING, isWhole: false };

/** Methods of a list whose callback and result the uses account for in full. */
const READS_ITEMS = /^(?:length|map|flatMap|forEach|some|every|filter|find|findIndex|slice)$/;

export function withMissingShape({ shape, missing }: Pick<Relied, "shape" | "missing">): Shape {
  const extra = (V.constantsOf(missing) ?? []).map((one) =>
    scalarShape(String(one), V.ofConstants([one])),
  );
  return extra.length === 0 ? shape : unionShape([...membersOf(shape), ...extra]);
}

/** Whether a use needs nothing of the part that it ends at. */
export function takesAnyPart(file: SourceFile, { kind, node }: Use): boolean {
  return kind === "shows" || kind === "unread" || (kind === "converts" && goesAnywhere(file, node));
}

export class ReliedType {
  readonly joins: Join[] = [];
  /** Set once a part is checked for more than its uses rely on. */
  isExcessive = false;

  /** With `isTied`, parts are spelled by way of their holder, so that its name stays in use. */
  constructor(
    private readonly file: SourceFile,
    private readonly home: Home,
    private readonly isTied: boolean,
  ) {}

  /** `uses` are those that reach the part, which lies `depth` keys in and is spelled `text`. */
  of(declared: Shape, text: string | undefined, uses: readonly Use[], depth: number): Relied {
    const shape = nonNullable(this.file.typing, declared);
    const inner = shape === declared ? text : text && `NonNullable<${text}>`;
    const own = typeText(this.file, shape, this.home);
    const isPlain = !!own && (own.length <= LONGEST_TEXT || !inner) && !this.isTied;
    const missing = missingFor(this.file, declared, uses, depth);
    return { ...this.present(shape, isPlain ? own : inner, uses, depth), missing };
  }

  present(shape: Shape, text: string | undefined, uses: readonly Use[], depth: number): Relied {
    const whole = { shape, text, missing: V.NOTHING, isWhole: true };
    const ends = (use: Use): boolean => use.path.length === depth;
    if (uses.some((use) => ends(use) && use.kind !== "tests" && !takesAnyPart(this.file, use)))
      return whole;
    if (!hasParts(shape) || isFlat(shape)) return whole;
    const inside = uses.filter((use) => !ends(use));
    const part =
      shape.kind === "array"
        ? this.list(whole, shape, inside, depth)
        : isData(shape)
          ? this.object(whole, shape, inside, depth)
          : undefined;
    if (!part) this.isExcessive = true;
    return part ?? whole;
  }

  private list(
    whole: Relied,
    { element }: ArrayShape,
    uses: readonly Use[],
    depth: number,
  ): Relied | undefined {
    const isOfItem = ({ path }: Use): boolean =>
      !isName(path[depth] ?? "") || isIndex(path[depth] ?? "");
    const isAccountedFor = ({ node, path }: Use): boolean => {
      const member = memberOff(node);
      if (path[depth] !== "length") return false;
      if (!member) return true;
      const [callback] = callOf(member)?.arguments ?? [];
      return (
        READS_ITEMS.test(writtenName(member) ?? "") &&
        !(callback && isFunctionNode(callback) && callback.params[2])
      );
    };
    if (!uses.every((use) => isOfItem(use) || isAccountedFor(use))) return whole;
    const items = uses.filter(isOfItem);
    // A check of a list is one of every item.
    if (items.length > 0 && items.every(({ path }) => isIndex(path[depth] ?? "")))
      this.isExcessive = true;
    const text = whole.text && `${asOperand(whole.text)}[number]`;
    const item = this.part(element, text, items, depth + 1, "item");
    if (element.kind === "unknown" || isUnchanged(item, element)) return whole;
    const spelled = item.text && `${asOperand(withMissing(item.text, item.missing))}[]`;
    const shape = arrayShape(
      spelled ?? "object",
      lazy(() => withMissingShape(item)),
    );
    return { ...whole, shape, text: spelled, isWhole: false, keys: item.keys ?? [] };
  }

  private object(
    whole: Relied,
    shape: ObjectShape,
    uses: readonly Use[],
    depth: number,
  ): Relied | undefined {
    const byKey = groupedBy(uses, (use) => use.path[depth] ?? "");
    const index = shape.stringIndex ?? shape.numberIndex;
    if (index?.kind === "unknown" && shape.properties.size === 0) return whole;
    const keys = [...new Set([...shape.properties.keys(), ...byKey.keys()])].filter((key) =>
      byKey.has(key),
    );
    // A walk of the values, or a key that is picked as the code runs, may come to any member.
    if (!keys.every(isName)) return keys.some(isValueKey) || !index ? whole : undefined;
    if (!keys.every((key) => shape.properties.has(key) || (index && !(key in Object.prototype))))
      return whole;

    const parts = keys.map((key) => {
      const declared = shape.properties.get(key)?.shape ?? index ?? UNKNOWN;
      const text = whole.text && memberType(this.file, whole.text, key);
      const part = this.part(declared, text, byKey.get(key) ?? [], depth + 1, key);
      return { key, part, isSame: shape.properties.has(key) && isUnchanged(part, declared) };
    });
    const isPicked = parts.length > 0 && parts.every(({ isSame }) => isSame);
    if (isPicked && !index && demandedProperties(shape).every(({ key }) => byKey.has(key)))
      return whole;
    const properties = parts.map(({ key, part, isSame }): Property => {
      const optional = part.shape === UNKNOWN || V.overlaps(part.missing, V.UNDEFINED);
      const same = isSame ? shape.properties.get(key) : undefined;
      return same ?? plainProperty(key, withMissingShape(part), optional);
    });
    const picked = isPicked && whole.text && (this.isTied || !whole.text.startsWith("{"));
    const text = picked
      ? `Pick<${whole.text}, ${keys.map((key) => constantText(this.file, key)).join(" | ")}>`
      : this.isTied && whole.text && parts.every(({ part }) => part.shape === UNKNOWN)
        ? `Partial<Record<keyof ${asOperand(whole.text)}, unknown>>`
        : this.literal(parts);
    const checked = parts.filter(({ part }) => part.shape !== UNKNOWN).map(({ key }) => key);
    const data = dataShape(text ?? "object", properties);
    return { ...whole, shape: data, text, isWhole: false, keys: checked };
  }

  private literal(
    parts: readonly { readonly key: Key; readonly part: Relied }[],
  ): string | undefined {
    const members = parts.map(({ key, part: { shape, text, missing } }) => {
      const name = keyName(this.file, key);
      const mark = shape === UNKNOWN || V.overlaps(missing, V.UNDEFINED) ? "?" : "";
      return text && `${name}${mark}: ${withMissing(text, V.intersect(missing, V.NULL))}`;
    });
    if (members.includes(undefined)) return undefined;
    return members.length === 0 ? "object" : `{ ${members.join("; ")} }`;
  }

  private part(
    declared: Shape,
    text: string | undefined,
    uses: readonly Use[],
    depth: number,
    key: Key,
  ): Relied {
    const { file } = this;
    if (declared.kind === "unknown") return { ...UNCHECKED, text: declared.label, isWhole: true };
    const needing = uses.filter((use) => use.path.length > depth || !takesAnyPart(file, use));
    if (needing.length === 0) return UNCHECKED;
    const fallbacks = fallbacksOf(file, needing, depth);
    if (!fallbacks) return this.of(declared, text, uses, depth);
    const apart = new ReliedType(file, this.home, false);
    this.joins.push(
      { nodes: fallbacks, type: apart.of(declared, text, uses, depth), key },
      ...apart.joins,
    );
    this.isExcessive ||= apart.isExcessive;
    return UNCHECKED;
  }
}

function isUnchanged(part: Relied, declared: Shape): boolean {
  return part.isWhole && V.isSubset(part.missing, declared.admits);
}

/** The left sides of `??` and `||`, where every use of a part goes by one. */
export function fallbacksOf(
  file: SourceFile,
  uses: readonly Use[],
  depth: number,
): Set<Node> | undefined {
  const copings = uses.map((use) => copingAt(file, use, depth));
  return uses.length > 0 && copings.every((coping) => coping?.by === "fallback")
    ? new Set(copings.flatMap((coping) => coping?.node ?? []))
    : undefined;
}

/** Which of null and undefined a check lets through: what is declared, and what every use can do with. */
export function missingFor(
  file: SourceFile,
  declared: Shape,
  uses: readonly Use[],
  depth: number,
): V.Values {
  const own = V.intersect(declared.admits, V.NULLISH);
  let tolerated = uses.some(({ kind }) => kind !== "unread") ? V.NULLISH : V.NOTHING;
  for (const use of uses) {
    if (V.isSubset(tolerated, own)) break;
    tolerated = V.intersect(tolerated, toleratedAt(file, use, depth, declared));
  }
  return V.unite([own, tolerated]);
}
