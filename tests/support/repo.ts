import { execFileSync, spawn } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";

const TEST_FOLDER = process.env.SURETY_TEST_FOLDER!;
export const BIN = join(TEST_FOLDER, "package/bin/surety.js");

export type Files = Record<string, string | Uint8Array>;
export interface Run {
  code: number | null;
  stdout: string;
  stderr: string;
}

const failure = (args: string | string[], { code, stdout, stderr }: Run) =>
  new Error(`surety ${String(args)} exited ${code}\n${stdout}${stderr}`);

export function scratchFolder() {
  return fs.mkdtempSync(join(TEST_FOLDER, "case-"));
}

/** A folder in which the built command runs, cut off from the user's own Git settings, tokens and proxies. */
export class Repo {
  readonly root: string;
  readonly env: Record<string, string | undefined>;

  constructor(root = scratchFolder()) {
    this.root = root;
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(GIT_|GITHUB_|GITLAB_|CI(_|$)|VIRTUAL_ENV$|SURETY_)|_proxy$/i.test(name),
    );
    this.env = {
      ...Object.fromEntries(inherited),
      GIT_CONFIG_GLOBAL: "/dev/null",
      GIT_CONFIG_NOSYSTEM: "1",
      XDG_CACHE_HOME: `${root}.cache`,
    };
  }

  /** A new Git repository that holds these files, uncommitted. */
  static create(files: Files = {}, root?: string) {
    const repo = new Repo(root).write(files);
    repo.git("init", "-q", "-b", "main");
    repo.git("config", "user.name", "tester");
    repo.git("config", "user.email", "tester@example.org");
    return repo;
  }

  /** A new Git repository that holds a writable copy of a folder. */
  static copyOf(folder: string) {
    const repo = Repo.create();
    for (const path of fs.readdirSync(folder, { recursive: true, encoding: "utf8" })) {
      if (fs.statSync(join(folder, path)).isFile()) repo.write({ [path]: fs.readFileSync(join(folder, path)) });
    }
    return repo;
  }

  path(path: string) {
    return join(this.root, path);
  }

  write(files: Files) {
    fs.mkdirSync(this.root, { recursive: true });
    for (const [path, content] of Object.entries(files)) {
      fs.mkdirSync(dirname(this.path(path)), { recursive: true });
      fs.writeFileSync(this.path(path), content);
    }
    return this;
  }

  read(path: string) {
    return fs.readFileSync(this.path(path), "utf8");
  }

  exists(path: string) {
    return fs.existsSync(this.path(path));
  }

  remove(path: string) {
    fs.rmSync(this.path(path), { recursive: true });
    return this;
  }

  /** Replaces text that must be there. */
  edit(path: string, from: string | RegExp, to: string) {
    const before = this.read(path);
    const after = before.replace(from, () => to);
    if (after === before) throw new Error(`${path} does not hold ${String(from)}`);
    return this.write({ [path]: after });
  }

  /** Every file outside .git, to show that a command changed nothing. */
  snapshot() {
    const paths = fs.readdirSync(this.root, { recursive: true, encoding: "utf8" }).sort();
    const files = paths.filter((path) => !/^\.git(\/|$)/.test(path) && fs.lstatSync(this.path(path)).isFile());
    return Object.fromEntries(files.map((path) => [path, fs.readFileSync(this.path(path), "latin1")]));
  }

  git(...args: string[]) {
    return execFileSync("git", args, { cwd: this.root, env: this.env, encoding: "utf8", stdio: "pipe" }).trimEnd();
  }

  commit(message = "Change") {
    this.git("add", "-A");
    this.git("commit", "-q", "--allow-empty", "-m", message);
    return this.git("rev-parse", "HEAD");
  }

  /** Runs the built command. A string is split at its spaces. */
  run(args: string | string[], options: { env?: Record<string, string | undefined>; cwd?: string } = {}) {
    const words = typeof args === "string" ? args.split(" ").filter(Boolean) : args;
    const child = spawn(process.execPath, [BIN, ...words], {
      cwd: this.path(options.cwd ?? "."),
      env: { ...this.env, ...options.env },
      stdio: ["ignore", "pipe", "pipe"],
    });
    const run: Run = { code: null, stdout: "", stderr: "" };
    child.stdout.setEncoding("utf8").on("data", (text: string) => (run.stdout += text));
    child.stderr.setEncoding("utf8").on("data", (text: string) => (run.stderr += text));
    return new Promise<Run>((resolve) => child.on("close", (code) => resolve({ ...run, code })));
  }

  /** Runs a command that must succeed. */
  async ok(...args: Parameters<Repo["run"]>) {
    const run = await this.run(...args);
    if (run.code !== 0) throw failure(args[0], run);
    return run;
  }

  /** Records a review of every item and link of the main graph. */
  async reviewAll() {
    const names = [...this.read(".dotstop.dot").matchAll(/^"([^"]+)"(?! ->)/gm)].map((match) => match[1]!);
    await this.ok(["manage", "set-item", "--links", ...names]);
    return this;
  }

  /** What `score` prints, by name. */
  async scores(...flags: string[]) {
    const lines = await this.#find(["score", ...flags], "stdout", /^(.+) = ([\d.]+)/gm);
    return Object.fromEntries(lines.map((match) => [match[1]!, Number(match[2])]));
  }

  /** The names that `manage lint` calls unreviewed. */
  async unreviewed() {
    const lines = await this.#find(["manage", "lint"], "stderr", /^WARNING: Unreviewed Item: (.+)$/gm);
    return lines.map((match) => match[1]!);
  }

  /** Finding nothing in a command's output means something only if the command worked. */
  async #find(args: string[], stream: "stdout" | "stderr", pattern: RegExp) {
    const run = await this.run(args);
    const found = [...run[stream].matchAll(pattern)];
    if (found.length === 0 && run.code !== 0) throw failure(args, run);
    return found;
  }
}
