import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { constantByType } from "../places/constants.js";
import { isFunctionNode, writtenName, type Node } from "../syntax/nodes.js";
import { unwrap } from "../syntax/wrappers.js";
import { GLOBALS, memberOf, operate, PURE_FUNCTIONS, Thrown, Unsure } from "./natives.js";
import type { Frame } from "./trial.js";

/** Thrown by `?.` to skip the rest of its chain. */
class ChainCut extends Error {}

export function compute(frame: Frame, node: Node): unknown {
  frame.tick();
  if (isFunctionNode(node)) return frame.closure(node);
  switch (node.type) {
    case T.Literal:
      if ("regex" in node) throw new Unsure();
      return node.value;
    case T.TemplateLiteral:
      if (node.expressions.length > 0) throw new Unsure();
      return node.quasis[0]?.value.cooked;
    case T.Identifier:
      return lookUp(frame, node);
    case T.ChainExpression:
      return computeChain(frame, node);
    case T.MemberExpression:
      return constantOfEnum(frame, node) ?? memberOf(holderOf(frame, node), keyOf(frame, node));
    case T.CallExpression:
      return call(frame, node);
    case T.ArrayExpression:
      return node.elements.map((element) => (element ? compute(frame, element) : undefined));
    case T.ObjectExpression:
      return Object.fromEntries(node.properties.map((property) => entryOf(frame, property)));
    case T.NewExpression:
      return construct(frame, node);
    case T.UnaryExpression:
      return computeUnary(frame, node);
    case T.BinaryExpression:
      if (node.operator === "instanceof")
        return isInstance(frame, compute(frame, node.left), node.right);
      return operate(node.operator, compute(frame, node.left), compute(frame, node.right));
    case T.LogicalExpression: {
      const left = compute(frame, node.left);
      const isDecided =
        node.operator === "??"
          ? left !== null && left !== undefined
          : Boolean(left) === (node.operator === "||");
      return isDecided ? left : compute(frame, node.right);
    }
    case T.ConditionalExpression:
      return compute(frame, compute(frame, node.test) ? node.consequent : node.alternate);
    case T.AssignmentExpression:
      if (node.operator !== "=") throw new Unsure();
      return frame.assign(node.left, compute(frame, node.right));
    case T.UpdateExpression: {
      const before = compute(frame, node.argument);
      const after = frame.assign(
        node.argument,
        operate("+", before, node.operator === "++" ? 1 : -1),
      );
      return node.prefix ? after : before;
    }
    case T.TSAsExpression:
    case T.TSTypeAssertion:
    case T.TSSatisfiesExpression:
    case T.TSNonNullExpression:
      return compute(frame, node.expression);
    default:
      throw new Unsure();
  }
}

function lookUp(frame: Frame, node: TSESTree.Identifier): unknown {
  const { scopes } = frame.file;
  const local = frame.slotOf(node);
  if (local) return local.value;
  if (scopes.globalName(node) !== undefined && GLOBALS.has(node.name))
    return GLOBALS.get(node.name);
  const fn = scopes.functionOf(node);
  if (fn) return frame.closure(fn);
  const init = scopes.initOf(node);
  const value = init ? compute(frame, init) : constantByType(frame.file, node)?.value;
  // A list or an object of the module may have been changed by the time the guard runs.
  const isFrozen = init?.type === T.TSAsExpression || typeof value !== "object";
  if (value === undefined || (!isFrozen && frame.isHandedAround(node))) throw new Unsure();
  return value;
}

function constantOfEnum({ file }: Frame, node: TSESTree.MemberExpression): unknown {
  const declaration = file.scopes.variableOf(node.object)?.defs[0]?.node;
  const isOutside =
    declaration?.type === T.TSEnumDeclaration || declaration?.type === T.ImportSpecifier;
  return isOutside ? constantByType(file, node)?.value : undefined;
}

function computeChain(frame: Frame, node: TSESTree.ChainExpression): unknown {
  try {
    return compute(frame, node.expression);
  } catch (error) {
    if (error instanceof ChainCut) return undefined;
    throw error;
  }
}

function holderOf(frame: Frame, node: TSESTree.MemberExpression): unknown {
  const holder = compute(frame, node.object);
  if (node.optional && (holder === null || holder === undefined)) throw new ChainCut();
  return holder;
}

export function keyOf(frame: Frame, node: TSESTree.MemberExpression | TSESTree.Property): unknown {
  return writtenName(node) ?? compute(frame, node.type === T.Property ? node.key : node.property);
}

function entryOf(frame: Frame, property: Node): [string, unknown] {
  const key =
    property.type === T.Property && property.kind === "init" ? writtenName(property) : undefined;
  if (key === undefined || property.type !== T.Property) throw new Unsure();
  return [key, compute(frame, property.value)];
}

function call(frame: Frame, node: TSESTree.CallExpression): unknown {
  const callee = unwrap(node.callee);
  const argumentsOf = (): unknown[] => node.arguments.map((argument) => compute(frame, argument));
  if (frame.file.scopes.globalName(callee)?.startsWith("console.")) return void argumentsOf();
  let self = callee.type === T.MemberExpression ? holderOf(frame, callee) : undefined;
  let fn =
    callee.type === T.MemberExpression
      ? memberOf(self, keyOf(frame, callee))
      : compute(frame, callee);
  const args = argumentsOf();
  if (fn === memberOf(Function.prototype, "call")) {
    // `hasOwnProperty.call(value, key)`
    fn = self;
    self = args.shift();
  }
  if (typeof fn !== "function") throw node.optional ? new Unsure() : new Thrown();
  const isSafe = (value: unknown): boolean =>
    typeof value !== "function" || PURE_FUNCTIONS.has(value) || frame.made(value);
  if (!isSafe(fn) || !args.every(isSafe)) throw new Unsure();
  try {
    return Reflect.apply(fn, self, args);
  } catch (error) {
    throw error instanceof TypeError ? new Thrown() : error;
  }
}

function construct(frame: Frame, node: TSESTree.NewExpression): unknown {
  const [first] = node.arguments;
  const items =
    first && frame.file.scopes.globalName(node.callee) === "Set"
      ? compute(frame, first)
      : undefined;
  if (!Array.isArray(items)) throw new Unsure();
  return new Set<unknown>(items);
}

function computeUnary(frame: Frame, { operator, argument }: TSESTree.UnaryExpression): unknown {
  const value = compute(frame, argument);
  if (operator === "!") return !value;
  if (operator === "typeof") return typeof value;
  if (operator === "void") return undefined;
  if (operator === "-" && typeof value === "number") return -value;
  throw new Unsure();
}

/** A sample is plain data, and so an instance of no class but these. */
function isInstance({ file }: Frame, value: unknown, constructor: Node): boolean {
  const name = file.scopes.globalName(constructor);
  if (name === "Object") return value instanceof Object;
  if (name === "Array") return Array.isArray(value);
  const owner = file.typing.shapeAt(constructor);
  const decidesItself =
    owner.kind !== "object" ||
    [...owner.properties.keys()].some((key) => key.endsWith("hasInstance"));
  if (decidesItself || typeof value === "function" || value instanceof Set) throw new Unsure();
  return false;
}
