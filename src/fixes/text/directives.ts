import type { SourceFile } from "../../places/source-file.js";
import type { Node } from "../../syntax/nodes.js";

const DIRECTIVE = /^\s*eslint-(disable-next-line|disable-line|disable|enable)(?:\s+|$)(.*)/s;

/**
 * Tells whether a comment may have switched a rule off at a node. ESLint drops the fix of such a
 * finding, but could not take its part out of an edit that several findings share.
 */
export function silencer({ sourceCode }: SourceFile, rule: string): (node: Node) => boolean {
  const lines = new Set<number>();
  const switches: { readonly at: number; readonly isOff: boolean }[] = [];
  for (const comment of sourceCode.getAllComments()) {
    const [, kind, rest = ""] = DIRECTIVE.exec(comment.value) ?? [];
    const rules = ` ${rest}`.split(/\s-{2,}\s/)[0]?.match(/[^\s,"']+/g) ?? [];
    if (!kind || (rules.length > 0 && !rules.some((id) => id.endsWith(`/${rule}`)))) continue;
    if (kind === "disable-line") lines.add(comment.loc.start.line);
    else if (kind === "disable-next-line") lines.add(comment.loc.end.line + 1);
    else switches.push({ at: comment.range[0], isOff: kind === "disable" });
  }
  return ({ loc, range }) => {
    for (let line = loc.start.line; lines.size > 0 && line <= loc.end.line; line++) {
      if (lines.has(line)) return true;
    }
    return range.some((offset) => switches.findLast(({ at }) => at < offset)?.isOff);
  };
}
