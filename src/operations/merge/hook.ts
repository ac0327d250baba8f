import { existsSync, lstatSync, readFileSync, readlinkSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { fail } from "../../core/model/diagnostic.ts";
import { GRAPH_FILES } from "../../core/model/graph.ts";
import { shellQuote } from "../../core/model/wording.ts";
import { followLinks } from "../../system/files/destination.ts";
import type { Replacement } from "../../system/files/replace-files.ts";

const CHECKS = "surety-pre-commit";
const EARLIER = "pre-commit.before-surety";

// core.hooksPath may name a folder that is committed, or that serves other repositories, so no path goes in the hook.
const CALL = `surety_checks="$(git rev-parse --git-common-dir)/${CHECKS}" # Added by surety git-setup
if [ -f "$surety_checks" ]; then sh "$surety_checks" || exit; fi
`;
const CALL_EARLIER = `earlier="$(dirname "$0")/${EARLIER}"
if [ -x "$earlier" ]; then "$earlier" "$@" || exit; fi
`;
const SHELL_LINE = /^#!.*[/ ](?:ba|da|k|z)?sh(?: .*)?\n/;

/** What makes the pre-commit hook at `hook` check the project in `folder`, a path from the top of the work tree. */
export function hookFiles(hook: string, commonDir: string, folder: string, launcher: Launcher): Replacement[] {
  return [checksFile(commonDir, launcher, [`check ${shellQuote(`./${folder}`)}`]), ...withCall(hook)];
}

/** What points checks that are already installed at this installation. */
export function refreshedHookFiles(commonDir: string, launcher: Launcher): Replacement[] {
  return existsSync(join(commonDir, CHECKS)) ? [checksFile(commonDir, launcher, [])] : [];
}

function checksFile(commonDir: string, launcher: Launcher, added: readonly string[]): Replacement {
  const path = join(commonDir, CHECKS);
  const present = existsSync(path) ? (readFileSync(path, "utf8").match(/^check '.*/gm) ?? []) : [];
  const lines = [
    "# Written by surety git-setup. Delete this file to turn the check off.",
    launchFunction(launcher),
    `check() { if [ -e "$1/${GRAPH_FILES.main}" ]; then run_surety -C "$1" lint --staged --local || exit; fi; }`,
    ...new Set([...present, ...added]),
  ];
  return { file: followLinks(path), shown: path, content: `${lines.join("\n")}\n` };
}

function withCall(hook: string): Replacement[] {
  if (statSync(dirname(hook), { throwIfNoEntry: false })?.isDirectory() === false) {
    fail("hook", `hooks are turned off: ${dirname(hook)} is not a folder`, "change or unset core.hooksPath");
  }
  const entry = lstatSync(hook, { throwIfNoEntry: false });
  // Latin-1 gives every byte back as it was.
  const script = existsSync(hook) ? readFileSync(hook, "latin1") : "";
  const runs = script !== "" && (statSync(hook).mode & 0o100) !== 0;
  if (runs && script.includes(CHECKS)) return [];
  if (runs && entry?.isFile() && SHELL_LINE.test(script)) {
    // In place, since hook managers go by the script's name; and first, since it may end in exit or exec.
    const content = Buffer.from(
      script.replace(SHELL_LINE, (line) => line + CALL),
      "latin1",
    );
    return [{ file: hook, shown: hook, content }];
  }
  const own = { file: hook, shown: hook, content: `#!/bin/sh\n${entry ? CALL_EARLIER : ""}${CALL}`, mode: 0o755 };
  if (!entry) return [own];
  const aside = join(dirname(hook), EARLIER);
  const content = contentOf(hook);
  // A run that was killed may have made the copy already.
  if (lstatSync(aside, { throwIfNoEntry: false }) && !isDeepStrictEqual(contentOf(aside), content)) {
    fail("hook", `the hook cannot be kept, as ${aside} exists`, "remove the one that you no longer need");
  }
  return [{ file: aside, shown: aside, content, mode: entry.mode }, own];
}

function contentOf(file: string): Replacement["content"] {
  return lstatSync(file).isSymbolicLink() ? { link: readlinkSync(file) } : readFileSync(file);
}

/** Node and Surety's script, by their absolute paths. */
export interface Launcher {
  readonly node: string;
  readonly script: string;
}

/** Defines `run_surety`: this installation, or else the one on the PATH. With neither, it returns 127. */
export function launchFunction({ node, script }: Launcher): string {
  const [program, file] = [shellQuote(node), shellQuote(script)];
  const missing = "Surety has moved or is not installed. Install it, then run: surety git-setup";
  return [
    `run_surety() { if [ -f ${file} ] && [ -x ${program} ]; then ${program} ${file} "$@"`,
    `elif [ -f ${file} ] && command -v node >/dev/null; then node ${file} "$@"`,
    `elif command -v surety >/dev/null; then surety "$@"`,
    `else echo '${missing}' >&2; return 127; fi; }`,
  ].join("; ");
}
