import type { TSESTree } from "@typescript-eslint/utils";
import { BUDGETS, OverBudget, withinBudget } from "../resources/budgets.js";
import { elementKey, UNLISTED, valueKey, type Key } from "../shapes/keys.js";
import { settled } from "../shapes/layers.js";
import * as V from "../shapes/values.js";
import { ts } from "./compiler.js";
import { packageOf } from "./declarations.js";
import {
  BUILDERS,
  isSchemaType,
  MARKING_BUILDERS,
  shapeAtPath,
  traitsInType,
  type Builder,
  type Dialect,
  type PartTrait,
  type Trait,
} from "./schema-types.js";
import type { Typing } from "./typing.js";
import {
  bareExpression,
  declarationBehind,
  isReference,
  returnedBy,
  valueBehind,
  writtenValueOf,
} from "./written-values.js";

/** Reads how a schema was built, since `z.coerce.number()` and `z.number()` can have one type. */

type Call = ts.CallExpression | ts.NewExpression;

const FLAGS = new Map([
  [ts.SyntaxKind.TrueKeyword, "true"],
  [ts.SyntaxKind.FalseKeyword, "false"],
]);

const here = (...traits: Trait[]): PartTrait[] => traits.map((trait) => ({ trait, path: [] }));
const under = (key: Key, parts: readonly PartTrait[]): PartTrait[] =>
  parts.map(({ trait, path }) => ({ trait, path: [key, ...path] }));

/** Past a budget nothing is proved and nothing is a gap. */
const UNREADABLE = here("trusts", "refines", "unseen");

/** The members of objects that are merged, of which the last to have a key decides it. */
function merged(objects: readonly (readonly PartTrait[])[]): PartTrait[] {
  const lastWith = new Map<Key | undefined, number>();
  objects.forEach((parts, index) => {
    for (const { path } of parts) lastWith.set(path[0], index);
  });
  return objects.flatMap((parts, index) =>
    parts.filter(({ path }) => path.length === 0 || lastWith.get(path[0]) === index),
  );
}

class DefinitionReader {
  private readonly known = new Map<ts.Node, readonly PartTrait[]>();
  private readonly bound = new Map<ts.Node, readonly PartTrait[]>();
  private readonly entered = new Set<ts.Node>();
  private readonly builders: ReadonlyMap<string, Builder>;

  constructor(
    private readonly typing: Typing,
    private readonly dialect: Dialect,
  ) {
    this.builders = new Map(
      BUILDERS.flatMap(
        (builder) => dialect.builders?.[builder]?.map((name) => [name, builder] as const) ?? [],
      ),
    );
  }

  read(expression: ts.Node): readonly PartTrait[] {
    const parts = this.readNode(bareExpression(expression));
    if (parts.length > BUDGETS.types) throw new OverBudget("Too large a schema");
    return parts;
  }

  private all(nodes: readonly ts.Node[]): PartTrait[] {
    return nodes.flatMap((node) => this.read(node));
  }

