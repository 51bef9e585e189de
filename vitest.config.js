import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.{js,ts}"],
    // Files share a worker, and with it the parsed standard library.
    isolate: false,
    testTimeout: 120_000,
  },
});
