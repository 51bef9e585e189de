import { beforeAll, expect, it, vi } from "vitest";
import { runs, TIMEOUT } from "../support/runs.js";
import { partlyCheckedClaims } from "./support/partly-checked.js";

vi.setConfig({ testTimeout: TIMEOUT, hookTimeout: TIMEOUT });

const KINDS = {
  string: (value) => typeof value === "string",
  number: (value) => typeof value === "number",
  boolean: (value) => typeof value === "boolean",
  bigint: (value) => typeof value === "bigint",
  symbol: (value) => typeof value === "symbol",
  function: (value) => typeof value === "function",
  array: Array.isArray,
  object: (value) => typeof value === "object" && value !== null && !Array.isArray(value),
};

const itemsOf = (list) => (Array.isArray(list) ? list : []);

/** What each part is, in a value. The claimed types have no other parts. */
const PARTS = {
  it: (value) => [value],
  "its elements": itemsOf,
  "its values": (value) => Object.values(value ?? {}),
  "`id`": (value) => [value?.id],
  "`tags`": (value) => [value?.tags],
  "`tags[]`": (value) => itemsOf(value?.tags),
};

const PART = "(?:it|its \\w+|`[\\w.[\\]]+`)";
const STRAY = "(?:(?:an?|any|any other) (?!other\\b)\\w+|`[^`]+`)";
const listOf = (item, last) => `${item}(?:(?:, | ${last} )${item})*`;
const CAN_BE = new RegExp(`(${PART}) can be (${listOf(STRAY, "or")})`, "g");
const NEVER_CHECKED = new RegExp(`(${listOf(PART, "and")}) (?:is|are) never checked`, "g");

function testFor(stray) {
  if (!stray.startsWith("`")) return KINDS[stray.split(" ").at(-1)];
  const constant = new Function(`return ${stray.slice(1, -1)}`)();
  return (value) => Object.is(value, constant) || value === constant;
}

const show = ({ source, message }, words) => `${words}\n${source}\n// ${message}`;

let claims;
beforeAll(() => {
  claims = ["strict", "loose"].flatMap((project) => partlyCheckedClaims(runs(200), project));
});

it("says that a part can be a kind of value only where one reaches the claim", () => {
  const said = claims.flatMap((claim) =>
    [...claim.message.matchAll(CAN_BE)].flatMap(([, part, strays]) =>
      strays.split(/, | or /).map((stray) => ({ claim, part, stray })),
    ),
  );
  const untrue = said.filter(
    ({ claim, part, stray }) => !claim.reaching.flatMap(PARTS[part]).some(testFor(stray)),
  );
  expect(untrue.slice(0, 5).map(({ claim, stray }) => show(claim, stray))).toEqual([]);
  expect(said.length).toBeGreaterThan(claims.length / 5);
});

it("says that a part is never checked only where no test bears on it", () => {
  const said = claims.flatMap((claim) =>
    [...claim.message.matchAll(NEVER_CHECKED)].flatMap(([, parts]) =>
      parts.split(/, | and /).map((part) => ({ claim, part })),
    ),
  );
  const untrue = said.filter(({ claim, part }) => claim.tested.includes(part));
  expect(untrue.slice(0, 5).map(({ claim, part }) => show(claim, part))).toEqual([]);
  expect(said.length).toBeGreaterThan(claims.length / 5);
});
