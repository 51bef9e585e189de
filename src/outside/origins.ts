import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { isSourceCall } from "../checker/json-helpers.js";
import { AXIOS_NAMES, isInboundMember, isSpecified, usesPackage } from "../checker/sources.js";
import { startAt } from "../places/forward/flow.js";
import { outlineOf } from "../places/outline.js";
import { lazy } from "../resources/caching.js";
import { ITEM, PROMISED } from "../shapes/keys.js";
import { awaited, withoutNullish } from "../shapes/shape-queries.js";
import { calleeName, isFunctionNode, unwrap, writtenName, type Node } from "../syntax/nodes.js";
import type { DataFlow } from "./flow.js";
import { launderedIn } from "./laundered.js";
import type { LintedFile } from "./linted-file.js";

const isReal = (): boolean => true;

/** Where outside data enters the file, with JSON first. */
export function originsIn(file: LintedFile): DataFlow[] {
  const { calls, members, patterns } = outlineOf(file);
  const { jsonSources, untrustedSources } = file.settings;
  const hasSettings = jsonSources.length + untrustedSources.length > 0;
  const inbound = inboundMembers(file);
  const flows: DataFlow[] = [];
  const visit = (use: TSESTree.CallExpression | Member): void => {
    const flow =
      (hasSettings ? specified(file, use) : undefined) ??
      (use.type === T.CallExpression ? originAtCall(file, use) : inbound(use));
    if (flow) flows.push(flow);
  };
  calls.forEach(visit);
  members.forEach(visit);
  for (const { properties } of patterns) {
    for (const entry of properties) if (entry.type === T.Property) visit(entry);
  }
  const isJson = (flow: DataFlow): number => Number(flow.origin.kind === "json");
  return [...flows, ...launderedIn(file)].sort((a, b) => isJson(b) - isJson(a));
}

/** The name that a function is exported by, whatever the file imports it as. */
export function exportedName(
  { scopes }: LintedFile,
  call: TSESTree.CallExpression,
): string | undefined {
  return scopes.importOf(call.callee)?.[1] ?? calleeName(call);
}

function isJsonParse({ scopes }: LintedFile, callee: Node | undefined): boolean {
  return !!callee && scopes.globalName(scopes.definitionOf(callee)) === "JSON.parse";
}

function originAtCall(file: LintedFile, node: TSESTree.CallExpression): DataFlow | undefined {
  const { typing } = file;
  const name = calleeName(node) ?? "";
  const [first, reviver] = node.arguments;
  if (name.includes("parse") && isJsonParse(file, node.callee)) {
    const isAbsent = (value: Node): boolean =>
      /^(?:undefined|null)$/.test(file.sourceCode.getText(value));
    const isPlain = first?.type !== T.SpreadElement && (!reviver || isAbsent(unwrap(reviver)));
    return startAt({ node, kind: isPlain ? "json" : "outside", isReal });
  }
  if (name === "then" && first?.type === T.MemberExpression && isJsonParse(file, first)) {
    return startAt({ node, kind: "json", isReal }, [PROMISED]);
  }
  if (name === "json" && !first && isSourceCall(typing, node, "body")) {
    return startAt({ node, kind: "json", isReal, isTyped: true }, promiseAround(file, node));
  }
  const mayBeAxios =
    AXIOS_NAMES.includes(name) || (!!node.typeArguments && node.callee.type === T.Identifier);
  if (!mayBeAxios || !usesPackage(typing, "axios")) return undefined;
  const isRequest = lazy(() => isSourceCall(typing, node, "axios"));
  return startAt(
    { node, kind: "json", isReal: isRequest, isTyped: !!node.typeArguments, mayBeBinary: true },
    [PROMISED, "data"],
  );
}

function promiseAround({ typing }: LintedFile, node: Node): string[] {
  const shape = withoutNullish(typing.shapeAt(node));
  return awaited(shape) === shape ? [] : [PROMISED];
}

type Member = TSESTree.MemberExpression | TSESTree.Property;

/** A function or property that the settings name. */
function specified(file: LintedFile, use: TSESTree.CallExpression | Member): DataFlow | undefined {
  const { jsonSources, untrustedSources } = file.settings;
  const isCall = use.type === T.CallExpression;
  const isCallee = use.parent.type === T.CallExpression && use.parent.callee === use;
  const names = isCall
    ? [exportedName(file, use), calleeName(use)]
    : isCallee
      ? []
      : [writtenName(use)];
  const named = file.typing.tsNode(
    isCall ? unwrap(use.callee) : use.type === T.Property ? use.key : use,
  );
  const isIn = (sources: typeof jsonSources): boolean =>
    names.some(
      (name) => name !== undefined && named && isSpecified(file.typing, named, name, sources),
    );
  const isJson = isIn(jsonSources);
  if (!isJson && !isIn(untrustedSources)) return undefined;
  const node = use.type === T.Property ? use.value : use;
  // A function that is only named, as in `const { read } = store`, has brought in nothing yet.
  const shape = file.typing.shapeAt(node);
  if (!isCall && shape.kind === "object" && shape.callable) return undefined;
  return startAt(
    { node, kind: isJson ? "json" : "outside", isReal, isTyped: isJson },
    promiseAround(file, node),
  );
}

const OWNERS = new Map([
  ["data", ["axios"]],
  ["body", ["express-serve-static-core", "express"]],
  ["rows", ["pg"]],
]);

/** Finds `event.data`, `req.body` and their kin, where the file can have any. */
function inboundMembers(file: LintedFile): (use: Member) => DataFlow | undefined {
  const { typing, sourceCode, scopes } = file;
  const namesEvent = lazy(() => sourceCode.text.includes("MessageEvent"));
  const listens = lazy(() => /addEventListener|onmessage/i.test(sourceCode.text));
  const mayBeEvent = (use: Member): boolean => {
    if (namesEvent()) return true;
    const holder = use.type === T.Property ? use.parent : use.object;
    const name = holder.type === T.Identifier ? scopes.variableOf(holder)?.identifiers[0] : holder;
    if (!name?.parent || !isFunctionNode(name.parent)) return false;
    const type = "typeAnnotation" in name ? name.typeAnnotation : undefined;
    return type ? /Event|Message/.test(sourceCode.getText(type)) : listens();
  };
  return (use) => {
    const name = writtenName(use);
    const owners = OWNERS.get(name ?? "");
    if (!owners) return undefined;
    if (
      !owners.some((owner) => usesPackage(typing, owner)) &&
      !(name === "data" && mayBeEvent(use))
    )
      return undefined;
    const isInbound = lazy(() => {
      const named = typing.tsNode(use.type === T.Property ? use.key : use);
      return !!named && isInboundMember(typing, named, owners);
    });
    const node = use.type === T.Property ? use.value : use;
    return startAt({ node, kind: "outside", isReal: isInbound }, name === "rows" ? [ITEM] : []);
  };
}
