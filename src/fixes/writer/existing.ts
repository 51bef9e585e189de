import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { SourceFile } from "../../places/source-file.js";
import { cached, oncePer } from "../../resources/caching.js";
import { encloses, type Node } from "../../syntax/nodes.js";
import type { Variable } from "../../syntax/scopes.js";
import { scriptAt } from "../text/scripts.js";
import { numbered } from "./fresh-names.js";
import {
  declareHelper,
  draftAt,
  headOf,
  type Callee,
  type Declaration,
  type Draft,
} from "./helpers.js";
import { homesAround, isInitialised, variableAt, type Home } from "./homes.js";

/** Code, less what a formatter may change. */
function bare(text: string): string {
  return text.replace(/[\s,;(){}]/g, "").replaceAll("'", '"');
}

/** Whether code at `at` can call a variable of the file, whichever script it ends up in. */
export function isCallableAt(file: SourceFile, variable: Variable, at: Node): boolean {
  const [name] = variable.identifiers;
  if (!name || file.scopes.isReassigned(variable)) return false;
  const isLocal = homesAround(name).length > 1;
  if (!isLocal && !scriptAt(file, name.range[0])?.isShared) return false;
  // A function can always call itself.
  return variable.defs.some(({ node }) => encloses(node, at)) || isInitialised(file, variable, at);
}

/** The function that an earlier fix declared in the place of this one. */
function declaredBefore(file: SourceFile, at: Node, wanted: Declaration): string | undefined {
  const { sourceCode } = file;
  const { returns, home, body } = wanted;
  for (let count = 1; ; count++) {
    const name = numbered(wanted.name, count);
    const variable = variableAt(file, at, name);
    if (!variable) return undefined;
    const fn = variable.defs[0]?.node;
    if (fn?.type !== T.FunctionDeclaration || homesAround(fn).at(-1) !== home) continue;
    const head = bare(sourceCode.text.slice(fn.range[0], fn.body.range[0]));
    if (head !== bare(headOf(name, wanted))) continue;
    if (!isCallableAt(file, variable, at)) continue;
    // An assertion's signature says what it does. Any other function must have the very code.
    if (returns.startsWith("asserts ")) return name;
    // A guard is found by its type, and this one was passed over.
    if (returns.startsWith("value is ") && !wanted.isShared) continue;
    const lines = body(draftAt(file, home));
    if (lines && bare(lines.join()) === bare(sourceCode.getText(fn.body))) return name;
  }
}

const plannedIn = oncePer<SourceFile, Home, Map<string, Callee>>(() => new Map());

/** A helper that is declared once for a file, however many fixes and runs ask for it. */
export function helperFor({ file, at }: Draft, wanted: Declaration, variant = ""): Callee {
  const { parameters, returns, home, isShared } = wanted;

  // Two names for one type need no two functions.
  const role = isShared ? wanted.name : /^[a-z]+/.exec(wanted.name)?.[0];
  return cached(plannedIn(file, home), [role, variant, ...parameters, returns].join(), () => {
    const name = declaredBefore(file, at, wanted);
    return name === undefined ? declareHelper(file, wanted) : { name };
  });
}
