import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { completionOf, isPlainBreak, needsBreak } from "../../claims/typeof/completion.js";
import { leavesNever, narrowsAlike, type TypeofChain } from "../../claims/typeof/typeof-chain.js";
import type { SourceFile } from "../../places/source-file.js";
import { ancestor, isLoop, type Node } from "../../syntax/nodes.js";
import { insertAt, type Edit } from "../text/edit.js";
import {
  endsLine,
  hasComments,
  lastOnLine,
  reindented,
  startsLine,
  WITH_COMMENTS,
  type Piece,
} from "../text/layout.js";
import { isTypeScriptAt } from "../text/scripts.js";
import { indentAt, styleOf } from "../text/style.js";
import { freshName } from "../writer/fresh-names.js";
import { satisfiesNever } from "./switch-default.js";

/** These speak of the next line, and the rewrite gives them another. */
const DIRECTIVE = /@ts-(?:ignore|expect-error)|eslint-disable-(?:next-)?line/;

/** One body of the chain, and the labels of the cases that lead to it. */
interface Arm {
  readonly labels: readonly string[];
  readonly body: Node;
}

export function chainToSwitch(file: SourceFile, chain: TypeofChain): Edit[] | undefined {
  if (!narrowsAlike(file, chain)) return undefined;
  const { sourceCode } = file;
  const { indent, newline, semicolon } = styleOf(file);
  const { head, answer, operand, branches } = chain;
  const otherwise = branches.at(-1)?.node.alternate;
  const arms: Arm[] = branches.map(({ node, comparisons }) => ({
    labels: comparisons.map(({ label }) => `case ${sourceCode.getText(label)}:`),
    body: node.consequent,
  }));
  if (otherwise) arms.push({ labels: ["default:"], body: otherwise });

  // After `else`, the switch gets a block of its own.
  const isElse = head.parent.type === T.IfStatement && head.parent.alternate === head;
  const outer = indentAt(file, head);
  const margin = isElse ? outer + indent : outer;
  const labels = labelBreaks(file, head);
  const writer = new ArmWriter(file, head, margin + indent, labels);
  const lines = arms.flatMap((arm) => writer.write(arm));
  if (writer.movedDirective || hasComments(file, answer)) return undefined;
  if (!otherwise) {
    const statement =
      leavesNever(file, chain) && isTypeScriptAt(file, head)
        ? satisfiesNever(file, operand)
        : "break";
    lines.push(`${margin}${indent}default:`, `${margin}${indent}${indent}${statement}${semicolon}`);
  }
  const text = [`switch (${sourceCode.getText(answer)}) {`, ...lines, `${margin}}`].join(newline);
  const wrapped = isElse ? `{${newline}${margin}${text}${newline}${outer}}` : text;
  const before = labels.filter(({ range }) => range[0] < head.range[0]);
  return [...before, { range: [head.range[0], writer.end], text: wrapped }];
}

/** A `break` in the chain leaves an outer loop or switch, and needs a label to go on doing so. */
function labelBreaks(file: SourceFile, head: Node): Edit[] {
  const breaks = completionOf(file, [head], "cautious").jumps.filter(isPlainBreak);
  const isLeft = (node: Node): boolean => isLoop(node) || node.type === T.SwitchStatement;
  const target = breaks.length > 0 && ancestor(head, isLeft);
  if (!target) return [];
  const existing =
    target.parent?.type === T.LabeledStatement ? target.parent.label.name : undefined;
  const label = existing ?? freshName(file, isLoop(target) ? "loop" : "outer");
  const edits = breaks.map(({ range }) => insertAt(range[0] + "break".length, ` ${label}`));
  return existing ? edits : [insertAt(target.range[0], `${label}: `), ...edits];
}

/** Writes the arms in order, and carries along every comment that it passes. */
class ArmWriter {
  /** The offset up to which the source is written. */
  end: number;
  movedDirective: boolean;
  private readonly comments: readonly TSESTree.Comment[];

  constructor(
    private readonly file: SourceFile,
    private readonly head: TSESTree.IfStatement,
    private readonly margin: string,
    private readonly edits: readonly Edit[],
  ) {
    this.end = head.range[0];
    this.comments = file.sourceCode.getCommentsInside(head);
    const above = file.sourceCode.getCommentsBefore(head).at(-1);
    this.movedDirective = !!above?.value.includes("@ts-");
  }

  write({ labels, body }: Arm): string[] {
    const { file, margin } = this;
    const { indent, semicolon } = styleOf(file);
    const passed = this.comments.filter(
      ({ range }) => range[0] >= this.end && range[1] <= body.range[0],
    );
    this.movedDirective ||= passed.some(({ value }) => DIRECTIVE.test(value));
    const lines = passed.map((comment) => this.moved(comment, comment, margin));
    lines.push(...labels.map((label) => margin + label));

    const block = body.type === T.BlockStatement ? body : undefined;
    const isScoped = !!block && !!file.sourceCode.scopeManager?.acquire(block)?.variables.length;
    if (isScoped) lines.push(`${lines.pop() ?? ""} {`);
    const { beside, below } = this.content(body);
    if (beside) lines.push(`${lines.pop() ?? ""} ${file.sourceCode.text.slice(...beside.range)}`);
    if (below) lines.push(this.moved(...below, margin + indent));
    if (needsBreak(file, [body])) {
      lines.push(`${margin}${indent}break${semicolon}`);
    }
    return isScoped ? [...lines, `${margin}}`] : lines;
  }

  /** A comment beside the opening brace stays beside the label. The rest goes below it. */
  private content(body: Node): { beside?: Piece; below?: readonly [Piece, Piece] } {
    const { file } = this;
    if (body.type !== T.BlockStatement) {
      const comment = lastOnLine(file, body);
      const isInside = comment.range[1] <= this.head.range[1];
      const last = isInside || endsLine(file, comment) ? comment : body;
      this.end = last.range[1];
      return { below: [body, last] };
    }
    this.end = body.range[1];
    const inside = file.sourceCode.getTokens(body, WITH_COMMENTS).slice(1, -1);
    const opening = this.comments.find((comment) => comment === inside[0]);
    const isBeside = opening && !startsLine(file, opening) && endsLine(file, opening);
    const beside = isBeside ? inside.shift() : undefined;
    const [first] = inside;
    return { beside, below: first && [first, inside.at(-1) ?? first] };
  }

  private moved(first: Piece, last: Piece, to: string): string {
    return to + reindented(this.file, [first, last], [indentAt(this.file, first), to], this.edits);
  }
}
