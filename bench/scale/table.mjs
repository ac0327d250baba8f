import { CASES } from "./inputs/cases.mjs";
import { EVIDENCE } from "./inputs/evidence.mjs";
import { FILES } from "./inputs/files.mjs";
import { UPSTREAM } from "./inputs/upstream.mjs";

/**
 * An input has a `size`, which is N, and `stages`. Each stage's `make` changes the folder that the one before left,
 * and may return notes for the checks; the result is committed.
 *
 * A row has a `command`, its `args` or a function that gives them, and a `check` that returns what is wrong with the
 * answer, if anything. It may have a `variant` for its name, `stdin` and an `exit` code. If it `writes`, the folder
 * is restored after it.
 *
 * No row lays out a picture or searches for extensions: tests/limits/time.test.ts checks their time limits.
 */
export const INPUTS = [...CASES, ...EVIDENCE, ...UPSTREAM, ...FILES];

export const NOTHING_GROWS = {
  "git-setup": "it reads and writes only Git's settings",
};
