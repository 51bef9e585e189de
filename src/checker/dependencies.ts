import { dirname, join } from "node:path";
import type { TSESTree } from "@typescript-eslint/utils";
import { oncePer } from "../resources/caching.js";
import { ts } from "./compiler.js";
import { fileNameOf } from "./project-checks.js";
import type { Typing } from "./typing.js";

type Ranges = ReadonlyMap<string, string>;

function rangesIn(text: string): Ranges {
  let manifest: unknown;
  try {
    manifest = JSON.parse(text);
  } catch {
    // A manifest that does not parse is the package manager's to report.
    return new Map();
  }
  const entriesOf = (value: unknown): [string, unknown][] =>
    typeof value === "object" && value !== null ? Object.entries(value) : [];
  const lists = entriesOf(manifest).filter(
    ([key]) => key === "dependencies" || key === "peerDependencies",
  );
  return new Map(
    lists.flatMap(([, list]) => entriesOf(list)).map(([name, range]) => [name, String(range)]),
  );
}

const rangesAbove = oncePer((program: ts.Program, folder: string): Ranges => {
  const text = ts.sys.readFile(join(folder, "package.json"));
  if (text !== undefined) return rangesIn(text);
  return dirname(folder) === folder ? new Map() : rangesAbove(program, dirname(folder));
});

/** The range of versions with which a file's own package depends on another when it runs. */
export function dependencyOf(
  typing: Typing,
  program: TSESTree.Program,
  name: string,
): string | undefined {
  return rangesAbove(typing.program, dirname(fileNameOf(typing, program))).get(name);
}
