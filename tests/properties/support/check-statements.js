import {
  check,
  isArray,
  isDictionary,
  member,
  membersOf,
  needsNoObjectTest,
  tupleHead,
} from "./check-expressions.js";
import { isAlways, write } from "./conditions.js";
import { printConstant, printKey } from "./print-type.js";
import { isObject, openObject, typed, variable } from "./subjects.js";

export const block = (lines) => `{\n${lines.join("\n").replaceAll(/^/gm, "  ")}\n}`;

/** Statements that run `exit` unless the subject is of the type. */
export function demand(file, type, subject, exit) {
  return new Demands(file, exit).of(type, subject);
}

class Demands {
  constructor(file, exit) {
    this.file = file;
    this.exit = exit;
  }

  unless(condition) {
    if (isAlways(condition)) return [];
    const test = this.file.pick(write(condition, "fails"), `!(${write(condition)})`);
    return [`if (${test}) ${this.exit}`];
  }

  /** For a condition that no later statement needs the compiler to narrow by. */
  whole(condition) {
    const name = this.file.local("valid");
    return this.file.oneOf(
      () => this.unless(condition),
      () => this.unless(condition),
      () => [`const ${name} = ${write(condition)};`, `if (!${name}) ${this.exit}`],
      () => [`const ${name} = ${write(condition, "fails")};`, `if (${name}) ${this.exit}`],
    );
  }

  of(type, subject) {
    const { file } = this;
    if (!subject.isVariable && file.pick("direct", "direct", "alias") === "alias") {
      const name = file.local("part");
      return [`const ${name}: unknown = ${subject.text};`, ...this.of(type, variable(name))];
    }
    const apart = file.rarely() ? undefined : this.apart(type, subject);
    return apart ?? this.whole(check(file, type, subject));
  }

  /** Gives nothing for a type that is checked in one piece. */
  apart(type, subject) {
    switch (type.kind) {
      case "array":
        return [...this.unless(isArray(subject)), this.loop(type.element, subject, 0)];
      case "tuple": {
        const head = tupleHead(this.file, type, subject).flatMap((part) => this.unless(part));
        const start = type.required.length + type.optional.length;
        return type.rest ? [...head, this.loop(type.rest, subject, start)] : head;
      }
      case "record":
        return this.record(type, subject);
      case "object":
      case "intersection":
        return this.object(membersOf(type), subject);
      case "union":
        return this.union(type, subject);
      case "named":
        return type.recursive ? undefined : this.of(type.type, subject);
    }
  }

  loop(element, subject, start) {
    const list = typed(subject, "unknown[]");
    const [item, index] = [this.file.local("item"), this.file.local("index")];
    const counted = `for (let ${index} = ${start}; ${index} < ${list}.length; ${index}++)`;
    const body = () => this.of(element, variable(item, subject.typing === "fixed" ? "" : "any"));
    return this.file.oneOf(
      start === 0 && (() => `for (const ${item} of ${list}) ${block(body())}`),
      () => `${counted} ${block([`const ${item} = ${list}[${index}];`, ...body()])}`,
      () => `${counted} ${block(this.of(element, { text: `${list}[${index}]`, typing: "fixed" }))}`,
    );
  }

  record({ value }, subject) {
    const owner = typed(subject, "object");
    const [item, key] = [this.file.local("item"), this.file.local("key")];
    const lookup = `const ${item} = (${subject.text} as Record<string, unknown>)[${key}];`;
    const [head, ...lines] = this.file.pick(
      [`for (const ${item} of Object.values(${owner}))`],
      [`for (const [, ${item}] of Object.entries(${owner}))`],
      [`for (const ${key} of Object.keys(${owner}))`, lookup],
      [`for (const ${key} in ${owner})`, lookup],
    );
    return [
      ...this.unless(isDictionary(this.file, subject)),
      `${head} ${block([...lines, ...this.of(value, variable(item))])}`,
    ];
  }

  members(members, way) {
    return members.flatMap((one) => {
      const { key, type, optional } = one;
      if (type.kind === "unknown") return [];
      if (this.file.pick("nested", "flat") === "flat")
        return this.whole(member(this.file, one, way));
      const subject = way.read(key);
      const lines = this.of(type, subject);
      if (!optional) return [...(way.has ? this.unless(way.has(key)) : []), ...lines];
      const present = [way.has?.(key).holds, `${subject.text} !== undefined`].filter(Boolean);
      return [`if (${present.join(" && ")}) ${block(lines)}`];
    });
  }

  /** Gives the statements that lead into an object, and the way to read its members after them. */
  enter(members, subject) {
    const { file } = this;
    const cast = `${subject.text} as Record<string, unknown>`;
    const direct = () => {
      const way = openObject(file, subject, needsNoObjectTest(members));
      return [this.unless(way.entry), way];
    };
    return file.oneOf(
      direct,
      direct,
      () => {
        const owner = file.local("fields");
        const read = (key) => ({ text: `${owner}[${JSON.stringify(key)}]`, typing: "narrowed" });
        const lines = [...this.unless(isObject(file, subject)), `const ${owner} = ${cast};`];
        return [lines, { owner, read }];
      },
      () => {
        const names = new Map(members.map(({ key }) => [key, file.local("field")]));
        const pattern = [...names].map(([key, name]) => `${printKey(key)}: ${name}`).join(", ");
        const lines = [...this.unless(isObject(file, subject)), `const { ${pattern} } = ${cast};`];
        return [lines, { read: (key) => variable(names.get(key)) }];
      },
    );
  }

  object(members, subject) {
    const [lines, way] = this.enter(members, subject);
    return [...lines, ...this.members(members, way)];
  }

  switch(head, cases) {
    const clauses = cases.map(([label, lines]) => `case ${label}: ${block([...lines, "break;"])}`);
    return `switch (${head}) ${block([...clauses, `default: ${this.exit}`])}`;
  }

  union({ options, tag }, subject) {
    if (tag) return this.tagged(options, tag, subject);
    const { text } = subject;
    if (options.every(({ kind }) => kind === "literal"))
      return [
        this.switch(
          text,
          options.map(({ value }) => [printConstant(value), []]),
        ),
      ];
    const [first, ...others] = options;
    const rest = others.length === 1 ? others[0] : { kind: "union", options: others };
    if (others.every(({ kind }) => kind === "literal"))
      return [
        `if (${write(check(this.file, rest, subject), "fails")}) ${block(this.of(first, subject))}`,
      ];
    if (first.kind !== "primitive" || first.name === rest.name) return undefined;
    if (rest.kind === "primitive")
      return [
        this.switch(
          `typeof ${text}`,
          options.map(({ name }) => [`"${name}"`, []]),
        ),
      ];
    return [`if (typeof ${text} !== "${first.name}") ${block(this.of(rest, subject))}`];
  }

  tagged(options, tag, subject) {
    const [lines, way] = this.enter(
      options.flatMap(({ members }) => members),
      subject,
    );
    const { text } = way.read(tag);
    const cases = options.map(({ members: [{ type }, ...others] }) => [
      printConstant(type.value),
      this.members(others, way),
    ]);
    const chain = cases.map(([label, body]) => `if (${text} === ${label}) ${block(body)} else `);
    return [
      ...lines,
      ...(way.has ? this.unless(way.has(tag)) : []),
      this.file.pick(this.switch(text, cases), `${chain.join("")}${this.exit}`),
    ];
  }
}
