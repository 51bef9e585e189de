import type { JSONSchema } from "@typescript-eslint/utils";
import { isFault, isNullOnly, type Verdict } from "../proof/verdict.js";

export type ExactOptions = [{ readonly exact?: boolean }];

/** The one option of the cast and guard rules. */
export const EXACT: { schema: JSONSchema.JSONSchema4[]; defaultOptions: ExactOptions } = {
  schema: [
    {
      type: "object",
      additionalProperties: false,
      properties: {
        exact: {
          type: "boolean",
          description: "Also report what is only recognised, or cannot be decided.",
        },
      },
    },
  ],
  defaultOptions: [{ exact: false }],
};

/** A claim whose only gap is null is left to `no-unchecked-null`. */
export function isReported(verdict: Verdict, exact: boolean | undefined): boolean {
  if (isNullOnly(verdict)) return false;
  return exact ? verdict.kind !== "proved" : isFault(verdict);
}
