import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // Files share a worker, and with it the parsed standard library.
    isolate: false,
    // The default leaves a core free, which on two cores is half of them.
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        test: {
          name: "quick",
          include: ["tests/**/*.test.ts"],
          exclude: ["tests/integration/**", "**/node_modules/**"],
          setupFiles: "tests/support/setup.js",
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      {
        extends: true,
        test: {
          name: "integration",
          include: ["tests/integration/*.test.ts"],
          globalSetup: "tests/integration/support/setup.js",
          // These only stop a hang: an install from a cold cache takes what it takes.
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
