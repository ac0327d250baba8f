// The one module that runs Git.
import { existsSync } from "node:fs";
import { devNull } from "node:os";
import { dirname, resolve } from "node:path";
import { errorCode, fail, messageOf } from "../../core/model/diagnostic.ts";
import { gitDir, gitTop } from "../files/paths.ts";
import { handlePendingSignals, onInterrupt } from "../process/interrupt.ts";
import { collectOutput, ProcessGroup, runSync, type Env } from "../process/run.ts";

export interface GitOptions {
  /** Standard input: the safe way to hand Git names and paths that a user wrote. */
  readonly input?: string;
}

export interface GitResult {
  /** Absent when Git could not be started. */
  readonly code: number | undefined;
  readonly stdout: Buffer;
  readonly stderr: string;
}

const USER_SETTINGS = /^GIT_(CONFIG_|AUTHOR_|COMMITTER_|SSL_|SSH|ATTR_|ASKPASS$|EXEC_PATH$|TERMINAL_PROMPT$)/;
const REMOTE_SETTINGS = /^GIT_(CONFIG_|SSL_|SSH|EXEC_PATH$)/;
const HOOK_SETTINGS = ["GIT_INDEX_FILE", "GIT_OBJECT_DIRECTORY", "GIT_ALTERNATE_OBJECT_DIRECTORIES"];

/** Git's output, untrimmed. Text from a user goes in `input`, or after `--` or `--end-of-options`. */
export async function git(folder: string, args: readonly string[], options?: GitOptions): Promise<string> {
  return outputOf(folder, args, await runGit(folder, args, options)).toString();
}

/** As `git`, but undefined when Git is missing or fails. */
export async function tryGit(
  folder: string,
  args: readonly string[],
  options?: GitOptions,
): Promise<string | undefined> {
  const { code, stdout } = await runGit(folder, args, options);
  return code === 0 ? stdout.toString() : undefined;
}

export async function runGit(folder: string, args: readonly string[], { input }: GitOptions = {}): Promise<GitResult> {
  const { simpleGit } = await import("simple-git");
  const controller = new AbortController();
  const release = onInterrupt(() => controller.abort());
  let result: GitResult = { code: undefined, stdout: Buffer.alloc(0), stderr: "" };
  try {
    const client = simpleGit({
      baseDir: folder,
      abort: controller.signal,
      allowEnvironment: inheritedVariables(folder),
      // By default it stops listening 50 ms after Git exits, which can cut long output short.
      completion: { onClose: true, onExit: false },
      // Always a buffer: given an empty string, it leaves Git waiting for input.
      input: () => Buffer.from(input ?? ""),
      // It takes a failure with no message for success, so the exit code is judged here.
      errors(_error, { exitCode, stdOut, stdErr }) {
        const code = exitCode < 0 ? undefined : exitCode;
        result = { code, stdout: Buffer.concat(stdOut), stderr: Buffer.concat(stdErr).toString() };
        return undefined;
      },
    });
    // Some commands refresh the index while they read, unless told not to.
    await (args[0] === "cat-file" ? client.binaryCatFile(args.slice(1)) : client.raw(["--no-optional-locks", ...args]));
  } catch (error) {
    return { ...result, code: 128, stderr: messageOf(error) };
  } finally {
    release();
    await handlePendingSignals();
  }
  return result;
}

interface SyncOptions extends GitOptions {
  /** An open file that takes the output, however long. */
  readonly into?: number;
}

/** As `git`, for callers that cannot wait: simple-git has no synchronous form. */
export function gitSync(folder: string, args: readonly string[], options?: SyncOptions): Buffer {
  return outputOf(folder, args, runGitSync(folder, args, options));
}

/** The full path that `git rev-parse` gives for a flag such as `--git-common-dir`. */
export function gitPath(top: string, ...flags: string[]): string {
  const output = gitSync(top, ["rev-parse", ...flags]).toString();
  return resolve(top, output.replace(/\n$/, ""));
}

export function runGitSync(folder: string, args: readonly string[], { input = "", into }: SyncOptions = {}): GitResult {
  const options = { cwd: folder, env: environmentFor(folder), input, into };
  const { error, status, stdout, stderr } = runSync("git", ["--no-optional-locks", ...args], options);
  if (errorCode(error) === "ENOENT") return { code: undefined, stdout: Buffer.alloc(0), stderr: "" };
  if (error && status === null) return { code: 128, stdout: Buffer.alloc(0), stderr: error.message };
  return { code: status ?? 128, stdout, stderr: stderr.toString() };
}

