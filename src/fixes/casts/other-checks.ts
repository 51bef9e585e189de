import { declaredShape } from "../../checker/declared-types.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { awaited, membersOf } from "../../shapes/shape-queries.js";
import { isCast } from "../../syntax/wrappers.js";
import { finish, withAllHelpers, type CheckingFix } from "../checking.js";
import { expectFor, keeperFor } from "../writer/expect.js";
import { draftAt, use, type Draft } from "../writer/helpers.js";
import { newSchema, schemaLibrariesOf } from "../writer/new-schema.js";
import { stricterGuards } from "../writer/project-guards.js";
import { projectSchema } from "../writer/project-schemas.js";
import { wasThrown } from "./caught.js";
import { mayCheck } from "./check-value.js";
import type { Finding } from "./finding.js";
import { holdsLastUse } from "./needed-casts.js";
import { passedTo } from "./rewrap.js";
import { hasFallback } from "./surroundings.js";
import { claimedTarget } from "./targets.js";

/** A way to check a value that only the author can choose, and that `--fix` never applies. */
export interface OtherCheck {
  readonly kind: "useGuard" | "useSchema" | "addSchema" | "joinFallback";
  /** The guard, the schema, or the library. */
  readonly name: string;
  readonly fix: CheckingFix;
}

export function otherChecks(file: LintedFile, finding: Finding): OtherCheck[] {
  const { node, operand, shape, declared } = finding;
  const isPromised = [shape, declaredShape(file.typing, operand)].some(
    (one) => awaited(one) !== one,
  );
  if (declared || isPromised) return [];
  if (!mayCheck(file, finding) || wasThrown(file, finding)) return [];
  const target = claimedTarget(file, finding);
  const offer = (
    kind: OtherCheck["kind"],
    name: string,
    callOf: (draft: Draft) => readonly [string, ...string[]] | undefined,
  ): OtherCheck[] => {
    const draft = draftAt(file, node);
    const call = callOf(draft);
    const fix = call && withAllHelpers(finish(draft, passedTo(file, { node, operand }, call)));
    return fix ? [{ kind, name, fix }] : [];
  };

  if (hasFallback(node)) {
    // `(body.limit as number) || 10`, where a value of another type may take the fallback too.
    if (!membersOf(shape).every(({ kind }) => kind === "scalar")) return [];
    return offer("joinFallback", "", (draft) => {
      const callee = keeperFor(draft, target);
      return callee && [use(draft, callee)];
    });
  }
  const guards = stricterGuards(draftAt(file, node), target.shape).flatMap((guard) =>
    offer("useGuard", guard.name, (draft) => {
      const callee = expectFor(draft, target, guard);
      return callee && [use(draft, callee)];
    }),
  );
  const schema = projectSchema(draftAt(file, node), shape);
  if (schema) {
    const isUnused = isCast(node) && holdsLastUse(file, node.typeAnnotation);
    return [...guards, ...(isUnused ? [] : offer("useSchema", schema.name, schema.parses))];
  }
  const whole = {
    ...target,
    shape,
    written: target.shape === shape ? target.written : finding.annotation,
  };
  const schemas = schemaLibrariesOf(file).flatMap((library) =>
    offer("addSchema", library.module, (draft) => newSchema(draft, library, whole)),
  );
  return [...guards, ...schemas];
}
