import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";

const HEAP_MB = 1024;
/** Far above what any input needs on a busy machine: it is only there to end a hang. */
const CAP_MS = 100_000;

export const EVERY_RULE = { presets: ["strict", "harden"] };

/** Test files share it, since a start costs seconds. It ends with the worker that started it. */
let child;

function stop() {
  child?.kill("SIGKILL");
  child = undefined;
}

/**
 * Lints in a process of its own, where a hang or a full heap fails one test and not the run. So does
 * an overflow that the plugin caught, unless the input is meant to reach its limits.
 */
export function confinedLinter({ mayOverflow = false } = {}) {
  async function answer() {
    const done = new AbortController();
    const timer = setTimeout(stop, CAP_MS);
    const died = once(child, "exit", done).then(([code, signal]) => {
      stop();
      const cause = signal === "SIGKILL" ? "hung" : `died with ${signal ?? code}`;
      throw new Error(`The linter ${cause}.`);
    });
    try {
      return (await Promise.race([once(child, "message", done), died]))[0];
    } finally {
      clearTimeout(timer);
      done.abort();
    }
  }

  async function lint(code, options) {
    if (!child) {
      const execArgv = [`--max-old-space-size=${HEAP_MB}`];
      child = fork(join(import.meta.dirname, "lint-process.js"), { execArgv });
      await answer();
    }
    child.send({ code, options });
    const { messages, overflows = [], failure, beforeRules } = await answer();
    if (overflows.length > 0 && !mayOverflow)
      throw new Error(`The plugin caught an overflow. ${overflows[0]}`);
    if (!failure) return messages;
    // The compiler does not recover from a parse that ran out of stack.
    if (beforeRules) stop();
    throw Object.assign(new Error(failure), { beforeRules });
  }

  return { lint };
}
