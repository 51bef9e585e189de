// What a fix checks a value for: the claimed type, or as much of it as is relied on.

import { AST_NODE_TYPES as T, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import { nonNullable } from "../../checker/names-in-scope.js";
import type { Unchecked } from "../../claims/casts/unchecked-claim.js";
import { routeOf } from "../../claims/reliance/routes.js";
import type { Use } from "../../claims/reliance/uses.js";
import { knownJsonAt } from "../../outside/certainty.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { nameOf } from "../../places/callers.js";
import { flowsTo, type Flow } from "../../places/forward/flow.js";
import { collectorOf } from "../../places/forward/returns.js";
import type { SourceFile } from "../../places/source-file.js";
import * as V from "../../shapes/values.js";
import { returnerOf, writtenName, type Node } from "../../syntax/nodes.js";
import { outermost, unwrap } from "../../syntax/wrappers.js";
import { hasComments } from "../text/layout.js";
import { hasParts } from "../writer/assertions.js";
import { isSimple, type Target } from "../writer/expect.js";
import { isAlias, stemFor } from "../writer/guards.js";
import type { Home } from "../writer/homes.js";
import { isOpenList } from "../writer/lists.js";
import { spellingOf } from "../writer/spelling.js";
import { isNamed, keyStemOf, pascalCase } from "../writer/stems.js";
import type { Finding } from "./check-value.js";
import { holdsLastUse } from "./needed-casts.js";
import { fallbacksOf, missingFor, ReliedType, type Relied } from "./relied-type.js";

export interface Plan {
  readonly target: Target;
  /** Members that are checked at their own fallbacks. */
  readonly joins: readonly { readonly nodes: ReadonlySet<Node>; readonly target: Target }[];
  /** The annotation of a variable, which must go for it to have the target's type. */
  readonly annotation?: Node | undefined;
  /** Whether the check asks for more than the uses rely on. */
  readonly isExcessive: boolean;
  /** Set where no member is checked with the value, so that all it could ask is to be an object. */
  readonly isHollow?: boolean;
}

/** What the value is called where it goes or where it comes from, for a type that has no name. */
function hintFor({ node, operand }: Unchecked): string | undefined {
  const { parent } = outermost(node);
  const place =
    parent?.type === T.VariableDeclarator
      ? parent.id
      : parent?.type === T.AssignmentExpression
        ? parent.left
        : parent;
  const names = [place, unwrap(operand)].map((one) =>
    one?.type === T.Identifier
      ? one.name
      : one?.type === T.Property || (one?.type === T.MemberExpression && one !== parent)
        ? writtenName(one)
        : undefined,
  );
  // A letter or two says nothing.
  const isTelling = (name: string): boolean => name.length > 2 && name !== "Value";
  const own = names.map((name) => pascalCase(name ?? "")).find(isTelling);
  const fn = returnerOf(outermost(node));
  const owner = fn && nameOf(fn);
  return own ?? (owner && isTelling(owner) ? `${pascalCase(owner)}Result` : undefined);
}

/** The claimed type, with any null and undefined in it set apart where that saves a function. */
export function claimedTarget(
  file: SourceFile,
  claim: Finding,
  shape = claim.shape,
  words: TSESTree.TypeNode | undefined = claim.annotation,
): Target {
  const { typing } = file;
  const written = words && typing.shapeOfType(words) === shape ? words : undefined;
  // With no words to go by, nothing tells that the compiler has not dropped a `| null`.
  const nullish = written ? typing.writtenNullish(written) : !typing.strictNullChecks;
  const whole = { shape, written, nullish, hint: hintFor(claim) };
  const core = nonNullable(typing, shape);
  const missing = V.intersect(shape.admits, V.NULLISH);
  if (claim.access && !isSimple({ shape: core, nullish })) {
    const own = spellingOf(file, core, claim.node);
    if (!own || (!isNamed(core) && own.text.length > claim.access.text.length))
      return { ...whole, shape: core, spelling: claim.access, missing };
  }
  if (core === shape || isSimple(whole) || isAlias(written)) return whole;
  const coreWords =
    written?.type === T.TSUnionType
      ? written.types.find((type) => typing.shapeOfType(type) === core)
      : undefined;
  if (!spellingOf(file, core, claim.node, coreWords)) return whole;
  return { ...whole, shape: core, written: coreWords, missing };
}

/** Whether something on the way to a use states the type, which a smaller one would not fit. */
export function statesType(
  file: SourceFile,
  { node, spread }: Flow,
  own: Node | undefined,
): boolean {
  const variable = file.scopes.variableOf(node);
  const isInType = ({ identifier: name }: TSESLint.Scope.Reference): boolean =>
    name.parent.type.startsWith("TS") && outermost(name) === name;
  if (spread || file.scopes.isReassigned(variable) || variable?.references.some(isInType))
    return true;
  const declared = variable?.identifiers[0] ?? node;
  const type = "typeAnnotation" in declared ? declared.typeAnnotation : undefined;
  // So does the return type of a callback that gives the value, as to `map`.
  const fn = returnerOf(node);
  return (!!type && type !== own) || (!!fn?.returnType && !!collectorOf(fn));
}

function targetOf(file: SourceFile, home: Home, type: Relied, stem: string): Target | undefined {
  const { shape, text, isWhole, keys = [] } = type;
  if (text === undefined) return undefined;
  const target = { shape, nullish: false, spelling: { text, home }, hint: stem };
  if (isWhole) return isSimple(target) ? { ...target, spelling: undefined } : target;
  if (isOpenList(shape)) return { ...target, stem: "Array" };
  const [only, ...others] = keys;
  const part = only !== undefined && others.length === 0 ? `With${pascalCase(only)}` : "Fields";
  const name = stem === "" ? (keyStemOf(shape) ?? "") : stem + part;
  return { ...target, stem: name, label: stem || name };
}

/** What the value can be at all, by the compiler's narrowing and by its format. */
export function possibleValues(file: LintedFile, { operand, isMember }: Finding): V.Values {
  const { typing } = file;
  if (isMember === true || !typing.strictNullChecks) return V.ANYTHING;
  const { bounds } = typing.shapeAt(operand);
  const isWholeJson = knownJsonAt(file, operand)?.place.depth === 0;
  return isWholeJson ? V.subtract(bounds, V.UNDEFINED) : bounds;
}

/** The annotation of the variable that a value is the first of. */
export function annotationOf({ parent }: Node): TSESTree.TSTypeAnnotation | undefined {
  return parent?.type === T.VariableDeclarator ? parent.id.typeAnnotation : undefined;
}

/** Whether the value is given a stated type on the way to a use, other than by `own`. */
export function isRestated(file: SourceFile, uses: readonly Use[], own: Node | undefined): boolean {
  if (hasComments(file, own)) return true;
  return uses.some((use) =>
    flowsTo(use.flow).some(
      (flow) => flow.from && routeOf(flow).path.length === 0 && statesType(file, flow, own),
    ),
  );
}

export function planFor(file: LintedFile, claim: Finding, uses: readonly Use[]): Plan {
  const { node, shape, declared } = claim;
  const claimed = claimedTarget(file, claim);
  const missing = V.subtract(
    V.intersect(
      missingFor(file, shape, uses, 0),
      V.unite([possibleValues(file, claim), shape.admits]),
    ),
    claimed.shape.admits,
  );
  const whole = { ...claimed, missing: claimed.nullish ? undefined : missing };
  const spelling = claimed.spelling ?? spellingOf(file, claimed.shape, node, claimed.written);
  const isOnlyShown =
    uses.some(({ kind }) => kind === "shows") &&
    uses.every(({ kind, path }) => path.length === 0 && (kind === "shows" || kind === "unread"));
  if (
    declared ||
    !spelling ||
    uses.every(({ kind, path }) => kind === "unread" && path.length === 0) ||
    isOnlyShown
  ) {
    return { target: whole, joins: [], isExcessive: isOnlyShown && !fallbacksOf(file, uses, 0) };
  }

  const annotation = annotationOf(node);
  const words = [claim.annotation, annotation?.typeAnnotation];
  const isTied = words.some((one) => holdsLastUse(file, one));
  const relied = new ReliedType(file, spelling.home, isTied);
  const stating = (use: Use, own: Node | undefined): Flow | undefined =>
    flowsTo(use.flow).find((flow) => flow.node !== node && statesType(file, flow, own));
  // A member that is given a stated type is relied on there, for all of that type.
  const seen = uses.map((use): Use => {
    const from = stating(use, annotation)?.from;
    if (!from || routeOf(from).path.length === 0 || from.layers.length > 0) return use;
    const route = routeOf(from);
    if (use.path.length > route.path.length && hasParts(file.typing.shapeAt(from.node)))
      relied.isExcessive = true;
    return { ...route, kind: "relies", node: from.node, flow: from, escapes: true };
  });
  const type = relied.present(claimed.shape, spelling.text, seen, 0);
  const isStated = seen.some((use) => stating(use, type.isWhole ? undefined : annotation));
  if (type.isWhole) {
    // A stated type has no room for what the uses could do with.
    return { target: isStated ? claimed : whole, joins: [], isExcessive: relied.isExcessive };
  }

  const stem = stemFor(file, claimed).replace(/^ObjectWith.*/, "");
  const target = targetOf(file, spelling.home, type, stem);
  const joins = relied.joins.flatMap(({ nodes, type: part, key }) => {
    const joined = targetOf(file, spelling.home, part, pascalCase(key));
    return joined ? { nodes, target: joined } : [];
  });
  const isNameKept = [target, ...joins.map((join) => join.target)].some((one) =>
    one?.spelling?.text.includes(spelling.text),
  );

  if (
    !target ||
    isStated ||
    hasComments(file, annotation) ||
    joins.length < relied.joins.length ||
    (isTied && !isNameKept)
  ) {
    return { target: isStated ? claimed : whole, joins: [], isExcessive: true };
  }
  return {
    target: { ...target, missing: V.unite([missing, V.intersect(shape.admits, V.NULLISH)]) },
    joins,
    annotation,
    isExcessive: relied.isExcessive,
    isHollow: type.keys?.length === 0 && type.shape.kind === "object",
  };
}
