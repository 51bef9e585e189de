import { describe, expect, it, onTestFinished } from "vitest";
import { startEditor } from "./support/language-client.js";
import { createProject, toolchainsFor } from "./support/project.js";

const USER = "export interface User {\n  id: number;\n  name: string;\n}\n";

const LOAD = `import type { User } from "./user.js";

export function load(text: string): User {
  const user = JSON.parse(text) as User;
  return user;
}
`;

const SHOW = `
export function show(key: string | number): void {
  switch (typeof key) {
    case "string":
    case "number":
      break;
  }
}
`;

const GUARD = `import type { User } from "./user.js";

export const isUser = (value: unknown): value is User =>
  typeof value === "object" &&
  value !== null &&
  "id" in value &&
  typeof value.id === "number" &&
  "name" in value &&
  typeof value.name === "string";
`;

const codes = (diagnostics) => diagnostics.map(({ code }) => code);

describe.each(toolchainsFor("newest"))("the language server, with %s", (_, installed) => {
  async function openFile(text) {
    const project = createProject(installed, { "src/user.ts": USER, "src/main.ts": text });
    const editor = await startEditor(project.root);
    onTestFinished(editor.stop);
    return { project, editor, file: await editor.open("src/main.ts", text) };
  }

  it("underlines a cast, and clears it by the quick fix that writes the check", async () => {
    const { project, file } = await openFile(LOAD);
    const diagnostics = await file.diagnostics();
    expect(codes(diagnostics)).toEqual(["narrowing/no-unchecked-cast"]);
    expect(file.text(diagnostics[0].range)).toBe("JSON.parse(text) as User");

    const offered = await file.quickFixes(diagnostics[0]);
    await file.choose(offered.find(({ command }) => command.command === "eslint.applySuggestion"));
    expect(file.text()).toContain("function assertUser(");
    expect(await file.diagnostics()).toEqual([]);

    project.write({ "src/main.ts": file.text() });
    expect(await project.compile()).toBe("");
  });

  it("applies only the safe fixes on save", async () => {
    const { file } = await openFile(LOAD + SHOW);
    expect(codes(await file.diagnostics())).toEqual([
      "narrowing/no-unchecked-cast",
      "narrowing/exhaustive-typeof-switch",
    ]);

    await file.fixAllOnSave();
    expect(file.text()).toContain(LOAD);
    expect(file.text()).toContain("key satisfies never;");
    expect(file.text()).not.toContain("throw");
    expect(codes(await file.diagnostics())).toEqual(["narrowing/no-unchecked-cast"]);
  });

  it("holds a guard against an imported type as it is now", async () => {
    const { editor, file } = await openFile(GUARD);
    expect(await file.diagnostics()).toEqual([]);

    const user = await editor.open("src/user.ts", USER);
    await user.type(USER.replace("}", "  email: string;\n}"));
    await user.diagnostics();
    expect(await file.diagnostics()).toMatchObject([
      { code: "narrowing/no-unsound-guard", message: expect.stringContaining("`email`") },
    ]);
  });
});
