import { schemaFor, type FoundSchema } from "../../checker/project-checks.js";
import { traitsOf } from "../../checker/schema-definitions.js";
import { schemaTypesAt } from "../../checker/schema-types.js";
import { SCHEMA_CALLS } from "../../libraries/schema-calls.js";
import { VALIDATORS } from "../../libraries/validators.js";
import type { SourceFile } from "../../places/source-file.js";
import { membersOf } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { quoted } from "../text/style.js";
import * as C from "./condition.js";
import { builtIn, draftAt, use, type Draft } from "./helpers.js";
import { homesAround } from "./homes.js";
import { libraryName, reached } from "./imports.js";
import { ifLines, unlessLines, type Lines } from "./print.js";
import { isNamed } from "./stems.js";

/** Whether a schema makes a value of one that does not fit, unseen by its type. */
function forgives({ typing }: SourceFile, { declared }: FoundSchema): boolean {
  const library = declared && schemaTypesAt(typing, declared, VALIDATORS)?.library;
  return (
    !!library && traitsOf(typing, [declared], library).some(({ trait }) => trait === "forgives")
  );
}

/** The schema that the project infers a type from. */
export interface ProjectSchema {
  readonly name: string;
  /** Set where what it accepts need not be of the type, so that only what it gives is. */
  readonly converts: boolean;
  readonly accepts: (draft: Draft, ref: string) => C.Condition;
  readonly parses: (draft: Draft) => readonly [string, ...string[]];
  /** The body of an assertion function. */
  readonly asserts: (draft: Draft, room: number) => Lines;
}

export function projectSchema({ file, style, at }: Draft, shape: Shape): ProjectSchema | undefined {
  // Any `string` would be taken for the one that some schema gives.
  const found =
    shape.kind === "object" ||
    isNamed(shape) ||
    membersOf(shape).some(({ kind }) => kind === "object")
      ? schemaFor(file.typing, shape, at)
      : undefined;
  const dialect = found && SCHEMA_CALLS.get(found.library);
  // A helper at the end of the file is what reads the schema.
  const callee = dialect && reached(draftAt(file, homesAround(at).at(-1) ?? at), found, "Schema");
  if (!callee) return undefined;

  const library = (draft: Draft) => (): string => libraryName(draft, found.library);
  const accepts: ProjectSchema["accepts"] = (draft, ref) =>
    C.truthy(dialect.accepts(use(draft, callee), ref, library(draft)));
  return {
    name: callee.name,
    converts: found.converts || forgives(file, found),
    accepts,
    parses: (draft) => dialect.parses(use(draft, callee), library(draft)),
    asserts(draft, room) {
      const thrown = (why: string): string =>
        `throw new ${builtIn(draft, "TypeError")}(\`Expected \${at}: ${why}\`)`;
      const [result, paths] =
        dialect.explains?.(use(draft, callee), library(draft), quoted(style, ".")) ?? [];
      if (!result || !paths)
        return unlessLines(style, accepts(draft, "value"), thrown("its schema refuses it"), room);
      const why = `\${paths.join(${quoted(style, ", ")}) || ${quoted(style, "it")}} does not fit`;
      const failure = [`const paths = ${paths}`, thrown(why)].map((line) => line + style.semicolon);
      return [
        `const result = ${result}${style.semicolon}`,
        ...ifLines(style, C.not(C.truthy("result.success")), failure, room),
      ];
    },
  };
}

/** The schema of a type, where a value that it accepts is of that type as it is. */
export function faithfulSchema(draft: Draft, shape: Shape): ProjectSchema | undefined {
  const schema = projectSchema(draft, shape);
  return schema?.converts ? undefined : schema;
}
