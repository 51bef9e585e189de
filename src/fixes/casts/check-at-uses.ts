// Where the code tests the members of a value itself, they are left `unknown`, and each is checked
// only where it is relied on. Every test then still gets the input that it got before.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { nonNullable } from "../../checker/names-in-scope.js";
import type { Unchecked } from "../../claims/casts/unchecked-claim.js";
import { goesAnywhere } from "../../claims/reliance/probes.js";
import { routeOf } from "../../claims/reliance/routes.js";
import type { Use } from "../../claims/reliance/uses.js";
import { typeofComparison } from "../../evidence/tests/typeof-comparisons.js";
import { flowsTo, type Flow } from "../../places/forward/flow.js";
import type { SourceFile } from "../../places/source-file.js";
import { PROVED } from "../../proof/verdict.js";
import type { Key } from "../../shapes/keys.js";
import { partAt, withoutNullish } from "../../shapes/shape-queries.js";
import type { ObjectShape, Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { callTaking } from "../../syntax/calls.js";
import { isTestedBy, testOf } from "../../syntax/conditions.js";
import type { Node } from "../../syntax/nodes.js";
import { isSwallowed, meetsHandler } from "../catches.js";
import { finish, together, type CheckingFix } from "../checking.js";
import { KnownTests } from "../guards/known-tests.js";
import { hasMethods } from "../live-objects.js";
import { replace } from "../text/edit.js";
import { isData } from "../writer/assertions.js";
import * as C from "../writer/condition.js";
import { draftAt, type Draft } from "../writer/helpers.js";
import { kindOf, objectTest, typeofIs } from "../writer/scalars.js";
import { sharedHelper } from "../writer/shared-helpers.js";
import { memberType, spellingOf, type Spelling } from "../writer/spelling.js";
import { hasBranchPart } from "./branches.js";
import { asText, isError } from "./caught.js";
import type { Finding } from "./check-value.js";
import { absenceTestedAt, copingAt, holdersAt, isKeptFrom } from "./coping.js";
import { loneConstant } from "./if-forms.js";
import { otherUses } from "./narrowed-uses.js";
import { takesAnyPart } from "./relied-type.js";
import { passedTo, uncast } from "./rewrap.js";
import { chainAfter, hasFallback, isPlainRead } from "./surroundings.js";
import { annotationOf, claimedTarget, isRestated, statesType } from "./targets.js";

/** More checks than this clutter a function. The fix then checks the value once, as a suggestion. */
const MOST_CHECKS = 5;

/** `fieldsOf<User>(value)`: the value with the keys of a type and none of its promises. It never throws. */
function fieldsHelper(draft: Draft, orNothing: boolean): string {
  return sharedHelper(draft, {
    name: orNothing ? "asFields" : "fieldsOf",
    typeParameter: "T",
    parameters: ["value: unknown"],
    returns: `{ [K in keyof T]?: unknown }${orNothing ? " | undefined" : ""}`,
    body(inner) {
      const test = objectTest(inner, "value");
      const otherwise = (orNothing ? "undefined" : "{}") + inner.style.semicolon;
      return test && [`return ${C.onOneLine(test)} ? value : ${otherwise}`];
    },
  });
}

/** Whether a use compiles, and does the same, with a member of type `unknown`. */
function takesUnknown(file: SourceFile, use: Use): boolean {
  const { kind, node, path } = use;
  const isStated = (flow: Flow): boolean =>
    routeOf(flow).path.length === 1 && statesType(file, flow, undefined);
  if (path.length > 1 || flowsTo(use.flow).some(isStated)) return false;
  if (kind !== "tests") return takesAnyPart(file, use);
  if (copingAt(file, use, 1)?.by === "fallback") return false;
  const isPlainTest = isTestedBy(node, "equality", "typeof", "switch");
  return isPlainTest || !!absenceTestedAt(file, node) || goesAnywhere(file, node);
}

/** The read of a member at which a use begins to rely on it. */
function readFor(file: SourceFile, use: Use): Node | undefined {
  const flows = flowsTo(use.flow).filter((flow) => routeOf(flow).path.length === 1);
  const end = flows.findIndex((flow) => hasFallback(flow.node) || flow.step !== "alias");
  const stated = flows.findIndex(
    (flow) => flow.node.type === T.AssignmentPattern || statesType(file, flow, undefined),
  );
  const plain = flows
    .slice(0, stated >= 0 ? stated : undefined)
    .slice(0, end >= 0 ? end + 1 : undefined);
  const isRead = (node: Node): boolean =>
    node.type === T.MemberExpression ||
    node.type === T.ChainExpression ||
    (node.type === T.Identifier && isPlainRead(node));
  const read = plain.findLast(({ node }) => isRead(node))?.node;
  // A call in the middle of `a?.b.c` would end what the `?.` skips.
  const isMidChain = read?.type === T.MemberExpression && read.optional && !chainAfter(read);
  return read && !isMidChain && isPlainRead(read) ? read : undefined;
}

/** Whether the tests of the value as a whole only keep its members from what is no object. */
function isOnlyGated(file: SourceFile, tests: readonly Use[], ofMembers: readonly Use[]): boolean {
  const asksForObject = ({ node }: Use): boolean =>
    testOf(node) === "typeof" &&
    typeofComparison(file, node.parent?.parent ?? node)?.kind === "object";
  const absent = tests.some(asksForObject) ? V.NULL : V.NULLISH;
  const isGate = (use: Use): boolean =>
    asksForObject(use) || V.isSubset(absent, absenceTestedAt(file, use.node) ?? V.NOTHING);
  const isBehind = (use: Use): boolean =>
    holdersAt(use, 0)
      .slice(1)
      .some((name) => isKeptFrom(file, name, V.UNDEFINED));
  return (
    tests.every((use) => use.kind === "tests" && use.path.length === 0 && isGate(use)) &&
    ofMembers.every(isBehind)
  );
}

/** Whether the compiler has seen the author's own `typeof` pass on the way to a read. */
function isNarrowed(draft: Draft, read: Node): boolean {
  const { file } = draft;
  const kind = kindOf(withoutNullish(file.typing.shapeAt(read)));
  const known = new KnownTests(draft, read);
  return kind !== undefined && known.has(typeofIs(draft, file.sourceCode.getText(read), kind));
}

/** `User["home"]`, where a read has all of that type but what is missing. */
function accessTo(
  file: SourceFile,
  holder: Spelling,
  shape: ObjectShape,
  key: Key,
  read: Shape,
): Spelling | undefined {
  const declared = shape.properties.get(key)?.shape;
  const core = declared && nonNullable(file.typing, declared);
  if (core !== nonNullable(file.typing, read) || !/^[\w$.]+$/.test(holder.text)) return undefined;
  const text = memberType(file, holder.text, key);
  return { ...holder, text: core === declared ? text : `NonNullable<${text}>` };
}

/** Whether a read is put into a text that must not fail: one that is logged, converted or part of handling an error. */
function isQuoted(file: SourceFile, read: Node, uses: readonly Use[]): boolean {
  const { parent } = read;
  if (parent?.type !== T.TemplateLiteral || parent.parent.type === T.TaggedTemplateExpression)
    return false;
  return (
    uses.some(({ node, kind }) => node === read && kind === "converts") || meetsHandler(file, read)
  );
}

type Check = (part: Finding) => CheckingFix | undefined;

function findingAt({ typing }: SourceFile, node: Node, access?: Spelling): Finding {
  const shape = typing.shapeAt(node);
  return { node, operand: node, shape, annotation: undefined, verdict: PROVED, access };
}

/** A constant that only some branches need loses its cast, and is checked in those. */
export function checkAtReads(
  file: SourceFile,
  claim: Unchecked,
  uses: readonly Use[],
  check: Check,
): CheckingFix | undefined {
  const [name] = loneConstant(claim.node) ?? [];
  const reads = name && otherUses(file, name);
  const isUsedAsIs = ({ kind, node }: Use): boolean => kind === "relies" && !!reads?.includes(node);
  if (!reads || reads.length > MOST_CHECKS || claim.node === claim.operand) return undefined;
  if (uses.length !== reads.length || !uses.every(isUsedAsIs) || !hasBranchPart(file, claim, uses))
    return undefined;
  const fixes = reads.map((read) => check(findingAt(file, read)));
  if (!fixes.every((fix) => fix !== undefined)) return undefined;
  return { ...together([{ edits: uncast(file, claim), helpers: [] }, ...fixes]), kind: "defers" };
}

/** `check` gives the fix for a member that is read and taken for its type. */
export function checkAtUses(
  file: SourceFile,
  claim: Unchecked,
  uses: readonly Use[],
  check: Check,
): CheckingFix | undefined {
  const { node, operand } = claim;
  const { shape, written } = claimedTarget(file, claim);
  const annotation = annotationOf(node);
  if (!written || shape.kind !== "object" || hasFallback(node) || (node === operand && !annotation))
    return undefined;
  if (!isError(shape) && (!isData(shape) || hasMethods(shape))) return undefined;

  const isMember = ({ path: [key] }: Use): boolean =>
    key !== undefined && shape.properties.has(key) && !(key in String.prototype);
  const ofMembers = uses.filter(isMember);
  const ofWhole = uses.filter((use) => !isMember(use));
  const isTested = ofWhole.length > 0;
  if (ofMembers.length === 0 || ofMembers.some(({ kind }) => kind === "writes")) return undefined;
  if (isTested && !isOnlyGated(file, ofWhole, ofMembers)) return undefined;
  const isMixed = (flow: Flow): boolean =>
    !!flow.from && flow.step === "operand" && routeOf(flow).path.length === 0;
  if (isRestated(file, uses, annotation) || uses.some((use) => flowsTo(use.flow).some(isMixed)))
    return undefined;

  const draft = draftAt(file, node);
  const relying = ofMembers.filter((use) => !takesUnknown(file, use));
  const keys = new Map(relying.map((use) => [readFor(file, use), use.path[0] ?? ""]));
  const reads = [...keys].filter(([read]) => !read || !isNarrowed(draft, read));
  if (reads.length > MOST_CHECKS) return undefined;
  const holder = spellingOf(file, shape, node, written);
  const fixes = reads.map(([read, key]) => {
    if (!read) return undefined;
    if (isQuoted(file, read, uses)) return asText(file, { node: read, operand: read });
    const access = holder && accessTo(file, holder, shape, key, file.typing.shapeAt(read));
    return check(findingAt(file, read, access));
  });
  if (!fixes.every((fix) => fix !== undefined)) return undefined;

  const type = file.sourceCode.getText(written);
  const callee = `${fieldsHelper(draft, isTested)}<${type}>`;
  const edits = passedTo(file, { node, operand, moved: type }, callee);
  // A read of null throws today, and a `catch` may be what answers it.
  const stopsThrowing = (): boolean =>
    !isTested &&
    V.overlaps(file.typing.shapeAt(operand).bounds, V.NULLISH) &&
    ofMembers.some((use) => !copingAt(file, use, 0) && isSwallowed(file, use.node));
  // `value?.id` gives undefined for a missing value, which the check of a required `id` would refuse.
  const isCutShort = (use: Use): boolean =>
    copingAt(file, use, 0)?.by === "chain" &&
    !takesUnknown(file, use) &&
    !copingAt(file, use, 1) &&
    !V.overlaps(partAt(shape, use.path.slice(0, 1))?.admits ?? V.NOTHING, V.UNDEFINED);
  // What has passed the author's own test of a member's type is what they meant to take.
  const isTyped = ({ kind, node: at, path }: Use): boolean =>
    kind === "tests" &&
    path.length === 1 &&
    (!!callTaking(at) || testOf(at) === "typeof") &&
    reads.some(([, key]) => key === path[0]);
  const isRisky = (): boolean =>
    stopsThrowing() || ofMembers.some((use) => isCutShort(use) || isTyped(use));
  const own = finish(draft, annotation ? [replace(annotation, ""), ...edits] : edits, isRisky);
  return { ...together([...fixes, own]), kind: "defers" };
}
