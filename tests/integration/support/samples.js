/** A lying guard and an unchecked cast, beside a checked cast that stays quiet. */
export const users = {
  "src/users.ts": `export interface User {
  id: number;
  name: string;
}
export function isUser(value: unknown): value is User {
  return typeof value === "object" && value !== null && "id" in value && typeof value.id === "number";
}
export const parseUser = (text: string) => JSON.parse(text) as User;
export const nameOf = (value: unknown) =>
  typeof value === "object" && value !== null && "name" in value && typeof value.name === "string"
    ? (value as Pick<User, "name">).name
    : "";
`,
};

export const usersFindings = [
  "src/users.ts:5 narrowing/no-unsound-guard",
  "src/users.ts:8 narrowing/no-unchecked-cast",
];

const faults = {
  "no-unchecked-cast": "export const count = (value: unknown) => value as number;",
  "exhaustive-typeof-switch": `export function size(value: unknown) { switch (typeof value) { case "string": return 1; } return 0; }`,
  "no-impossible-json-type":
    "export const dated = (text: string) => JSON.parse(text) as { at: Date };",
  "no-unsound-guard": `export const isRole = (value: unknown): value is "admin" | "guest" => typeof value === "string";`,
  "no-unchecked-null": `export const isBag = (value: unknown): value is object => typeof value === "object";`,
  "no-implicit-cast": "export function names(text: string): string[] { return JSON.parse(text); }",
  "no-double-cast": "export const forced = (text: string) => text as unknown as number;",
  "no-ignored-guard": "export function ignore(value: unknown) { isRole(value); }",
  "no-shadowed-type-check":
    "export const kind = (value: unknown) => value instanceof Error ? 1 : value instanceof Error ? 2 : 3;",
  "no-unchecked-downcast": "export const narrow = (value: string | number) => value as string;",
  "prefer-typeof-switch": `export function rank(value: unknown) { if (typeof value === "string") { return 1; } else if (typeof value === "number") { return 2; } else if (typeof value === "boolean") { return 3; } else { return 0; } }`,
};

/** One fault a line, for each rule of `strict`. */
export const everyRule = { "src/faults.ts": `${Object.values(faults).join("\n")}\n` };

export const everyRuleFindings = Object.keys(faults).map(
  (rule, index) => `src/faults.ts:${index + 1} narrowing/${rule}`,
);
