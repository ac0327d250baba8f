// Editing one file of text: a framework or a GSN module.
import * as v from "valibot";
import { about, diagnostics, text, type Answer } from "./answer-parts.ts";

const path = v.pipe(text, v.nonEmpty());
export const FILE_PATH = about(path, "From the root.");

/** What `/api/file` gives and takes. A save is refused unless the file is still at `version`. */
export const OPEN_FILE = v.strictObject({
  path: FILE_PATH,
  /** A save restores the file's own encoding and line ends. */
  text: about(text, "With LF for line ends."),
  version: about(v.nullable(text), "Null if the file does not exist yet."),
});
export type OpenFile = Answer<typeof OPEN_FILE>;

/** `POST /api/gsn` draws `text` as if it were saved at `path`. */
export const GSN_DRAFT = v.object({ path, text });
export type GsnDraft = Answer<typeof GSN_DRAFT>;

/** `views` is empty if an error prevents drawing. The module's own argument comes first. */
export const GSN_DRAWING = v.object({ views: v.array(v.object({ name: text, svg: text })), findings: diagnostics });
export type GsnDrawing = Answer<typeof GSN_DRAWING>;
