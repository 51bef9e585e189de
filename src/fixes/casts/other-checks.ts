import { declaredShape } from "../../checker/declared-types.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { awaited, membersOf } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { isCast } from "../../syntax/wrappers.js";
import { finish, withAllHelpers, type CheckingFix } from "../checking.js";
import { expectFor, keeperFor, type Target } from "../writer/expect.js";
import { draftAt, use, type Draft } from "../writer/helpers.js";
import { newSchema, schemaLibrariesOf } from "../writer/new-schema.js";
import { stricterGuards } from "../writer/project-guards.js";
import { projectSchema } from "../writer/project-schemas.js";
import { wasThrown } from "./caught.js";
import { mayCheck } from "./checkable.js";
import type { Finding } from "./finding.js";
import { holdsLastUse } from "./needed-casts.js";
import { passedTo, type CallStart } from "./rewrap.js";
import { hasFallback } from "./surroundings.js";
import { claimedTarget } from "./targets.js";

/** A way to check a value that only the author can choose, and that `--fix` never applies. */
export interface OtherCheck {
  readonly kind: "useGuard" | "useSchema" | "addSchema" | "joinFallback";
  /** The guard, the schema, or the library. */
  readonly name: string;
  readonly fix: CheckingFix;
}

/** The fix that passes the value to a call, which `writeCall` gives. Each has a draft of its own. */
function fixByCall(
  file: LintedFile,
  { node, operand }: Finding,
  writeCall: (draft: Draft) => CallStart | undefined,
): CheckingFix | undefined {
  const draft = draftAt(file, node);
  const call = writeCall(draft);
  if (!call) return undefined;
  const edits = passedTo(file, { node, operand }, call);
  return withAllHelpers(finish(draft, edits));
}

/** `(body.limit as number) || 10`, where a value of another type may take the fallback too. */
function byFallback(file: LintedFile, finding: Finding, target: Target): OtherCheck[] {
  if (!membersOf(finding.shape).every(({ kind }) => kind === "scalar")) return [];
  const fix = fixByCall(file, finding, (draft) => {
    const callee = keeperFor(draft, target);
    return callee && use(draft, callee);
  });
  return fix ? [{ kind: "joinFallback", name: "", fix }] : [];
}

/** `value as string`, checked by a guard of the project that asks for more, such as `isEmail`. */
function byStricterGuards(file: LintedFile, finding: Finding, target: Target): OtherCheck[] {
  const guards = stricterGuards(draftAt(file, finding.node), target.shape);
  return guards.flatMap((guard) => {
    const fix = fixByCall(file, finding, (draft) => {
      const callee = expectFor(draft, target, guard);
      return callee && use(draft, callee);
    });
    return fix ? [{ kind: "useGuard", name: guard.name, fix }] : [];
  });
}

/** `value as User`, as `userSchema.parse(value)`: by the project's schema, or else by a new one. */
function bySchemas(file: LintedFile, finding: Finding, target: Target): OtherCheck[] {
  const { node, shape, annotation } = finding;
  const schema = projectSchema(draftAt(file, node), shape);
  if (schema) {
    // The call does not name the type, which may then be unused.
    if (isCast(node) && holdsLastUse(file, node.typeAnnotation)) return [];
    const fix = fixByCall(file, finding, schema.parses);
    return fix ? [{ kind: "useSchema", name: schema.name, fix }] : [];
  }
  // A new schema is for all of `User | null`, where the target has set the `null` apart.
  const written = target.shape === shape ? target.written : annotation;
  const whole = { ...target, shape, written };
  return schemaLibrariesOf(file).flatMap((library) => {
    const fix = fixByCall(file, finding, (draft) => newSchema(draft, library, whole));
    return fix ? [{ kind: "addSchema", name: library.module, fix }] : [];
  });
}

function isAwaitable(shape: Shape): boolean {
  return awaited(shape) !== shape;
}

export function otherChecks(file: LintedFile, finding: Finding): OtherCheck[] {
  const { node, operand, shape, declared } = finding;
  if (declared) return [];
  if (isAwaitable(shape) || isAwaitable(declaredShape(file.typing, operand))) return [];
  if (!mayCheck(file, finding) || wasThrown(file, finding)) return [];
  const target = claimedTarget(file, finding);
  if (hasFallback(node)) return byFallback(file, finding, target);
  return [...byStricterGuards(file, finding, target), ...bySchemas(file, finding, target)];
}
