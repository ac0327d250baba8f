import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { rename } from "node:fs/promises";
import { devNull, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fail } from "../../../core/model/diagnostic.ts";
import { refuseOverLimit } from "../../../core/model/limits.ts";
import { didYouMean } from "../../../core/model/suggest.ts";
import { createSlots } from "../../../core/model/slots.ts";
import { tokenRefusal } from "../../../system/http/token-hosts.ts";
import { onInterrupt } from "../../../system/process/interrupt.ts";
import { killGroup, startWatchdog } from "../../../system/process/run.ts";
import type { EvidenceContext } from "../types.ts";
import { cachePath, forget } from "./cache.ts";
import { localRepository, protocolOf } from "./git-address.ts";
import type { Fetched } from "./types.ts";

const GITS_AT_ONCE = 8;
const NETWORK_FAULT =
  /Could not resolve|Failed to connect|Couldn't connect|unable to (?:connect|look up)|Connection (?:refused|reset|closed)|timed out|is unreachable|No route to host|Empty reply|early EOF|returned error: (?:429|5\d\d)/i;
const PASSED_ON = /^GIT_(?:CONFIG_|SSL_|SSH|EXEC_PATH$)/;

type Env = Record<string, string | undefined>;
interface Outcome {
  readonly ok: boolean;
  readonly stdout: Buffer;
  readonly stderr: string;
}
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
    const { stdout } = await ask(repo, "the tags", (address) => ["ls-remote", "--tags", "--", address], context);
    // An annotated tag is listed twice: itself, and then its commit.
    const lines = stdout.toString().matchAll(/^(\w+)\trefs\/tags\/(.+?)(?:\^\{\})?$/gm);
    return new Map(Array.from(lines, ([, commit = "", tag = ""]) => [tag, commit]));
  });
}

async function fetchCommit(repo: string, rev: string, context: EvidenceContext): Promise<Commit> {
  const fetch = ["fetch", "--quiet", "--depth=1", "--no-tags", "--no-recurse-submodules", "--"];
  const { restricted, git } = await ask(repo, rev, (address) => [...fetch, address, `+${rev}:refs/cited`], context);
  return { revision: (await git("rev-parse", "--verify", "refs/cited^{commit}")).toString().trim(), restricted, git };
}

/** Runs a command that talks to the repository, in a bare one that is kept for `rev`. */
async function ask(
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
    () => {
      const folder = claim(cached);
      return { folder, sound: false, release: onInterrupt(() => rmSync(folder, { recursive: true, maxRetries: 3 })) };
    },
    ({ folder, sound, release }) =>
      (sound ? rename(folder, cached).catch(() => forget(folder)) : forget(folder)).finally(release),
  );
  const { folder } = bare;
  const inherited = Object.entries(context.runtime.env).filter(([name]) => !/^GIT_/.test(name) || PASSED_ON.test(name));
  const own: Env = {
    ...Object.fromEntries(inherited),
    GIT_DIR: folder,
    GIT_ALLOW_PROTOCOL: protocol === "file" ? "file" : "https:http:ssh:git",
    GIT_LITERAL_PATHSPECS: "1",
    GIT_TERMINAL_PROMPT: "0",
    GIT_ASKPASS: "",
    GCM_INTERACTIVE: "never",
    SSH_ASKPASS_REQUIRE: "never",
    LC_ALL: "C",
  };
  const noSettings = { GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_COUNT: undefined, GIT_CONFIG_PARAMETERS: undefined };
  const anonymous = { ...own, ...noSettings, HOME: folder };
  const git = async (...args: string[]): Promise<Buffer> => {
    const { ok, stdout, stderr } = await run(args, anonymous, repo, context);
    if (ok) return stdout;
    bare.sound = false;
    fail("remote-refused", `cannot read ${rev} of ${repo}: ${reasonIn(stderr)}`, "check that rev names a commit");
  };
  const fetch = (env: Env, ...settings: string[]): Promise<Outcome> => {
    const options = [...settings, "gc.auto=0", "maintenance.auto=false", `core.hooksPath=${devNull}`];
    return run([...options.flatMap((one) => ["-c", one]), ...command(address)], env, repo, context);
  };

  await git("init", "--quiet", "--bare", "--template=");
  // Asking with no credentials first shows whether the content is public.
  let restricted = protocol === "ssh";
  let outcome = await (protocol === "http" || protocol === "git"
    ? fetch(anonymous, "credential.helper=", "http.extraHeader=")
    : fetch(own));
  const refusal = protocol === "http" && URL.canParse(repo) ? tokenRefusal(new URL(repo), context) : "";
  if (!outcome.ok && refusal === undefined) {
    restricted = true;
    outcome = await fetch(own, "http.followRedirects=false");
  }
  if (!outcome.ok) {
    const message = `cannot fetch ${rev} from ${repo}: ${reasonIn(outcome.stderr)}`;
    if (protocol !== "file" && NETWORK_FAULT.test(outcome.stderr.replaceAll(rev, "")))
      fail("remote-unreachable", message, "check the address and the network, then try again");
    const access = refusal ? `; Git's credentials were not used: ${refusal}` : "";
    fail("remote-refused", message, `check repo, and that rev is a branch, a tag or a whole commit id${access}`);
  }
  bare.sound = true;
  return { stdout: outcome.stdout, restricted, git };
}

