import { all, equal, test } from "./conditions.js";
import { isIdentifier } from "./print-type.js";

/*
 * A subject is an expression under test. Its `typing` says what the compiler lets code do with it:
 * "any", "narrowed" by the tests on it, or "fixed" at unknown, since it is read through a cast.
 */

export const variable = (text, annotation) => ({
  text,
  typing: annotation === "any" ? "any" : "narrowed",
  isVariable: true,
});

const access = (key, dot = ".") =>
  isIdentifier(key) ? `${dot}${key}` : `${dot === "." ? "" : dot}[${JSON.stringify(key)}]`;

/** The subject as an operand of this type, after a test that shows it to be one. */
export const typed = ({ text, typing }, type) =>
  typing === "fixed" ? `(${text} as ${type})` : text;

export const typeOf = ({ text }, kind) => equal(`typeof ${text}`, `"${kind}"`);

export function isObject(file, subject) {
  const { text } = subject;
  const kind = typeOf(subject, "object");
  return file.pick(
    all([kind, notEqual(text, "null")]),
    all([notEqual(text, "null"), kind]),
    all([test(`!!${text}`, `!${text}`), kind]),
    all([
      notEqual(text, "null", "=="),
      kind,
      test(`!Array.isArray(${text})`, `Array.isArray(${text})`),
    ]),
  );
}

function notEqual(left, right, operator) {
  const { holds, fails } = equal(left, right, operator);
  return test(fails, holds);
}

/**
 * A way into an object: the `entry` test, then `read` for each member. `has` is set where a member
 * must be looked for before it is read, and `owner` where any key can be read from that text.
 * With `needsNoTest`, some member's own test already rules out null and undefined.
 */
export function openObject(file, subject, needsNoTest) {
  const { text, typing } = subject;
  const through = (entry, owner, inner) => ({
    entry,
    owner,
    read: (key) => ({ text: `${owner}${access(key)}`, typing: inner }),
  });
  const probe = `(${text} as Record<string, unknown>)`;
  const loose = typing === "any" ? text : `(${text} as any)`;
  return file.oneOf(
    () => {
      const entry = test(`${file.helper("isRecord")}(${text})`);
      return typing === "fixed" ? through(entry, probe, "fixed") : through(entry, text, "narrowed");
    },
    typing === "any" && (() => through(isObject(file, subject), text, "any")),
    typing === "narrowed" &&
      (() => ({
        entry: isObject(file, subject),
        has: (key) =>
          test(`${JSON.stringify(key)} in ${text}`, `!(${JSON.stringify(key)} in ${text})`),
        read: (key) => ({ text: `${text}${access(key)}`, typing }),
      })),
    () => through(isObject(file, subject), probe, "fixed"),
    needsNoTest &&
      (() => ({
        entry: all([]),
        read: (key) => ({ text: `${loose}${access(key, "?.")}`, typing: "any" }),
      })),
  );
}

export const elementOf = (subject, index) => ({
  text: `${typed(subject, "unknown[]")}[${index}]`,
  typing: subject.typing === "fixed" ? "fixed" : "any",
});
