// Routes that are the paths of files, as in `pages/teams/[team]/[...folders].tsx`.

import { projectPathsOf } from "../../checker/program-imports.js";
import { Typing } from "../../checker/typing.js";
import { cached, once } from "../../resources/caching.js";
import * as V from "../../shapes/values.js";

const SEGMENT = /^\[+(?<dots>\.\.\.)?(?<name>[^\]]+)\]/;

function segmentsIn(typing: Typing, folder: string): Map<string, V.Values> {
  const segments = new Map<string, V.Values>();
  for (const path of projectPathsOf(typing)) {
    const steps = path.split("/");
    const route = steps.includes(folder) ? steps.slice(steps.indexOf(folder)) : [];
    for (const step of route) {
      const { dots, name } = SEGMENT.exec(step)?.groups ?? {};
      if (name === undefined) continue;
      const others = segments.get(name) ?? V.NOTHING;
      segments.set(name, V.unite([others, dots ? V.ARRAYS : V.STRINGS]));
    }
  }
  return segments;
}

const knownIn = once<object, Map<string, Map<string, V.Values>>>(() => new Map());

/** What each name is in the routes that have it for a segment: a string, or a list after `...`. */
export function segmentsUnder(typing: Typing, folder: string): ReadonlyMap<string, V.Values> {
  return cached(knownIn(typing.version), folder, () => segmentsIn(typing, folder));
}
