/** The same cases on every run, unless `PROPERTY_SEED` asks for others. */
export const SEED = Number(process.env.PROPERTY_SEED ?? 1);

const FACTOR = Number(process.env.PROPERTY_RUNS ?? 1);

/** `PROPERTY_RUNS` multiplies the number of cases. */
export const runs = (count) => Math.ceil(count * FACTOR);

/** Only stops a hang, so it grows with the run. */
export const TIMEOUT = 300_000 * Math.max(1, FACTOR);

/** `npm run test:long` sets it, for the largest inputs and for every toolchain. */
export const LONG = Boolean(process.env.LONG_RUN);

/** A size or a count that is enough for a quick run, and the larger one of a long run. */
export const size = (quick, long) => (LONG ? long : quick);
