import { describe, expect, it } from "vitest";
import rule from "../../src/rules/exhaustive-typeof-switch.js";
import { compileErrors } from "../support/lint.js";
import { runRule } from "../support/rule-tester.js";
import { EVERY_KIND, outcomes, withRules } from "../support/some-rules.js";

const { reports, fixed, suggested } = withRules("exhaustive-typeof-switch");
const HARDEN = { settings: { fixWithChecks: true } };

const fn = (type, body, returns = "") => `export function f(v: ${type})${returns} {\n${body}\n}`;
const on = (...kinds) =>
  `switch (typeof v) {\n${kinds.map((kind, n) => `case "${kind}": return ${n};\n`).join("")}}`;
const BOTH = on("string", "number");
const ALL = on(..."string number bigint boolean symbol undefined object function".split(" "));
const ended = (code) =>
  fn("unknown", `switch (typeof v) {\ncase "string": ${code}\ndefault: break;\n}`);

runRule("exhaustive-typeof-switch", rule, {
  valid: [
    fn(
      "unknown",
      `switch (typeof v) { case "number": case "bigint": return 1; default: return 0; }`,
    ),
    fn("unknown", `switch (typeof v) { default: return 0; case "string": v.trim(); }`),
    fn("string", `switch (v) { case "string": return 1; }`),
    fn("unknown", `let kind: string = typeof v; kind = "a"; switch (kind) { case "a": return 1; }`),
    fn("number", `switch (true) { case v > 1: return 1; case v < 0: return 2; }`),
    fn("any", `switch (true) { case v > 1: return 1; case typeof v === "string": return 2; }`),
    fn("number", `switch (v) { case 1: v++; case 2: v++; }`),
    ended("v.trim(); // falls through"),
    ended("process.exit(1); v.trim();"),
    ended("v.trim(); /* FALLTHROUGH */"),
    ended("{ v.trim();\n// fall-through\n}"),
    ended("{}"),
    ended("if (v) return 1; else throw new Error();"),
    ended("try { return 1; } catch { break; }"),
    ended("try { v.trim(); } finally { return 1; }"),
    ended("while (true) { if (v) return 1; }"),
    ended("process.exit(1);"),
    ended("switch (v) { case 'a': return 1; default: return 2; }"),
    ended("switch (v.length > 1) { case true: return 1; case false: return 2; }"),
    `const fail = () => { throw new Error(); };\n${ended("fail();")}`,
    `import assert from "node:assert";\n${ended("assert(false);")}`,
    `declare const fail: () => Promise<never>;\n${ended("await fail();")}`.replace(
      "fun",
      "async fun",
    ),
    `for (const v of [1, ""]) switch (typeof v) { case "string": continue; default: break; }`,
  ],
  invalid: [
    {
      code: `function f(v: string | number) {
  switch (typeof v) {
    case "string":
      v.trim(); // text
      break;
    case "number": {
      v.toFixed(); // count
    }
  }
}`,
      output: `function f(v: string | number) {
  switch (typeof v) {
    case "string":
      v.trim(); // text
      break;
    case "number": {
      v.toFixed(); // count
      break;
    }
    default:
      v satisfies never;
  }
}`,
      errors: [{ messageId: "covered", line: 2, column: 3, endLine: 2 }],
    },
    {
      code: `switch (typeof 1) {\n  case "number":\n    f();\n  default:\n    g();\n}`,
      errors: [
        {
          messageId: "runsOn",
          line: 2,
          endLine: 2,
          suggestions: [
            {
              messageId: "addBreak",
              output: `switch (typeof 1) {\n  case "number":\n    f();\n    break;\n  default:\n    g();\n}`,
            },
            {
              messageId: "markFallThrough",
              output: `switch (typeof 1) {\n  case "number":\n    f();\n  // falls through\n  default:\n    g();\n}`,
            },
          ],
        },
      ],
    },
  ],
});

