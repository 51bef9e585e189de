export const rounded = (number, digits = 1) => Number(number.toFixed(digits));
export const ratio = (part, whole) => rounded(part / whole, 3);
export const megabytes = (bytes) => rounded(bytes / 2 ** 20);

export const peakMemory = () => process.resourceUsage().maxRSS * 1024;

/** Milliseconds in rules, by ESLint's `stats`: `create`, the listeners, and the fixers they call. */
export function ruleTime(results) {
  return results
    .flatMap(({ stats }) => stats.times.passes)
    .flatMap(({ rules = {} }) => Object.values(rules))
    .reduce((sum, { total }) => sum + total, 0);
}