/** Starts a Git that answers each line of its input, and ends when that does. */
export function startGit(folder: string, args: readonly string[]): ProcessGroup {
  const options = { cwd: folder, env: environmentFor(folder), input: "stdin", watchdog: false } as const;
  return new ProcessGroup("git", ["--no-optional-locks", ...args], options);
}

function environmentFor(folder: string): Env {
  const inherited = inheritedVariables(folder);
  return Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !name.startsWith("GIT_") || inherited.includes(name)),
  );
}

interface BareOptions {
  readonly env: Env;
  /** The protocols that Git may use, joined by colons. */
  readonly protocols: string;
  /** Leaves out the user's Git settings and home folder, and so their credentials. */
  readonly anonymous: boolean;
  readonly seconds: number;
  readonly signal?: AbortSignal | undefined;
}

/**
 * Runs Git in a bare repository, for work with a remote one. Undefined if it ran out of time. simple-git cannot start Git
 * in a session of its own, where ssh has no terminal to prompt on, and a timeout can end Git's helpers too.
 */
export async function runBareGit(
  folder: string,
  args: readonly string[],
  { env: given, protocols, anonymous, seconds, signal }: BareOptions,
): Promise<GitResult | undefined> {
  const noSettings = { GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_COUNT: undefined, GIT_CONFIG_PARAMETERS: undefined };
  const env = {
    ...Object.fromEntries(
      Object.entries(given).filter(([name]) => !name.startsWith("GIT_") || REMOTE_SETTINGS.test(name)),
    ),
    GIT_DIR: folder,
    GIT_ALLOW_PROTOCOL: protocols,
    GIT_LITERAL_PATHSPECS: "1",
    GIT_TERMINAL_PROMPT: "0",
    GIT_ASKPASS: "",
    GCM_INTERACTIVE: "never",
    SSH_ASKPASS_REQUIRE: "never",
    LC_ALL: "C",
    ...(anonymous && { ...noSettings, HOME: folder }),
  };
  // Only these wait for a server; the others soon end by themselves.
  const watchdog = args.includes("fetch") || args.includes("ls-remote");
  // Git's credential cache is a child that is meant to stay.
  const group = new ProcessGroup("git", args, { cwd: folder, env, watchdog, keepChildren: true, signal });
  const release = onInterrupt(() => group.kill());
  const [stdout, stderr] = [collectOutput(group.stdout), collectOutput(group.stderr, 16_000)];
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<void>((resolve) => (timer = setTimeout(resolve, seconds * 1000)));
  const exit = await Promise.race([group.closed, late]);
  clearTimeout(timer);
  release();
  if (!exit) {
    group.kill();
    return undefined;
  }
  if ("error" in exit) failWithoutGit();
  return { code: exit.code ?? 128, stdout: stdout(), stderr: stderr().toString().slice(-4000) };
}

/** The output of a run that succeeded; for any other, an error that names the cause. */
export function outputOf(folder: string, args: readonly string[], { code, stdout, stderr }: GitResult): Buffer {
  if (code === 0) return stdout;
  if (code === undefined) failWithoutGit();
  if (gitTop(folder) === undefined && !existsSync(resolve(folder, "HEAD"))) failOutsideGit();
  const reason = stderr.trim().replace(/^(fatal|error): /, "") || `exit code ${code}`;
  fail("git", `git ${args[0] ?? ""} failed: ${reason}`, "check the repository with: git status");
}

function failWithoutGit(): never {
  fail("git-missing", "Git could not be started", "install Git, and put it on the PATH");
}

export function failOutsideGit(): never {
  fail("not-a-repository", "the project is not in a Git repository", "run this in a clone, or start one: git init");
}

/** The fields of output that was asked for with `-z`. */
export function fieldsOf(output: string | Buffer): string[] {
  return output.toString().split("\0").slice(0, -1);
}

/** GIT_DIR is never passed on: hooks set it, and Git would then take any subfolder for the top of the work tree. */
function inheritedVariables(folder: string): string[] {
  const names = Object.keys(process.env).filter((name) => USER_SETTINGS.test(name));
  return HOOK_SETTINGS.some((name) => process.env[name]) && isHookRepository(folder)
    ? [...names, ...HOOK_SETTINGS]
    : names;
}

/** A hook's index belongs to its own repository, not to a submodule or another clone. */
function isHookRepository(folder: string): boolean {
  const top = gitTop(folder);
  if (top === undefined) return false;
  const index = process.env.GIT_INDEX_FILE;
  return top === gitTop(process.cwd()) || (index !== undefined && dirname(resolve(index)) === gitDir(top));
}
