import { spawn } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@jest/globals";
import { TOKEN_HEADER } from "../../src/core/protocol/server.ts";
import { openWorkTree } from "../../src/system/files/journal.ts";
import { sha256 } from "../support/cases.ts";
import { BIN, Repo, scratchFolder } from "../support/repo.ts";
import type { Writer } from "./writers.ts";

export const PRELOAD = pathToFileURL(resolve("tests/faults/preload.js")).href;
const AS_TERMINAL =
  'data:text/javascript,import tty from "tty"; import m from "module"; tty.isatty = () => true; m.syncBuiltinESMExports();';
/** Git's own settings, which it writes safely itself, and caches. */
const IGNORED = /^\.git\/(config$|surety-(?!write|journal|pre-commit))/;
const LEFTOVER = /(^|\/)(\.surety-[^/]*\.tmp|surety-write\.lock.*|surety-journal\.json)$/;
/** An edit cannot be made twice, so this one follows it. */
const NEXT = "manage format";

export type State = Record<string, string>;
export interface Ending {
  code: number | null;
  signal: string | null;
  stderr: string;
}
interface Options {
  fault?: string;
  uid?: number | undefined;
  bin?: string;
}

/** Every file, link and folder, with those in .git. */
export function stateOf(root: string): State {
  const paths = fs.readdirSync(root, { recursive: true, encoding: "utf8" }).filter((path) => !IGNORED.test(path));
  const describe = (file: string) => {
    const stats = fs.lstatSync(file);
    if (stats.isDirectory()) return "folder";
    return stats.isSymbolicLink() ? fs.readlinkSync(file) : `${stats.mode} ${sha256(fs.readFileSync(file))}`;
  };
  return Object.fromEntries(paths.map((path) => [path, describe(join(root, path))]));
}

const differing = (a: State, b: State) => Object.keys({ ...a, ...b }).filter((path) => a[path] !== b[path]);

/** One writer, run again and again from the same start. */
export class Trial {
  before: State = {};
  after: State = {};
  /** How many changes to the disk an undisturbed run makes. */
  writes = 0;
  readonly repo: Repo;
  readonly #writer: Writer;
  readonly #start: Repo;
  readonly #views: State[] = [];
  /** After an undisturbed run and the next command. */
  #followed: State = {};

  private constructor(writer: Writer, start: Repo, root: string) {
    this.#writer = writer;
    this.#start = start;
    this.repo = new Repo(root);
  }

  static async of(writer: Writer, root = scratchFolder(), bin = BIN) {
    const start = await writer.prepare();
    for (const name of fs.readdirSync(start.path(".git/hooks")))
      if (name.endsWith(".sample")) start.remove(`.git/hooks/${name}`);
    const trial = new Trial(writer, start, root);
    trial.reset();
    trial.before = stateOf(root);
    trial.#views.push(trial.#view());
    const run = await trial.run({ fault: "count 0", bin });
    if (run.code !== 0) throw new Error(`${writer.line} exited ${run.code}\n${run.stderr}`);
    trial.writes = Number(/^changes: (\d+)$/m.exec(run.stderr)![1]);
    trial.after = stateOf(root);
    trial.#views.push(trial.#view());
    expect(trial.after).not.toEqual(trial.before);
    if (writer.writes === "project") await trial.repo.ok(NEXT);
    trial.#followed = stateOf(root);
    return trial;
  }

