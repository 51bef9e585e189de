import type { Typing } from "./typing.js";

/** Whether a compiler flag is on under which what a fix writes can be an error. */
export function hasFlag(
  typing: Typing,
  flag: "exactOptionalPropertyTypes" | "isolatedDeclarations" | "noUnusedLocals",
): boolean {
  return typing.program.getCompilerOptions()[flag] === true;
}
