import { errorCode, fail, messageOf, SuretyError } from "../../core/model/diagnostic.ts";
import { pathAdvice } from "./paths.ts";

const CAUSES: Readonly<Record<string, readonly [cause: string, nextStep: string]>> = {
  ENOENT: ["it does not exist", "check the path, which is relative to the project's root"],
  ENOTDIR: ["a part of its path is not a folder", "check the path"],
  EEXIST: ["a part of its path is not a folder", "check the path"],
  EISDIR: ["it is a folder", "name a file"],
  ELOOP: ["its symbolic links form a loop", "mend the links"],
  EACCES: ["permission is denied", "check the permissions of the file and its folder"],
  EPERM: ["permission is denied", "check the permissions of the file and its folder"],
  EROFS: ["the file system is read-only", "work in a copy that can be written"],
  ENOSPC: ["the disk is full", "free some space, and run the command again"],
  EDQUOT: ["the disk quota is used up", "free some space, and run the command again"],
  EFBIG: ["it would be larger than a file may be here", "raise the limit on file size"],
  ENAMETOOLONG: ["its name is too long", "check the path"],
  ERR_INVALID_ARG_VALUE: ["its name holds a null character", "check the path"],
};

/** Turns a system error into a diagnostic. */
export function failOnFile(verb: "read" | "write", path: string, error: unknown): never {
  const code = errorCode(error);
  if (error instanceof SuretyError || code === undefined) throw error;
  const [cause, nextStep] = CAUSES[code] ?? [messageOf(error), "check the file, and run the command again"];
  const kind = verb === "read" && code === "ENOENT" ? "missing-file" : `cannot-${verb}`;
  fail(kind, `cannot ${verb} ${path}: ${cause}`, pathAdvice(path) ?? nextStep);
}

/** Turns a system error into a diagnostic about `path`. */
export function writing<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    failOnFile("write", path, error);
  }
}
