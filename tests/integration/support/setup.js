import { cpSync, existsSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { install, NPM_ADD, pnpmAdd } from "./install.js";
import { checkout, run } from "./run.js";

/** Commits the working tree to a repository of its own, so that uncommitted work is tested too. */
async function copyWorkingTree(repository) {
  const listed = await run(checkout, "git", "ls-files", "-z", "-co", "--exclude-standard");
  for (const file of listed.split("\0")) {
    if (file && existsSync(join(checkout, file)))
      cpSync(join(checkout, file), join(repository, file));
  }
  const git = (...args) =>
    run(repository, "git", "-c", "user.name=Test", "-c", "user.email=test@example.com", ...args);
  await git("init");
  await git("add", "--all");
  await git("commit", "--no-gpg-sign", "--no-verify", "--message", "Working tree");
}

/** Packs the copy, which has no `dist` yet: the package must build itself. */
async function pack(repository, into) {
  symlinkSync(join(checkout, "node_modules"), join(repository, "node_modules"));
  const output = await run(repository, "npm", "pack", "--pack-destination", into);
  return join(into, output.trim().split("\n").at(-1));
}

async function prepare(temp) {
  const repository = join(temp, "repository");
  await copyWorkingTree(repository);
  const tarball = await pack(repository, temp);
  const tools = await install(join(temp, "tools"), NPM_ADD, [
    "pnpm@12",
    "vscode-langservers-extracted@4.10",
  ]);
  const common = [tarball, "jiti@2", "vue-eslint-parser@10", "@types/node@20"];
  const newest = await install(join(temp, "newest"), NPM_ADD, [
    ...common,
    "eslint@10",
    "typescript@6.0",
    "typescript-eslint@8",
  ]);
  // This typescript-eslint is below our range, so the plugin brings a second parser.
  const oldest = await install(join(temp, "oldest"), pnpmAdd(tools), [
    ...common,
    "eslint@9.22.0",
    "typescript@5.5",
    "typescript-eslint@8.26.1",
  ]);
  return { temp, repository, tarball, tools, newest, oldest };
}

/** Makes the installs that the tests share, outside the checkout. */
export default async function setup({ provide }) {
  const temp = realpathSync(mkdtempSync(join(tmpdir(), "narrowing-")));
  const remove = () => rmSync(temp, { recursive: true, force: true });
  try {
    provide("paths", await prepare(temp));
  } catch (error) {
    remove();
    throw error;
  }
  return remove;
}
