import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { hardened } from "./support/harden.js";

it("shows real output on the page about fixes", () => {
  const page = readFileSync(new URL("../../docs/fixes.md", import.meta.url), "utf8");
  const pairs = [...page.matchAll(/```ts\n([^`]*)```\n\nbecomes\n\n.*\n```ts\n([^]*?)```/g)];
  expect(pairs).toHaveLength(1);
  for (const [, before, after] of pairs) expect(hardened(before)).toBe(after);
});