/** Moves the cached repository aside, so that no two runs ever work in the same one. */
function claim(cached: string): string {
  let folder: string | undefined;
  try {
    mkdirSync(dirname(cached), { recursive: true, mode: 0o700 });
    renameSync(cached, (folder = mkdtempSync(`${cached}.`)));
  } catch {
    // There is none yet, or the cache cannot be written.
  }
  return folder ?? mkdtempSync(join(tmpdir(), "surety-git-"));
}

/** The user's Git settings can put a token into an address. */
function reasonIn(stderr: string): string {
  const line = /^(?:fatal|ssh): (.*)/m.exec(stderr)?.[1] ?? stderr.trim();
  return line.replace(/\/\/[^/\s]*@/g, "//");
}

/** In a session of its own, Git has no terminal to prompt on, and a timeout can end its helpers too. */
async function run(
  args: string[],
  env: Env,
  repo: string,
  { settings: { limits } }: EvidenceContext,
): Promise<Outcome> {
  const detached = process.platform !== "win32";
  const child = spawn("git", args, { cwd: env.GIT_DIR, env, detached, stdio: ["ignore", "pipe", "pipe"] });
  const stop = (): void => (detached ? killGroup(child.pid) : void child.kill("SIGKILL"));
  const release = onInterrupt(stop);
  // Only these wait for a server; the others soon end by themselves.
  const waits = args.includes("fetch") || args.includes("ls-remote");
  const watchdog = waits && detached && child.pid !== undefined ? startWatchdog(child.pid) : undefined;
  const chunks: Buffer[] = [];
  let stderr = "";
  child.stdout.on("data", (chunk: Buffer) => chunks.push(chunk));
  child.stderr.on("data", (chunk: Buffer) => (stderr = (stderr + chunk.toString()).slice(-4000)));
  let timer: NodeJS.Timeout | undefined;
  const end = await new Promise<number | null | "missing" | "late">((done) => {
    timer = setTimeout(() => done("late"), limits.remote_seconds * 1000);
    child.on("error", () => done("missing")).on("close", done);
  });
  clearTimeout(timer);
  release();
  watchdog?.kill("SIGKILL");
  if (end === "missing") fail("git-missing", "Git could not be started", "install Git, and put it on the PATH");
  if (end === "late") {
    stop();
    refuseOverLimit(limits, "remote_seconds", `the time to fetch ${repo}`);
  }
  return { ok: end === 0, stdout: Buffer.concat(chunks), stderr };
}
