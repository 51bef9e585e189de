import type { Typing } from "./typing.js";

/** Whether a compiler flag is on under which taking a cast away can be an error. */
export function hasFlag(typing: Typing, flag: "isolatedDeclarations" | "noUnusedLocals"): boolean {
  return typing.program.getCompilerOptions()[flag] === true;
}
