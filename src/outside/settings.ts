import type { Specifier } from "../checker/specifiers.js";

export interface Settings {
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

/** Reads `settings.narrowing`. For a bad one, gives the message that names the remedy. */
export function readSettings(raw: unknown = {}): Settings | string {
  if (!isRecord(raw)) {
    return "`settings.narrowing` must be an object, such as `{ fixWithChecks: true }`.";
  }
  const {
    fixWithChecks = false,
    helpers,
    jsonSources = [],
    untrustedSources = [],
    validatedSources = [],
    ...rest
  } = raw;
  const [unknownKey] = Object.keys(rest);
  if (unknownKey !== undefined) {
    return `\`settings.narrowing.${unknownKey}\` is not a setting. Use \`fixWithChecks\`, \`helpers\`, \`jsonSources\`, \`untrustedSources\` or \`validatedSources\`.`;
  }
  if (typeof fixWithChecks !== "boolean") {
    return "`settings.narrowing.fixWithChecks` must be `true` or `false`.";
  }
  if (helpers !== undefined && (typeof helpers !== "string" || helpers === "")) {
    return '`settings.narrowing.helpers` must be the path of one module, such as "src/checks.ts".';
  }
  const json = readSources("jsonSources", jsonSources);
  if (typeof json === "string") return json;
  const untrusted = readSources("untrustedSources", untrustedSources);
  if (typeof untrusted === "string") return untrusted;
  const validated = readSources("validatedSources", validatedSources);
  if (typeof validated === "string") return validated;
  return {
    fixWithChecks,
    helpers,
    jsonSources: json,
    untrustedSources: untrusted,
    validatedSources: validated,
  };
}
