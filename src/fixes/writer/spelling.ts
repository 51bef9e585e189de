import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { nameAt, nonNullable } from "../../checker/names-in-scope.js";
import { nodesWithin } from "../../places/outline.js";
import type { SourceFile } from "../../places/source-file.js";
import { isIdentifierName, isName, type Key } from "../../shapes/keys.js";
import { ARRAY_NAMES, isNullish } from "../../shapes/shape-queries.js";
import type { ObjectShape, Shape, TupleShape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { encloses, isFunctionNode, type Node } from "../../syntax/nodes.js";
import type { Variable } from "../../syntax/scopes.js";
import { reindented } from "../text/layout.js";
import { indentAt, quoted, styleOf } from "../text/style.js";
import { homesAround, type Home } from "./homes.js";

/** A type as source text, and the outermost place where that text means it. */
export interface Spelling {
  readonly text: string;
  readonly home: Home;
}

export function constantText(file: SourceFile, constant: V.Constant): string {
  return typeof constant === "string" ? quoted(styleOf(file), constant) : V.printConstant(constant);
}

/** A key as it is written in an object or its type. */
export function keyName(file: SourceFile, key: Key): string {
  return isIdentifierName(key) ? key : constantText(file, key);
}

/** The type of one member of a type: `User["home"]`. */
export function memberType(file: SourceFile, holder: string, key: Key): string {
  return `${asOperand(holder)}[${constantText(file, key)}]`;
}

/** The type as it can be written at `at` or further out. The author's own words come first. */
export function spellingOf(
  file: SourceFile,
  shape: Shape,
  at: Node,
  written?: TSESTree.TypeNode,
): Spelling | undefined {
  const homes = homesAround(at);
  const wordsHome = written && homes.find((home) => meansTheSameAt(file, written, home));
  if (written && wordsHome) return { text: wordsOf(file, written, wordsHome), home: wordsHome };
  for (const home of homes) {
    const text = typeText(file, shape, home);
    if (text !== undefined) return { text, home };
  }
  return undefined;
}

function wordsOf(file: SourceFile, written: Node, home: Home): string {
  const { start, end } = written.loc;
  if (start.line === end.line) return file.sourceCode.getText(written);
  const margins = [indentAt(file, written), indentAt(file, home.body[0] ?? home)] as const;
  return reindented(file, [written, written], margins);
}

/** A class has its own name in scope twice. The outer one is not set while static members are. */
function isSeenOutsideClass({ scope: { block }, identifiers }: Variable): boolean {
  if (block.type !== T.ClassDeclaration || block.id !== identifiers[0]) return false;
  return block.body.body.every(
    (member) =>
      member.type === T.MethodDefinition || (member.type !== T.StaticBlock && !member.static),
  );
}

/** Whether every name in an annotation is declared around `place`, which lies further out. */
export function meansTheSameAt(file: SourceFile, written: Node, place: Node): boolean {
  for (const node of nodesWithin(file, written)) {
    // `string?` parses in a cast, and nowhere that it would be copied to.
    if (node.type.startsWith("TSJSDoc")) return false;
    if (node.type === T.TSThisType || node.type === T.ThisExpression) return false;
    const variable = file.scopes.variableOf(node);
    // The parameter of a guard would hide it.
    if (variable?.name === "value" && !encloses(written, variable.scope.block)) return false;
    if (!variable?.defs.length) continue;
    const { block } = (isSeenOutsideClass(variable) && variable.scope.upper) || variable.scope;
    if (block.type === T.Program || encloses(written, block)) continue;
    // What a function's body declares is in the scope of its parameters, and still hidden from them.
    const [name] = variable.identifiers;
    const body = isFunctionNode(block) && name && encloses(block.body, name) ? block.body : block;
    if (!encloses(body, place)) return false;
  }
  return true;
}

/** A type in the brackets that it needs before `[]` or `["key"]`. */
export function asOperand(text: string): string {
  const isTight = /^[\w$.]+(?:<.*>|\[.*\])*$|^\{.*\}$/s.test(text) && !/[>\]}] [|&] /.test(text);
  return isTight ? text : `(${text})`;
}

export function joinAll(
  texts: readonly (string | undefined)[],
  separator: string,
): string | undefined {
  return texts.includes(undefined) ? undefined : texts.join(separator);
}

function typeText(file: SourceFile, shape: Shape, at: Node, depth = 5): string | undefined {
  if (depth === 0) return undefined;
  const spell = (part: Shape): string | undefined => typeText(file, part, at, depth - 1);
  const { name } = shape;
  if (shape.kind === "array" && (!name || ARRAY_NAMES.has(name.text))) {
    const element = spell(shape.element);
    const prefix = name?.text === "ReadonlyArray" ? "readonly " : "";
    return element && `${prefix}${/[|&]|^readonly /.test(element) ? `(${element})` : element}[]`;
  }
  if (name) {
    const head = nameAt(file.typing, name, at, "type");
    const args = head && joinAll(name.args.map(spell), ", ");
    if (head && args !== undefined) return args === "" ? head : `${head}<${args}>`;
    // The structure of a named type would be a second copy to keep up to date.
    if (shape.kind !== "scalar" && shape.kind !== "union") return undefined;
  }
  switch (shape.kind) {
    case "unknown":
      return shape.declared === "unresolved" ? undefined : shape.declared;
    case "scalar": {
      const { enumMember, nominal, bounds } = shape;
      if (enumMember && isIdentifierName(enumMember.name)) {
        const owner = nameAt(file.typing, enumMember.owner, at, "type");
        return owner && `${owner}.${enumMember.name}`;
      }
      if (nominal) return undefined;
      const only = V.onlyConstantOf(bounds)?.value;
      if (typeof only === "string") return constantText(file, only);
      return name ? undefined : shape.label;
    }
    case "union": {
      const core = nonNullable(file.typing, shape);
      const members = core === shape ? shape.members : [core, ...shape.members.filter(isNullish)];
      return joinAll(members.map(spell), " | ")?.replace("false | true", "boolean");
    }
    case "tuple":
      return tupleText(shape, spell);
    case "object":
      return objectText(file, shape, spell);
    default:
      return undefined;
  }
}

type Spell = (part: Shape) => string | undefined;

function tupleText(shape: TupleShape, spell: Spell): string | undefined {
  if (shape.rest || shape.minLength < shape.leading.length) return undefined;
  const items = joinAll(
    shape.leading.map((item) => spell(item.shape)),
    ", ",
  );
  if (items === undefined) return undefined;
  return `${shape.label.startsWith("readonly ") ? "readonly " : ""}[${items}]`;
}

function objectText(file: SourceFile, shape: ObjectShape, spell: Spell): string | undefined {
  if (shape.callable || shape.numberIndex || shape.bases.length > 0) return undefined;
  const members = [...shape.properties.values()].map(({ key, optional, shape: part }) => {
    const type = isName(key) ? spell(part) : undefined;
    const written = optional
      ? `?: ${type?.replace(/ \| undefined$/, "") ?? ""}`
      : `: ${type ?? ""}`;
    return type && keyName(file, key) + written;
  });
  if (shape.stringIndex) {
    const type = spell(shape.stringIndex);
    members.push(type && `[key: string]: ${type}`);
  }
  const text = joinAll(members, "; ");
  return text ? `{ ${text} }` : undefined;
}
