import { describe, expect, it } from "vitest";
import rule from "../../src/rules/prefer-typeof-switch.js";
import { compileErrors } from "../support/lint.js";
import { runRule } from "../support/rule-tester.js";
import { EVERY_KIND, outcomes, withRules } from "../support/some-rules.js";

const { reports, fixed } = withRules("prefer-typeof-switch", "exhaustive-typeof-switch");

const fn = (body, type = "unknown") => `export function f(v: ${type}) {\n${body}\n}`;
const chain = (a, b, c, rest = "") => `if (typeof v === "string") ${a}
else if (typeof v === "number") ${b}
else if (typeof v === "boolean") ${c}
${rest}`;
const plain = (rest) => chain("return 1;", "return 2;", "return 3;", rest);

runRule("prefer-typeof-switch", rule, {
  valid: [
    fn(
      `if (typeof v === "string") return 1; else if (typeof v === "number") return 2; else return 3;`,
    ),
    fn(
      `if (typeof v === "string" || typeof v === "symbol") return 1; else if (typeof v === "number") return 2;`,
    ),
    fn(plain().replaceAll("else ", "")),
    fn(plain().replace('v === "number"', 'f === "number"')),
    fn(plain().replace('=== "number"', '!== "number"')),
    fn(plain().replace('"number"', '"number" && v > 0')),
    fn(plain().replaceAll("typeof v", "typeof v()"), "any"),
    fn(plain().replaceAll("typeof v", "typeof v[v.i++]"), "any"),
    fn(plain().replace("else if", "else if (v === null) return 0; else if")),
    fn(plain().replaceAll("typeof v", "v"), "string"),
  ],
  invalid: [
    {
      code: `function f(v: unknown) {
  // by kind
  if (typeof v === "string") { // text
    const n = v.length;
    return n;
  } else if (typeof v === "number" || "bigint" === typeof v) {
    // counts
    console.log(
      v,
    );
  }
  // flags
  else if (typeof v == "boolean") return 3; // rare
  else {
    return 0;
  }
}`,
      output: `function f(v: unknown) {
  // by kind
  switch (typeof v) {
    case "string": { // text
      const n = v.length;
      return n;
    }
    case "number":
    case "bigint":
      // counts
      console.log(
        v,
      );
      break;
    // flags
    case "boolean":
      return 3; // rare
    default:
      return 0;
  }
}`,
      errors: [{ messageId: "chain", data: { count: "3", operand: "`v`" }, line: 3, endLine: 3 }],
    },
  ],
});

