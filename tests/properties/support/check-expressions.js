import { all, either, equal, test, write } from "./conditions.js";
import { enumMemberName, printConstant } from "./print-type.js";
import { elementOf, isObject, openObject, typed, typeOf, variable } from "./subjects.js";
import { fits } from "./validator.js";

export const membersOf = (type) =>
  type.members ?? type.parts.flatMap((part) => (part.type ?? part).members);

export const isArray = ({ text }) => test(`Array.isArray(${text})`);

/** One condition that holds only for values of the type. */
export function check(file, type, subject) {
  switch (type.kind) {
    case "primitive":
      return primitive(file, type, subject);
    case "literal":
      return equal(subject.text, printConstant(type.value));
    case "unknown":
      return all([]);
    case "enum":
      return enumeration(file, type, subject);
    case "array":
      return array(file, type, subject);
    case "tuple":
      return tuple(file, type, subject);
    case "record":
      return record(file, type, subject);
    case "object":
    case "intersection":
      return object(file, membersOf(type), subject);
    case "union":
      return union(file, type, subject);
    case "named":
      return type.recursive || file.pick("inline", "call") === "call"
        ? test(`${file.functionFor(type)}(${subject.text})`)
        : check(file, type.type, subject);
    case "parameter":
      return check(file, type.type, subject);
  }
}

function primitive(file, { name }, subject) {
  const { text } = subject;
  const kind = typeOf(subject, name);
  if (!file.rarely()) return kind;
  if (name === "boolean") return either([equal(text, "true"), equal(text, "false")]);
  if (name !== "number" && name !== "string") return equal(`"${name}"`, `typeof ${text}`, "==");
  file.refined = true;
  const value = typed(subject, name);
  const refinement = (holds) => all([kind, test(holds, `!(${holds})`)]);
  return name === "number"
    ? file.pick(test(`Number.isInteger(${text})`), refinement(`${value} > 0`))
    : file.pick(refinement(`${value}.length > 0`), refinement(`/^[a-z]+$/.test(${value})`));
}

function listed(file, constants, { text }) {
  const list = `[${constants.join(", ")}]`;
  return file.oneOf(
    () => either(constants.map((constant) => equal(text, constant))),
    () => test(`(${list} as unknown[]).includes(${text})`),
    () => test(`${file.constant(`${list} as const`)}.includes(${text} as never)`),
    () => test(`${file.constant(`${list} as const`)}.some((option) => option === ${text})`),
    () => test(`${file.constant(`new Set<unknown>(${list})`)}.has(${text})`),
    () => test(`${file.helper("isOneOf")}(${text}, ${list})`),
  );
}

function enumeration(file, { name, values }, subject) {
  const members = values.map((_, index) => `${name}.${enumMemberName(index)}`);
  return file.oneOf(
    () => listed(file, members, subject),
    values.every((value) => typeof value === "string") &&
      (() => test(`Object.values(${name}).includes(${subject.text} as ${name})`)),
  );
}

/** `pattern` writes the callback's parameter around the name of the item. */
function everyItem(file, type, list, pattern) {
  const annotation = file.pick("unknown", "any");
  const item = file.local("item");
  const condition = check(file, type, variable(item, annotation));
  const head = `(${pattern?.(item, annotation) ?? `${item}: ${annotation}`}) =>`;
  const some = `${list}.some(${head} ${write(condition, "fails")})`;
  return file.pick(test(`${list}.every(${head} ${write(condition)})`), test(`!${some}`, some));
}

function array(file, { element }, subject) {
  const list = typed(subject, "unknown[]");
  const inline = () => all([isArray(subject), everyItem(file, element, list)]);
  return file.oneOf(
    inline,
    inline,
    () => all([isArray(subject), test(`${list}.every(${file.functionFor(element)})`)]),
    () => test(`${file.helper("isListOf")}(${subject.text}, ${file.functionFor(element)})`),
  );
}

