import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { needsBreak } from "../../claims/typeof/completion.js";
import type { SwitchExit } from "../../claims/typeof/switch-exit.js";
import {
  namesDeclaredIn,
  type Coverage,
  type TypeofSwitch,
} from "../../claims/typeof/typeof-switch.js";
import type { SourceFile } from "../../places/source-file.js";
import type { Node } from "../../syntax/nodes.js";
import { insertAt, type Edit } from "../text/edit.js";
import {
  contentEnd,
  isTerminated,
  lastOnLine,
  reindented,
  startsLine,
  WITH_COMMENTS,
} from "../text/layout.js";
import { isTypeScriptAt } from "../text/scripts.js";
import { indentAt, quoted, styleOf } from "../text/style.js";
import { builtInAt } from "../writer/homes.js";

/** A new clause. Its statements come without semicolons. */
interface Clause {
  readonly head: string;
  readonly statements: readonly string[];
}

/** At the start of a statement and before another word, these begin a declaration. */
const DECLARING: ReadonlySet<string> = new Set([
  "type",
  "interface",
  "namespace",
  "module",
  "using",
  "declare",
  "abstract",
  "async",
]);

export function satisfiesNever({ sourceCode }: SourceFile, operand: Node): string {
  const text = sourceCode.getText(operand);
  return `${DECLARING.has(text) ? `(${text})` : text} satisfies never`;
}

/** The default that changes nothing for any value of the operand's type, if there is one. */
export function safeDefault(
  file: SourceFile,
  found: TypeofSwitch,
  coverage: Coverage,
  exit: SwitchExit,
): Edit[] | undefined {
  if (coverage.verdict === "missing") return undefined;
  // Without `strictNullChecks` null fits the type too, and must not start to throw.
  const mayThrow = coverage.verdict === "covered" && file.typing.strictNullChecks;
  if (exit.fallingOut === "forbidden" && !mayThrow) return undefined;
  const { movable } = exit;
  const moved = movable && !coverage.narrows && moveIntoDefault(file, found.node, movable);
  return moved || append(file, found.node, [lastResort(file, found, coverage, exit)]);
}

export function throwingDefault(file: SourceFile, found: TypeofSwitch): Edit[] {
  return append(file, found.node, [{ head: "default:", statements: [throwing(file, found)] }]);
}

/** A case for each missing kind, to be filled in, and the default that they then allow. */
export function missingCases(
  file: SourceFile,
  found: TypeofSwitch,
  coverage: Coverage,
  exit: SwitchExit,
): Edit[] {
  const test = found.form === "conditions" ? `${typeofText(file, found)} === ` : "";
  const clauses = coverage.unhandled.map((kind) => ({
    head: `case ${test}${quoted(styleOf(file), kind)}:`,
    statements: [leaving(file, found, exit) ?? "break"],
  }));
  return append(file, found.node, [...clauses, lastResort(file, found, coverage, exit)]);
}

function lastResort(
  file: SourceFile,
  found: TypeofSwitch,
  { narrows }: Coverage,
  exit: SwitchExit,
): Clause {
  const isChecked = narrows && isTypeScriptAt(file, found.node);
  const check = isChecked ? [satisfiesNever(file, found.operand)] : [];
  const last = leaving(file, found, exit) ?? (isChecked ? [] : "break");
  return { head: "default:", statements: check.concat(last) };
}

/** What the compiler wants in place of falling out. */
function leaving(file: SourceFile, found: TypeofSwitch, exit: SwitchExit): string | undefined {
  if (exit.fallingOut === "forbidden") return throwing(file, found);
  return exit.fallingOut === "needs-return" && !exit.hasFallback ? "return undefined" : undefined;
}

function typeofText({ sourceCode }: SourceFile, { operand }: TypeofSwitch): string {
  return `typeof ${sourceCode.getText(operand)}`;
}

/** The message may tell the kind, where asking again is free, but never the value. */
function throwing(file: SourceFile, found: TypeofSwitch): string {
  const { node, form, operand } = found;
  const name = operand.type === T.Identifier ? operand.name : undefined;
  const canAsk = name && form !== "alias" && !namesDeclaredIn(file, node).has(name);
  const message = canAsk
    ? `\`Unexpected type of ${name}: \${${typeofText(file, found)}}\``
    : quoted(styleOf(file), name ? `Unexpected type of ${name}` : "Unexpected type");
  return `throw new ${builtInAt(file, node.cases[0] ?? node, "TypeError")}(${message})`;
}

/** The white space before a new clause, and before each of its statements. */
interface Layout {
  readonly beforeClause: string;
  readonly beforeStatement: string;
  /** For a clause of one statement, which follows its head where the others' do. */
  readonly beforeSole: string;
  readonly semicolon: string;
}