describe("the kinds that it names", () => {
  it.each([
    ["string | number | boolean", BOTH, ["boolean"]],
    ["string | null", on("string"), ["object"]],
    ["string | void", on("string"), ["undefined"]],
    ["object", on("object"), ["function"]],
    ["{ id: 1 } | (() => void)", on("function"), ["object"]],
    ["string[] | typeof Date", on("object"), ["function"]],
    ["Iterable<string>", on("object"), ["string"]],
    ["`a${string}` | 1n | (number & { brand: 1 })", on("string"), ["number", "bigint"]],
    [
      "string | 1 | true",
      `const kind = typeof v; switch (kind) { case "string": }`,
      ["number", "boolean"],
    ],
    [
      "string | 1 | null",
      `switch (true) { case typeof v === "string": case v === null: }`,
      ["number"],
    ],
  ])("%s", (type, body, kinds) => {
    const [{ messageId, message, fix }] = reports(fn(type, body));
    expect(messageId).toBe("missing");
    expect([...message.matchAll(/"(\w+)"/g)].map(([, kind]) => kind)).toEqual(kinds);
    expect(fix).toBeUndefined();
  });

  it.each([
    ["unknown", BOTH, "open"],
    ["any", BOTH, "open"],
    ["{}", BOTH, "open"],
    ["Unresolved", BOTH, "open"],
    ["{ id: 1 }", on("object"), "covered"],
    [
      "string | Date",
      `switch (true) { case typeof v === "string": case v instanceof Date: }`,
      "covered",
    ],
    ["string | 1", `switch (true) { case typeof v === "string" && v.length > 1: }`, "noDefault"],
    ["string", `switch (typeof window) { case "object": }`, "noDefault"],
  ])("%s: %s", (type, body, messageId) => {
    expect(reports(fn(type, body))).toMatchObject([{ messageId }]);
  });
});

describe("a case that runs on", () => {
  it.each([
    "v.trim();",
    "v.trim(); // tidy",
    "if (v) break;",
    "try { return v.trim(); } catch {}",
    "for (const c of v) break;",
    "inner: { break inner; }",
    "switch (v) { case 'a': return 1; }",
    "switch (v) { default: break; }",
    "[1].forEach(() => { return; });",
  ])("%s", (code) => {
    expect(reports(ended(code))).toMatchObject([{ messageId: "runsOn", line: 3 }]);
    expect(suggested(ended(code), "addBreak")).toBeDefined();
    expect(suggested(ended(code), "markFallThrough")).toContain("falls through");
  });

  it("gets no `break` that would leave its function without a result", () => {
    const body = `switch (typeof v) {\ncase "string": v.trim();\ndefault: return 1;\n}`;
    const inCallback = `export const f = (all: unknown[]) => all.reduce((n: number, v) => {\n${body}\n}, 0);`;
    for (const code of [fn("unknown", body, ": number"), inCallback]) {
      expect(suggested(code, "addBreak")).toBeUndefined();
      expect(suggested(code, "markFallThrough")).toContain("// falls through");
    }
    const goesOn = fn("unknown", `${body}\nreturn 2;`, ": number");
    expect(suggested(goesOn, "addBreak")).toContain("break;");
  });
});

