import { ratio, rounded } from "../figures.js";
import { interleaved } from "../sampling.js";

/**
 * Two processes differ by more than the plugin costs. So the steady figure is taken inside one, where
 * both parts share every change in the machine's speed. The other is there to check it by.
 */
export function added({ rounds, projects }) {
  console.log("\nCPU time of recommendedTypeChecked, alone and with recommended");

  const inputs = [false, true].map((withOurs) => ({ withOurs, projects }));
  const [alone, both] = interleaved("added", inputs, rounds);
  const row = ({ whole, findings }) => ({ "CPU time (s)": rounded(whole / 1000), findings });
  console.table({
    alone: row(alone),
    "with recommended": {
      ...row(both),
      "of it in the plugin (s)": rounded(both.added / 1000, 2),
      "over the rest of its run": rounded(both.share, 3),
      "over the run alone": ratio(both.whole, alone.whole),
    },
  });
}
