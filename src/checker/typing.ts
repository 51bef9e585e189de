import {
  AST_NODE_TYPES as T,
  type ParserServicesWithTypeInformation,
  type TSESTree,
} from "@typescript-eslint/utils";
import { cached, once } from "../resources/caching.js";
import { UNRESOLVED } from "../shapes/plain-shapes.js";
import type { Shape } from "../shapes/shape.js";
import { freeNamesIn } from "../syntax/markup.js";
import { isForeign, statementsOf } from "../syntax/modules.js";
import { Scopes, type Variable } from "../syntax/scopes.js";
import { ts } from "./compiler.js";
import { foreignTsNode } from "./converted-files.js";
import { mentionsNullish, resolveAlias } from "./declarations.js";
import { ShapeBuilder } from "./shapes/shape-builder.js";

type Services = Pick<
  ParserServicesWithTypeInformation,
  "program" | "esTreeNodeToTSNodeMap" | "tsNodeToESTreeNodeMap"
>;

type Flag =
  | "exactOptionalPropertyTypes"
  | "isolatedDeclarations"
  | "noImplicitReturns"
  | "noPropertyAccessFromIndexSignature"
  | "noUnreachableCode"
  | "noUnusedLocals"
  | "onlyArraysIterate";

// Keyed by program, so that an edit drops every shape with the types that it was built from.
const builderOf = once((program: ts.Program) => new ShapeBuilder(program));

/** Answers questions about the types in one file. Only this folder reaches past it. */
export class Typing {
  readonly program: ts.Program;
  #shapes: ShapeBuilder | undefined;
  readonly #shapesAt = new Map<TSESTree.Node, Shape>();
  readonly #symbols = new Map<Variable, ts.Symbol | null>();

  constructor(
    readonly services: Services,
    private readonly ast: TSESTree.Program,
    private readonly scopes: Scopes,
    /** The module that fixes may import from. */
    readonly helpers?: ts.SourceFile,
  ) {
    this.program = services.program;
  }

  get shapes(): ShapeBuilder {
    return (this.#shapes ??= builderOf(this.program));
  }

  get checker(): ts.TypeChecker {
    return this.shapes.checker;
  }

  get strictNullChecks(): boolean {
    return this.shapes.strictNullChecks;
  }

  /** Undefined for a node that another parser made. A name in a Vue template stands for its declaration. */
  tsNode(node: TSESTree.Node): ts.Node | undefined {
    const nodes = this.services.esTreeNodeToTSNodeMap;
    if (nodes.has(node)) return nodes.get(node);
    if (isForeign(node)) return foreignTsNode(node);
    if (node.type === T.Identifier) return this.declaredName(node);
    if (node.type !== T.Program) return undefined;
    // Svelte's parser puts a program of its own around the compiler's statements.
    const statement = statementsOf(node).find((one) => nodes.has(one));
    return statement && nodes.get(statement).getSourceFile();
  }

  private declaredName(name: TSESTree.Identifier): ts.Node | undefined {
    const file = freeNamesIn(this.ast).has(name) ? this.tsNode(this.ast) : undefined;
    const symbol = file && this.checker.resolveName(name.name, file, ts.SymbolFlags.Value, false);
    const declaration = symbol?.valueDeclaration ?? symbol?.declarations?.[0];
    return declaration && ts.getNameOfDeclaration(declaration);
  }

  /**
   * What a name or a member stands for. On TypeScript 7 each question crosses to another process, so a
   * variable is asked after once, however often it is called or read from.
   */
  symbolAt(node: ts.Node): ts.Symbol | undefined {
    const { parent } = node;
    const isHead =
      ts.isIdentifier(node) &&
      (ts.isCallExpression(parent) || ts.isPropertyAccessExpression(parent)) &&
      parent.expression === node;
    const names = this.services.tsNodeToESTreeNodeMap;
    const name: TSESTree.Node | undefined = isHead && names.has(node) ? names.get(node) : undefined;
    const variable = this.scopes.variableOf(name);
    if (!variable) return this.checker.getSymbolAtLocation(node);
    return (
      cached(this.#symbols, variable, () => this.checker.getSymbolAtLocation(node) ?? null) ??
      undefined
    );
  }

  /** The same, past any imports. A shorthand property stands for the variable that it names. */
  targetAt(node: ts.Node): ts.Symbol | undefined {
    const { checker } = this;
    const symbol = ts.isShorthandPropertyAssignment(node)
      ? checker.getShorthandAssignmentValueSymbol(node)
      : this.symbolAt(node);
    return symbol && resolveAlias(checker, symbol);
  }

  /** Stands for the state of the whole project: an edit to any file gives another. */
  get version(): object {
    return this.program;
  }

  /** The type of an expression, as the compiler has narrowed it there. */
  shapeAt(node: TSESTree.Node): Shape {
    // The checker types an expression anew each time that it is asked.
    return cached(this.#shapesAt, node, () => {
      const tsNode = this.tsNode(node);
      return tsNode
        ? this.shapes.resolve(() => this.checker.getTypeAtLocation(tsNode))
        : UNRESOLVED;
    });
  }

  /** The type that an annotation spells. */
  shapeOfType(node: TSESTree.TypeNode): Shape {
    const tsNode = this.tsNode(node);
    if (!tsNode || !ts.isTypeNode(tsNode)) return this.shapeAt(node);
    return this.shapes.resolve(() => this.checker.getTypeFromTypeNode(tsNode));
  }

  /** Without `strictNullChecks` the compiler drops `| null`; this tells that it was written. */
  writtenNullish(node: TSESTree.TypeNode): boolean {
    const tsNode = this.tsNode(node);
    return !this.strictNullChecks && !!tsNode && mentionsNullish(this.checker, tsNode);
  }

  /** The type that the surroundings of an expression expect of it. */
  expectedShape(node: TSESTree.Node): Shape | undefined {
    const tsNode = this.tsNode(node);
    if (!tsNode || !ts.isExpression(tsNode)) return undefined;
    const { checker } = this;
    return this.shapes.resolve(() => checker.getContextualType(tsNode) ?? checker.getAnyType());
  }

  /** The instances of the class that an expression such as the right side of `instanceof` names. */
  instanceShape(constructor: TSESTree.Node): Shape {
    const type = this.shapes.typeOf(this.shapeAt(constructor));
    if (!type) return UNRESOLVED;
    const prototype = type.getProperty("prototype");
    const declared = prototype && this.shapes.of(this.checker.getTypeOfSymbol(prototype));
    if (declared && declared.kind !== "unknown") return declared;
    const signature = type.getConstructSignatures()[0];
    return signature ? this.shapes.of(signature.getReturnType()) : UNRESOLVED;
  }

  /** Whether a flag is on under which what a fix writes can be an error. */
  hasFlag(flag: Flag): boolean {
    const options = this.program.getCompilerOptions();
    if (flag === "noUnreachableCode") return options.allowUnreachableCode === false;
    if (flag === "onlyArraysIterate") return onlyArraysIterate(options);
    return options[flag] === true;
  }
}

/** For ES5, which is the default before TypeScript 6, `for … of` compiles for arrays alone. */
function onlyArraysIterate(options: ts.CompilerOptions): boolean {
  const { target, module = ts.ModuleKind.CommonJS } = options;
  if (Reflect.get(options, "downlevelIteration") === true) return false;
  if (target !== undefined) return target < ts.ScriptTarget.ES2015;
  const isNode = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  return parseInt(ts.versionMajorMinor) < 6 && !isNode;
}