describe("the safe fix", () => {
  const U = "string | number";
  const ASSIGNS = `switch (typeof v) {\ncase "string": r = 1; break;\ncase "number": r = 2;\n}`;
  const run = async (code, inputs, where) => {
    expect(compileErrors(code, where)).toEqual([]);
    const output = fixed(code, where);
    expect(await outcomes(output, inputs)).toEqual(await outcomes(code, inputs));
    return output;
  };

  it.each([
    ["a void function", fn(U, `switch (typeof v) { case "string": case "number": v; }`)],
    ["a type with undefined", fn(U, BOTH, ": number | undefined")],
    ["a fallback", fn(U, `${BOTH}\nreturn 9;`, ": number")],
    ["a fallback further out", fn(U, `if (v) {\n${BOTH}\n}\nreturn 9;`, ": number")],
    ["an initialised variable", fn(U, `let r = 0;\n${ASSIGNS}\nreturn r;`, ": number")],
    ["a promise of void", fn(U, BOTH, ": Promise<number | void>").replace("fun", "async fun")],
    ["a generator", fn(U, BOTH, ": Iterable<number>").replace("function", "function*")],
    ["an operand named type", fn(U, BOTH, ": any").replaceAll(/\bv\b/g, "type")],
    ["a member", fn(U, `const o = { v };\n${BOTH.replace("v)", "o.v)")}`, ": any")],
    ["a generic", fn("T", BOTH, ": any").replace("f(", `f<T extends ${U}>(`)],
    ["conditions", fn(U, `switch (true) { case typeof v === "string" || typeof v === "number": }`)],
  ])("only asserts never with %s", async (_, code) => {
    const output = await run(code, EVERY_KIND);
    expect(output).toContain("satisfies never");
    expect(output).not.toContain("throw");
  });

  it.each([
    ["a declared return type", fn(U, BOTH, ": number")],
    ["an inferred return type", `${fn(U, BOTH)}\nf(1).toFixed();`],
    ["a promise", fn(U, BOTH, ": Promise<number>").replace("fun", "async fun")],
    ["a generator", fn(U, BOTH, ": Generator<1, number>").replace("function", "function*")],
    ["a branch", fn(U, `if (!v) return 9;\nelse {\n${BOTH}\n}`, ": number")],
    ["a try", fn(U, `try {\n${BOTH}\n} finally { v; }`, ": number")],
    ["definite assignment", fn(U, `let r: number;\n${ASSIGNS}\nreturn r;`)],
    [
      "a case that exits by a call",
      fn(
        U,
        `let r: number;\n${ASSIGNS.replace("r = 1", "stop()")}\nreturn r;\nfunction stop(): never { throw new RangeError(); }`,
      ),
    ],
    ["narrowing by assignment", fn(U, `let r: number | null = null;\n${ASSIGNS}\nreturn r + 1;`)],
    ["an evolving variable", fn(U, `let r = null;\n${ASSIGNS}\nreturn r + 1;`)],
    ["an early exit", fn(`${U}, w?: string`, `if (!w) {\n${BOTH}\n}\nreturn w.length;`)],
    [
      "a field",
      `class C { r: number; constructor(v: ${U}) { ${ASSIGNS.replaceAll("r =", "this.r =")} } }
      export const f = (v: ${U}) => new C(v).r;`,
    ],
    ["all eight kinds of unknown", fn("unknown", ALL, ": number")],
    [
      "a call as operand",
      fn(U, `const get = () => v;\n${BOTH.replace("v)", "get())")}`, ": number"),
    ],
    ["a local TypeError", fn(U, `const TypeError = 1;\n${BOTH}`, ": number")],
  ])("throws where %s needs it", async (_, code) => {
    const output = await run(code, ["a", 1]);
    expect(output).toMatch(/throw new (globalThis\.)?TypeError/);
  });

  it("stops the file compiling once the union grows", () => {
    const output = fixed(fn(U, BOTH, ": number")).replace(U, `${U} | boolean`);
    expect(compileErrors(output)).toEqual([expect.stringContaining("never")]);
  });

  it.each([
    ["an alias", `const kind = typeof v;\n${BOTH.replace("typeof v", "kind")}`],
    ["a call", `let n = 0;\nswitch (typeof (n++, v)) { case "string": case "number": }\nreturn n;`],
    ["an optional chain", `const o = { v };\n${BOTH.replace("v)", "o?.v)")}`],
    [
      "a name that a case hides",
      `switch (typeof v) { case "string": case "number": const v = 1; }`,
    ],
    ["a constant as a case", `const S = "string";\n${BOTH.replace('"string"', "S")}`],
  ])("writes a plain default for %s", async (_, body) => {
    expect(await run(fn(U, body, ": any"), EVERY_KIND)).toMatch(/default:\s+break/);
  });

  it.each([
    ["a return", `${BOTH}\nreturn 9;`, true],
    ["a throw", `${BOTH}\nthrow new RangeError("no");`, true],
    ["comments", `${BOTH} // kinds\n\n// the rest\nreturn 9; // nine`, true],
    ["a template", `  ${BOTH}\n  return \`a\n  b\`;`, true],
    [
      "an inner break",
      `switch (typeof v) { case "string": for (;;) break; return 1; } return 9;`,
      true,
    ],
    ["no cases", `switch (typeof v) {}\nreturn 9;`, true],
    ["a break", `switch (typeof v) { case "string": if (v) break; return 1; }\nreturn 9;`, false],
    ["a last case that runs out", `switch (typeof v) { case "string": v = 1 }\nreturn v;`, false],
    ["an empty last case", `switch (typeof v) {\ncase "string":\n}\nreturn 9;`, false],
    [
      "a break after an inner switch",
      `switch (typeof v) { case "string": switch (v as "b") { case "b": return 1; } break; }\nreturn 9;`,
      false,
    ],
    ["two statements", `${BOTH}\nv = 1;\nreturn v;`, false],
    ["a label", `a: switch (typeof v) { case "string": break a; }\nreturn 9;`, false],
    [
      "a name of a case",
      `const n = 9;\nswitch (typeof v) { case "string": const n = 1; return n; }\nreturn n;`,
      false,
    ],
    [
      "a comment and one line",
      `switch (typeof v) { case "string": return 1; }\nreturn 9; // nine`,
      false,
    ],
  ])("on unknown, after %s", async (_, body, moves) => {
    const output = await run(fn("unknown", body), EVERY_KIND);
    expect(/default:\s+break/.test(output)).toBe(!moves);
  });

  it("ends a case whose last call the compiler does not know to throw", async () => {
    const body = `const fail = (): never => { throw new RangeError(); };
      switch (typeof v) { case "string": return; case "number": fail(); }`;
    expect(await run(fn(U, body), EVERY_KIND)).toContain("fail(); break;");
  });

  it("follows the compiler's options on returns and unreachable code", async () => {
    const where = { project: "returns" };
    expect(await run(fn(U, BOTH, ": number | undefined"), EVERY_KIND, where)).toContain(
      "return undefined",
    );
    const exits = fn(
      U,
      `switch (typeof v) { case "string": return; case "number": process.exit(1); }`,
    );
    expect(fixed(exits, where)).not.toContain("break");
  });

  it("does not throw on null without strictNullChecks", async () => {
    const output = await run(fn(U, BOTH, ": number"), EVERY_KIND, { project: "loose" });
    expect(output).toContain("satisfies never");
  });

  it("offers none where an unresolved type may be what makes the function compile", () => {
    expect(reports(fn("Unresolved", BOTH, ": number"))[0].fix).toBeUndefined();
  });

  it("mends a switch inside a case of another", async () => {
    const inner = `switch (typeof w) { case "string": return 1; case "number": return 2; }`;
    const body = `const w = v;\nswitch (typeof v) {\ncase "string": ${inner}\ncase "number": ${inner}\n}`;
    expect((await run(fn(U, body, ": number"), ["a", 1])).match(/default/g)).toHaveLength(3);
  });

  it("follows tabs, line ends, quotes and the lack of semicolons", () => {
    const lines = (...more) =>
      [
        "function f(v: unknown) {",
        "\tswitch (typeof v) {",
        "\tcase 'string':",
        "\t\treturn 1",
        ...more,
        "}",
      ].join("\r\n");
    expect(fixed(lines("\t}", "\treturn [", "\t\t0,", "\t]"))).toBe(
      lines("\tdefault:", "\t\treturn [", "\t\t\t0,", "\t\t]", "\t}"),
    );
    expect(suggested(lines("\t}").replace("unknown", "string | 1"), "addCases")).toBe(
      lines("\tcase 'number':", "\t\tbreak", "\tdefault:", "\t\tv satisfies never", "\t}").replace(
        "unknown",
        "string | 1",
      ),
    );
  });

  it("keeps a one-line switch on its line", () => {
    expect(fixed(`const f = (v: any) => { switch (typeof v) { case "string": return {} } }`)).toBe(
      `const f = (v: any) => { switch (typeof v) { case "string": return {}; default: break; } }`,
    );
  });
});

