import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { LOCK_FILE } from "../../case/evidence/remote/lock.ts";
import { fail } from "../../core/model/diagnostic.ts";
import { GRAPH_FILES } from "../../core/model/graph.ts";
import { followLinks } from "../../system/files/destination.ts";
import { gitTop, relativePath } from "../../system/files/paths.ts";
import { replaceFiles, type Replacement } from "../../system/files/replace-files.ts";
import { failOutsideGit, gitPath, gitSync } from "../../system/git/git.ts";
import { hookFiles, launchFunction, refreshedHookFiles, type Launcher } from "./hook.ts";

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
