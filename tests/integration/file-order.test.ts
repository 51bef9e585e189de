import { beforeAll, expect, it } from "vitest";
import { configWith, createProject, paths, TYPED } from "./support/project.js";
import { run } from "./support/run.js";
import { everyRule, users } from "./support/samples.js";

// TypeScript orders a union's members by which it met first, in whatever file that was.
const ticket = (
  states,
  members,
) => `import { cached, type Circle, type Square, type Tree } from "./shared.js";
interface Ticket { state: ${states}; shape: ${members}; tree: Tree }
export const read = (value: unknown) => value as Ticket;
export const shape = (value: unknown) => value as ${members};
export const isState = (value: string): value is ${states} => value.length > 0;
export const isShape = (value: unknown): value is ${members} => typeof value === "object" && value !== null;
export const seen = () => cached<{ at: Date }>("{}");
`;

const sources = {
  ...users,
  ...everyRule,
  "src/shared.ts": `export interface Circle { kind: "circle"; radius: number }
export interface Square { kind: "square"; side: number }
export interface Tree { size: number; forest: Forest }
export interface Forest { trees: Tree[] }
export const cached = <T>(text: string): T => JSON.parse(text) as T;
export const forest = (value: unknown) => value as Forest;
`,
  "src/first.ts": ticket(`"queued" | "running" | "stopped"`, "Circle | Square"),
  "src/second.ts": ticket(`"stopped" | "running" | "queued"`, "Square | Circle"),
};
const names = Object.keys(sources).sort();

// The command sorts out the order for itself, so the files go through the API one at a time.
const IN_ORDER = `import { ESLint } from "eslint";
const eslint = new ESLint();
const found = {};
for (const file of process.argv.slice(2)) {
  const [{ messages }] = await eslint.lintFiles(file);
  found[file] = messages.map((message) => ({ file, ...message }));
}
console.log(JSON.stringify(found));
`;

let project, expected;

async function lintInOrder(order) {
  const found = JSON.parse(await run(project.root, "node", "in-order.js", ...order));
  return names.flatMap((name) => found[name]);
}

beforeAll(async () => {
  project = createProject(paths.newest, {
    ...sources,
    "in-order.js": IN_ORDER,
    "eslint.config.js": configWith(`narrowing.configs.strict, narrowing.configs.harden, ${TYPED}`),
  });
  expected = await lintInOrder(names);
  expect(new Set(expected.map(({ file }) => file))).toEqual(new Set(names));
});

it("gives the same messages and fixes in the opposite order", async () => {
  expect(await lintInOrder(names.toReversed())).toEqual(expected);
});

it.each(["off", "2"])("gives the same with --concurrency %s", async (threads) => {
  const found = await project.lint("src", "--concurrency", threads);
  expect(found.toSorted((a, b) => names.indexOf(a.file) - names.indexOf(b.file))).toEqual(expected);
});
