import { existsSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { fail } from "../../../core/model/diagnostic.ts";
import { isInGitFolder, isWithin } from "../../../system/files/paths.ts";
import type { EvidenceContext } from "../types.ts";

const PROTOCOLS = [
  ["http", /^https?:\/\/[\w[][\w.:[\]-]*\/[^\s?#]*$/],
  ["git", /^git:\/\/\w[\w.:-]*\/\S*$/],
  ["ssh", /^ssh:\/\/(?:\w[\w.-]*@)?\w[\w.-]*(?::\d+)?\/[\w~][\w.~/+-]*$/],
  ["ssh", /^(?:\w[\w.-]*@)?\w[\w.-]+:(?!\/\/)[\w~/][\w.~/+-]*$/],
  ["file", /^(?:file:\/\/\/(?!.*%)|[A-Za-z]:[\\/]|(?!-))[^:\p{Cc}]+$/u],
] as const;

export type Protocol = (typeof PROTOCOLS)[number][0];

/** Only plain addresses have one: no option, no transport helper such as `ext::`, no password. */
export function protocolOf(repo: string): Protocol | undefined {
  return PROTOCOLS.find(([, form]) => form.test(repo))?.[0];
}

export function isRepoAddress(repo: string): boolean {
  return protocolOf(repo) !== undefined;
}

/** Where a repository on this machine keeps its objects. It must be in the project or an allowed folder. */
export function localRepository(repo: string, { source: { root }, settings }: EvidenceContext): string {
  const real = (path: string): string => (existsSync(path) ? realpathSync.native(path) : path);
  const folder = real(resolve(root, repo.startsWith("file://") ? fileURLToPath(repo) : repo));
  const allowed = settings.allowed_folders.some((one) => isWithin(real(resolve(root, one)), folder));
  if (!allowed && (!isWithin(root, folder) || isInGitFolder(folder.slice(root.length)))) {
    const nextStep = "list its folder under allowed_folders in surety.yaml, or cite it by its address";
    fail("outside-project", `${repo} leads outside the project, or into .git`, nextStep);
  }
  if (existsSync(join(folder, ".git"))) return join(folder, ".git");
  // Anybody can commit files that look like a bare repository and point elsewhere; nobody can commit a .git.
  if (allowed && existsSync(join(folder, "HEAD"))) return folder;
  fail(
    "remote-refused",
    `${repo} is not a Git repository`,
    "name its top folder; list a bare one under allowed_folders",
  );
}
