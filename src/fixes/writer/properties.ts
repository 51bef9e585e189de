import {
  isIdentifierName,
  isName,
  isWellKnownSymbolKey,
  printPath,
  type Key,
} from "../../shapes/keys.js";
import { isFunction } from "../../shapes/shape-queries.js";
import type { ObjectShape, Property } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { inTemplate } from "../text/lines.js";
import { checkOf, guardCall, orMissing } from "./checks.js";
import * as C from "./condition.js";
import { builtIn, type Draft } from "./helpers.js";
import { accessed, type Slot } from "./slot.js";
import { constantText } from "./spelling.js";
import { pascalCase } from "./stems.js";

/** A property that may be undefined may be absent too: JSON has no other way to say so. */
export function isRequired(property: Property | undefined): boolean {
  if (!property || property.optional || property.writtenNullish) return false;
  return !V.overlaps(property.shape.admits, V.UNDEFINED);
}

function keyText(draft: Draft, key: Key): string | undefined {
  if (isWellKnownSymbolKey(key)) return `${builtIn(draft, "Symbol")}.${key.slice(2)}`;
  return isName(key) ? constantText(draft.file, key) : undefined;
}

export function presenceTest(draft: Draft, ref: string, key: Key): C.Check {
  const text = keyText(draft, key);
  return text === undefined ? undefined : C.relates(text, "in", ref);
}

export function memberRef(draft: Draft, ref: string, key: Key): string {
  return isIdentifierName(key) ? `${ref}.${key}` : `${ref}[${keyText(draft, key) ?? ""}]`;
}

/** A member of a `Record<string, unknown>`, which a compiler flag may want in brackets. */
export function recordRef(draft: Draft, ref: string, key: Key): string {
  const needsBrackets = draft.file.typing.hasFlag("noPropertyAccessFromIndexSignature");
  return needsBrackets ? `${ref}[${keyText(draft, key) ?? ""}]` : memberRef(draft, ref, key);
}

/** As `propertyTest`, for a holder that has passed `recordTest`. */
export function recordMemberTest(
  draft: Draft,
  holder: Slot,
  owner: ObjectShape,
  property: Property,
): C.Check {
  const { key } = property;
  if (!isName(key) || key in Object.prototype)
    return propertyTest(draft, holder, owner, property, false);
  const part = propertySlot(draft, holder, property, recordRef(draft, holder.ref, key));
  return propertyTest(draft, holder, owner, property, true, part);
}

export function propertySlot(draft: Draft, holder: Slot, property: Property, ref: string): Slot {
  const { key, shape, writtenNullish } = property;
  const isGeneric = !!holder.shape.name?.args.length;
  return {
    ref,
    shape,
    nullish: writtenNullish || (holder.nullish && isGeneric),
    access: accessed(holder, (text) =>
      isName(key) ? `${text}[${constantText(draft.file, key)}]` : undefined,
    ),
    hint: (holder.hint ?? "") + pascalCase(key),
    path: holder.path + inTemplate(printPath([key], "value").slice("value".length)),
    lineage: holder.lineage,
    depth: holder.depth + 1,
  };
}

/** `isKnown`: the compiler already lets the property be read, so that it needs no `in`. */
export function propertyTest(
  draft: Draft,
  holder: Slot,
  owner: ObjectShape,
  property: Property,
  isKnown: boolean,
  part = propertySlot(draft, holder, property, memberRef(draft, holder.ref, property.key)),
): C.Check {
  const { key, shape, optional } = property;
  if (shape.kind === "unknown") return checkOf(draft, part);
  const presence = presenceTest(draft, holder.ref, key);
  // The compiler has a type for an inherited member, and would reject a comparison with another.
  const isBuiltIn = key in (owner.callable ? Function.prototype : Object.prototype);
  const isInherited = isBuiltIn || owner.bases.some((base) => base.properties.has(key));
  if (!presence || (isBuiltIn && optional && !isFunction(shape))) return undefined;
  const test = isInherited && !isFunction(shape) ? guardCall(draft, part) : checkOf(draft, part);
  const hasIt = isKnown || (isInherited && key !== "__proto__") ? C.ALWAYS : presence;
  if (isRequired(property) && !part.nullish) return C.about(part, C.allOf([hasIt, test]));
  return orMissing(part, test, hasIt);
}
