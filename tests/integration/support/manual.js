import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkout } from "./run.js";

/** The code blocks of one language in a page of the manual, from a heading on. */
export function blocksIn(page, language, heading = "") {
  const text = readFileSync(join(checkout, page), "utf8");
  const start = heading ? text.indexOf(`\n## ${heading}\n`) : 0;
  if (start < 0) throw new Error(`${page} has no section "${heading}".`);
  const blocks = text.slice(start).matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"));
  return [...blocks].map(([, code]) => code);
}
