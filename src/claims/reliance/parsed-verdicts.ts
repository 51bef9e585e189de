// Claims on parsed JSON, which code may have changed since it was parsed.

import { is, TRUE, within } from "../../evidence/facts/fact.js";
import { isIntact, isOnlyJson, mayBeInherited } from "../../outside/certainty.js";
import { trackerOf } from "../../outside/flow.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { isMutated, mayPrecede } from "../../outside/mutations.js";
import type { DataFlow } from "../../outside/origin.js";
import { judge, type Claim } from "../../proof/judge.js";
import { changingGaps, UNDECIDED, type Verdict } from "../../proof/verdict.js";
import type { Key } from "../../shapes/keys.js";
import { JSON_VALUE, NEVER } from "../../shapes/plain-shapes.js";
import type { Node } from "../../syntax/nodes.js";

/** A claim, and the flow by which its value came from a parse, if it may have. */
interface ParsedClaim extends Claim {
  readonly parsed: DataFlow | undefined;
  /** Whether its declared type, which is among what is given, admits only JSON. */
  readonly hasJsonType?: boolean;
  /** The part of the value that has the shape, where that is not the whole. */
  readonly at?: readonly Key[];
}

/** Whether code in sight writes to the data, as opposed to handing it to code that could. */
function isWritten(file: LintedFile, flow: DataFlow): boolean {
  return isMutated(
    file,
    flow.place,
    true,
    (mutation) =>
      mutation.kind !== "handed" && mutation.kind !== "stored" && mayPrecede(mutation, flow),
  );
}

/** The flow by which parsed JSON gets to an expression, where other values may join it. */
export function parsedAt(file: LintedFile, node: Node): DataFlow | undefined {
  const flows = trackerOf(file).flowsAt(node);
  const flow = flows.find(({ layers, origin }) => layers.length === 0 && origin.kind === "json");
  return flow && !flow.spread && mayBeInherited(flow) !== "by name" ? flow : undefined;
}

function markParsed(verdict: Verdict): Verdict {
  return changingGaps(verdict, () => ({ wasParsed: true }));
}

/** Judges a cast. `isJson` is whether the value is still JSON all through. */
export function judgeParsed(file: LintedFile, whole: ParsedClaim, isJson: boolean): Verdict {
  const { place, parsed, given = [], at = [] } = whole;
  const claim = { ...whole, place: place.at(at) };
  const standard = { claim: "cast", strictNullChecks: file.typing.strictNullChecks } as const;
  const asJson = { ...claim, given: [is(place, JSON_VALUE, "declaration"), ...given] };
  const jsonStandard = { ...standard, json: true };
  if (isJson) return markParsed(judge(asJson, jsonStandard));
  if (whole.hasJsonType) return judge(claim, jsonStandard);
  if (!parsed) return judge(claim, standard);
  if (!isOnlyJson(file, parsed)) return markParsed(judge(claim, standard));

  // A change to its members leaves the value itself of the kind that it was.
  const kinds = isIntact(file, parsed, []) ? within(place, JSON_VALUE.bounds) : TRUE;
  const verdict = judge({ ...claim, given: [kinds, ...given] }, standard);
  if (verdict.kind !== "gap") return verdict;

  // `log(body); body as Json` is wrong only if `log`, which cannot be read, changes its argument.
  const fitsUnchanged = !isWritten(file, parsed) && judge(asJson, jsonStandard).kind === "proved";
  // Past `typeof body.run === "function"` it has been changed, and as JSON it would prove anything.
  const asNothing = { ...asJson, shape: NEVER, only: undefined };
  if (fitsUnchanged && judge(asNothing, jsonStandard).kind !== "proved") return UNDECIDED;
  return markParsed(verdict);
}
