// The module that `settings.narrowing.helpers` names, and how a file imports it.

import { dirname, extname, posix } from "node:path";
import type { TSESTree } from "@typescript-eslint/utils";
import { oncePer } from "../resources/caching.js";
import { ts } from "./compiler.js";
import { packageOf } from "./declarations.js";
import { Typing } from "./typing.js";

const EXTENSIONS = new Map([
  [".ts", ".js"],
  [".tsx", ".js"],
  [".mts", ".mjs"],
  [".cts", ".cjs"],
]);

/** Whether a file that nothing imports yet would join the program, and compile, once something does. */
function canJoin(program: ts.Program, path: string): boolean {
  const { composite, rootDir } = program.getCompilerOptions();
  const isUnderRoot = rootDir === undefined || !posix.relative(rootDir, path).startsWith("..");
  // On TypeScript 7, a file only stands for one in another process.
  const { constructor } = ts.createSourceFile(path, "", ts.ScriptTarget.Latest);
  const canBeRebuilt = program.getSourceFiles()[0] instanceof constructor;
  return !composite && isUnderRoot && canBeRebuilt && ts.sys.fileExists(path);
}

/** The program, with the helpers module in it. Undefined where that cannot be. */
export const programWith = oncePer((program: ts.Program, path: string): ts.Program | undefined => {
  if (!EXTENSIONS.has(extname(path))) return undefined;
  if (program.getSourceFile(path)) return program;
  if (!canJoin(program, path)) return undefined;
  const options = program.getCompilerOptions();
  const host = ts.createCompilerHost(options, true);
  return ts.createProgram({
    rootNames: [...program.getRootFileNames(), path],
    options,
    // With the very same trees, the parser's maps between its nodes and the compiler's still hold.
    host: {
      ...host,
      getSourceFile: (name, ...rest) =>
        program.getSourceFile(name) ?? host.getSourceFile(name, ...rest),
    },
  });
});

/** An import of one of the project's own modules. */
interface OwnImport {
  readonly specifier: string;
  readonly path: string;
}

function ownImportsOf({ checker }: Typing, file: ts.SourceFile): OwnImport[] {
  return file.statements.filter(ts.isImportDeclaration).flatMap(({ moduleSpecifier }) => {
    const target = checker.getSymbolAtLocation(moduleSpecifier)?.valueDeclaration;
    if (!target || !ts.isSourceFile(target) || !ts.isStringLiteral(moduleSpecifier)) return [];
    const isOwn = packageOf(target) === undefined && EXTENSIONS.has(extname(target.fileName));
    return isOwn ? { specifier: moduleSpecifier.text, path: target.fileName } : [];
  });
}

function withoutExtension(path: string): string {
  return path.replace(/\.[cm]?[jt]sx?$/, "");
}

/** `@/lib/helpers`, given that `@/models/order` leads to `src/models/order.ts`. */
function byAlias({ specifier, path }: OwnImport, target: string): string | undefined {
  const written = withoutExtension(specifier).split("/");
  const real = withoutExtension(path).split("/");
  if (real.at(-1) === "index" && written.at(-1) !== "index") real.pop();
  while (written.length > 0 && written.at(-1) === real.at(-1)) {
    written.pop();
    real.pop();
  }
  const rest = posix.relative(real.join("/"), target);
  return rest.startsWith("..") ? undefined : [...written, rest].join("/");
}

/** The endings to try, with the one that the file's other imports have first. */
function endingsFor(imports: readonly OwnImport[], extension: string): string[] {
  const compiled = EXTENSIONS.get(extension) ?? "";
  const endsWith = (pattern: RegExp): boolean =>
    imports.some(({ specifier }) => pattern.test(specifier));
  if (endsWith(/\.[cm]?tsx?$/)) return [extension];
  return endsWith(/\.[cm]?jsx?$/) ? [compiled] : ["", compiled];
}

/** What the linted file writes after `from` to import the helpers module, in the style of its other imports. */
export function helpersSpecifier(typing: Typing, at: TSESTree.Node): string | undefined {
  const { helpers, program } = typing;
  const file = typing.tsNode(at)?.getSourceFile();
  // An import would turn a script into a module, and hide its globals.
  if (!helpers || !file || file === helpers || !ts.isExternalModule(file)) return undefined;
  const imports = ownImportsOf(typing, file);
  const target = withoutExtension(helpers.fileName);
  const relative = posix.relative(dirname(file.fileName), target);
  const climbs = imports.some(({ specifier }) => specifier.startsWith("../"));
  const aliased = climbs ? [] : imports.filter(({ specifier }) => !specifier.startsWith("."));
  const stems = [
    ...aliased.flatMap((one) => byAlias(one, target) ?? []),
    relative.startsWith("../") ? relative : `./${relative}`,
  ];
  const endings = endingsFor(imports, extname(helpers.fileName));
  const candidates = stems.flatMap((stem) => endings.map((ending) => stem + ending));
  const options = program.getCompilerOptions();
  const mode = file.impliedNodeFormat;
  return candidates.find((specifier) => {
    const found = ts.resolveModuleName(
      specifier,
      file.fileName,
      options,
      ts.sys,
      undefined,
      undefined,
      mode,
    );
    return found.resolvedModule?.resolvedFileName === helpers.fileName;
  });
}
