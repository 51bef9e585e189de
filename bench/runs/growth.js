import { allocationMeter } from "../allocation.js";
import { openInEditor, scratchFile } from "../editor.js";
import { peakMemory, ruleTime } from "../figures.js";
import { growing } from "../inputs.js";
import { ruleSets } from "../rule-sets.js";
import { readInput } from "../sampling.js";

const WARM_UPS = 3;

const { input, factor } = readInput();
const { write, size, beside = () => [] } = growing[input];
// Each pass has other files beside it, so that none finds them parsed already.
const counts = [...Array.from({ length: WARM_UPS }, () => size), size * factor];
const meter = allocationMeter();
const lint = openInEditor(
  scratchFile(counts.flatMap((count, pass) => beside(count, pass))),
  [meter.config, await ruleSets.recommended()],
  { stats: true },
);

// Cold code would make the small input look dear, and so flatter the ratio.
for (let pass = 0; pass < WARM_UPS; pass++) await lint(write(size, pass));
meter.arm();
const [result] = await lint(write(size * factor, WARM_UPS));
const allocated = meter.read();
delete result.stats.times.passes[0].rules[meter.ruleId];

console.log(
  JSON.stringify({
    rules: ruleTime([result]),
    findings: result.messages.length,
    allocated,
    peak: peakMemory(),
  }),
);
