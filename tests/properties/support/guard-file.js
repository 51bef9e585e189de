import { printType } from "./print-type.js";

const UNKNOWN = { kind: "unknown" };

const HELPERS = {
  isRecord: {
    type: { kind: "record", value: UNKNOWN },
    texts: [
      `(value: unknown): value is Record<string, unknown> { return typeof value === "object" && value !== null; }`,
      `(value: unknown): value is Record<string, unknown> { return !!value && typeof value === "object" && !Array.isArray(value); }`,
    ],
  },
  hasKind: {
    texts: [`(owner: any, key: string, kind: string) { return typeof owner[key] === kind; }`],
  },
  isOneOf: {
    texts: [`(value: unknown, options: readonly unknown[]) { return options.includes(value); }`],
  },
  isListOf: {
    texts: [
      `(value: unknown, accepts: (item: unknown) => boolean): boolean { return Array.isArray(value) && value.every(accepts); }`,
    ],
  },
};

/** The declarations around one guard, and the stream of `choices` that decides their style. */
export class GuardFile {
  /** The type that each function claims, by its name. */
  claims = new Map();
  /** Whether a check asks for more than the type does, as `size > 0` would. */
  refined = false;
  #declarations = [];
  #names = new Map();
  #count = 0;
  #turn = 0;

  constructor(prefix, choices) {
    this.prefix = prefix;
    this.choices = choices;
  }

  /** The first option is the plainest, so that shrinking leads to it. Falsy ones do not apply. */
  pick(...options) {
    const open = options.filter(Boolean);
    return open[this.choices[this.#turn++ % this.choices.length] % open.length];
  }

  /** Picks one of the functions and calls it. */
  oneOf(...writers) {
    return this.pick(...writers)();
  }

  rarely() {
    return this.choices[this.#turn++ % this.choices.length] % 12 === 11;
  }

  local(stem) {
    return `${stem}${this.#count++}`;
  }

  /** Declares once for each `key`. `write` is given the name, and may refer to it. */
  declare(key, stem, write) {
    if (!this.#names.has(key)) {
      this.#names.set(key, `${this.local(stem)}${this.prefix}`);
      this.#declarations.push(write(this.#names.get(key)));
    }
    return this.#names.get(key);
  }

  constant(text) {
    return this.declare(text, "LIST", (name) => `const ${name} = ${text};`);
  }

  helper(stem) {
    const { type, texts } = HELPERS[stem];
    return this.declare(stem, stem, (name) => {
      if (type) this.claims.set(name, type);
      return `export function ${name}${this.pick(...texts)}`;
    });
  }

  /** Notes that the function claims the type, and gives the text of the type. */
  claim(name, type) {
    this.claims.set(name, type);
    return printType(type).text;
  }

  get text() {
    return this.#declarations.join("\n");
  }
}