describe("the fix", () => {
  const inLoop = (body, label = "") =>
    `const seen = [];\n${label}for (const n of [1, 2]) {\n${body}\nseen.push(n);\n}\nreturn seen;`;

  it.each([
    ["no else", fn(plain("return 0;"))],
    [
      "branches that run out",
      fn(`let n = 0;\n${chain("n = 1;", "{ n = 2; }", "n = 3;", "else n = 4;")}\nreturn n;`),
    ],
    ["empty branches", fn(`${chain("{}", "{}", "{ /* none */ }")}return 0;`)],
    [
      "the same name in each block",
      fn(chain(...[1, 2, 3].map((n) => `{ const a = ${n}; return a; }`))),
    ],
    [
      "a name that hides an outer one",
      fn(
        `const a = 0;\n${chain("{ const a = 1; return a; }", "return a;", "{ function a() {} return typeof a; }")}`,
      ),
    ],
    ["a type in a block", fn(chain("{ type A = 1; }", "{ type A = 2; }", "return 3;"))],
    ["a break in a loop", fn(inLoop(chain("break;", "continue;", "{ if (n > 1) break; }")))],
    ["a break in a labelled loop", fn(inLoop(chain("break;", "continue a;", "break a;"), "a: "))],
    ["a break of an inner loop", fn(inLoop(chain("for (;;) break;", "seen.push(0);", "{}")))],
    [
      "a break in a switch",
      fn(`switch (1) { case 1:\n${chain("break;", "v;", "return 3;")}return 4; }\nreturn 5;`),
    ],
    ["a label in use", fn(`loop: {\n${inLoop(chain("break;", "break loop;", "{}"))}\n}`)],
    [
      "a nested switch that only the compiler finds exhaustive",
      fn(
        chain(
          '{ const o: object = f;\nswitch (typeof o) { case "object": return 1; }\n}',
          "return 2;",
          "{}",
        ),
      ).replace("switch (typeof o)", "/* eslint-disable-line */ $&"),
    ],
    ["other tests before", fn(`if (v === null) return 0;\nelse ${plain("else return 4;")}`)],
    [
      "other tests after",
      fn(plain("else if (Array.isArray(v)) return 4;\nelse if (v) v = 1;\nreturn v;")),
    ],
    [
      "an operand that a branch assigns",
      fn(`${chain("v = 1;", "v = true;", "v = 'a';")}return v;`),
    ],
    [
      "a member",
      fn(
        `const o = { v };\n${chain("return v.length;", "return v + 1;", "return !v;").replaceAll(/\bv\b/g, "o.v")}`,
      ),
    ],
    [
      "a constant that holds the kind",
      fn(`const k = typeof v;\n${plain().replaceAll("typeof v", "k")}`),
    ],
    [
      "a template of several lines",
      fn(chain("return `a\n b`;", "{\nreturn `a\n${v}\n`;\n}", "{}")),
    ],
    ["comments in the tests", fn(plain().replace('"number")', '/* a */ "number" // b\n) /* c */'))],
    ["a comment at the end", fn(chain("return 1; // a", "return 2; // b", "return 3; // c"))],
    ["one line", `export const f = (v: any) => { ${plain().replaceAll("\n", " ")} return 0 }`],
    ["a body without braces", fn(`for (const _ of [1]) ${plain()}`)],
    [
      "undefined among the kinds",
      fn(plain("else return String(v);").replace("boolean", "undefined")),
    ],
  ])("keeps the behaviour with %s", async (_, code) => {
    expect(compileErrors(code)).toEqual([]);
    const output = fixed(code);
    expect(output).toMatch(/switch \((typeof|k)/);
    expect(await outcomes(output, EVERY_KIND)).toEqual(await outcomes(code, EVERY_KIND));
  });

  it("asserts never where the kinds are covered", () => {
    expect(fixed(fn(plain(), "string | number | boolean"))).toContain("v satisfies never;");
    expect(fixed(fn(plain(), "string | number | boolean | null"))).not.toContain("never");
  });

  it("follows tabs, line ends, quotes and the lack of semicolons", () => {
    const lines = (...body) => ["function f(v: unknown) {", ...body, "}"].join("\r\n");
    const code = lines(
      "\tif (typeof v === 'string') {",
      "\t\tf(1)",
      "\t\tf(2)",
      "\t} else if (typeof v === 'number') return",
      "\telse if (typeof v === 'symbol') return",
    );
    expect(fixed(code)).toBe(
      lines(
        "\tswitch (typeof v) {",
        ...["\t\tcase 'string':", "\t\t\tf(1)", "\t\t\tf(2)", "\t\t\tbreak"],
        ...["\t\tcase 'number':", "\t\t\treturn", "\t\tcase 'symbol':", "\t\t\treturn"],
        ...["\t\tdefault:", "\t\t\tbreak", "\t}"],
      ),
    );
  });

  it.each([
    ["a kind comes twice", fn(plain().replace("boolean", "string"))],
    [
      "a directive would lose its line",
      fn(chain("return 1;\n// @ts-expect-error", "v.trim();", "{}")),
    ],
    [
      "the tests narrow the owner of the member",
      fn(
        chain("return v.a;", "return 2;", "return 3;").replaceAll("typeof v", "typeof v.tag"),
        "{ tag: 'a'; a: 1 } | { tag: 1 } | { tag: true }",
      ),
    ],
    [
      "the else needs undefined to be gone",
      fn(plain("else if (v !== null) return v.toString();").replace("boolean", "undefined")),
    ],
  ])("is withheld where %s", (_, code) => {
    const [report, ...others] = reports(code);
    expect([report.messageId, report.fix, others]).toEqual(["chain", undefined, []]);
  });

  it("copes with a tail of 500 branches", () => {
    const tail = Array.from({ length: 500 }, (_, n) => `else if (v === ${n}) return ${n};\n`);
    expect(reports(fn(plain(tail.join("")), "any"))).toMatchObject([{ fix: expect.anything() }]);
  });
});

describe("a chain that the compiler does not narrow as one", () => {
  const chain = (before, first) =>
    `export function f(v: any) { ${before} if (${first}) return 1; else if (typeof v === "number") return 2; else if (typeof v === "bigint") return 3; }`;

  it.each([
    ['const S = "string";', "typeof v === S"],
    ['enum K { S = "string" }', "typeof v === K.S"],
    ["const a = v;", 'typeof a === "string"'],
  ])("is reported with no fix: %s", (before, first) => {
    expect(reports(chain(before, first)).map(({ fix }) => fix)).toEqual([undefined]);
  });

  it("is no chain once the alias has parted from the value", () => {
    expect(reports(chain("const a = v; v = 1;", 'typeof a === "string"'))).toEqual([]);
  });
});
