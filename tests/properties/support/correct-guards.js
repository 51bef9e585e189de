import { check } from "./check-expressions.js";
import { block, demand } from "./check-statements.js";
import { write } from "./conditions.js";
import { GuardFile } from "./guard-file.js";
import { printType } from "./print-type.js";
import { variable } from "./subjects.js";

const THROW = `throw new TypeError("invalid");`;

class Writer extends GuardFile {
  /** A function of its own for a part of the type. Only a predicate can be recursive. */
  functionFor(type) {
    return this.declare(type, "is", (name) =>
      type.recursive || this.pick("predicate", "boolean") === "predicate"
        ? this.predicate(name, type)
        : this.answering(name, type, "boolean"),
    );
  }

  predicate(name, type) {
    return this.answering(name, type, `value is ${this.claim(name, type)}`);
  }

  answering(name, type, result) {
    const annotation = this.pick("unknown", "unknown", "any");
    const subject = variable("value", annotation);
    const signature = `(value: ${annotation}): ${result}`;
    const body = (...lines) => `export function ${name}${signature} ${block(lines)}`;
    const inner = type.kind === "named" ? type.type : type;
    const condition = (side) => write(check(this, inner, subject), side);
    const earlyReturns = () =>
      body(...demand(this, inner, subject, "return false;"), "return true;");
    return this.oneOf(
      () => body(`return ${condition()};`),
      () => `export const ${name} = ${signature} => ${condition()};`,
      () => body(`return !(${condition("fails")});`),
      () => body(`if (${condition()}) return true;`, "return false;"),
      earlyReturns,
      earlyReturns,
      earlyReturns,
    );
  }

  /** The parameter has a type of its own, so members are read through casts. */
  narrowing(name, type) {
    const subject = { text: "value", typing: "fixed" };
    const signature = `(value: ${this.declared}): value is ${this.claim(name, type)}`;
    const lines = this.oneOf(
      () => [`return ${write(check(this, type, subject))};`],
      () => [...demand(this, type, subject, "return false;"), "return true;"],
    );
    return `export function ${name}${signature} ${block(lines)}`;
  }

  assertion(name, type) {
    const annotation = this.pick("unknown", "any");
    const lines = demand(this, type, variable("value", annotation), THROW);
    return `export function ${name}(value: ${annotation}): asserts value is ${this.claim(name, type)} ${block(lines)}`;
  }

  /** The result is wrapped, so that a cast to `false` does not read as a refusal. */
  cast(name, type) {
    const annotation = this.pick("unknown", "any");
    const subject = variable("value", annotation);
    const result = `{ read: value as ${this.pick("unknown as ", " ").trimStart()}${this.claim(name, type)} }`;
    const lines = this.oneOf(
      () => [`return ${write(check(this, type, subject))} ? ${result} : false;`],
      () => [...demand(this, type, subject, "return false;"), `return ${result};`],
      () => [...demand(this, type, subject, THROW), `return ${result};`],
    );
    return `export function ${name}(value: ${annotation}) ${block(lines)}`;
  }
}

/**
 * A guard, an assertion or a checked cast that lets only values of the type through, in the style
 * that `choices` picks. `entry` is its name, and `claims` also has those of its own guards.
 * `declared` is the type of its parameter, where that is not `unknown` or `any`.
 */
export function writeCorrectGuard(type, { prefix, choices, declared }) {
  const file = Object.assign(new Writer(prefix, choices), {
    declared: declared && printType(declared).text,
  });
  const form = declared
    ? "narrowing"
    : file.pick("predicate", "predicate", "predicate", "assertion", "cast");
  const entry = file.declare("entry", "check", (name) => file[form](name, type));
  return { code: file.text, entry, form, claims: file.claims, refined: file.refined };
}
