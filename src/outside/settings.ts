import type { Specifier } from "../checker/specifiers.js";

const TRUSTABLE = ["caught", "services", "internal"] as const;

/** A kind of value that a team may choose not to check. */
export type Trustable = (typeof TRUSTABLE)[number];

export interface Settings {
  readonly trust: ReadonlySet<Trustable>;
  readonly fixWithChecks: boolean;
  /** The path of the module whose exports fixes may import. */
  readonly helpers: string | undefined;
  readonly jsonSources: readonly Specifier[];
  readonly untrustedSources: readonly Specifier[];
  readonly validatedSources: readonly Specifier[];
}

const SOURCE_FORM =
  'a name, or { from: "file", name, path? }, { from: "lib", name } or { from: "package", name, package }';

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function readSpecifier(entry: unknown): Specifier | undefined {
  if (typeof entry === "string") return entry === "" ? undefined : { from: "any", names: [entry] };
  if (!isRecord(entry)) return undefined;
  const { from, name, path, package: owner, ...unknownKeys } = entry;
  const names: unknown[] = Array.isArray(name) ? name : [name];
  if (Object.keys(unknownKeys).length > 0 || names.length === 0) return undefined;
  if (!names.every((item) => typeof item === "string")) return undefined;
  if (from === "package") {
    return typeof owner === "string" && path === undefined ? { from, names, owner } : undefined;
  }
  if (owner !== undefined) return undefined;
  if (from === "file" && (path === undefined || typeof path === "string")) {
    return { from, names, path };
  }
  return from === "lib" && path === undefined ? { from, names } : undefined;
}

function readSources(key: string, value: unknown): Specifier[] | string {
  if (!Array.isArray(value))
    return `\`settings.narrowing.${key}\` must be an array. Give each source as ${SOURCE_FORM}.`;
  const specifiers = value.map(readSpecifier);
  if (specifiers.every((specifier) => specifier !== undefined)) return specifiers;
  const index = String(specifiers.indexOf(undefined));
  return `\`settings.narrowing.${key}[${index}]\` is not a source. Give it as ${SOURCE_FORM}.`;
}

function readTrust(value: unknown): Set<Trustable> | string {
  const remedy = 'Give a list of `"caught"`, `"services"` and `"internal"`, or of some of them.';
  if (!Array.isArray(value)) return `\`settings.narrowing.trust\` must be an array. ${remedy}`;
  const kinds = value.map((entry) => TRUSTABLE.find((kind) => kind === entry));
  if (kinds.every((kind) => kind !== undefined)) return new Set(kinds);
  const index = String(kinds.indexOf(undefined));
  return `\`settings.narrowing.trust[${index}]\` is not a kind of value. ${remedy}`;
}

/** Reads `settings.narrowing`. For a bad one, gives the message that names the remedy. */
export function readSettings(raw: unknown = {}): Settings | string {
  if (!isRecord(raw)) {
    return "`settings.narrowing` must be an object, such as `{ fixWithChecks: true }`.";
  }
  const {
    fixWithChecks = false,
    helpers,
    trust: trusted = [],
    jsonSources = [],
    untrustedSources = [],
    validatedSources = [],
    ...rest
  } = raw;
  const [unknownKey] = Object.keys(rest);
  if (unknownKey !== undefined) {
    return `\`settings.narrowing.${unknownKey}\` is not a setting. Use \`trust\`, \`fixWithChecks\`, \`helpers\`, \`jsonSources\`, \`untrustedSources\` or \`validatedSources\`.`;
  }
  if (typeof fixWithChecks !== "boolean") {
    return "`settings.narrowing.fixWithChecks` must be `true` or `false`.";
  }
  if (helpers !== undefined && (typeof helpers !== "string" || helpers === "")) {
    return '`settings.narrowing.helpers` must be the path of one module, such as "src/checks.ts".';
  }
  const trust = readTrust(trusted);
  if (typeof trust === "string") return trust;
  const json = readSources("jsonSources", jsonSources);
  if (typeof json === "string") return json;
  const untrusted = readSources("untrustedSources", untrustedSources);
  if (typeof untrusted === "string") return untrusted;
  const validated = readSources("validatedSources", validatedSources);
  if (typeof validated === "string") return validated;
  return {
    trust,
    fixWithChecks,
    helpers,
    jsonSources: json,
    untrustedSources: untrusted,
    validatedSources: validated,
  };
}
