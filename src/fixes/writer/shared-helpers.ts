import * as C from "./condition.js";
import { helperFor } from "./existing.js";
import { builtIn, use, type Declaration, type Draft } from "./helpers.js";
import { builtInAt } from "./homes.js";
import { returnLines, unlessLines } from "./print.js";
import { recordGuardOf } from "./project-guards.js";
import { objectTest } from "./scalars.js";
import { constantText } from "./spelling.js";

/** The name of a function that is the same in every file. */
export function sharedHelper(
  draft: Draft,
  declaration: Omit<Declaration, "home" | "kind">,
): string {
  const home = draft.file.sourceCode.ast;
  return use(draft, helperFor(draft, { ...declaration, home, kind: "shared" }));
}

/** A test for an object, after which any member can be read with no `in`. */
export function recordTest(draft: Draft, ref: string): C.Condition {
  const theirs = recordGuardOf(draft.file);
  if (theirs !== undefined) return C.calls(theirs, ref);
  const record = builtInAt(draft.file, draft.file.sourceCode.ast, "Record");
  const name = sharedHelper(draft, {
    name: "isRecord",
    parameters: ["value: unknown"],
    returns: `value is ${record === "Record" ? "Record<string, unknown>" : "{ [key: string]: unknown }"}`,
    body(inner, room) {
      const test = objectTest(inner, "value");
      return test && returnLines(inner.style, test, room);
    },
  });
  return C.calls(name, ref);
}

/** `mismatch("User.tags[]", 1, "a string")`: the error that names a part and its kind, never its value. */
export function mismatchHelper(draft: Draft): string {
  const { file } = draft;
  const { semicolon: end } = draft.style;
  const text = (words: string): string => constantText(file, words);
  return sharedHelper(draft, {
    name: "mismatch",
    parameters: ["at: string", "value: unknown", "wanted: string"],
    returns: builtInAt(file, file.sourceCode.ast, "TypeError"),
    body: (inner) => [
      `const [type = at, ...path] = at.split(${text(".")})${end}`,
      `const kind = ${builtIn(inner, "Array")}.isArray(value) ? ${text("array")} : typeof value${end}`,
      `let found = \`\${/^[ao]/.test(kind) ? ${text("an")} : ${text("a")}} \${kind}\`${end}`,
      `if (value === undefined || value === null) found = ${builtIn(inner, "String")}(value)${end}`,
      `const part = path.join(${text(".")}) || ${text("it")}${end}`,
      `return new ${builtIn(inner, "TypeError")}(\`Expected \${type}: \${part} is \${found}, not \${wanted}\`)${end}`,
    ],
  });
}

/** A function of `(at, value, type)` that runs one statement unless a test holds. */
function kindHelper(
  draft: Draft,
  name: string,
  passes: C.Condition,
  otherwise: (inner: Draft) => string,
): string {
  return sharedHelper(draft, {
    name,
    parameters: ["at: string", "value: unknown", "type: string"],
    returns: "void",
    body: (inner, room) => unlessLines(inner.style, passes, otherwise(inner), room),
  });
}

/** `checkType(at, value, "string")`, which keeps the commonest check to one line. */
export function checkTypeHelper(draft: Draft): string {
  return kindHelper(
    draft,
    "checkType",
    C.equals("typeof value", "type"),
    (inner) => `throw ${mismatchHelper(inner)}(at, value, \`a \${type}\`)`,
  );
}

/** The same for a member that may be absent. */
export function checkOptionalHelper(draft: Draft): string {
  return kindHelper(
    draft,
    "checkOptional",
    C.equals("value", "undefined"),
    (inner) => `${checkTypeHelper(inner)}(at, value, type)`,
  );
}
