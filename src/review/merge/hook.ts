import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { fail } from "../../model/diagnostic.ts";
import { shellQuote } from "../../model/wording.ts";
import { GRAPH_FILES } from "../../project/workspace.ts";
import { launchFunction, type Launcher } from "./shell.ts";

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

/** Has the pre-commit hook at `hook` check the project in `folder`, which is relative to the top of the work tree. */
export function installHook(hook: string, commonDir: string, folder: string, launcher: Launcher): void {
  addCall(hook);
  writeChecks(commonDir, launcher, [`check ${shellQuote(`./${folder}`)}`]);
}

/** Points checks that are already installed at this installation. */
export function refreshHook(commonDir: string, launcher: Launcher): void {
  if (fs.existsSync(join(commonDir, CHECKS))) writeChecks(commonDir, launcher, []);
}

function writeChecks(commonDir: string, launcher: Launcher, added: readonly string[]): void {
  const path = join(commonDir, CHECKS);
  const present = fs.existsSync(path) ? (fs.readFileSync(path, "utf8").match(/^check '.*/gm) ?? []) : [];
  const lines = [
    "# Written by surety git-setup. Delete this file to turn the check off.",
    launchFunction(launcher),
    `check() { if [ -e "$1/${GRAPH_FILES.main}" ]; then run_surety -C "$1" lint --staged --local || exit; fi; }`,
    ...new Set([...present, ...added]),
  ];
  fs.writeFileSync(path, `${lines.join("\n")}\n`);
}

function addCall(hook: string): void {
  if (fs.statSync(dirname(hook), { throwIfNoEntry: false })?.isDirectory() === false) {
    fail("hook", `hooks are turned off: ${dirname(hook)} is not a folder`, "change or unset core.hooksPath");
  }
  const entry = fs.lstatSync(hook, { throwIfNoEntry: false });
  // Latin-1 gives every byte back as it was.
  const script = fs.existsSync(hook) ? fs.readFileSync(hook, "latin1") : "";
  const runs = script !== "" && (fs.statSync(hook).mode & 0o100) !== 0;
  if (runs && script.includes(CHECKS)) return;
  if (runs && entry?.isFile() && SHELL_LINE.test(script)) {
    // In place, since hook managers go by the script's name; and first, since it may end in exit or exec.
    fs.writeFileSync(
      hook,
      script.replace(SHELL_LINE, (line) => line + CALL),
      "latin1",
    );
    return;
  }
  if (entry) {
    const aside = join(dirname(hook), EARLIER);
    if (fs.lstatSync(aside, { throwIfNoEntry: false })) {
      fail("hook", `the hook cannot be kept, as ${aside} exists`, "remove the one that you no longer need");
    }
    fs.renameSync(hook, aside);
  }
  fs.mkdirSync(dirname(hook), { recursive: true });
  fs.writeFileSync(hook, `#!/bin/sh\n${entry ? CALL_EARLIER : ""}${CALL}`, { mode: 0o755 });
}
