import { beforeAll, expect, it, vi } from "vitest";
import { runs, size, TIMEOUT } from "../support/runs.js";
import { correctGuard, isFaulted, tryOut } from "./support/trials.js";

vi.setConfig({ testTimeout: TIMEOUT, hookTimeout: TIMEOUT });

let trials, forAll;
beforeAll(() => {
  ({ trials, forAll } = tryOut(correctGuard, runs(size(200, 400))));
});

it("is given guards that execution shows to be correct", () => {
  forAll(
    ({ intruders, refused, refined }) =>
      intruders.length === 0 && (refined || refused.length === 0),
  );
});

it("never reports a correct guard", () => {
  forAll(({ recommended }) => recommended.length === 0);
});

// Without this, a prover that called everything undecided would pass.
it("proves nearly all of them", () => {
  const proved = trials.filter(({ strict }) => !isFaulted(strict));
  expect(proved.length / trials.length).toBeGreaterThan(0.95);
});
