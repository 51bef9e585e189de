// The functions that a framework runs on an argument before a decorated parameter gets it.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { importsInProgram } from "../checker/program-imports.js";
import { callsInProgram } from "../checker/program-index.js";
import { declaredFunction, packageOfClass } from "../checker/where-declared.js";
import type { Pipes } from "../libraries/parameters.js";
import { functionOf, resultsOf } from "../places/functions.js";
import { inside, outlineOf } from "../places/outline.js";
import type { SourceFile } from "../places/source-file.js";
import { oncePer } from "../resources/caching.js";
import type { FunctionNode, Node } from "../syntax/nodes.js";
import { OptionReader } from "./options.js";

/** What the pipes of the whole application do to a value whose type is no class. */
export type PipeEffect = "none" | "converts text" | "unreadable";

function installsPipes(
  file: SourceFile,
  { callee }: TSESTree.CallExpression,
  pipes: Pipes,
): boolean {
  const declared = declaredFunction(file.typing, callee);
  return declared?.names[0] === pipes.decorator && pipes.packages.includes(declared.module);
}

/** `@UsePipes(pipe)`, or a decorator of the project's own that applies it. */
function isPipeDecorator(
  file: SourceFile,
  { expression }: TSESTree.Decorator,
  pipes: Pipes,
): boolean {
  const call = file.scopes.definitionOf(expression);
  if (call.type !== T.CallExpression) return false;
  const own = functionOf(file, call.callee);
  const calls = own ? inside(outlineOf(file, own).calls, own) : [call];
  return calls.some((one) => installsPipes(file, one, pipes));
}

/** Whether a method, or its class, has pipes of its own. */
export function hasPipes(
  file: SourceFile,
  { parent: method }: FunctionNode,
  pipes: Pipes,
): boolean {
  if (method.type !== T.MethodDefinition) return false;
  const decorators = [...method.decorators, ...method.parent.parent.decorators];
  return decorators.some((decorator) => isPipeDecorator(file, decorator, pipes));
}

/** `pipe` is a class, or the `new` of one. */
function effectOf(file: SourceFile, pipe: Node, pipes: Pipes): PipeEffect {
  const isMade = pipe.type === T.NewExpression;
  const [module = "", name] = packageOfClass(file.typing, isMade ? pipe.callee : pipe) ?? [];
  if (name !== pipes.validator || !pipes.packages.includes(module)) return "unreadable";
  const reader = new OptionReader(file);
  const options = isMade ? pipe.arguments : [];
  const values = options.flatMap((one) => reader.valuesOf(one, pipes.converts));
  const isOff = (value: Node): boolean => value.type === T.Literal && value.value === false;
  return values.every(isOff) && !reader.isUnreadable ? "none" : "converts text";
}

/** The pipe in `{ provide: APP_PIPE, useValue: pipe }`, and in its like with a class or a factory. */
function providedBeside(file: SourceFile, reader: OptionReader, { parent }: Node): Node[] {
  if (parent?.type !== T.Property) return reader.giveUp();
  const provider = parent.parent;
  const made = reader.valuesOf(provider, "useFactory").flatMap((factory) => {
    const fn = functionOf(file, factory);
    return fn ? resultsOf(file, fn) : reader.giveUp();
  });
  const given = ["useValue", "useClass"].flatMap((key) => reader.valuesOf(provider, key));
  return made.length + given.length > 0 ? [...made, ...given] : reader.giveUp();
}

/** The most that any pipe does which some file installs for the whole application. */
export const globalPipeEffect = oncePer((file: SourceFile, pipes: Pipes): PipeEffect => {
  const { typing, scopes } = file;
  const reader = new OptionReader(file);
  const installed = callsInProgram(typing, pipes.installer, pipes.packages).flatMap(
    (call) => call.arguments,
  );
  const provided = importsInProgram(typing, pipes.token, pipes.packages)
    .flatMap((name) => scopes.readsOf(name))
    .flatMap((token) => providedBeside(file, reader, token));
  const effects = [...installed, ...provided]
    .flatMap((pipe) => reader.definitionsOf(pipe))
    .map((pipe) => effectOf(file, pipe, pipes));
  if (reader.isUnreadable || effects.includes("unreadable")) return "unreadable";
  return effects.includes("converts text") ? "converts text" : "none";
});
