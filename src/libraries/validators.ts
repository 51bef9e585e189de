/** The validation libraries. `docs/libraries.md` lists the same rows. */

import * as V from "../shapes/values.js";
import { VALIBOT } from "./valibot.js";
import {
  FAILURE,
  instanceKey,
  OUTPUT,
  PROBLEM,
  RAW_OUTPUT,
  WHOLE_RESULT,
  type Check,
  type Validator,
} from "./validator-row.js";
import { ZOD_VERSIONS } from "./zod.js";

function tagged(refusal: string, output: string): Check["answer"] {
  return { _tag: { refused: V.ofConstants([refusal]) }, [output]: OUTPUT };
}

/** `decodeSync` is `decodeUnknownSync` with a typed parameter, and so are its kin. */
function decoders(ending: string): string[] {
  return [`decodeUnknown${ending}`, `decode${ending}`];
}

const JOI_RESULT = { error: PROBLEM, value: RAW_OUTPUT };
const SUPERSTRUCT_RESULT = { 0: PROBLEM, 1: OUTPUT };
const AJV_ERRORS = { member: "errors", readers: ["errorsText"] };

/** Any library's `schema["~standard"].validate(value)`. */
export const STANDARD_CHECK: Check = {
  names: ["validate"],
  schema: "receiver",
  answer: { issues: PROBLEM, value: OUTPUT },
  promised: "maybe",
};

export const STANDARD_SCHEMA: Validator = {
  name: "Standard Schema",
  // Each library has a copy of the interface, so the member counts wherever it is declared.
  packages: [],
  marker: "~standard",
  input: ["~standard", "types", "input"],
  output: ["~standard", "types", "output"],
  checks: [STANDARD_CHECK],
};

