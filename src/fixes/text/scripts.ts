import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { fileNameOf } from "../../checker/project-checks.js";
import type { SourceFile } from "../../places/source-file.js";
import { once } from "../../resources/caching.js";
import { statementsOf } from "../../syntax/modules.js";
import type { Node } from "../../syntax/nodes.js";

/** A run of top-level statements: a whole file, or one `<script>` of a component. */
export interface Script {
  readonly statements: readonly Node[];
  readonly isTypeScript: boolean;
  /** Whether all the file's code can call what it declares. */
  readonly isShared: boolean;
}

const OPENING_TAG = /<script\b(?:"[^"]*"|'[^']*'|[^>"'])*>/g;

const scriptsOf = once(({ sourceCode, typing }: SourceFile): readonly Script[] => {
  const statements = statementsOf(sourceCode.ast);
  // Markup alone has nowhere to keep a helper.
  if (statements.length === 0) return [];
  const name = fileNameOf(typing, sourceCode.ast);
  if (!/\.(?:vue|svelte)$/.test(name)) {
    return [{ statements, isTypeScript: !/\.[cm]?jsx?$/.test(name), isShared: true }];
  }
  const runs: { tag: string; statements: Node[] }[] = [];
  let end = 0;
  for (const statement of statements) {
    // Between two statements there is only markup, or the comments of one script.
    const gap = sourceCode.text.slice(end, statement.range[0]);
    if (end === 0 || gap.includes("</script")) {
      runs.push({ tag: gap.match(OPENING_TAG)?.at(-1) ?? "", statements: [] });
    }
    runs.at(-1)?.statements.push(statement);
    end = statement.range[1];
  }
  const isOuter = (tag: string): boolean =>
    name.endsWith(".vue") ? !/\ssetup\b/.test(tag) : /[\s"'=]module\b/.test(tag);
  return runs.map((run) => ({
    statements: run.statements,
    isTypeScript: /\slang\s*=\s*["']?(?:tsx?|typescript)\b/.test(run.tag),
    isShared: runs.length === 1 || isOuter(run.tag),
  }));
});

/** The script that holds an offset. For markup, it is the one whose names the markup sees. */
export function scriptAt(file: SourceFile, offset: number): Script | undefined {
  const scripts = scriptsOf(file);
  const holding = scripts.find(
    ({ statements }) =>
      (statements[0]?.range[0] ?? 0) <= offset && offset <= (statements.at(-1)?.range[1] ?? 0),
  );
  return holding ?? scripts.find(({ isShared }) => !isShared) ?? scripts[0];
}

export function isTypeScriptAt(file: SourceFile, node: Node): boolean {
  return scriptAt(file, node.range[0])?.isTypeScript === true;
}

/** The end of a script's last leading import, where it has one. */
export function lastImportOf({ statements }: Script): Node | undefined {
  const end = statements.findIndex(
    (node) => node.type !== T.ImportDeclaration && !("directive" in node && node.directive),
  );
  return (end < 0 ? statements : statements.slice(0, end)).at(-1);
}