function layoutOf(file: SourceFile, node: TSESTree.SwitchStatement): Layout {
  const { indent, newline, semicolon } = styleOf(file);
  const brace = file.sourceCode.getLastToken(node);
  if (!brace || !startsLine(file, brace)) {
    return { beforeClause: " ", beforeStatement: " ", beforeSole: " ", semicolon: ";" };
  }
  const model = node.cases.findLast((clause) => startsLine(file, clause));
  const outer = model ? indentAt(file, model) : indentAt(file, node) + indent;
  const first = model?.consequent[0];
  const isBelow = !!first && startsLine(file, first) && first.type !== T.BlockStatement;
  const beforeStatement = newline + (isBelow ? indentAt(file, first) : outer + indent);
  const isCompact = !!first && model.loc.start.line === model.loc.end.line;
  const beforeSole = isCompact ? " " : beforeStatement;
  return { beforeClause: newline + outer, beforeStatement, beforeSole, semicolon };
}

function append(file: SourceFile, node: TSESTree.SwitchStatement, clauses: Clause[]): Edit[] {
  const { beforeClause, beforeStatement, beforeSole, semicolon } = layoutOf(file, node);
  const texts = clauses.map(({ head, statements }) => {
    const before = statements.length === 1 ? beforeSole : beforeStatement;
    return beforeClause + head + statements.map((text) => before + text + semicolon).join("");
  });
  return appendText(file, node, texts.join(""));
}

function appendText(file: SourceFile, node: TSESTree.SwitchStatement, text: string): Edit[] {
  const last = node.cases.at(-1);
  const at = contentEnd(file, node);
  const edits: Edit[] = [];
  if (last && needsBreak(file, last.consequent)) {
    edits.push(addBreak(file, last));
  } else if (last && text.startsWith(" ") && !isTerminated(file, last)) {
    edits.push(insertAt(last.range[1], ";"));
  }
  // ESLint may reorder two insertions at one offset, so those are joined here.
  const joined = edits[0]?.range[0] === at ? edits.pop()?.text : undefined;
  return [...edits, insertAt(at, (joined ?? "") + text)];
}

/** Ends a case with `break`, inside its braces if it has some. */
export function addBreak(file: SourceFile, clause: TSESTree.SwitchCase): Edit {
  const { indent, newline, semicolon } = styleOf(file);
  const [first, second] = clause.consequent;
  const block = first?.type === T.BlockStatement && !second ? first : undefined;
  const last = (block?.body ?? clause.consequent).at(-1);
  const end = block ? file.sourceCode.getLastToken(block) : file.sourceCode.getTokenAfter(clause);
  const isBelow = last ? startsLine(file, last) : !!end && startsLine(file, end);
  if (isBelow && end && startsLine(file, end)) {
    const margin = last ? indentAt(file, last) : indentAt(file, clause) + indent;
    const at = block ? contentEnd(file, block) : lastOnLine(file, clause).range[1];
    return insertAt(at, `${newline}${margin}break${semicolon}`);
  }
  const separator = last && !isTerminated(file, last) ? ";" : "";
  const at = last?.range[1] ?? (block ? block.range[0] + 1 : clause.range[1]);
  return insertAt(at, `${separator} break${end && startsLine(file, end) ? semicolon : ";"}`);
}

export function markFallThrough(file: SourceFile, clause: TSESTree.SwitchCase): Edit {
  const next = file.sourceCode.getTokenAfter(clause);
  if (!next || !startsLine(file, next)) return insertAt(clause.range[1], " /* falls through */");
  return insertAt(next.range[0], `// falls through${styleOf(file).newline}${indentAt(file, next)}`);
}

/** Moves the statement with the comments around it, where they can come along. */
function moveIntoDefault(
  file: SourceFile,
  node: TSESTree.SwitchStatement,
  statement: Node,
): Edit[] | undefined {
  const { sourceCode } = file;
  const { beforeClause, beforeStatement, beforeSole } = layoutOf(file, node);
  const stays = lastOnLine(file, node);
  const first = sourceCode.getTokenAfter(stays, WITH_COMMENTS) ?? statement;
  const last = lastOnLine(file, statement);
  const isCommented = first.range[0] < statement.range[0] || last !== statement;
  const isInline = beforeClause === " ";
  // What follows the statement on its line must not end up behind a comment that stays.
  const strands =
    stays !== node && sourceCode.getTokenAfter(statement)?.loc.start.line === last.loc.end.line;
  if ((isInline && isCommented) || strands) return undefined;
  const isShort = first.loc.start.line === last.loc.end.line;
  const margin = isInline ? indentAt(file, node) : beforeStatement.replace(/^\r?\n/, "");
  const text = reindented(file, [first, last], [indentAt(file, statement), margin]);
  return [
    ...appendText(
      file,
      node,
      `${beforeClause}default:${isShort ? beforeSole : beforeStatement}${text}`,
    ),
    { range: [stays.range[1], last.range[1]], text: "" },
  ];
}
