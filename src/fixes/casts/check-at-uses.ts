// Where the code tests the members of a value itself, they are left `unknown`, and each is checked
// only where it is relied on. Every test then still gets the input that it got before.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { Unchecked } from "../../claims/casts/unchecked-claim.js";
import { takesAnything } from "../../claims/reliance/probes.js";
import { routeOf } from "../../claims/reliance/routes.js";
import type { Use } from "../../claims/reliance/uses.js";
import type { Flow } from "../../places/forward/flow.js";
import type { SourceFile } from "../../places/source-file.js";
import { PROVED } from "../../proof/verdict.js";
import { partAt } from "../../shapes/shape-queries.js";
import * as V from "../../shapes/values.js";
import { callTaking, isEquality, typeofOperand, type Node } from "../../syntax/nodes.js";
import { isSwallowed, meetsHandler } from "../catches.js";
import { finish, type CheckingFix } from "../checking.js";
import { hasMethods } from "../live-objects.js";
import { styleOf } from "../text/style.js";
import { isData } from "../writer/assertions.js";
import * as C from "../writer/condition.js";
import { draftAt, type Draft } from "../writer/helpers.js";
import { builtInAt } from "../writer/homes.js";
import { objectTest } from "../writer/scalars.js";
import { sharedHelper } from "../writer/shared-helpers.js";
import { absenceTestedAt, copingAt, flowsTo, isGated } from "./coping.js";
import { takesAnyPart } from "./relied-type.js";
import { passedTo, withoutErasure } from "./rewrap.js";
import { chainAfter, hasFallback, isPlainRead } from "./surroundings.js";
import { claimedTarget, statesType } from "./targets.js";

/** More checks than this clutter a function. The fix then checks the value once, as a suggestion. */
const MOST_CHECKS = 5;

/** `fieldsOf<User>(value)`: the value with the keys of a type and none of its promises. It never throws. */
function fieldsHelper(draft: Draft, orNothing: boolean): string {
  const { file } = draft;
  const style = styleOf(file);
  return sharedHelper(draft, {
    name: orNothing ? "asFields" : "fieldsOf",
    typeParameter: "T",
    parameters: ["value: unknown"],
    returns: `{ [K in keyof T]?: unknown }${orNothing ? " | undefined" : ""}`,
    body(inner) {
      const test = objectTest(inner, "value");
      return (
        test && [
          `return ${C.onOneLine(test)} ? value : ${orNothing ? "undefined" : "{}"}${style.semicolon}`,
        ]
      );
    },
  });
}

/** Whether a use compiles, and does the same, with a member of type `unknown`. */
function takesUnknown(file: SourceFile, use: Use): boolean {
  const { kind, node, path } = use;
  const { parent } = node;
  if (path.length > 1 || copingAt(file, use, 1)?.by === "fallback") return false;
  if (kind !== "tests") return takesAnyPart(file, use);
  const isPlainTest =
    !!parent &&
    (isEquality(parent) || !!typeofOperand(parent) || parent.type === T.SwitchStatement);
  const call = callTaking(node);
  return (
    isPlainTest || !!absenceTestedAt(file, node) || (!!call && takesAnything(file, call, node))
  );
}

/** The read of a member at which a use begins to rely on it. */
function readFor(file: SourceFile, use: Use): Node | undefined {
  const flows = flowsTo(use).filter((flow) => routeOf(flow).path.length === 1);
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
    (node.type === T.Identifier && isPlainRead(node, node));
  const read = plain.findLast(({ node }) => isRead(node))?.node;
  // A call in the middle of `a?.b.c` would end what the `?.` skips.
  const isMidChain = read?.type === T.MemberExpression && read.optional && !chainAfter(read);
  return read && !isMidChain && isPlainRead(read, read) ? read : undefined;
}

/** `check` gives the fix for a member that is read and taken for its type. */
export function checkAtUses(
  file: SourceFile,
  claim: Unchecked,
  uses: readonly Use[],
  check: (member: Unchecked) => CheckingFix | undefined,
): CheckingFix | undefined {
  const { node, operand } = claim;
  const { shape, written } = claimedTarget(file, claim);
  const isMember = ({ path: [key] }: Use): boolean =>
    key !== undefined &&
    shape.kind === "object" &&
    shape.properties.has(key) &&
    !(key in String.prototype);
  const ofMembers = uses.filter(isMember);
  const isTested = isGated(file, uses);
  const mayBeLeft = ({ path, kind }: Use): boolean =>
    path.length === 0 && isTested && kind === "tests";
  if (!written || !isData(shape) || hasMethods(shape) || node === operand || hasFallback(node))
    return undefined;
  if (
    ofMembers.length === 0 ||
    !uses.every((use) => use.kind !== "writes" && (isMember(use) || mayBeLeft(use)))
  )
    return undefined;
  const isOwnFlow = (flow: Flow): boolean => flow.node === node || routeOf(flow).path.length > 0;
  const isMixed = (flow: Flow): boolean =>
    flow.step === "operand" || statesType(file, flow, undefined);
  if (uses.some((use) => flowsTo(use).some((flow) => !isOwnFlow(flow) && isMixed(flow))))
    return undefined;

  const reads = [
    ...new Set(
      ofMembers.filter((use) => !takesUnknown(file, use)).map((use) => readFor(file, use)),
    ),
  ];
  if (reads.length > MOST_CHECKS) return undefined;
  const draft = draftAt(file, node);
  const fixes = reads.map((read) => {
    // Any value can be put into a text, and an error's own text is never worth a second error.
    if (
      read?.parent?.type === T.TemplateLiteral &&
      read.parent.parent.type !== T.TaggedTemplateExpression &&
      meetsHandler(file, read)
    ) {
      const edits = passedTo(file, { node: read, operand: read }, builtInAt(file, read, "String"));
      return { ...finish(draft, edits), kind: "tolerates" } as const;
    }
    return (
      read &&
      check({
        node: read,
        operand: read,
        shape: file.typing.shapeAt(read),
        annotation: undefined,
        verdict: PROVED,
      })
    );
  });
  if (!fixes.every((fix) => fix !== undefined)) return undefined;

  const type = file.sourceCode.getText(written);
  const callee = `${fieldsHelper(draft, isTested)}<${type}>`;
  const edits = passedTo(file, { node, operand: withoutErasure(operand), moved: type }, callee);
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
  return {
    edits: [...fixes.flatMap((fix) => fix.edits), ...edits],
    helpers: [...draft.needs, ...fixes.flatMap((fix) => fix.helpers)],
    kind: "defers",
    isRisky: () =>
      stopsThrowing() || ofMembers.some(isCutShort) || fixes.some((fix) => fix.isRisky?.()),
  };
}