describe("with kinds missing", () => {
  const U = "string | number | { secret: string }";

  it("suggests cases that change nothing yet", async () => {
    const code = fn(U, `${BOTH}\nreturn 9;`);
    const output = suggested(code, "addCases");
    expect(output).toContain('case "object"');
    expect(await outcomes(output, EVERY_KIND)).toEqual(await outcomes(code, EVERY_KIND));
  });

  it("suggests cases that compile where the compiler saw none missing", () => {
    expect(suggested(fn("object", on("object"), ": number"), "addCases")).toContain('"function"');
  });

  it("throws under fixWithChecks, without the value", async () => {
    const output = fixed(fn(U, BOTH), HARDEN);
    const [text, error] = await outcomes(output, ["a", { secret: "hunter2" }]);
    expect(text).toBe(0);
    expect(error).toEqual(new TypeError("Unexpected type of v: object"));
    expect(suggested(fn(U, BOTH), "addThrow")).toBe(output);
  });

  it.each([
    [`${BOTH}\nreturn 9;`, false],
    [`if (v) {\n${BOTH}\n}\nreturn 9;`, false],
    [`for (const _ of [1]) {\n${BOTH}\n}\nreturn 9;`, false],
    [`if (v) {\n${BOTH}\n}`, true],
    [`for (const _ of [1]) switch (typeof v) { case "string": v.trim(); }\nreturn 9;`, true],
  ])("hardens only with no fallback: %s", (body, hardens) => {
    expect(!!reports(fn(U, body), HARDEN)[0].fix).toBe(hardens);
  });

  it("does not harden a switch on unknown", () => {
    expect(fixed(fn("unknown", BOTH), HARDEN)).not.toContain("throw");
    expect(suggested(fn("unknown", BOTH), "addThrow")).toContain("throw new TypeError");
  });
});

describe("a case that ends in a loop", () => {
  it.each([
    ["while (1) { if (v) return 1; }", false],
    ["while (!0) { if (v) return 1; }", false],
    ["for (; 'ever'; ) { if (v) return 1; }", false],
    ["do { if (v) return 1; } while (1);", false],
    ["{ const forever = true; while (forever) { if (v) return 1; } }", false],
    ["{ let on = true; while (on) { if (v) on = false; } }", true],
    ["while (0) { return 1; }", true],
    ["while (!1) { return 1; }", true],
    ["while (1) { if (v) break; }", true],
    ["again: do { if (v) continue again; return 1; } while (Math.random());", true],
    ["again: once: do { for (;;) continue again; } while (Math.random());", true],
    ["again: do { if (v) continue again; return 1; } while (1);", false],
    ["again: while (1) { for (;;) break again; }", true],
    ["do { inner: for (;;) continue inner; } while (Math.random());", false],
  ])("%s runs on: %s", (code, runsOn) => {
    const found = reports(ended(code)).map(({ messageId }) => messageId);
    expect(found).toEqual(runsOn ? ["runsOn"] : []);
  });
});
