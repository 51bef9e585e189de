import type { Customer, Stock } from "./model.js";

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

// Reported: `Customer` gained `email`, and nobody told the guard.
export function isCustomer(value: unknown): value is Customer {
  return isRecord(value) && typeof value.id === "number" && typeof value.name === "string";
}

// Quiet: every property and every element is checked.
export function isStock(value: unknown): value is Stock {
  return (
    isRecord(value) &&
    typeof value.sku === "string" &&
    typeof value.available === "number" &&
    Array.isArray(value.warehouses) &&
    value.warehouses.every((name) => typeof name === "string")
  );
}
