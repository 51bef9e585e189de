import { any, is } from "../../evidence/facts/fact.js";
import { UNREACHABLE } from "../../evidence/facts/trail.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { nameNodeOf, nameOf } from "../../places/callers.js";
import { conforms } from "../../proof/conformance.js";
import { printSample, sampleFor } from "../../proof/counterexamples.js";
import { judge } from "../../proof/judge.js";
import { byImportance, gapsOf, type Gap } from "../../proof/verdict.js";
import { NEVER } from "../../shapes/plain-shapes.js";
import { holds, membersOf } from "../../shapes/shape-queries.js";
import { surelyAccepts } from "../../trial/trial.js";
import type { JudgedGuard } from "./judged-guards.js";

/** Candidates that are tried before a message makes do without a counterexample. No verdict rests on these. */
const MAX_TRIALS = 3;
const MAX_SAMPLE_LENGTH = 120;

/** A value, as source text, that surely passes the guard and surely is not of its type. */
export function counterexampleOf(
  file: LintedFile,
  guard: JudgedGuard,
): { text: string; gap: Gap } | undefined {
  const { subject, fn, shape, declared, asserts } = guard;
  if (!subject) return undefined;
  const lenient = !file.typing.strictNullChecks;
  const leads = guard.exits.flatMap(({ yes, verdict }) =>
    gapsOf(verdict).map((gap) => ({ yes, gap })),
  );
  const samples = leads
    .sort((a, b) => byImportance(a.gap, b.gap))
    .slice(0, MAX_TRIALS)
    .flatMap(({ yes, gap }) => {
      const sample = sampleFor(subject, yes, gap);
      return sample ? [{ ...sample, gap, text: printSample(sample.value) }] : [];
    });
  return samples
    .sort((a, b) => byImportance(a.gap, b.gap) || a.text.length - b.text.length)
    .find(
      ({ value, text }) =>
        text.length <= MAX_SAMPLE_LENGTH &&
        conforms(value, shape, lenient) === false &&
        conforms(value, declared, lenient) &&
        surelyAccepts(file, fn, value, asserts),
    );
}

/** Whether a guard on a union can return false for its type, which the else branch then rules out. */
export function refusesItsType(file: LintedFile, guard: JudgedGuard): boolean {
  const { subject, shape, declared, asserts } = guard;
  if (!subject || asserts || declared.kind !== "union") return false;
  if (holds(shape, ({ kind }) => kind === "parameter" || kind === "intersection")) return false;
  // The compiler takes only whole members out of the else branch.
  const removed = membersOf(declared).filter((member) => member.fits(shape));
  const among = declared.members;
  const given = [any(removed.map((member) => ({ ...is(subject, member, "declaration"), among })))];
  const standard = { claim: "guard", strictNullChecks: file.typing.strictNullChecks } as const;
  return guard.exits.some(
    ({ no }) =>
      no !== UNREACHABLE &&
      judge({ place: subject, shape: NEVER, evidence: no, given }, standard).kind === "gap",
  );
}

/** What the guard is called, where it is called anything. */
export function guardName({ sourceCode }: LintedFile, { fn }: JudgedGuard): string | undefined {
  const name = nameNodeOf(fn);
  return nameOf(fn) ?? (name ? sourceCode.getText(name) : undefined);
}