  private readNode(node: ts.Node): readonly PartTrait[] {
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) return this.call(node);
    if (ts.isObjectLiteralExpression(node))
      return merged(node.properties.map((entry) => this.entry(entry)));
    if (ts.isArrayLiteralExpression(node)) return this.all(node.elements);
    if (ts.isConditionalExpression(node)) return this.all([node.whenTrue, node.whenFalse]);
    if (ts.isSpreadElement(node) || ts.isAwaitExpression(node)) return this.read(node.expression);
    if (ts.isGetAccessor(node)) return this.returned(node);
    if (isReference(node)) return this.reference(node);
    return ts.isElementAccessExpression(node) || ts.isBinaryExpression(node)
      ? this.unseen(node)
      : [];
  }

  private entry(entry: ts.ObjectLiteralElementLike): readonly PartTrait[] {
    if (ts.isSpreadAssignment(entry)) return this.read(entry.expression);
    const key = ts.isComputedPropertyName(entry.name) ? valueKey() : entry.name.text;
    const value = ts.isPropertyAssignment(entry) ? entry.initializer : entry;
    const flag = FLAGS.get(valueBehind(this.typing, value).kind);
    const option =
      this.builders.get(`${key}: ${flag ?? ""}`) ??
      (flag === "false" ? undefined : this.builders.get(`${key}:`));
    const trait = MARKING_BUILDERS.find((builder) => builder === option);
    // In `Type.Object({ pattern: Type.String() })` it is a member, and no option.
    return trait && !this.isSchema(value)
      ? here(trait)
      : under(key, [...here("member"), ...this.read(value)]);
  }

  private isSchema(node: ts.Node): boolean {
    return isSchemaType(this.typing, this.typeOf(node), this.dialect);
  }

  private isLibrary(declaration: ts.Node | undefined): boolean {
    return (
      !!declaration && this.dialect.packages.includes(packageOf(declaration.getSourceFile()) ?? "")
    );
  }

  /** What a function or a namespace of the library is, by the name under which it is exported. */
  private builderOf(node: ts.Node): Builder | undefined {
    if (ts.isPropertyAccessExpression(node)) return this.builders.get(node.name.text);
    const local = this.typing.checker.getSymbolAtLocation(node)?.declarations?.[0];
    const name =
      local && ts.isImportSpecifier(local) ? (local.propertyName ?? local.name) : undefined;
    return name && this.builders.get(name.text);
  }

  private reference(node: ts.Node): readonly PartTrait[] {
    const declaration = declarationBehind(this.typing, node);
    if (this.isLibrary(declaration)) {
      // `z.coerce` and `Schema.NonEmptyString` are no functions, but mark all that is made from them.
      const builder = this.builderOf(node);
      return [
        ...(builder === "forgives" || builder === "matches" ? here(builder) : []),
        ...(ts.isPropertyAccessExpression(node) ? this.read(node.expression) : []),
      ];
    }
    const value = declaration && writtenValueOf(declaration);
    if (!declaration || !value)
      return (declaration && this.bound.get(declaration)) ?? this.unseen(node);
    const known = this.known.get(declaration);
    if (known) return known;
    // A schema that holds itself has nothing new to show.
    this.known.set(declaration, []);
    const isAnnotated = "type" in declaration && !!declaration.type;
    const parts = [...this.read(value), ...(isAnnotated ? this.inType(node) : [])];
    if (this.entered.size > 0 && ts.findAncestor(declaration, ts.isFunctionLike))
      this.known.delete(declaration);
    else this.known.set(declaration, parts);
    return parts;
  }

  private typeOf(node: ts.Node): ts.Type {
    return this.typing.checker.getTypeAtLocation(
      ts.isShorthandPropertyAssignment(node) ? node.name : node,
    );
  }

  private inType(node: ts.Node): PartTrait[] {
    return traitsInType(this.typing, this.typeOf(node), this.dialect);
  }

  private unseen(node: ts.Node): PartTrait[] {
    const { bounds } = this.typing.shapes.of(this.typeOf(node));
    return V.overlaps(bounds, V.OBJECTS) ? [...here("unseen"), ...this.inType(node)] : [];
  }

  private returned(fn: ts.Node): PartTrait[] {
    if (!ts.isFunctionLike(fn) || this.entered.has(fn)) return [];
    this.entered.add(fn);
    const parts = this.all(returnedBy(fn));
    this.entered.delete(fn);
    return parts;
  }

  private call(call: Call): readonly PartTrait[] {
    const callee = valueBehind(this.typing, call.expression);
    const args = call.arguments ?? [];
    if (ts.isFunctionLike(callee)) {
      const given = args.map((argument) => this.read(argument));
      callee.parameters.forEach((parameter, index) =>
        this.bound.set(parameter, given[index] ?? []),
      );
      return [...this.returned(callee), ...(callee.type ? this.inType(call) : [])];
    }
    if (ts.isCallExpression(callee)) return this.all([callee, ...args]);
    if (!this.isLibrary(declarationBehind(this.typing, callee))) return this.unseen(call);
    const receiver = ts.isPropertyAccessExpression(callee) ? callee.expression : undefined;
    const parts = this.built(call, this.builderOf(callee), receiver);
    const awaits = args.some((argument) => this.givesPromise(argument));
    return awaits ? [...parts, ...here("awaits")] : parts;
  }

  private givesPromise(argument: ts.Node): boolean {
    if (!ts.isFunctionLike(valueBehind(this.typing, argument))) return false;
    const [signature] = this.typeOf(argument).getCallSignatures();
    const result = signature && this.typing.shapes.of(signature.getReturnType());
    return !!result && settled(result) !== result;
  }

  private built(
    call: Call,
    builder: Builder | undefined,
    receiver: ts.Node | undefined,
  ): readonly PartTrait[] {
    const args = call.arguments ?? [];
    const isSchema = (node: ts.Node): boolean => this.isSchema(node);
    const before = receiver ? this.read(receiver) : [];
    const isBlind = (): boolean =>
      shapeAtPath(this.typing, this.typeOf(call), this.dialect.input)?.kind === "unknown";
    const items = (): readonly ts.Node[] =>
      args[0] && ts.isArrayLiteralExpression(args[0]) ? args[0].elements : args;
    const indexed = (): PartTrait[] =>
      items().flatMap((item, index) => under(String(index), this.read(item)));
    switch (builder) {
      case undefined:
        return [...before, ...this.all(args)];
      case "custom":
        if (args.length === 0) return here("trusts");
        return isBlind() ? here("refines", "hides") : here("refines");
      case "refines":
        return [
          ...before,
          ...this.all(args),
          ...here("refines"),
          ...(isBlind() ? here("hides") : []),
        ];
      case "optional":
        return [...this.all(args.slice(0, 1)), ...(args.length > 1 ? here("rewrites") : [])];
      case "pipe": {
        const isMethod = !!receiver && isSchema(receiver);
        const later = isMethod ? args : args.slice(1);
        // What a later schema forgives, the first has tested already.
        const after = this.all(later).map((part) =>
          part.trait === "forgives" ? { ...part, trait: "rewrites" as const } : part,
        );
        const first = isMethod ? before : this.all(args.slice(0, 1));
        return [...first, ...after, ...(later.some(isSchema) ? here("narrows") : [])];
      }
      case "list":
        return args.length === 0
          ? under(elementKey(), before)
          : [...before, ...under(elementKey(), this.all(args))];
      case "tuple":
        return indexed();
      case "openTuple":
        return [
          ...indexed(),
          ...under(String(items().length), here("forgives")),
          ...under("length", here("trusts", "refines")),
        ];
      case "record":
        return [...before, ...this.valuesOf(valueKey(), args)];
      case "keyedRecord": {
        const values = this.valuesOf(valueKey(), args);
        return this.skipsKeys(args) ? [...values, ...under(UNLISTED, here("forgives"))] : values;
      }
      case "rest":
        return [...before, ...this.all(args.slice(0, -1)), ...this.valuesOf(UNLISTED, args)];
      case "openRecord":
        return under(valueKey(), here("forgives"));
      case "extension":
        return merged([before, ...args.map((argument) => this.read(argument))]);
      case "lazy":
        return args.flatMap((argument) => this.returned(valueBehind(this.typing, argument)));
      case "sealed":
        return before;
      case "strict":
        // `schema.strict(false)` takes an earlier `strict()` back.
        return args[0]?.kind === ts.SyntaxKind.FalseKeyword
          ? before.filter(({ trait, path }) => trait !== "strict" || path.length > 0)
          : [...before, ...here(builder)];
      default:
        return [...before, ...here(builder)];
    }
  }

  /** What the last schema among the arguments does to the values at `key`. */
  private valuesOf(key: Key, args: readonly ts.Node[]): PartTrait[] {
    const value = args.findLast((argument) => this.isSchema(argument));
    const skipped = this.dialect.skippedKeys ?? [];
    return [
      ...under(key, value ? this.read(value) : []),
      ...skipped.flatMap((name) => under(name, here("forgives"))),
    ];
  }

  /** Whether `Record(key, value, options)` passes over keys that its type has room for. */
  private skipsKeys([key, , ...options]: readonly ts.Node[]): boolean {
    const isChoosy = ({ trait }: PartTrait): boolean => trait === "matches" || trait === "refines";
    if (!key || !this.read(key).some(isChoosy)) return false;
    return !this.all(options).some(({ trait }) => trait === "closed");
  }
}

/** What the definitions of a schema, and of the options beside it, show. */
export function traitsOf(
  typing: Typing,
  nodes: readonly TSESTree.Node[],
  dialect: Dialect,
): readonly PartTrait[] {
  const reader = new DefinitionReader(typing, dialect);
  const written = nodes.flatMap((node) => typing.tsNode(node) ?? []);
  return withinBudget(() => written.flatMap((node) => reader.read(node)), UNREADABLE);
}
