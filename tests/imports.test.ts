import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const SOURCE = join(import.meta.dirname, "../src");

/** The files, or whole folders, that may import each other in a circle. */
const ALLOWED: readonly (readonly string[])[] = [
  // Each is a recursive walk, over code or over a shape.
  ["evidence/evidence.ts", "evidence/caller-tests.ts"],
  ["evidence/calls/", "evidence/flow/", "evidence/tests/"],
  ["fixes/writer/"],
  ["outside/"],
  ["places/forward/"],
  ["proof/goals.ts", "proof/objects.ts", "proof/unions.ts"],
  ["trial/trial.ts", "trial/expressions.ts", "trial/statements.ts"],
];

type Graph = ReadonlyMap<string, readonly string[]>;

/** Imports of types count too: a reader must follow them all the same. */
function importsOf(file: string): string[] {
  const { importedFiles } = ts.preProcessFile(readFileSync(join(SOURCE, file), "utf8"));
  return importedFiles
    .filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName }) => posix.join(posix.dirname(file), fileName.replace(/\.js$/, ".ts")));
}

function reachableFrom(graph: Graph, file: string): Set<string> {
  const reached = new Set(graph.get(file));
  for (const one of reached) {
    for (const next of graph.get(one) ?? []) reached.add(next);
  }
  return reached;
}

/** Each largest group of files that all lead to each other. */
function circlesIn(graph: Graph): string[][] {
  const files = [...graph.keys()];
  const reach = new Map(files.map((file) => [file, reachableFrom(graph, file)]));
  const leadsTo = (from: string, to: string) => reach.get(from)?.has(to);
  return files.flatMap((file) => {
    const circle = files.filter((other) => leadsTo(file, other) && leadsTo(other, file));
    return circle[0] === file ? [circle] : [];
  });
}

function isAllowed(circle: readonly string[]): boolean {
  return ALLOWED.some((paths) =>
    circle.every((file) => paths.some((path) => file.startsWith(path))),
  );
}

test("a circle is found, and a file that only leads into one is no part of it", () => {
  const graph = new Map(Object.entries({ a: ["b"], b: ["c"], c: ["b", "d"], d: [] }));
  expect(circlesIn(graph)).toEqual([["b", "c"]]);
});

test("only the listed files import each other in a circle", () => {
  const files = readdirSync(SOURCE, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => file.replaceAll("\\", "/"));
  const circles = circlesIn(new Map(files.map((file) => [file, importsOf(file)])));
  expect(circles).not.toEqual([]);
  expect(circles.filter((circle) => !isAllowed(circle))).toEqual([]);
});
