/* eslint-disable @typescript-eslint/no-require-imports --
   To `import` TypeScript, Node scans its 9 MB for named exports: half a second and 70 MB. */
import tsutils = require("ts-api-utils");
import ts = require("typescript");

export { ts, tsutils };
