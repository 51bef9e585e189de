import { expect, it } from "vitest";
import { typeWords } from "../../src/report/wording.js";
import { lint } from "../support/lint.js";

const messageFor = (body) =>
  lint(`declare function use(value: string): void; export function f(v: any) { ${body} }`)[0]
    .message;

it.each([
  [
    "const page = v as { meta?: { next: string } }; if (page.meta) use(page.meta.next); return page;",
    "but `meta` is never checked.",
  ],
  [
    "const page = v as { meta?: { next: string } }; if (page.meta) use(page.meta.next);",
    "but `meta.next` is never checked.",
  ],
  [
    "if (!Array.isArray(v)) return; const all = v as string[]; use(all[0]); return all;",
    "but its elements are never checked.",
  ],
  [
    'if (Array.isArray(v) && typeof v[0] === "string") return v as [string, ...number[]];',
    "but its later elements are never checked.",
  ],
  ['if (typeof v?.id === "number") return v as string;', "but it can be an object."],
  [
    "const page: Promise<{ id: number }> = new Response(v).json(); return page;",
    "`new Response(v).json()` resolves to a value that passes for",
  ],
])("names each part once, in %s", (body, words) => {
  expect(messageFor(body)).toContain(words);
});

it.each([
  ["{ id: number; } | { id: number; }", "{ id: number; }"],
  ["{ a: 1; } | null | { a: 1; } | { a: 1; }", "{ a: 1; } | null"],
  ["Promise<{ a: { b: 1; }; } | { a: { b: 1; }; }>", "Promise<{ a: { b: 1; }; }>"],
  ["{ a: 1; } | { a: 1; }[]", "{ a: 1; } | { a: 1; }[]"],
  ["User | UserId", "User | UserId"],
  ["{ a: string | null; b: number | null; }", "{ a: string | null; b: number | null; }"],
])("prints %s as %s", (label, words) => {
  expect(typeWords(label, "")).toBe(`\`${words}\``);
});