  reset() {
    fs.rmSync(this.repo.root, { recursive: true, force: true });
    fs.cpSync(this.#start.root, this.repo.root, { recursive: true, verbatimSymlinks: true });
  }

  /** The folders that must be written to. */
  folders() {
    const folders = differing(this.before, this.after).map((path) => dirname(path));
    if (this.#writer.writes === "project") folders.push(".git");
    return [...new Set(folders)].filter((folder) => folder === "." || folder in this.before);
  }

  run({ fault, uid, bin = BIN }: Options = {}): Promise<Ending> {
    const { line, request, typed } = this.#writer;
    const preloads = [fault && PRELOAD, typed && AS_TERMINAL].flatMap((url) => (url ? ["--import", url] : []));
    const child = spawn(process.execPath, [...preloads, bin, ...line.split(" ")], {
      cwd: this.repo.root,
      env: { ...this.repo.env, HOME: this.repo.root, FAULT: fault },
      uid,
    });
    child.stdin.on("error", () => undefined).end(typed);
    let stderr = "";
    let refused = false;
    const ask = async (url: URL, { method, path, body }: NonNullable<Writer["request"]>) => {
      const headers = { "content-type": "application/json", [TOKEN_HEADER]: url.searchParams.get("token")! };
      const response = await fetch(url.origin + path, { method, headers, body: JSON.stringify(body) });
      const text = await response.text();
      refused = !response.ok;
      if (refused) stderr += text;
    };
    child.stderr.on("data", (text: Buffer) => (stderr += text.toString()));
    child.stdout.once("data", (text: Buffer) => {
      const stop = () => child.kill();
      if (request) void ask(new URL(text.toString()), request).then(stop, stop);
    });
    return new Promise((done, failed) => {
      child.on("error", failed).on("close", (code, signal) => done({ code: refused ? 1 : code, signal, stderr }));
    });
  }

  async kill(at: number) {
    this.reset();
    expect({ at, ...(await this.run({ fault: `SIGKILL ${at}` })) }).toMatchObject({ at, signal: "SIGKILL" });
    await this.#expectRecovery(at);
  }

  async fillDisk(at: number) {
    this.reset();
    const run = await this.run({ fault: `ENOSPC ${at}` });
    if (run.code !== 0) expectRefusal(run, "the disk is full");
    expect({ at, ...this.#view() }).toEqual({ at, ...this.#views[run.code === 0 ? 1 : 0] });
    // Tidying up may itself have failed.
    if (!this.#isAt(this.before) && !this.#isAt(this.after)) await this.#expectRecovery(at);
  }

  /** The signal is not lost, and leaves nothing to tidy up. */
  async interrupt(at: number, signal: string) {
    this.reset();
    const run = await this.run({ fault: `${signal} ${at}` });
    expect({ at, ...run }).toMatchObject({ at, ...(this.#writer.request ? {} : { signal }) });
    expect(run.stderr).not.toMatch(/ERROR|^\s+at /m);
    if (!this.#isAt(this.before)) expect({ at, ...stateOf(this.repo.root) }).toEqual({ at, ...this.after });
  }

  async #expectRecovery(at: number) {
    const [before, after] = this.#views as [State, State];
    const view = this.#view();
    const isDone = differing(view, after).length === 0;
    const isProject = this.#writer.writes === "project";
    const wrong = differing(view, before).filter((path) => (isProject ? !isDone : view[path] !== after[path]));
    expect({ at, wrong }).toEqual({ at, wrong: [] });
    const isRepeated = !isProject || !isDone;
    const next = await (isRepeated ? this.run() : this.repo.run(NEXT));
    expect({ at, ...next }).toMatchObject({ at, code: 0 });
    expect({ at, ...stateOf(this.repo.root) }).toEqual({ at, ...(isRepeated ? this.after : this.#followed) });
  }

  #isAt(state: State) {
    return differing(stateOf(this.repo.root), state).length === 0;
  }

  /** The files, as a reading command sees them. */
  #view(): State {
    const { root } = this.repo;
    const tree = this.#writer.writes === "project" ? openWorkTree(root) : undefined;
    const files = tree?.list().map((path) => [path, sha256(tree.read(path))] as const) ?? Object.entries(stateOf(root));
    return Object.fromEntries(files.filter(([path, content]) => content !== "folder" && !LEFTOVER.test(path)));
  }
}

export function expectRefusal(run: Ending, cause: string) {
  expect(run.stderr).toMatch(new RegExp(`cannot write .+: ${cause}`));
  expect(run.stderr).not.toMatch(/^\s+at /m);
  expect(run.code).toBe(1);
}
