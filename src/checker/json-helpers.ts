import type { TSESTree } from "@typescript-eslint/utils";
import { unlessTooDeep } from "../resources/caching.js";
import type { Key } from "../shapes/keys.js";
import type { Shape } from "../shapes/shape.js";
import { ts } from "./compiler.js";
import { isStandard } from "./declarations.js";
import { isGeneric, isUntyped, parsesJson } from "./helper-names.js";
import {
  calledName,
  callsReturnedBy,
  isImplementation,
  receiverOf,
  type Implementation,
  type ReturnedCall,
} from "./returned-calls.js";
import {
  AXIOS_NAMES,
  declarationsOf,
  isSpecified,
  readsJsonBody,
  requestsJson,
  usesPackage,
  withoutWrappers,
} from "./sources.js";
import type { Specifier } from "./specifiers.js";
import type { Typing } from "./typing.js";

/** A generic function that returns parsed JSON. */
export interface JsonHelper {
  /** Where the JSON is in what it returns, promises aside. */
  readonly paths: readonly (readonly Key[])[];
  /** Its return type before the type arguments are filled in. */
  readonly declared: Shape;
}

/** Helpers behind helpers are followed this far. */
const MOST_FUNCTIONS = 32;

function implementationOf(typing: Typing, call: ts.CallExpression): Implementation | undefined {
  const type = unlessTooDeep(() => typing.checker.getTypeAtLocation(call.expression), undefined);
  // The symbol of a function's type has its body, under any name and behind any overloads.
  const ofType = type?.getNonNullableType().getSymbol()?.declarations ?? [];
  const ofName = declarationsOf(typing, withoutWrappers(call.expression)).flatMap((declaration) =>
    ts.isVariableDeclaration(declaration) ? (declaration.initializer ?? []) : [],
  );
  return [...ofType, ...ofName].find(isImplementation);
}

class Search {
  private readonly seen = new Map<Implementation, (readonly Key[])[]>();

  constructor(
    private readonly typing: Typing,
    private readonly specifiers: readonly Specifier[],
  ) {}

  inReturnOf(fn: Implementation): (readonly Key[])[] {
    const known = this.seen.get(fn);
    if (known || this.seen.size >= MOST_FUNCTIONS) return known ?? [];
    this.seen.set(fn, []);
    const paths = callsReturnedBy(fn).flatMap(({ call, moves }) =>
      this.inResultOf(call).flatMap((path) => after(moves, path)),
    );
    const distinct = [...new Map(paths.map((path) => [path.join(), path])).values()];
    this.seen.set(fn, distinct.slice(0, MOST_FUNCTIONS));
    return distinct;
  }

  private inResultOf(call: ts.CallExpression): (readonly Key[])[] {
    const { typing } = this;
    const name = calledName(call);
    if (parsesJson(call)) {
      const json = name === "parse" ? receiverOf(call) : undefined;
      const isShadowed =
        json && !declarationsOf(typing, json).some((node) => isStandard(typing.program, node));
      return isShadowed ? [] : [[]];
    }
    if (name === "json" && readsJsonBody(typing, call)) return [[]];
    if (isSpecified(typing, withoutWrappers(call.expression), name, this.specifiers)) return [[]];
    if (AXIOS_NAMES.includes(name) && usesPackage(typing, "axios") && requestsJson(typing, call))
      return [["data"]];
    const fn = implementationOf(typing, call);
    return fn && (isGeneric(fn) || isUntyped(fn)) ? this.inReturnOf(fn) : [];
  }
}

/** Where the JSON is after these moves, if any of it is left. */
function after(moves: ReturnedCall["moves"], start: readonly Key[]): (readonly Key[])[] {
  let path = start;
  for (const { key, inward } of moves) {
    if (!inward) path = [key, ...path];
    else if ((path[0] ?? key) === key) path = path.slice(1);
    else return [];
  }
  return [path];
}

export function helperCalledBy(
  typing: Typing,
  node: TSESTree.CallExpression,
  specifiers: readonly Specifier[],
): JsonHelper | undefined {
  const call = typing.tsNode(node);
  const fn = call && ts.isCallExpression(call) ? implementationOf(typing, call) : undefined;
  if (!fn || !isGeneric(fn)) return undefined;
  const paths = unlessTooDeep(() => new Search(typing, specifiers).inReturnOf(fn), []);
  const signature = paths.length > 0 && typing.checker.getSignatureFromDeclaration(fn);
  if (!signature) return undefined;
  return { paths, declared: typing.shapes.resolve(() => signature.getReturnType()) };
}

/** Asks one of the questions about a source of a call in the linted file. */
export function isSourceCall(
  typing: Typing,
  node: TSESTree.CallExpression,
  kind: "body" | "axios",
): boolean {
  const call = typing.tsNode(node);
  if (!call || !ts.isCallExpression(call)) return false;
  return kind === "body" ? readsJsonBody(typing, call) : requestsJson(typing, call);
}
