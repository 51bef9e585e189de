import type { SourceFile } from "../places/source-file.js";
import type { Settings } from "./settings.js";

/** A file together with the settings that it is linted under. */
export interface LintedFile extends SourceFile {
  readonly settings: Settings;
}
