import { existsSync, realpathSync } from "node:fs";
import { devNull } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { fail } from "../../../core/model/diagnostic.ts";
import { refuseOverLimit } from "../../../core/model/limits.ts";
import { createSlots } from "../../../core/model/slots.ts";
import { didYouMean } from "../../../core/model/wording.ts";
import { borrowCacheFolder } from "../../../system/files/local-state.ts";
import { isInGitFolder, isWithin } from "../../../system/files/paths.ts";
import { runBareGit, type GitResult } from "../../../system/git/git.ts";
import { tokenRefusal } from "../../../system/http/token-hosts.ts";
import type { EvidenceContext } from "../types.ts";
import { cachePath } from "./cache.ts";
import type { Fetched } from "./types.ts";

const GITS_AT_ONCE = 8;
const NETWORK_FAULT =
  /Could not resolve|Failed to connect|Couldn't connect|unable to (?:connect|look up)|Connection (?:refused|reset|closed)|timed out|is unreachable|No route to host|Empty reply|early EOF|returned error: (?:429|5\d\d)/i;
interface Commit {
  readonly revision: string;
  readonly restricted: boolean;
  readonly git: (...args: string[]) => Promise<Buffer>;
}

/** One file of one commit. The commit is fetched once a run, into a bare repository that is kept for the next. */
export async function fetchGitFile(
  repo: string,
  rev: string,
  path: string,
  context: EvidenceContext,
): Promise<Omit<Fetched, "sha">> {
  const inSlot = context.once("git slots", () => createSlots(GITS_AT_ONCE));
  const commit = await context.once(`git ${repo} ${rev}`, () => inSlot(() => fetchCommit(repo, rev, context)));
  const { revision, restricted } = commit;
  return inSlot(async () => {
    const entry = await commit.git("ls-tree", "-l", "-z", revision, "--", path);
    const [, blob, size] = /^100\d+ blob (\w+) +(\d+)\t/.exec(entry.toString()) ?? [];
    if (blob === undefined) {
      const paths = (await commit.git("ls-tree", "-r", "-z", "--name-only", revision)).toString().split("\0");
      const others = paths.filter((other) => other !== path);
      const nextStep = didYouMean(path, others, "name a file there, not a folder or a link");
      fail("remote-refused", `${repo} has no file ${path} at ${rev}`, nextStep);
    }
    const { limits } = context.settings;
    if (Number(size) > limits.remote_bytes) refuseOverLimit(limits, "remote_bytes", `${path} in ${repo}`);
    return { content: await commit.git("cat-file", "blob", blob), revision, restricted };
  });
}

/** The commit of each tag. */
export function listGitTags(repo: string, context: EvidenceContext): Promise<Map<string, string>> {
  return context.once(`git tags ${repo}`, async () => {
    const { stdout } = await askRemote(repo, "the tags", (address) => ["ls-remote", "--tags", "--", address], context);
    // An annotated tag is listed twice: itself, and then its commit.
    const lines = stdout.toString().matchAll(/^(\w+)\trefs\/tags\/(.+?)(?:\^\{\})?$/gm);
    return new Map(Array.from(lines, ([, commit = "", tag = ""]) => [tag, commit]));
  });
}

async function fetchCommit(repo: string, rev: string, context: EvidenceContext): Promise<Commit> {
  const fetch = ["fetch", "--quiet", "--depth=1", "--no-tags", "--no-recurse-submodules", "--"];
  const command = (address: string): string[] => [...fetch, address, `+${rev}:refs/cited`];
  const { restricted, git } = await askRemote(repo, rev, command, context);
  return { revision: (await git("rev-parse", "--verify", "refs/cited^{commit}")).toString().trim(), restricted, git };
}

