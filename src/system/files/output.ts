import { readFileSync, statSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { errorCode, fail } from "../../core/model/diagnostic.ts";
import { handlePendingSignals } from "../process/interrupt.ts";
import { followLinks, refuseWindowsPath } from "./destination.ts";
import { writing } from "./file-errors.ts";
import { replaceFiles, type Replacement } from "./replace-files.ts";

export interface OutputFile {
  readonly path: string;
  readonly content: string | Uint8Array;
  /** Matches an earlier result that is not a JSON object. */
  readonly earlier?: RegExp | undefined;
}

/** Writes a result, whole or not at all, where the user asked for it. That may be outside the project. */
export function writeOutput(root: string, path: string, content: string | Uint8Array, earlier?: RegExp): Promise<void> {
  return writeOutputs(root, [{ path, content, earlier }]);
}

/** As `writeOutput`, for files that belong together: a failure changes none of them. */
export async function writeOutputs(root: string, outputs: readonly OutputFile[]): Promise<void> {
  const files: Replacement[] = [];
  const streams: OutputFile[] = [];
  for (const { path, content, earlier } of outputs) {
    refuseWindowsPath(path);
    const target = resolve(root, path);
    if (!mayReplace(target, earlier)) {
      const nextStep = "choose another name, or remove that file first";
      fail("cannot-write", `${path} exists, and is not an earlier result`, nextStep);
    }
    writing(path, () => {
      // A pipe or a device, such as /dev/stdout, must not be replaced.
      if (isStream(target)) streams.push({ path, content });
      else files.push({ file: followLinks(target), shown: path, content });
    });
  }
  for (const { path, content } of streams) writing(path, () => appendToStream(resolve(root, path), content));
  replaceFiles(files);
  await handlePendingSignals();
}

function appendToStream(stream: string, content: string | Uint8Array): void {
  try {
    writeFileSync(stream, content, { flag: "a" });
  } catch (error) {
    // The reader closed the pipe, as `head` does.
    if (errorCode(error) !== "EPIPE") throw error;
  }
}

function isStream(target: string): boolean {
  return target.startsWith("/dev/std") || statSync(target, { throwIfNoEntry: false })?.isFile() === false;
}

/** A mistyped path must not overwrite one of the user's own files. */
function mayReplace(target: string, earlier: RegExp | undefined): boolean {
  try {
    if (/\.(?:json|csv)$/i.test(target) || isStream(target)) return true;
    const content = readFileSync(target, "utf8");
    return /^\s*(?:\{|$)/.test(content) || earlier?.test(content) === true;
  } catch {
    // There is no such file, or the write will say what is wrong.
    return true;
  }
}
