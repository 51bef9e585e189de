import { GCProfiler, getHeapStatistics } from "node:v8";

const heapUsed = () => getHeapStatistics().used_heap_size;

/**
 * Counts the bytes allocated once parsing is over, garbage included. Peak memory alone is mostly
 * the compiler's, and would hide a rule whose own share grows a hundredfold.
 */
export function allocationMeter() {
  const profiler = new GCProfiler();
  let armed = false;
  let start = 0;
  const rule = {
    create() {
      if (armed) {
        globalThis.gc();
        profiler.start();
        start = heapUsed();
      }
      return {};
    },
  };
  return {
    ruleId: "meter/start",
    /** Goes first, so that its rule is created before the others. */
    config: { plugins: { meter: { rules: { start: rule } } }, rules: { "meter/start": "error" } },
    arm() {
      armed = true;
    },
    read() {
      const grown = heapUsed() - start;
      const freed = profiler
        .stop()
        .statistics.map(
          ({ beforeGC, afterGC }) =>
            beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
        );
      return freed.reduce((sum, bytes) => sum + bytes, grown);
    },
  };
}
