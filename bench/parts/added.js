import { rounded } from "../figures.js";
import { median, runSideBySide } from "../sampling.js";

/** The time inside the plugin's rules is there to check the ratio by: it should be near the difference. */
export async function added({ rounds, projects }) {
  console.log("\nCPU time of recommendedTypeChecked, alone and with recommended");

  const inputs = [false, true].map((withOurs) => ({ withOurs, projects }));
  const pairs = [];
  while (pairs.length < rounds) pairs.push(await runSideBySide("added", inputs));

  const medianOf = (figure) => median(pairs.map(([alone, both]) => figure(alone, both)));
  const seconds = (figure) => rounded(medianOf(figure) / 1000);
  console.table({
    alone: {
      "CPU time (s)": seconds((alone) => alone.whole),
      findings: medianOf((alone) => alone.findings),
    },
    "with recommended": {
      "CPU time (s)": seconds((_, both) => both.whole),
      findings: medianOf((_, both) => both.findings),
      "of it inside the plugin (s)": seconds((_, both) => both.added),
      ratio: rounded(
        medianOf((alone, both) => both.whole / alone.whole),
        3,
      ),
    },
  });
}
