import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { declaredFunction, type Declared } from "../../checker/where-declared.js";
import {
  LENIENT_STARTS,
  MATCHERS,
  rowFor,
  TEST_FUNCTIONS,
  type Matchers,
  type TestFunctions,
} from "../../libraries/assertions.js";
import { Place } from "../../places/place.js";
import type { SourceFile } from "../../places/source-file.js";
import { callOf, type Call } from "../../syntax/calls.js";
import { memberOff, writtenName, type Node } from "../../syntax/nodes.js";
import { rootOf, unwrap } from "../../syntax/wrappers.js";
import { all, type Fact } from "../facts/fact.js";
import type { Walk } from "../walk.js";
import { memberPath, readTest, type Applied } from "./library-tests.js";
import { exportedName } from "./validator-calls.js";

/** Where a function is declared. Without types, the import that it comes by says as much. */
function originOf(file: SourceFile, callee: Node): Pick<Declared, "module" | "names"> | undefined {
  const declared = declaredFunction(file.typing, callee);
  const [module] = (declared ? undefined : file.scopes.importOf(rootOf(callee))) ?? [];
  if (module === undefined) return declared;
  const name = exportedName(file, callee) ?? "";
  return {
    module: module.replace(/^(?=assert\b)/, "node:"),
    names: [name === "default" ? "assert" : name],
  };
}

const FUNCTION_NAMES: ReadonlySet<string> = new Set([
  "default",
  ...TEST_FUNCTIONS.flatMap(({ tests }) => Object.keys(tests)),
]);

/** Whether the name is one that the catalogue has, which spares asking the checker of all others. */
function mayBeTestFunction(file: SourceFile, call: Call): boolean {
  return call.arguments.length > 0 && FUNCTION_NAMES.has(exportedName(file, call.callee) ?? "");
}

/** Reads a call of `assert.equal`, `isPlainObject` or the like. */
export function testFunctionOf(
  file: SourceFile,
  call: Call,
): (Applied & Pick<TestFunctions, "answer">) | undefined {
  const origin = mayBeTestFunction(file, call) ? originOf(file, call.callee) : undefined;
  const row =
    origin &&
    TEST_FUNCTIONS.find(
      ({ modules, owner }) =>
        modules.includes(origin.module) && (!owner || origin.names.includes(owner)),
    );
  const test = row && rowFor(row.tests, origin.names[0]);
  const [actual, expected] = call.arguments;
  // What follows the expected value is a message.
  return (
    test && actual && { test, actual, args: expected ? [expected] : [], call, answer: row.answer }
  );
}

/** The libraries whose `expect` this is. Vitest's has the words of two. */
function matchersOf(file: SourceFile, callee: Node): Matchers[] {
  if (LENIENT_STARTS.includes(exportedName(file, callee) ?? "")) return [];
  const { module = "", names: [name = ""] = [] } = originOf(file, callee) ?? {};
  return MATCHERS.filter(
    ({ modules, starts }) =>
      modules.includes(module) && (name === "expect" || starts.includes(name)),
  );
}

export function startsChain(file: SourceFile, callee: Node): boolean {
  return matchersOf(file, callee).length > 0;
}

/** Whether a function is of an assertion library, as `expect` and `assert.throws` are. */
export function isAssertionFunction(file: SourceFile, callee: Node): boolean {
  const module = originOf(file, callee)?.module ?? "";
  const rows = [...MATCHERS, ...TEST_FUNCTIONS.filter(({ answer }) => answer === "throws")];
  return rows.some(({ modules }) => modules.includes(module));
}

const WORDS: ReadonlySet<string> = new Set([
  "not",
  "deep",
  ...MATCHERS.flatMap(({ fillers, tests }) => [...fillers, ...Object.keys(tests)]),
]);

interface Word {
  readonly name: string;
  readonly call: Call | undefined;
}

/** The first call of a chain and the words after it, if `last` is its last call. */
function chainEndingAt(last: Call): { readonly start: Call; readonly words: Word[] } | undefined {
  let end: Node = last;
  for (let member = memberOff(end); member; member = memberOff(end)) end = member;
  if (end !== last && callOf(end)) return undefined;
  const words: Word[] = [];
  let found: ReturnType<typeof chainEndingAt>;
  for (let node: Node = end; ;) {
    const call: Call | undefined = node.type === T.CallExpression ? node : undefined;
    if (call && WORDS.has(words.at(-1)?.name ?? ""))
      found = { start: call, words: words.toReversed() };
    const member = unwrap(call?.callee ?? node);
    if (member.type !== T.MemberExpression) return found;
    words.push({ name: writtenName(member) ?? "", call });
    node = unwrap(member.object);
  }
}

/** What holds after `expect(x).toBe(…)` or `expect(x).to.be.a(…)`, which throw otherwise. */
export function afterMatchers(walk: Walk, last: Call): Fact | undefined {
  const chain = chainEndingAt(last);
  let actual: Node | Place | undefined = chain?.start.arguments[0];
  const rows = chain && actual ? matchersOf(walk.file, chain.start.callee) : [];
  if (!chain || rows.length === 0) return undefined;
  const facts: Fact[] = [];
  const flags = new Set<string>();
  for (const { name, call } of chain.words) {
    if (name === "not" || name === "deep") flags.add(name);
    if (flags.has(name) || rows.some(({ fillers }) => fillers.includes(name))) continue;
    const row = rows.find(({ tests }) => rowFor(tests, name));
    const listed = row && rowFor(row.tests, name);
    // A word that is not listed may change what those after it mean.
    if (!listed || !actual) break;
    const test = listed === "identical" && flags.has("deep") ? "deeply equal" : listed;
    const applied: Applied = { test, actual, args: call?.arguments ?? [], call: last };
    const { yes, no } = readTest(walk, applied);
    facts.push(flags.has("not") ? no : yes);
    if (!row.descents?.includes(name)) continue;
    const holder: Place | undefined = actual instanceof Place ? actual : walk.partAt(actual);
    const path = memberPath(walk, applied);
    actual = path && holder?.at(path);
  }
  return all(facts);
}
