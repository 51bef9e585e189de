import { OUTPUT, PROBLEM, SUCCESS, type Check, type Validator } from "./validator-row.js";

const ZOD_RESULT = { success: SUCCESS, error: PROBLEM, data: OUTPUT };
const ZOD_METHODS: readonly Check[] = [
  { names: ["parse", "decode"], schema: "receiver", answer: "throws" },
  { names: ["parseAsync", "decodeAsync"], schema: "receiver", answer: "throws", promised: true },
  { names: ["validate"], schema: "receiver", answer: "boolean" },
  { names: ["safeParse", "safeDecode"], schema: "receiver", answer: ZOD_RESULT },
  { names: ["safeEncode"], schema: "receiver", answer: ZOD_RESULT, testsOutput: true },
  {
    names: ["safeParseAsync", "safeDecodeAsync", "spa"],
    schema: "receiver",
    answer: ZOD_RESULT,
    promised: true,
  },
  {
    names: ["safeEncodeAsync"],
    schema: "receiver",
    answer: ZOD_RESULT,
    promised: true,
    testsOutput: true,
  },
];

const ZOD: Omit<Validator, "name" | "marker"> = {
  packages: ["zod"],
  checks: [...ZOD_METHODS.map((check) => ({ ...check, schema: 0, value: 1 })), ...ZOD_METHODS],
  builders: {
    forgives: ["catch", "coerce", "coerce: true", "preprocess"],
    custom: ["custom"],
    refines: ["refine", "superRefine", "check"],
    matches: ["regex", "startsWith", "endsWith"],
    rewrites: [
      "transform",
      "default",
      "_default",
      "prefault",
      "overwrite",
      "codec",
      "stringbool",
      "trim",
      "toLowerCase",
      "toUpperCase",
      "normalize",
      "slugify",
    ],
    pipe: ["pipe"],
    list: ["array"],
    tuple: ["tuple"],
    record: ["record", "partialRecord"],
    openRecord: ["looseRecord"],
    rest: ["catchall"],
    extension: ["extend", "safeExtend", "merge"],
    lazy: ["lazy"],
    sealed: ["map", "set", "promise", "function", "keyof", "pick", "omit", "partial", "required"],
  },
  forgivingTypes: ["ZodCatch", "$ZodCatch", "ZodMiniCatch"],
  definitions: [["_zod", "def"], ["_def"]],
  inner: {
    members: ["shape", "items"],
    element: ["element"],
    value: ["rest", "valueType"],
    rest: ["catchall"],
    same: ["innerType", "in", "left", "right", "schema", "options", "getter"],
  },
  vagueTypes: ["Zod", "$Zod", "ZodMini"].flatMap((start) => [`${start}Type`, `${start}Lazy`]),
};

export const ZOD_VERSIONS: readonly Validator[] = [
  { ...ZOD, name: "zod 4", marker: "_zod", input: ["_zod", "input"], output: ["_zod", "output"] },
  {
    ...ZOD,
    name: "zod 3",
    marker: "_input",
    input: ["_input"],
    output: ["_output"],
    checks: ZOD_METHODS,
  },
];
