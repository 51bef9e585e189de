// Prints a condition as an expression. The draft notes each guard that the text calls.

import { blockLines, type Lines } from "../text/lines.js";
import * as C from "./condition.js";
import { builtIn, use, type Draft } from "./helpers.js";

export function expressionOf(draft: Draft, condition: C.Condition): string {
  return print(draft, condition, true);
}

/** The expression, as it can follow `&&`. */
export function conjunctOf(draft: Draft, condition: C.Condition): string {
  return printRun(draft, C.partsOf(condition, "&&"), "&&", true);
}

/** An `if` that runs some statements where a condition has the given answer. */
export function ifLines(draft: Draft, condition: C.Condition, holds: boolean, body: Lines): Lines {
  return blockLines(draft.style, `if (${print(draft, condition, holds)})`, body);
}

function print(draft: Draft, condition: C.Condition, holds: boolean): string {
  const sign = holds ? "" : "!";
  switch (condition.kind) {
    case "test":
      return holds ? condition.text : condition.opposite;
    case "slot":
      return print(draft, condition.body, holds);
    case "guard":
      return `${sign}${use(draft, condition.guard)}(${condition.slot.ref})`;
    case "every":
      return sign + printEvery(draft, condition);
    default: {
      const operator = (condition.kind === "&&") === holds ? "&&" : "||";
      return printRun(draft, C.partsOf(condition, condition.kind), operator, holds);
    }
  }
}

function printRun(
  draft: Draft,
  operands: readonly C.Condition[],
  operator: "&&" | "||",
  holds: boolean,
): string {
  if (operands.length === 0) return String(operator === "&&");
  const texts = operands.map((operand) => {
    const text = print(draft, operand, holds);
    return operand.kind === "&&" || operand.kind === "||" ? `(${text})` : text;
  });
  return texts.join(` ${operator} `);
}

function printEvery(draft: Draft, { holder, over, item, isAnnotated, body }: C.Every): string {
  const list = over === "values" ? `${builtIn(draft, "Object")}.values(${holder})` : holder;
  const test = body.kind === "slot" ? body.body : body;
  // A guard of the author's may have further parameters, which `every` would fill.
  if (test.kind === "guard" && !test.guard.takesMore)
    return `${list}.every(${use(draft, test.guard)})`;
  const parameter = isAnnotated ? `${item}: unknown` : item;
  return `${list}.every((${parameter}) => ${expressionOf(draft, body)})`;
}

/** The body of a guard. */
export function returnLines(draft: Draft, check: C.Check): Lines | undefined {
  if (!check || C.isConstant(check)) return undefined;
  return [`return ${expressionOf(draft, check)}${draft.style.semicolon}`];
}

/** `message` is the source text of a string or a template. */
export function throwLine(draft: Draft, message: string): string {
  return `throw new ${builtIn(draft, "TypeError")}(${message})${draft.style.semicolon}`;
}
