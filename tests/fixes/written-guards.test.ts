import fc from "fast-check";
import ts from "typescript";
import tseslint from "typescript-eslint";
import { describe, expect, it, vi } from "vitest";
import { writeCorrectGuard } from "../properties/support/correct-guards.js";
import { mutate } from "../properties/support/mutants.js";
import { printType } from "../properties/support/print-type.js";
import { relativeOf } from "../properties/support/relatives.js";
import { mutant, typedMutant } from "../properties/support/trials.js";
import { draftType, nameType } from "../properties/support/types.js";
import { fits } from "../properties/support/validator.js";
import { valuesFor } from "../properties/support/values.js";
import { execute, fix, lint } from "../support/lint.js";
import { parse, pathOf } from "../support/project.js";
import { runs, SEED, TIMEOUT } from "../support/runs.js";

vi.setConfig({ testTimeout: TIMEOUT });

/** Each lint builds a program, which costs more than many guards do. */
const BATCH = 40;

const strictTypeChecked = {
  plugins: { "@typescript-eslint": tseslint.plugin },
  rules: Object.assign({}, ...tseslint.configs.strictTypeChecked.map(({ rules }) => rules)),
};

/** Rules that find fault with a generated type itself, such as `string | "on"`. */
const ON_TYPES = /(?:no-redundant|no-duplicate)-type-constituents|no-mixed-enums/;

function batchesOf(arbitrary, count) {
  const cases = fc.sample(arbitrary, { seed: SEED, unbiased: true, numRuns: runs(count) });
  const length = Math.ceil(cases.length / BATCH);
  return Array.from({ length }, (_, index) => [
    index,
    cases.slice(index * BATCH, (index + 1) * BATCH),
  ]);
}

function errorsIn(code) {
  const { program } = parse(code).services;
  const file = program.getSourceFile(pathOf());
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    (error) => ({
      ruleId: `TS${error.code}`,
      message: ts.flattenDiagnosticMessageText(error.messageText, " "),
      line: file.getLineAndCharacterOfPosition(error.start).line + 1,
    }),
  );
}

/** A slip can be one that the compiler catches. */
function compiling(trials) {
  const errors = errorsIn(trials.map(({ source }) => source).join("\n"));
  let end = 0;
  return trials.filter(({ source }) => {
    const start = end;
    end += source.split("\n").length;
    return !errors.some(({ line }) => start < line && line <= end);
  });
}

/** The first messages, each with the function that it is about. */
const shown = (code, messages) =>
  messages.slice(0, 2).map(({ line, ruleId, message }) => {
    const lines = code.split("\n");
    const start = lines.findLastIndex((text, at) => at < line && /^\S/.test(text));
    return `${ruleId}: ${message}\n${lines.slice(start, line + 6).join("\n")}`;
  });

function accepts(check, value) {
  try {
    return check(value) !== false;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

/** The validator lets these stand for an object type. A guard for data may refuse them. */
function holdsOddObject(type, value) {
  switch (type.kind) {
    case "named":
    case "parameter":
      return holdsOddObject(type.type, value);
    case "union":
      return type.options.every((option) => !fits(option, value) || holdsOddObject(option, value));
    case "array":
      return value.some((item) => holdsOddObject(type.element, item));
    case "tuple": {
      const items = [...type.required, ...type.optional];
      return value.some(
        (item, at) => item !== undefined && holdsOddObject(items[at] ?? type.rest, item),
      );
    }
    case "record":
      if (typeof value !== "object" || Array.isArray(value)) return true;
      return Object.values(value).some((item) => holdsOddObject(type.value, item));
    case "object":
      if (typeof value !== "object") return true;
      return type.members.some(
        ({ key, type: part }) => value[key] !== undefined && holdsOddObject(part, value[key]),
      );
    case "intersection":
      return type.parts.some((part) => holdsOddObject(part, value));
    default:
      return false;
  }
}

describe.each(batchesOf(draftType, 160))(
  "the checks for generated types, batch %i",
  (_, drafts) => {
    it("compile, are proved, pass strictTypeChecked and agree with the validator", () => {
      const types = drafts.map((draft, index) => nameType(draft, `Case${index}`));
      const printed = types.map(printType);
      const declarations = printed.map((type) => type.declarations).join("\n");
      const casts = printed.map(
        ({ text }, index) => `export const f${index} = (input: unknown) => [input as ${text}];`,
      );
      const code = `${declarations}\n${casts.join("\n")}\n`;
      const { output } = fix(code, { presets: ["harden"] });

      expect(shown(output, errorsIn(output))).toEqual([]);
      const messages = lint(output, { presets: ["strict"], config: strictTypeChecked });
      // A long check is only suggested.
      const isLeft = ({ suggestions }) => suggestions?.[0].messageId === "addCheck";
      expect(messages.filter(isLeft).length).toBeLessThan(types.length / 4);
      const faults = messages.filter(
        (message) => !isLeft(message) && !ON_TYPES.test(message.ruleId),
      );
      expect(shown(output, faults)).toEqual([]);

      const exports = execute(output);
      types.forEach((type, index) => {
        if (output.includes(casts[index])) return;
        const wrong = valuesFor(type, SEED).values.filter((value) =>
          accepts(exports[`f${index}`], value)
            ? !fits(type, value)
            : fits(type, value) && !holdsOddObject(type, value),
        );
        expect(wrong, `${printed[index].declarations}\n${printed[index].text}`).toEqual([]);
      });
    });
  },
);

describe.each(batchesOf(fc.oneof(mutant, typedMutant), 160))(
  "generated guards with a slip, batch %i",
  (_, cases) => {
    it("are completed by fixes that compile, end the report and refuse no good value", () => {
      const all = cases.map(({ draft, choices, slip, variation }, index) => {
        const type = nameType(draft, `Case${index}`);
        const relative = variation && nameType(relativeOf(draft, variation), `Case${index}Near`);
        const declared = relative && { kind: "union", options: [type, relative] };
        const correct = writeCorrectGuard(type, { prefix: `Case${index}`, choices, declared });
        const { code } = { ...correct, ...mutate(correct.code, slip) };
        return {
          type,
          entry: correct.entry,
          source: `${printType(declared ?? type).declarations}\n${code}`,
        };
      });
      const trials = compiling(all);
      const code = trials.map(({ source }) => source).join("\n");
      const options = {
        presets: ["off"],
        config: {
          rules: { "narrowing/no-unsound-guard": "error" },
          settings: { narrowing: { fixWithChecks: true } },
        },
      };
      const found = lint(code, options);
      const edit = found.find((message) => message.fix)?.fix;
      const output = code.slice(0, edit.range[0]) + edit.text + code.slice(edit.range[1]);

      expect(shown(output, errorsIn(output))).toEqual([]);
      const left = lint(output, options);
      expect(
        shown(
          output,
          left.filter((message) => message.fix),
        ),
      ).toEqual([]);
      expect(left.length, shown(output, left).join("\n\n")).toBe(
        found.filter((message) => !message.fix).length,
      );

      const [before, after] = [execute(code), execute(output)];
      for (const { type, entry, source } of trials) {
        const passes = (exports, value) => accepts(exports[entry], value);
        const refused = valuesFor(type, SEED).members.filter(
          (value) =>
            !holdsOddObject(type, value) &&
            isAccepted(before[entry], value) &&
            !passes(after, value),
        );
        expect(refused, source).toEqual([]);
      }
    });
  },
);

function isAccepted(check, value) {
  try {
    return check(value) !== false;
  } catch {
    return false;
  }
}
