import { parseArgs } from "node:util";

/** Ends the command for a mistake in how it was called, with no stack trace. */
export function fail(message) {
  console.error(message);
  process.exit(2);
}

export function readArguments(usage, options = {}) {
  let parsed;
  try {
    parsed = parseArgs({
      options: { ...options, help: { type: "boolean", short: "h" } },
      allowPositionals: true,
      tokens: true,
    });
  } catch (error) {
    fail(`${error.message}\n\n${usage}`);
  }
  if (parsed.values.help) {
    console.log(usage);
    process.exit(0);
  }
  return parsed;
}
