import { afterAll, afterEach } from "vitest";
import { takeOverflows } from "./overflows.js";

// To a user a caught overflow is only a slow lint with a finding missing, so nobody would report it.
function failOnOverflow() {
  const [stack] = takeOverflows();
  if (stack) throw new Error(`The plugin caught an overflow. ${stack}`);
}

afterEach(failOnOverflow);
afterAll(failOnOverflow);
