// Converts another file of the project to ESLint's syntax, once for as long as it is not edited.

import { parseForESLint } from "@typescript-eslint/parser";
import type { ParserServices, TSESTree } from "@typescript-eslint/utils";
import { once } from "../resources/caching.js";
import { adopt, moduleOf, type Module } from "../syntax/modules.js";
import { childrenBy } from "../syntax/nodes.js";
import { ts } from "./compiler.js";

interface Parsed extends Module {
  readonly services: Pick<ParserServices, "esTreeNodeToTSNodeMap" | "tsNodeToESTreeNodeMap">;
}

const parsedModules = new WeakMap<object, Parsed>();

export const converted = once((file: ts.SourceFile): Parsed | null => {
  try {
    // Given the compiler's own tree, the parser converts it, and its node maps lead back to it.
    const parsed = parseForESLint(file, {
      filePath: "helper.ts",
      sourceType: "module",
      lib: [],
      tsconfigRootDir: "/",
    });
    adopt(parsed, (node) => childrenBy(parsed.visitorKeys, node));
    parsedModules.set(parsed, parsed);
    return parsed;
  } catch {
    // A file with a syntax error has no body to read. Its own lint reports that.
    return null;
  }
});

export function foreignTsNode(node: TSESTree.Node): ts.Node | undefined {
  const module = moduleOf(node);
  const nodes = module && parsedModules.get(module)?.services.esTreeNodeToTSNodeMap;
  return nodes?.has(node) ? nodes.get(node) : undefined;
}
