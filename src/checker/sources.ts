import { cached, unlessTooDeep } from "../resources/caching.js";
import { ts } from "./compiler.js";
import { isStandard, packageOf, resolveAlias } from "./declarations.js";
import { isDeclaredAs, type Specifier } from "./specifiers.js";
import type { Typing } from "./typing.js";

/** Tells the functions and properties that bring in outside data by where they are declared. */

export const AXIOS_NAMES = [
  "axios",
  "request",
  "get",
  "delete",
  "query",
  "post",
  "put",
  "patch",
  "postForm",
  "putForm",
  "patchForm",
];

const FETCH_PACKAGES = new Set(["node-fetch", "undici", "bun-types", "@cloudflare/workers-types"]);

const packageOfFile = new WeakMap<ts.SourceFile, string>();
const packages = new WeakMap<ts.Program, ReadonlySet<string>>();

function ownerOf(file: ts.SourceFile): string {
  return cached(packageOfFile, file, () => packageOf(file) ?? "");
}

/** Whether any file of the program comes from the package. This asks nothing of the checker. */
export function usesPackage({ program }: Typing, name: string): boolean {
  return cached(packages, program, () => new Set(program.getSourceFiles().map(ownerOf))).has(name);
}

export function withoutWrappers(node: ts.Node): ts.Node {
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node);
  return isWrapper ? withoutWrappers(node.expression) : node;
}

/** The declarations of a name, a member, or a property that a pattern takes apart. */
export function declarationsOf({ checker }: Typing, node: ts.Node): readonly ts.Declaration[] {
  const find = (): ts.Symbol | undefined => {
    const { parent } = node;
    if (ts.isElementAccessExpression(node))
      return checker.getSymbolAtLocation(node.argumentExpression);
    if (!ts.isBindingElement(parent) || parent.initializer === node)
      return checker.getSymbolAtLocation(node);
    const name = ts.isIdentifier(node) || ts.isStringLiteral(node) ? node.text : "";
    return checker.getTypeAtLocation(parent.parent).getProperty(name);
  };
  const symbol = unlessTooDeep(find, undefined);
  return (symbol && resolveAlias(checker, symbol).declarations) ?? [];
}

/** Whether one of the specifiers names what the node refers to. */
export function isSpecified(
  typing: Typing,
  node: ts.Node,
  name: string,
  specifiers: readonly Specifier[],
): boolean {
  return specifiers.some(
    (specifier) =>
      specifier.names.includes(name) &&
      (specifier.from === "any" ||
        declarationsOf(typing, node).some((declaration) =>
          isDeclaredAs(typing.program, declaration, specifier),
        )),
  );
}

/** Whether a member is declared by one of these packages, or else by the platform's `MessageEvent`. */
export function isInboundMember(typing: Typing, node: ts.Node, owners: readonly string[]): boolean {
  return declarationsOf(typing, node).some((declaration) => {
    const { parent } = declaration;
    const holder = ts.isInterfaceDeclaration(parent) ? parent.name.text : "";
    if (holder === "MessageEvent") return isStandard(typing.program, declaration);
    const isInbound = /^(?:Request|AxiosResponse|Query(?:Array)?Result)$/.test(holder);
    return isInbound && owners.includes(ownerOf(declaration.getSourceFile()));
  });
}

/** Whether a call is `json()` on a body of fetch, or of a client that wraps it. */
export function readsJsonBody(typing: Typing, call: ts.CallExpression): boolean {
  const callee = withoutWrappers(call.expression);
  if (!ts.isPropertyAccessExpression(callee) || call.arguments.length > 0) return false;
  const declarations = declarationsOf(typing, callee);
  const isKy = declarations.some((declaration) => ownerOf(declaration.getSourceFile()) === "ky");
  if (isKy) return !isConfigured(typing, callee.expression, /\bparseJson\b/);
  return declarations.some(
    (declaration) =>
      isStandard(typing.program, declaration) ||
      FETCH_PACKAGES.has(ownerOf(declaration.getSourceFile())),
  );
}

const OTHER_THAN_JSON =
  /\btransformResponse\b|\bparseReviver\b|\bresponseType\b(?!["']?\s*:\s*["'`]json)/;

/** Whether a call is a request by axios whose `data` is parsed JSON and nothing else. */
export function requestsJson(typing: Typing, call: ts.CallExpression): boolean {
  const type = unlessTooDeep(() => typing.checker.getTypeAtLocation(call.expression), undefined);
  const signature = type?.getNonNullableType().getCallSignatures()[0];
  const file = signature?.typeParameters && signature.declaration?.getSourceFile();
  return !!file && ownerOf(file) === "axios" && !isConfigured(typing, call, OTHER_THAN_JSON);
}

/** Whether a request, its options or its client are set up to parse the answer in their own way. */
function isConfigured(typing: Typing, expression: ts.Node, option: RegExp, hops = 8): boolean {
  const node = withoutWrappers(expression);
  const isIn = (part: ts.Node): boolean => hops > 0 && isConfigured(typing, part, option, hops - 1);
  if (ts.isAwaitExpression(node) || ts.isSpreadAssignment(node)) return isIn(node.expression);
  if (ts.isCallExpression(node)) return isIn(node.expression) || node.arguments.some(isIn);
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.some((entry) =>
      entry.name ? option.test(entry.getText()) : isIn(entry),
    );
  }
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return false;
  const name = ts.isIdentifier(node) ? node : node.name;
  if (isPatched(name) || (ts.isPropertyAccessExpression(node) && isIn(node.expression)))
    return true;
  return declarationsOf(typing, node).some((declaration) => {
    if (ts.isExportAssignment(declaration)) return isIn(declaration.expression);
    if (!ts.isVariableDeclaration(declaration) && !ts.isPropertyDeclaration(declaration))
      return false;
    return (
      isPatched(declaration.name) || (!!declaration.initializer && isIn(declaration.initializer))
    );
  });
}

const PATCH =
  /([\w$#]+)\.(?:interceptors\.response|defaults\.(?:transformResponse|responseType))\b/g;
const patched = new WeakMap<ts.SourceFile, ReadonlySet<string | undefined>>();

/** Whether the file gives the client of this name an interceptor, which is where dates get revived. */
function isPatched(name: ts.Node): boolean {
  const file = name.getSourceFile();
  if (file.isDeclarationFile) return false;
  const names = cached(
    patched,
    file,
    () => new Set([...file.text.matchAll(PATCH)].map((match) => match[1])),
  );
  return names.has(name.getText());
}
