import { Kind, OBJECTS, ofKinds, type Values } from "./values.js";

/**
 * A step from a value to one of its parts. A property name stands for itself; every other step
 * starts with NUL and a letter, which no real name does.
 */
export type Key = string;

/** Some element of an array, from an index on. Distinct ids stand for elements that may differ. */
export const elementKey = (id = "", from = 0): Key => `\0e${String(from)}:${id}`;
/** The lowest index that an element key or an index can stand for. */
export const firstIndexOf = (key: Key): number =>
  parseInt(isElementKey(key) ? key.slice(2) : key) || 0;
/** Some value of a record. */
export const valueKey = (id = ""): Key => `\0v${id}`;
/** Some value of an object, under a key that its type does not list. */
export const UNLISTED: Key = valueKey("unlisted");
/** The member that a variable selects, as in `row[column]`. */
export const dynamicKey = (id: number): Key => `\0d${String(id)}`;
/** What a generic class such as `Promise` holds. */
export const argumentKey = (index: number): Key => `\0a${String(index)}`;
/** A made-up member, whose presence says that an assignment to a member beside it took place. */
export const markKey = (id: number): Key => `\0k${String(id)}`;
export const wellKnownSymbolKey = (name: string): Key => `\0w${name}`;
export const ownSymbolKey = (name: string): Key => `\0s${name}`;
export const privateKey = (name: string): Key => `\0p${name}`;

/** What a `Map` or its kin holds. Each entry is a member of this, so that one `set` can end them all. */
export const ENTRIES: Key = "\0m";

export const isName = (key: Key): boolean => !key.startsWith("\0");
export const isIndex = (key: Key): boolean => /^(?:0|[1-9]\d*)$/.test(key);
export const isElementKey = (key: Key): boolean => key.startsWith("\0e");
export const isArgumentKey = (key: Key): boolean => key.startsWith("\0a");
export const isValueKey = (key: Key): boolean => key.startsWith("\0v");
export const isDynamicKey = (key: Key): boolean => key.startsWith("\0d");
export const isMarkKey = (key: Key): boolean => key.startsWith("\0k");
export const isWellKnownSymbolKey = (key: Key): boolean => key.startsWith("\0w");
/** A key that data cannot carry: only the program's own code can have put it there. */
export const isOwnKey = (key: Key): boolean => key.startsWith("\0s") || key.startsWith("\0p");

export function isIdentifierName(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}

const WRAPPERS: readonly (readonly [number, object])[] = [
  [Kind.String, String.prototype],
  [Kind.Number, Number.prototype],
  [Kind.BigInt, BigInt.prototype],
  [Kind.True | Kind.False, Boolean.prototype],
  [Kind.Symbol, Symbol.prototype],
];

/** The values on which `key` can be found: objects, and a primitive whose prototype has it. */
export function holdersOf(key: Key): Values {
  let kinds = OBJECTS.kinds;
  const iterates = isElementKey(key) || isValueKey(key) || key === wellKnownSymbolKey("iterator");
  if (iterates || isIndex(key) || isDynamicKey(key)) kinds |= Kind.String;
  for (const [kind, prototype] of WRAPPERS) if (key in prototype) kinds |= kind;
  return kinds === OBJECTS.kinds ? OBJECTS : ofKinds(kinds);
}

/** A path as people write it: `lines[].sku`, `["post-code"]`. */
export function printPath(path: readonly Key[], root = ""): string {
  return path.reduce((text, key) => {
    if (isIndex(key)) return `${text}[${key}]`;
    if (isName(key)) {
      if (!isIdentifierName(key)) return `${text}[${JSON.stringify(key)}]`;
      return text === "" ? key : `${text}.${key}`;
    }
    if (isWellKnownSymbolKey(key)) return `${text}[Symbol.${key.slice(2)}]`;
    if (isOwnKey(key)) return `${text}[${key.slice(2)}]`;
    if (isValueKey(key)) return `${text}[key]`;
    return isArgumentKey(key) ? `${text}<…>` : `${text}[]`;
  }, root);
}

/** What a promise resolves to. */
export const PROMISED = argumentKey(0);

/** Some element, or the member that a variable selects. */
export const ITEM = elementKey();

/** Whether one path leads into the other as far as both go. An item or a computed key may be any but `length`. */
export function mayOverlap(a: readonly Key[], b: readonly Key[]): boolean {
  return a.every((key, at) => {
    const other = b[at] ?? key;
    return (
      key === other || ((!isName(key) || !isName(other)) && key !== "length" && other !== "length")
    );
  });
}
