import { isRecord } from "./guards.js";

// Its signature promises nothing. The plugin reads its body, from the file that calls it.
export function requireRefund(body: unknown): void {
  if (!isRecord(body)) throw new TypeError("Expected a refund");
  if (typeof body.order !== "number") throw new TypeError("Expected an order number");
}