/** All that a tuple needs but the test of its rest elements. */
export function tupleHead(file, { required, optional, rest }, subject) {
  const length = `${typed(subject, "unknown[]")}.length`;
  const [least, most] = [required.length, required.length + optional.length];
  const atLeast = test(`${length} >= ${least}`, `${length} < ${least}`);
  const atMost = test(`${length} <= ${most}`, `${length} > ${most}`);
  const bounded = least === most ? equal(length, least) : all([atLeast, atMost]);
  const elements = [...required, ...optional].map((type, index) => {
    const element = elementOf(subject, index);
    const fitting = check(file, type, element);
    return index < least ? fitting : either([equal(element.text, "undefined"), fitting]);
  });
  return [isArray(subject), rest ? atLeast : bounded, ...elements];
}

function tuple(file, type, subject) {
  const head = tupleHead(file, type, subject);
  if (!type.rest) return all(head);
  const rest = `${typed(subject, "unknown[]")}.slice(${type.required.length + type.optional.length})`;
  return all([...head, everyItem(file, type.rest, rest)]);
}

export const isDictionary = (file, subject) =>
  file.oneOf(
    () => test(`${file.helper("isRecord")}(${subject.text})`),
    // Under `exact`, an array is no record.
    () =>
      all([isObject(file, subject), test(`!${isArray(subject).holds}`, isArray(subject).holds)]),
  );

function record(file, { value }, subject) {
  const owner = typed(subject, "object");
  const entry = (item, annotation) => `[, ${item}]: [string, ${annotation}]`;
  return all([
    isDictionary(file, subject),
    file.oneOf(
      () => everyItem(file, value, `Object.values(${owner})`),
      () => everyItem(file, value, `Object.entries(${owner})`, entry),
    ),
  ]);
}

export function member(file, { key, type, optional }, { has, read, owner }) {
  if (type.kind === "unknown") return all([]);
  const subject = read(key);
  const fitting =
    owner && type.kind === "primitive" && file.rarely()
      ? test(`${file.helper("hasKind")}(${owner}, ${JSON.stringify(key)}, "${type.name}")`)
      : check(file, type, subject);
  if (!optional) return has ? all([has(key), fitting]) : fitting;
  const absent = file.pick(equal(subject.text, "undefined"), typeOf(subject, "undefined"));
  return either([...(has ? [test(has(key).fails, has(key).holds)] : []), absent, fitting]);
}

/** Whether reading the members with `?.` is enough, with no test that their owner is an object. */
export function needsNoObjectTest(members) {
  const required = members.filter(({ optional }) => !optional);
  // Any text has such a member, and a recursion on `value?.next` would not end at undefined.
  const misleads = ({ key, type }) =>
    (key === "0" && fits(type, "t")) || type.options?.some(({ recursive }) => recursive);
  return required.some(({ type }) => !fits(type, undefined)) && !required.some(misleads);
}

function object(file, members, subject) {
  const way = openObject(file, subject, needsNoObjectTest(members));
  const texts = members.filter(({ type, optional }) => type.name === "string" && !optional);
  const byKeys = way.owner && subject.isVariable && texts.length > 0 && file.rarely() ? texts : [];
  const keys = JSON.stringify(byKeys.map(({ key }) => key));
  return all([
    way.entry,
    ...(byKeys.length > 0
      ? [test(`${keys}.every((key) => typeof ${way.owner}[key] === "string")`)]
      : []),
    ...members.filter((one) => !byKeys.includes(one)).map((one) => member(file, one, way)),
  ]);
}

function union(file, { options, tag }, subject) {
  const isNullish = ({ kind, value }) => kind === "literal" && (value ?? null) === null;
  const checks = (types) => types.map((option) => check(file, option, subject));
  return file.oneOf(
    () => either(checks(options)),
    () => either(checks(options.toReversed())),
    options.every(({ kind }) => kind === "literal") &&
      (() =>
        listed(
          file,
          options.map(({ value }) => printConstant(value)),
          subject,
        )),
    options.length === 3 &&
      options.slice(1).every(isNullish) &&
      (() => either([equal(subject.text, "null", "=="), ...checks([options[0]])])),
    tag &&
      (() => {
        const way = openObject(file, subject, true);
        const bodies = options.map(({ members }) =>
          all(members.map((one) => member(file, one, way))),
        );
        return all([way.entry, either(bodies)]);
      }),
  );
}
