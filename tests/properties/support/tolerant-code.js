// Functions that take parsed data for a type, and the bad inputs that each visibly handles.
import fc from "fast-check";

const NULLISH = [undefined, null];
const FALSY = [...NULLISH, false, 0, ""];
const JUNK = [...FALSY, true, 7, "junk", [], [7], { other: 1 }];

const KINDS = [
  {
    type: "string",
    good: "a",
    spare: '"z"',
    use: (x) => `${x}.trim()`,
    is: (x) => `typeof ${x} === "string"`,
  },
  {
    type: "number",
    good: 2,
    spare: "9",
    use: (x) => `${x}.toFixed()`,
    is: (x) => `typeof ${x} === "number"`,
  },
  {
    type: '"on" | "off"',
    good: "on",
    spare: '"off"',
    use: (x) => `${x}.trim()`,
    is: (x) => `${x} === "on"`,
  },
  {
    type: "string[]",
    good: ["a"],
    spare: '["z"]',
    use: (x) => `${x}.join()`,
    is: (x) => `Array.isArray(${x})`,
  },
  {
    type: "{ id: number }",
    good: { id: 1 },
    spare: "{ id: 9 }",
    use: (x) => `${x}.id.toFixed()`,
    is: (x) => `typeof ${x}?.id === "number"`,
  },
];

const READS = {
  name: "reads",
  handles: [],
  write: (x, { use }) => `out.push(${use(x)});`,
  needsIt: true,
};

/** What the code does with one member `x`, and the values of it that this handles. */
const HABITS = [
  READS,
  { name: "ignores", handles: [], write: () => "" },
  { name: "shows", handles: [], write: (x) => `out.push(JSON.stringify(${x}));` },
  { name: "coerces", handles: JUNK, write: (x) => `out.push(String(${x}));` },
  {
    name: "??",
    handles: NULLISH,
    write: (x, { use, spare }) => `out.push(${use(`(${x} ?? ${spare})`)});`,
  },
  {
    name: "||",
    handles: FALSY,
    write: (x, { use, spare }) => `out.push(${use(`(${x} || ${spare})`)});`,
  },
  {
    name: "if and ||",
    handles: FALSY,
    write: (x, { use, spare }, key) =>
      `const ${key} = ${x};\n  if (!${key}) out.push("none");\n  out.push(${use(`(${key} || ${spare})`)});`,
  },
  {
    name: "?.",
    handles: NULLISH,
    write: (x, { use }) => `out.push(${use(`${x}?`)});`,
  },
  { name: "if", handles: FALSY, write: (x, { use }) => `if (${x}) out.push(${use(x)});` },
  {
    name: "!= null",
    handles: NULLISH,
    write: (x, { use }) => `if (${x} != null) out.push(${use(x)});`,
  },
  {
    name: "tests",
    handles: JUNK,
    write: (x, { use, is }) => `out.push(${is(x)} ? ${use(x)} : "bad");`,
  },
  { name: "leaves", handles: FALSY, write: (x) => `if (!${x}) return "left";`, stops: true },
  {
    name: "repairs",
    handles: FALSY,
    write: (x, { use, spare }) => `if (!${x}) ${x} = ${spare};\n  out.push(${use(x)});`,
  },
  {
    name: "branch",
    handles: [],
    write: (x, { use }) => `if (text === "") out.push(${use(x)});`,
    needsIt: true,
  },
  {
    name: "catches",
    handles: JUNK,
    write: (x, { use }) => `try { out.push(${use(x)}); } catch { out.push("bad"); }`,
    needsIt: true,
  },
  { name: "parses", handles: JUNK, write: (x) => "out.push(String(parseInt(`${" + x + "}`)));" },
  {
    name: "default",
    handles: [undefined],
    write: (x, { use, spare }, key) =>
      `const { ${key} = ${spare} } = data;\n  out.push(${use(key)});`,
  },
];

const CLAIMS = [
  (type) => `const data = JSON.parse(text) as ${type};`,
  (type) => `const data: ${type} = JSON.parse(text);`,
  (type) => `const raw: unknown = JSON.parse(text);\n  const data = raw as ${type};`,
];

const inFunction = (name, body) => `function ${name}(text: string) {\n  ${body}\n}`;

/** Where the code stands. With `takesAll`, whatever worked must go on working. */
const SETTINGS = [
  { wrap: inFunction },
  { wrap: inFunction },
  { wrap: inFunction, gate: 'if (!data) return "nothing";', roots: FALSY.slice(1) },
  {
    wrap: (name, body) =>
      inFunction(name, `try {\n  ${body}\n  } catch {\n  return "not JSON";\n  }`),
    takesAll: true,
  },
  {
    wrap: (name, body) =>
      inFunction(name, `try {\n  throw new Error();\n  } catch {\n  ${body}\n  }`),
    takesAll: true,
  },
  {
    wrap: (name, body) =>
      `${inFunction(name, `try { return ${name}Inner(text); } catch { return "not JSON"; }`)}\n${inFunction(`${name}Inner`, body)}`,
    takesAll: true,
  },
];

const member = fc.record({
  kind: fc.constantFrom(...KINDS),
  habit: fc.oneof(fc.constant(READS), fc.constantFrom(...HABITS)),
  isOptional: fc.boolean(),
});

export const tolerantCode = fc.record({
  members: fc.array(member, { minLength: 1, maxLength: 3 }),
  claim: fc.constantFrom(...CLAIMS),
  setting: fc.constantFrom(...SETTINGS),
  escapes: fc.constantFrom(false, false, true),
});

/** The source of an exported function `name`, the texts that are of its type or that it visibly handles, and others. */
export function writeTolerantCode({ members, claim, setting, escapes }, name) {
  const type = `${name.toUpperCase()}Data`;
  const keyed = members.map((one, index) => ({ ...one, key: `key${index}` }));
  const fields = keyed.map(
    ({ key, kind, habit, isOptional }) =>
      `${key}${isOptional && !habit.needsIt ? "?" : ""}: ${kind.type};`,
  );
  const body = [
    claim(type),
    setting.gate ?? "",
    "const out: (string | undefined)[] = [];",
    "out.push(data.always.trim());",
    ...keyed.map(({ key, kind, habit }) => habit.write(`data.${key}`, kind, key)),
    escapes ? "return { out, data };" : "return out;",
  ];
  const good = {
    always: "a",
    ...Object.fromEntries(keyed.map(({ key, kind }) => [key, kind.good])),
  };
  const variants = keyed.flatMap(({ key, habit }, index) => {
    const values = setting.takesAll ? JUNK : habit.handles;
    // Once the code has left, the members after it may be anything.
    const later = habit.stops
      ? keyed.slice(index + 1).map((other) => ({ ...good, [key]: null, [other.key]: true }))
      : [];
    return [...values.map((value) => ({ ...good, [key]: value })), ...later];
  });
  const absent = keyed
    .filter(({ habit, isOptional }) => isOptional && !habit.needsIt)
    .map(({ key }) => ({ ...good, [key]: undefined }));
  const handled = [good, { ...good, extra: 1 }, ...absent, ...variants, ...(setting.roots ?? [])];
  const spoiled = Object.keys(good).flatMap((key) =>
    JUNK.map((junk) => ({ ...good, [key]: junk })),
  );
  return {
    source: `interface ${type} { always: string; ${fields.join(" ")} }\nexport ${setting.wrap(name, body.filter(Boolean).join("\n  "))}\n`,
    handled: handled.map((input) => JSON.stringify(input)),
    others: [...spoiled, ...JUNK.slice(1)].map((input) => JSON.stringify(input)),
  };
}
