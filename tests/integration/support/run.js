import { spawn } from "node:child_process";
import { once } from "node:events";
import { delimiter, join } from "node:path";
import { text } from "node:stream/consumers";

export const checkout = join(import.meta.dirname, "../../..");

/** A new user has none of the checkout's tools on the path, where `npm run` puts them. */
export const env = {
  ...process.env,
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.startsWith(checkout))
    .join(delimiter),
};

export async function attempt(cwd, command, ...args) {
  const child = spawn(command, args, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  return { status, stdout, stderr };
}

/** Runs a command that must succeed, and gives its output. */
export async function run(cwd, ...words) {
  const { status, stdout, stderr } = await attempt(cwd, ...words);
  if (status !== 0) throw new Error(`${words.join(" ")} ended with ${status}\n${stdout}${stderr}`);
  return stdout;
}
