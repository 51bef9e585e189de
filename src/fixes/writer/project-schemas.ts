import { schemaFor, type FoundSchema } from "../../checker/project-checks.js";
import { traitsOf } from "../../checker/schema-definitions.js";
import { schemaTypesAt, type Trait } from "../../checker/schema-types.js";
import { SCHEMA_CALLS } from "../../libraries/schema-calls.js";
import { VALIDATORS } from "../../libraries/validators.js";
import type { SourceFile } from "../../places/source-file.js";
import { membersOf } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import type { Lines } from "../text/lines.js";
import { quoted } from "../text/style.js";
import * as C from "./condition.js";
import { ifLines, throwLine } from "./expressions.js";
import { draftAt, use, type Draft } from "./helpers.js";
import { homesAround } from "./homes.js";
import { libraryName, reached } from "./imports.js";
import { isNamed } from "./stems.js";

/** What the definition of a schema shows, and its type does not. */
function traitsOfSchema({ typing }: SourceFile, { declared }: FoundSchema): Trait[] {
  const library = declared && schemaTypesAt(typing, declared, VALIDATORS)?.library;
  return library ? traitsOf(typing, [declared], library).map(({ trait }) => trait) : [];
}

/** The schema that the project infers a type from. */
export interface ProjectSchema {
  readonly name: string;
  /** Set where what it accepts need not be of the type, so that only what it gives is. */
  readonly converts: boolean;
  readonly accepts: (draft: Draft, ref: string) => C.Condition;
  readonly parses: (draft: Draft) => readonly [string, ...string[]];
  /** The body of an assertion function. */
  readonly asserts: (draft: Draft) => Lines;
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
  const traits = traitsOfSchema(file, found);
  if (found.isAsync || traits.includes("awaits")) return undefined;

  const library = (draft: Draft) => (): string => libraryName(draft, found.library);
  const accepts: ProjectSchema["accepts"] = (draft, ref) =>
    C.truthy(dialect.accepts(use(draft, callee), ref, library(draft)));
  return {
    name: callee.name,
    converts: found.converts || traits.includes("forgives"),
    accepts,
    parses: (draft) => dialect.parses(use(draft, callee), library(draft)),
    asserts(draft) {
      const refusal = (where: string): string =>
        throwLine(draft, `\`\${${where}}: expected what ${callee.name} accepts\``);
      const explained = dialect.explains?.(use(draft, callee), library(draft));
      if (!explained) return ifLines(draft, accepts(draft, "value"), false, [refusal("at")]);
      const where = `[at, ...${explained.keys}].join(${quoted(style, ".")})`;
      return [
        `const result = ${explained.result}${style.semicolon}`,
        ...ifLines(draft, C.truthy("result.success"), false, [refusal(where)]),
      ];
    },
  };
}

/** The schema of a type, where a value that it accepts is of that type as it is. */
export function faithfulSchema(draft: Draft, shape: Shape): ProjectSchema | undefined {
  const schema = projectSchema(draft, shape);
  return schema?.converts ? undefined : schema;
}
