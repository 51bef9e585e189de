// Writes a library's schema for a type.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { dependencyOf } from "../../checker/dependencies.js";
import { nonNullable } from "../../checker/names-in-scope.js";
import { SCHEMA_CALLS, SCHEMA_WORDS, type SchemaWords } from "../../libraries/schema-calls.js";
import type { SourceFile } from "../../places/source-file.js";
import { cached, once } from "../../resources/caching.js";
import { UNRESOLVED } from "../../shapes/plain-shapes.js";
import { membersOf } from "../../shapes/shape-queries.js";
import type { ObjectShape, Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { belowImports, between, indented, type Lines } from "../text/lines.js";
import { styleOf, type Style } from "../text/style.js";
import type { Target } from "./expect.js";
import { freshName } from "./fresh-names.js";
import { stemFor } from "./guards.js";
import { draftAt, placedHelper, use, type Draft } from "./helpers.js";
import { libraryName } from "./imports.js";
import { hasParts, isData } from "./objects.js";
import { kindOf } from "./scalars.js";
import { constantText, keyName, spellingOf } from "./spelling.js";

/** Below this, a schema is not worth reading. It only withholds a suggestion. */
const DEEPEST = 8;
const MOST_PARTS = 200;

class SchemaWriter {
  private parts = 0;
  private readonly style: Style;

  constructor(
    private readonly file: SourceFile,
    private readonly library: SchemaWords,
    private readonly root: { readonly shape: Shape; readonly name: string },
  ) {
    this.style = styleOf(file);
  }

  of(shape: Shape, depth: number): Lines | undefined {
    if (depth > DEEPEST || ++this.parts > MOST_PARTS) return undefined;
    if (depth > 0 && shape === this.root.shape)
      return this.call("lazy", [`() => ${this.root.name}`]);
    const core = nonNullable(this.file.typing, shape);
    if (core !== shape) return this.missing(this.of(core, depth), shape.admits);
    const each = (parts: readonly Shape[]): (Lines | undefined)[] =>
      parts.map((part) => this.of(part, depth + 1));
    switch (shape.kind) {
      case "unknown":
        return shape === UNRESOLVED ? undefined : this.plain("unknown");
      case "array":
        return this.call("array", this.of(shape.element, depth + 1));
      case "tuple":
        if (shape.rest || shape.minLength < shape.leading.length) return undefined;
        return this.call(
          this.library.tuple,
          this.list("[]", each(shape.leading.map((item) => item.shape))),
        );
      case "object":
        return isData(shape) ? this.object(shape, depth) : undefined;
      case "scalar":
      case "union":
        return (
          this.scalars(shape) ??
          (shape.kind === "union"
            ? this.call("union", this.list("[]", each(shape.members)))
            : undefined)
        );
      default:
        return undefined;
    }
  }

  private call(name: string, argument: Lines | undefined): Lines | undefined {
    return argument && between(`${this.library.name}.${name}(`, argument, ")");
  }

  private list(brackets: "[]" | "{}", items: readonly (Lines | undefined)[]): Lines | undefined {
    if (!items.every((item) => item !== undefined)) return undefined;
    const [open = "", close = ""] = brackets;
    const line = open + items.flat().join(", ") + close;
    const isFlatList = brackets === "[]" && items.every((item) => item.length === 1);
    if (items.length === 0 || isFlatList) return [line];
    const rows = items.flatMap((item) => between("", item, ","));
    return [open, ...indented(this.style, rows), close];
  }

  private missing(lines: Lines | undefined, admits: V.Values): Lines | undefined {
    const isNull = V.overlaps(admits, V.NULL);
    const isUndefined = V.overlaps(admits, V.UNDEFINED);
    const name = isNull ? (isUndefined ? "nullish" : "nullable") : "optional";
    return this.library.chains ? lines && between("", lines, `.${name}()`) : this.call(name, lines);
  }

  private scalars(shape: Shape): Lines | undefined {
    const isPlain = (member: Shape): boolean => member.kind === "scalar" && !member.nominal;
    if (!membersOf(shape).every(isPlain)) return undefined;
    const kind = kindOf(shape);
    if (kind !== undefined) return this.plain(kind);
    const constants = V.constantsOf(shape.bounds) ?? [];
    const texts = constants.map((constant) => [constantText(this.file, constant)]);
    if (constants.length === 1)
      return constants[0] === null ? this.plain("null") : this.call("literal", texts[0]);
    const areWords =
      constants.length > 0 && constants.every((constant) => typeof constant === "string");
    return areWords ? this.call(this.library.choice, this.list("[]", texts)) : undefined;
  }

  private plain(name: string): Lines | undefined {
    return this.call(name, [""]);
  }

  private object(shape: ObjectShape, depth: number): Lines | undefined {
    const { file, library } = this;
    const properties = [...shape.properties.values()];
    if (shape.numberIndex || properties.some(({ phantom }) => phantom)) return undefined;
    if (shape.stringIndex) {
      if (library.record === undefined || properties.length > 0) return undefined;
      const values = this.of(shape.stringIndex, depth + 1);
      return this.call(library.record, values && between(`${library.name}.string(), `, values, ""));
    }
    const members = properties.map(({ key, shape: part, optional, writtenNullish }) => {
      // A member that may be undefined may be absent, and a schema that lets it be does not fit the type.
      const mayBeLeftOut = V.overlaps(part.admits, V.UNDEFINED);
      if (optional ? file.typing.hasFlag("exactOptionalPropertyTypes") : mayBeLeftOut)
        return undefined;
      const lines = this.of(part, depth + 1);
      const isSaid = part.kind === "union" && V.overlaps(part.admits, V.UNDEFINED);
      const schema = writtenNullish
        ? this.missing(lines, V.NULLISH)
        : optional && !isSaid
          ? this.missing(lines, V.UNDEFINED)
          : lines;
      return schema && between(`${keyName(file, key)}: `, schema, "");
    });
    const [name, method = ""] = library.object;
    const lines = this.call(name, this.list("{}", members));
    return lines && between("", lines, method);
  }
}

/** The schema libraries that the file's own package depends on. */
export function schemaLibrariesOf({ typing, sourceCode }: SourceFile): SchemaWords[] {
  const fitting = SCHEMA_WORDS.filter(({ module, versions }) => {
    const range = dependencyOf(typing, sourceCode.ast, module);
    return range !== undefined && (versions?.test(range) ?? true);
  });
  return fitting.filter(({ module }, at) => module !== fitting[at - 1]?.module);
}

/** Declares a schema whose annotation ties it to the type. Gives the call that parses by it, less the value. */
export function newSchema(
  draft: Draft,
  words: SchemaWords,
  target: Target,
): readonly [string, ...string[]] | undefined {
  const { file, at } = draft;
  const { shape, written, nullish } = target;
  const spelling = spellingOf(file, shape, at, written);
  const stem = stemFor(file, target);
  if (spelling?.home.type !== T.Program || stem === "" || nullish || !hasParts(shape))
    return undefined;
  const inner = draftAt(file, at);
  const library = libraryName(inner, words.module);
  const name = cached(schemaNames(file), shape, () => freshName(file, `${stem}Schema`));
  const writer = new SchemaWriter(file, { ...words, name: library }, { shape, name });
  const body = writer.of(shape, 0);
  if (!body) return undefined;
  const type = `${library}.${words.annotation(spelling.text)}`;
  const lines = ["", ...between(`const ${name}: ${type} = `, body, draft.style.semicolon)];
  use(
    draft,
    placedHelper(file, name, (script) => belowImports(file, script, lines), [...inner.needs]),
  );
  return SCHEMA_CALLS.get(words.module)?.parses(name, () => library);
}

const schemaNames = once(() => new Map<Shape, string>());
