// Editing one file of text: a framework or a GSN module.
import type { Diagnostic } from "../model/diagnostic.ts";

/** `GET /api/file?path=`. Only the file that `serve` was given, and those made through this server, are open. */
export interface OpenFile {
  /** From the root. */
  readonly path: string;
  /** With LF for line ends. A save restores the file's own encoding and line ends. */
  readonly text: string;
  /** Null if it does not exist yet. */
  readonly version: string | null;
}

/** `PUT /api/file` answers with the `OpenFile`. It refuses unless the file is still at `version`. */
export type SaveFile = OpenFile;

/** `POST /api/gsn` draws `text` as if it were saved at `path`. */
export interface GsnDraft {
  readonly path: string;
  readonly text: string;
}

export interface GsnDrawing {
  /** Empty if an error prevents drawing. The module's own argument comes first. */
  readonly views: readonly { readonly name: string; readonly svg: string }[];
  readonly findings: readonly Diagnostic[];
}
