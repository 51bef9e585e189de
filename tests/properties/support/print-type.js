export const isIdentifier = (key) => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(key);

export const printKey = (key) => (isIdentifier(key) ? key : JSON.stringify(key));

export function printConstant(value) {
  if (typeof value === "bigint") return `${value}n`;
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}

export const enumMemberName = (index) => "ABCDEF"[index];

/** Gives the `text` that refers to the type, and the `declarations` that the text needs. */
export function printType(root) {
  const declarations = new Map();

  function declare(type, write) {
    if (declarations.has(type)) return;
    // Taken before the body is written, which may refer to it.
    declarations.set(type, "");
    declarations.set(type, write());
  }

  const operand = (type, inGeneric) => {
    const text = print(type, inGeneric);
    return /^readonly |[|&]/.test(text) ? `(${text})` : text;
  };

  const members = (list, inGeneric, prefix = "") =>
    `{ ${list
      .map(
        ({ key, type, optional }) =>
          `${prefix}${printKey(key)}${optional ? "?" : ""}: ${print(type, inGeneric)}`,
      )
      .join("; ")} }`;

  function object({ members: list, spelling }, inGeneric) {
    if (spelling === 3) return members(list, inGeneric, "readonly ");
    if (spelling === 4) return `Readonly<${members(list, inGeneric)}>`;
    if (spelling < 2 || !list.every(({ optional }) => optional)) return members(list, inGeneric);
    const required = list.map((member) => ({ ...member, optional: false }));
    return `Partial<${members(required, inGeneric)}>`;
  }

  function named({ name, type, argument, spelling }) {
    const head = argument ? `${name}<T>` : name;
    return type.kind === "object" && spelling < 4
      ? `interface ${head} ${members(type.members, Boolean(argument))}`
      : `type ${head} = ${print(type, Boolean(argument))};`;
  }

  function print(type, inGeneric = false) {
    switch (type.kind) {
      case "primitive":
        return type.name;
      case "literal":
        return printConstant(type.value);
      case "unknown":
        return "unknown";
      case "enum": {
        const entries = type.values.map(
          (value, index) => `${enumMemberName(index)} = ${printConstant(value)}`,
        );
        declare(type, () => `enum ${type.name} { ${entries.join(", ")} }`);
        return type.name;
      }
      case "array":
        if (type.spelling === 5) return `Array<${print(type.element, inGeneric)}>`;
        return `${type.spelling === 4 ? "readonly " : ""}${operand(type.element, inGeneric)}[]`;
      case "tuple":
        return `[${[
          ...type.required.map((element) => print(element)),
          ...type.optional.map((element) => `${operand(element)}?`),
          ...(type.rest ? [`...${operand(type.rest)}[]`] : []),
        ].join(", ")}]`;
      case "record":
        return type.spelling < 4
          ? `Record<string, ${print(type.value)}>`
          : `{ [key: string]: ${print(type.value)} }`;
      case "object":
        return object(type, inGeneric);
      case "union":
        return type.options.map((option) => print(option, inGeneric)).join(" | ");
      case "intersection":
        return type.parts.map((part) => operand(part)).join(" & ");
      case "named":
        declare(type, () => named(type));
        return type.argument ? `${type.name}<${print(type.argument)}>` : type.name;
      case "parameter":
        return inGeneric ? "T" : print(type.type);
    }
  }

  const text = print(root);
  return { text, declarations: [...declarations.values()].join("\n") };
}