export const VALIDATORS: readonly Validator[] = [
  ...ZOD_VERSIONS,
  VALIBOT,
  {
    name: "arktype",
    packages: ["arktype"],
    marker: "inferIn",
    input: ["inferIn"],
    output: ["infer"],
    checks: [
      { names: ["assert", "from"], schema: "receiver", answer: "throws" },
      { names: ["allows"], schema: "receiver", answer: "boolean" },
      {
        names: [],
        schema: "callee",
        answer: { [instanceKey("ArkErrors")]: FAILURE, [WHOLE_RESULT]: RAW_OUTPUT },
      },
    ],
    builders: { refines: ["narrow", "filter"], list: ["array"] },
  },
  {
    name: "TypeBox",
    packages: ["@sinclair/typebox"],
    marker: "static",
    input: ["static"],
    output: ["static"],
    checks: [
      { names: ["Check"], schema: 0, value: -1, answer: "boolean" },
      { names: ["Assert", "Decode"], schema: 0, value: -1, answer: "throws" },
      { names: ["Parse"], schema: 0, value: -1, answer: "throws", converts: "all" },
      { names: ["Check"], schema: "receiver", answer: "boolean" },
      { names: ["Decode"], schema: "receiver", answer: "throws" },
      { names: ["Errors"], schema: 0, value: -1, answer: {} },
      { names: ["Errors"], schema: "receiver", answer: {} },
    ],
    builders: {
      matches: ["pattern:", "RegExp"],
      closed: ["additionalProperties: false"],
      list: ["Array"],
      tuple: ["Tuple"],
      keyedRecord: ["Record"],
    },
  },
  {
    name: "Ajv",
    packages: ["ajv"],
    checks: [
      { names: ["ValidateFunction"], schema: "maker", answer: "boolean", leaves: AJV_ERRORS },
      { names: ["AsyncValidateFunction"], schema: "maker", answer: "throws", promised: true },
      { names: ["validate"], schema: "receiver", value: 1, answer: "boolean", leaves: AJV_ERRORS },
    ],
    rewritesInPlace: true,
    builders: { rewrites: ["useDefaults:", "coerceTypes:", "removeAdditional:"] },
  },
  {
    name: "Joi",
    packages: ["joi", "@hapi/joi"],
    marker: "$_validate",
    converts: "marked",
    checks: [
      { names: ["validate"], schema: "receiver", answer: JOI_RESULT },
      { names: ["validateAsync"], schema: "receiver", answer: "throws", promised: true },
      { names: ["attempt", "assert"], schema: 1, answer: "throws" },
    ],
    builders: {
      forgives: ["failover"],
      converts: ["number", "boolean", "bool", "date", "binary"],
      strict: ["strict", "convert: false"],
      extension: ["keys", "append", "concat"],
      sealed: ["items", "ordered", "pattern", "when", "conditional"],
    },
  },
  {
    name: "yup",
    packages: ["yup"],
    marker: "__isYupSchema__",
    input: ["__outputType"],
    output: ["__outputType"],
    converts: "all",
    checks: [
      { names: ["validateSync"], schema: "receiver", answer: "throws" },
      { names: ["validate"], schema: "receiver", answer: "throws", promised: true },
      { names: ["isValidSync"], schema: "receiver", answer: "boolean" },
      { names: ["isValid"], schema: "receiver", answer: "boolean", promised: true },
    ],
    builders: {
      // A strict check fills in no default, and still lets the value be missing.
      forgives: ["default"],
      custom: ["mixed"],
      refines: ["test", "oneOf"],
      matches: ["matches"],
      strict: ["strict", "strict: true"],
      lenient: ["strict: false"],
      list: ["array", "of"],
      tuple: ["tuple"],
      extension: ["shape", "concat"],
      sealed: ["when", "lazy"],
    },
  },
  {
    name: "io-ts",
    packages: ["io-ts", "io-ts-types"],
    marker: "_A",
    input: ["_O"],
    output: ["_A"],
    checks: [
      { names: ["is"], schema: "receiver", answer: "boolean", testsOutput: true },
      {
        names: ["decode"],
        schema: "receiver",
        answer: tagged("Left", "right"),
        converts: "marked",
      },
    ],
    builders: {
      converts: ["withFallback", "fromNullable"],
      refines: ["brand", "refinement"],
      list: ["array", "readonlyArray"],
      tuple: ["tuple"],
      record: ["record"],
      lazy: ["recursion"],
    },
  },
  {
    name: "Effect Schema",
    packages: ["effect", "@effect/schema"],
    marker: "Encoded",
    input: ["Encoded"],
    output: ["Type"],
    converts: "marked",
    checks: [
      { names: ["is"], schema: "maker", answer: "boolean", testsOutput: true },
      { names: ["asserts"], schema: 0, value: 1, answer: "throws", testsOutput: true },
      { names: decoders("Sync"), schema: "maker", answer: "throws" },
      { names: decoders("Promise"), schema: "maker", answer: "throws", promised: true },
      { names: decoders("Option"), schema: "maker", answer: tagged("None", "value") },
      { names: decoders("Either"), schema: "maker", answer: tagged("Left", "right") },
      { names: decoders("Result"), schema: "maker", answer: tagged("Failure", "success") },
      { names: decoders("Exit"), schema: "maker", answer: tagged("Failure", "value") },
      // What it gives is yet to be run, and so cannot be read.
      { names: ["decodeEffect"], schema: "maker", answer: {} },
    ],
    builders: {
      converts: ["catchDecoding", "decodingFallback:"],
      refines: ["check", "refine", "filter", "declare"],
      list: ["Array", "NonEmptyArray"],
      tuple: ["Tuple"],
      matches: ["NonEmptyString", "Trimmed", "Char"],
      keyedRecord: ["Record"],
      lazy: ["suspend"],
    },
  },
  {
    name: "superstruct",
    packages: ["superstruct"],
    marker: "TYPE",
    input: ["TYPE"],
    output: ["TYPE"],
    checks: [
      { names: ["assert"], schema: 1, answer: "throws" },
      { names: ["create", "mask"], schema: 1, answer: "throws", converts: "marked" },
      { names: ["is"], schema: 1, answer: "boolean" },
      { names: ["validate"], schema: 1, answer: SUPERSTRUCT_RESULT },
      { names: ["assert"], schema: "receiver", answer: "throws" },
      { names: ["create", "mask"], schema: "receiver", answer: "throws", converts: "marked" },
      { names: ["is"], schema: "receiver", answer: "boolean" },
      { names: ["validate"], schema: "receiver", answer: SUPERSTRUCT_RESULT },
    ],
    builders: {
      converts: ["coerce", "defaulted"],
      lenient: ["coerce: true"],
      refines: ["refine", "define"],
      matches: ["pattern"],
      list: ["array"],
      tuple: ["tuple"],
      record: ["record"],
      lazy: ["lazy"],
      sealed: ["map", "set"],
    },
  },
  STANDARD_SCHEMA,
];

/** The members in which any library's check leaves its refusal. A guard may copy the habit. */
export const REFUSAL_MEMBERS: readonly string[] = VALIDATORS.flatMap(({ checks }) =>
  checks.flatMap(({ leaves }) => leaves?.member ?? []),
);
