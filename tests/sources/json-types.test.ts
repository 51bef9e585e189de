import { describe, expect, it } from "vitest";
import { applyEdit, compileErrors, lint } from "../support/lint.js";

/** The ways in which libraries spell the type. Each has a `Value`, a `Dict` and a `List`. */
const SPELLINGS = {
  "an alias": `type Value = string | number | boolean | null | { [key: string]: Value | undefined } | Value[];
type Dict = { [key: string]: Value | undefined }; type List = Value[];`,
  "a mapped type and an interface": `type Dict = { [Key in string]?: Value }; interface List extends Array<Value> {}
type Value = string | number | boolean | Dict | List | null;`,
  "an intersection and a readonly list": `type Dict = { [Key in string]: Value } & { [Key in string]?: Value | undefined };
type List = Value[] | readonly Value[]; type Value = string | number | boolean | null | Dict | List;`,
};

const PRELUDE = `type Other = string | number | boolean | null | Other[] | { [key: string]: Other };
type Json = string | number | Json[] | { [key: string]: Json };
type Rich = string | number | boolean | null | Date | Rich[] | { [key: string]: Rich };
interface Pet { name: string } interface Visit { at: Date }
declare const value: Value, maybe: Value | undefined, dict: Dict, list: List, row: { id: number; data: Value };
declare function load(): Promise<Value>; declare function revive(value: unknown): void;
function keep<T>(value: T): T { return value; } declare function feed(pet: Pet): void;`;

const CAST = "no-unchecked-cast";
const DOWNCAST = "no-unchecked-downcast";
const IMPOSSIBLE = "no-impossible-json-type";
const OK = "";

const SAMPLES = [
  ["keep(value as unknown as Pet);", CAST],
  ["keep(value as string);", CAST],
  ["keep(value as Dict);", CAST],
  ["keep(maybe as { name: string } | undefined);", CAST],
  ["keep((row.data ?? {}) as { name: string });", CAST],
  ["keep((await load()) as string[]);", CAST],
  ["keep(dict as { name: string });", CAST],
  ["keep(dict.name as string);", CAST],
  ["keep(list as string[]);", CAST],
  ["keep(row as { id: number; data: { name: string } });", CAST],
  ["feed(value as any);", "no-implicit-cast"],
  ["if (typeof value === 'string') keep(value as 'cat' | 'dog');", CAST],
  ["if (dict.kind === 'pet') keep(dict as { kind: 'pet'; name: string });", CAST],
  ["(v: Dict): v is { kind: 'pet'; name: string } => v.kind === 'pet';", "no-unsound-guard"],
  ["(v: Value): v is Dict => typeof v === 'object' && v !== null && !Array.isArray(v);", OK],
  ["if (typeof value === 'string') keep(value as string);", OK],
  ["if (typeof dict.name === 'string') keep(dict as unknown as Pet);", OK],
  [
    "if (Array.isArray(value) && value.every((v) => typeof v === 'string')) keep(value as string[]);",
    OK,
  ],
  ["if (Array.isArray(value)) keep(value as Other[]);", OK],
  ["if (Array.isArray(value)) value.forEach((item) => keep<Value>(item));", OK],
  ["if (value && typeof value === 'object' && !Array.isArray(value)) keep(value as Dict);", OK],
  ["keep(value as Other); keep(dict as Other); keep(dict as Record<string, Other>);", OK],
  ["keep(dict as Record<string, unknown>); keep(list as unknown[]);", OK],
  ["keep(maybe as Other);", DOWNCAST],
  ["keep(value as unknown as Visit);", IMPOSSIBLE],
  ["keep((maybe ?? []) as unknown as Visit[]);", IMPOSSIBLE],
  ["keep(dict as unknown as Visit);", IMPOSSIBLE],
  ["keep(row as unknown as { id: number; data: Visit });", IMPOSSIBLE],
  ["keep(new Date((value as unknown as Visit).at));", CAST],
  ["{ const v = value as unknown as Visit; v.at = new Date(v.at); keep(v); }", CAST],
  ["{ const v = value as unknown as Visit; revive(v); keep(v); }", CAST],
  ["{ const v = value as unknown as Visit; keep({ ...v, at: new Date(v.at) }); }", CAST],
  // Whatever its name, this one has no booleans, and the next has more than JSON.
  ["(v: Json) => keep(v as string);", DOWNCAST],
  ["(v: Rich) => keep(v as Date);", DOWNCAST],
  ["(v: Pet) => keep(v as unknown as Visit);", "no-double-cast"],
];

describe.each(Object.entries(SPELLINGS))("JSON as %s", { timeout: 60_000 }, (_, types) => {
  const head = `${types}\n${PRELUDE}\n`;

  it("is as untrusted as `unknown`, and known to be JSON", () => {
    const code = head + SAMPLES.map(([text]) => `async () => { ${text} };`).join("\n");
    expect(compileErrors(code)).toEqual([]);
    const found = lint(code, { config: { rules: { [`narrowing/${DOWNCAST}`]: "error" } } });
    const first = head.split("\n").length;
    const rulesAt = (index) =>
      found.filter(({ line }) => line === first + index).map(({ ruleId }) => ruleId.split("/")[1]);
    expect(SAMPLES.map(([text], index) => `${text} ${rulesAt(index).join()}`)).toEqual(
      SAMPLES.map((sample) => sample.join(" ")),
    );
  });

  it.each([
    "row.data as unknown as Pet",
    "row.data as string",
    "list as string[]",
    "dict as { n: 1 }",
  ])("gets a check for %s that compiles and is proved", (cast) => {
    const code = `${head}export function read() {\n  return ${cast};\n}\n`;
    const [{ suggestions }] = lint(code);
    expect(suggestions.length).toBeGreaterThan(0);
    for (const { fix } of suggestions) {
      const output = applyEdit(code, fix);
      expect([...compileErrors(output), ...lint(output)], output).toEqual([]);
    }
  });

  it("is known without `strictNullChecks`", () => {
    const found = lint(`${head}keep(value as unknown as Pet);`, { project: "loose" });
    expect(found.map(({ ruleId }) => ruleId)).toEqual([`narrowing/${CAST}`]);
  });
});
