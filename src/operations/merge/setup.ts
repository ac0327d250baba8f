import { existsSync, lstatSync, readFileSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { LOCK_FILE } from "../../case/evidence/remote/lock.ts";
import { fail } from "../../core/model/diagnostic.ts";
import { GRAPH_FILES } from "../../core/model/graph.ts";
import { shellQuote } from "../../core/model/wording.ts";
import { followLinks } from "../../system/files/destination.ts";
import { gitTop, relativePath } from "../../system/files/paths.ts";
import { replaceFiles, type Replacement } from "../../system/files/replace-files.ts";
import { failOutsideGit, gitPath, gitSync } from "../../system/git/git.ts";

const FILES = { graph: Object.values(GRAPH_FILES), lock: [LOCK_FILE] };

/**
 * Sets up the clone, with all of its work trees, and gives the hook's path if one was asked for. The attributes go in
 * Git's own folder: there they hold on every branch, also while a rebase stands on a commit from before the set-up.
 */
export function setUpGit(root: string, launcher: Launcher, withHook: boolean): string | undefined {
  const top = gitTop(root) ?? failOutsideGit();
  const fromTop = (path: string): string => relativePath(top, path);
  const commonDir = gitPath(top, "--git-common-dir");

  const hook = withHook ? join(gitPath(top, "--git-path", "hooks"), "pre-commit") : undefined;
  if (hook !== undefined && !existsSync(join(root, GRAPH_FILES.main))) {
    const nextStep = "name the project's folder with -C, or run: surety init";
    fail("no-graph", `there is no ${GRAPH_FILES.main} for the hook to check`, nextStep);
  }
  const hooks =
    hook === undefined ? refreshedHookFiles(commonDir, launcher) : hookFiles(hook, commonDir, fromTop(root), launcher);

  const attributes: string[] = [];
  for (const [kind, names] of Object.entries(FILES)) {
    // These do nothing until the attributes name them.
    gitSync(top, ["config", "--local", "--replace-all", `merge.surety-${kind}.name`, `Surety's ${kind} merge`]);
    gitSync(top, ["config", "--local", "--replace-all", `merge.surety-${kind}.driver`, driverCommand(kind, launcher)]);
    // Git merges the file that a symbolic link leads to, under that file's own name.
    const targets = names
      .map((name) => join(root, name))
      .filter((path) => existsSync(path) && realpathSync(path) !== path)
      .map((path) => fromTop(realpathSync(path)))
      .filter((path) => !path.startsWith("../"));
    const patterns = [...names, ...targets.map(exactPattern)];
    attributes.push(...patterns.map((pattern) => `${pattern} merge=surety-${kind}`));
  }
  const attributesFile = join(commonDir, "info", "attributes");
  const folders = [commonDir, dirname(attributesFile), ...(hook === undefined ? [] : [dirname(hook)])];
  replaceFiles([...withLines(attributesFile, attributes), ...hooks], { folders });
  return hook;
}

/** Git fills in the placeholders, and quotes %P. */
function driverCommand(kind: string, launcher: Launcher): string {
  return [
    launchFunction(launcher).replaceAll("%", "%%"),
    `run_surety merge-driver --kind ${kind} %O %A %B ./%P`,
    "code=$?",
    "if [ $code = 127 ]; then git merge-file -L ours -L base -L theirs %A %O %B; else exit $code; fi",
  ].join("; ");
}

function exactPattern(path: string): string {
  const glob = `/${path.replace(/[\\*?[]/g, "\\$&")}`;
  return `"${glob.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
}

function withLines(path: string, lines: readonly string[]): Replacement[] {
  const bytes = existsSync(path) ? readFileSync(path) : Buffer.alloc(0);
  const text = bytes.toString();
  const present = new Set(text.split(/\r?\n/));
  const missing = lines.filter((line) => !present.has(line));
  if (missing.length === 0) return [];
  const added = `${text === "" || text.endsWith("\n") ? "" : "\n"}${missing.join("\n")}\n`;
  return [{ file: followLinks(path), shown: path, content: Buffer.concat([bytes, Buffer.from(added)]) }];
}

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
function hookFiles(hook: string, commonDir: string, folder: string, launcher: Launcher): Replacement[] {
  return [checksFile(commonDir, launcher, [`check ${shellQuote(`./${folder}`)}`]), ...withCall(hook)];
}

/** What points checks that are already installed at this installation. */
function refreshedHookFiles(commonDir: string, launcher: Launcher): Replacement[] {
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
function launchFunction({ node, script }: Launcher): string {
  const [program, file] = [shellQuote(node), shellQuote(script)];
  const missing = "Surety has moved or is not installed. Install it, then run: surety git-setup";
  return [
    `run_surety() { if [ -f ${file} ] && [ -x ${program} ]; then ${program} ${file} "$@"`,
    `elif [ -f ${file} ] && command -v node >/dev/null; then node ${file} "$@"`,
    `elif command -v surety >/dev/null; then surety "$@"`,
    `else echo '${missing}' >&2; return 127; fi; }`,
  ].join("; ");
}