/** Runs a command that talks to the repository, in a bare one that is kept for `rev`. */
async function askRemote(
  repo: string,
  rev: string,
  command: (address: string) => string[],
  context: EvidenceContext,
): Promise<Omit<Commit, "revision"> & { stdout: Buffer }> {
  const protocol = protocolOf(repo);
  const address = protocol === "file" ? localRepository(repo, context) : repo;
  const cached = cachePath(`bare ${repo} ${rev}`, context);
  const bare = context.once(
    `bare ${cached}`,
    () => borrowCacheFolder(context.runtime.dryRun ? undefined : cached),
    (folder) => folder.giveBack(),
  );
  const { limits } = context.settings;
  const protocols = protocol === "file" ? "file" : "https:http:ssh:git";
  const run = async (args: string[], anonymous: boolean): Promise<GitResult> =>
    (await runBareGit(bare.path, args, {
      env: context.runtime.env,
      protocols,
      anonymous,
      seconds: limits.remote_seconds,
      signal: context.runtime.signal,
    })) ?? refuseOverLimit(limits, "remote_seconds", `the time to fetch ${repo}`);
  const git = async (...args: string[]): Promise<Buffer> => {
    const { code, stdout, stderr } = await run(args, true);
    if (code === 0) return stdout;
    bare.keep = false;
    fail("remote-refused", `cannot read ${rev} of ${repo}: ${reasonIn(stderr)}`, "check that rev names a commit");
  };
  const fetch = ({ anonymous }: { anonymous: boolean }, ...settings: string[]): Promise<GitResult> => {
    const options = [...settings, "gc.auto=0", "maintenance.auto=false", `core.hooksPath=${devNull}`];
    return run([...options.flatMap((one) => ["-c", one]), ...command(address)], anonymous);
  };

  await git("init", "--quiet", "--bare", "--template=");
  // Asking with no credentials first shows whether the content is public.
  let restricted = protocol === "ssh";
  let outcome = await (protocol === "http" || protocol === "git"
    ? fetch({ anonymous: true }, "credential.helper=", "http.extraHeader=")
    : fetch({ anonymous: false }));
  const refusal =
    protocol === "http" && URL.canParse(repo)
      ? tokenRefusal(new URL(repo), context.settings.token_hosts, context.runtime.env)
      : "";
  if (outcome.code !== 0 && refusal === undefined) {
    restricted = true;
    outcome = await fetch({ anonymous: false }, "http.followRedirects=false");
  }
  if (outcome.code !== 0) {
    const message = `cannot fetch ${rev} from ${repo}: ${reasonIn(outcome.stderr)}`;
    if (protocol !== "file" && NETWORK_FAULT.test(outcome.stderr.replaceAll(rev, "")))
      fail("remote-unreachable", message, "check the address and the network, then try again");
    const access = refusal ? `; Git's credentials were not used: ${refusal}` : "";
    fail("remote-refused", message, `check repo, and that rev is a branch, a tag or a whole commit id${access}`);
  }
  bare.keep = true;
  return { stdout: outcome.stdout, restricted, git };
}

/** The user's Git settings can put a token into an address. */
function reasonIn(stderr: string): string {
  const line = /^(?:fatal|ssh): (.*)/m.exec(stderr)?.[1] ?? stderr.trim();
  return line.replace(/\/\/[^/\s]*@/g, "//");
}

const PROTOCOLS = [
  ["http", /^https?:\/\/[\w[][\w.:[\]-]*\/[^\s?#]*$/],
  ["git", /^git:\/\/\w[\w.:-]*\/\S*$/],
  ["ssh", /^ssh:\/\/(?:\w[\w.-]*@)?\w[\w.-]*(?::\d+)?\/[\w~][\w.~/+-]*$/],
  ["ssh", /^(?:\w[\w.-]*@)?\w[\w.-]+:(?!\/\/)[\w~/][\w.~/+-]*$/],
  ["file", /^(?:file:\/\/\/(?!.*%)|[A-Za-z]:[\\/]|(?!-))[^:\p{Cc}]+$/u],
] as const;

type Protocol = (typeof PROTOCOLS)[number][0];

/** Only plain addresses have one: no option, no transport helper such as `ext::`, no password. */
export function protocolOf(repo: string): Protocol | undefined {
  return PROTOCOLS.find(([, form]) => form.test(repo))?.[0];
}

export function isRepoAddress(repo: string): boolean {
  return protocolOf(repo) !== undefined;
}

/** Where a repository on this machine keeps its objects. It must be in the project or an allowed folder. */
function localRepository(repo: string, { source: { root }, settings }: EvidenceContext): string {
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
  const nextStep = "name its top folder; list a bare one under allowed_folders";
  fail("remote-refused", `${repo} is not a Git repository`, nextStep);
}
