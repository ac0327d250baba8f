// Asks a build of Surety the recorded questions. The recorder and the test both use it, so they ask in the same way.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";

export const HISTORY = ".fast-export";

/** Bundles and pictures are large, and change with the tools that make them. Only their presence is recorded. */
const NOT_KEPT = /\.(html|js|css|png|pdf|ttf|woff2)$/;
const PRESENT = "<written>";

const CALL_LIBRARY = `
  const [address, name, args] = process.argv.slice(1);
  const library = await import(address);
  const given = JSON.parse(args);
  const diagnostics = [];
  if (given.at(-1)?.onDiagnostic) given.at(-1).onDiagnostic = (one) => diagnostics.push(one);
  const outcome = name === "exports" ? { offers: Object.keys(library) } : await library[name](...given).then(
    (value) => ({ result: { value: value ?? null, diagnostics } }),
    (error) => ({ result: { isSuretyError: error instanceof library.SuretyError, name: error.name,
      message: error.message, diagnostics: error.diagnostics } }),
  );
  console.log(JSON.stringify(outcome));`;

/** A temporary folder. Commands run in its `project/`, and a loopback server gives out its `web/`. */
export class Sandbox {
  /** `build` is the folder that holds `bin/` and `dist/`. */
  static async open(build, folder) {
    const box = new Sandbox();
    Object.assign(box, { build, folder, root: join(folder, "project"), tokens: {} });
    fs.mkdirSync(box.root, { recursive: true });
    box.env = { PATH: process.env.PATH, HOME: join(folder, ".home"), GIT_CONFIG_NOSYSTEM: "1", TZ: "UTC" };
    box.actAs("author", "2026-02-01T12:00:00Z");
    box.web = createServer((request, response) => {
      fs.readFile(join(folder, "web", request.url), (error, bytes) => response.writeHead(error ? 404 : 200).end(bytes));
    });
    await once(box.web.listen(0, "127.0.0.1"), "listening");
    box.site = `127.0.0.1:${box.web.address().port}`;
    return box;
  }

  async close() {
    await this.#stopServing();
    this.web.closeAllConnections();
    this.web.close();
    fs.rmSync(this.folder, { recursive: true, force: true });
  }

  actAs(role, date) {
    for (const who of ["GIT_AUTHOR", "GIT_COMMITTER"]) {
      Object.assign(this.env, {
        [`${who}_NAME`]: role,
        [`${who}_EMAIL`]: `${role}@example.org`,
        [`${who}_DATE`]: date,
      });
    }
  }

  /** Puts fixed words in place of what differs from run to run. */
  hide(text) {
    return text.replaceAll(this.folder, "<tmp>").replaceAll(this.site, "<site>");
  }

  reveal(text) {
    return text.replaceAll("<tmp>", this.folder).replaceAll("<site>", this.site);
  }

  git(args, { cwd = this.root, input } = {}) {
    return execFileSync("git", args, { cwd, input, env: this.env, stdio: "pipe", maxBuffer: Infinity });
  }

  /** Paths start at the project. `null` removes a file. */
  write(files) {
    for (const [name, text] of Object.entries(files)) {
      const path = join(this.root, name);
      fs.mkdirSync(dirname(path), { recursive: true });
      if (text === null) fs.rmSync(path);
      else fs.writeFileSync(path, this.reveal(text));
    }
  }

  /** The text of each file outside .git, by its path from the project. */
  snapshot(under = ".", files = {}) {
    if (!fs.existsSync(join(this.root, under))) return files;
    for (const entry of fs.readdirSync(join(this.root, under), { withFileTypes: true })) {
      const path = join(under, entry.name);
      if (entry.name === ".git") continue;
      if (entry.isDirectory()) this.snapshot(path, files);
      else files[path] = this.hide(fs.readFileSync(join(this.root, path), "utf8"));
    }
    return files;
  }

  /** Lays out a recorded project: its repositories, then what was staged, then what was not. */
  restore(fixture) {
    for (const name of fs.readdirSync(fixture).filter((name) => name.endsWith(HISTORY))) {
      const cwd = join(this.folder, name.slice(0, -HISTORY.length));
      fs.mkdirSync(cwd, { recursive: true });
      this.git(["init", "-q", "-b", "main"], { cwd });
      this.git(["fast-import", "--quiet"], { cwd, input: fs.readFileSync(join(fixture, name)) });
      this.git(["reset", "-q", "--hard"], { cwd });
    }
    const { staged, files } = JSON.parse(fs.readFileSync(join(fixture, "uncommitted.json"), "utf8"));
    if (staged) this.git(["apply", "--index"], { input: staged });
    this.write(files);
  }

  /** Takes one step. The answer has a part for each thing that is compared; a step that only prepares has none. */
  async ask(step) {
    if (step.write) return void this.write(step.write);
    if (step.serve) return void (await this.#serve(step.serve));
    const before = this.snapshot();
    const answer = await (step.request ? this.#request(step) : step.call ? this.#call(step) : this.#command(step));
    if (step.lists) return { ...answer, listing: Object.keys(this.snapshot(step.lists)).sort() };
    for (const [path, text] of Object.entries(changesBetween(before, this.snapshot()))) {
      answer[`file ${path}`] = text !== null && NOT_KEPT.test(path) ? PRESENT : text;
    }
    return answer;
  }

  start(program, args) {
    const child = spawn(program, args, { cwd: this.root, env: this.env });
    const run = { code: null, stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"]) child[name].setEncoding("utf8").on("data", (text) => (run[name] += text));
    // A command that reads no input may have ended before it is written.
    child.stdin.on("error", () => {});
    const ended = once(child, "close").then(([code]) => ({
      code,
      stdout: this.hide(run.stdout),
      stderr: this.hide(run.stderr),
    }));
    return { child, run, ended };
  }

  surety(args) {
    return this.start(process.execPath, [join(this.build, "bin/surety.js"), ...args.map((arg) => this.reveal(arg))]);
  }

  async #command({ run, git, stdin, only }) {
    const { child, ended } = git ? this.start("git", git) : this.surety(run);
    child.stdin.end(stdin);
    const { code, stdout, stderr } = await ended;
    // Git's wording is not Surety's.
    if (git || only === "code") return { code };
    return only === "offers" ? { code, offers: stdout.split("\n").filter(Boolean) } : { code, stdout, stderr };
  }

  async #call({ call, args = [] }) {
    const address = pathToFileURL(join(this.build, "dist/index.js")).href;
    const words = ["--input-type=module", "-e", CALL_LIBRARY, address, call, JSON.stringify(args)];
    const { code, stdout, stderr } = await this.start(process.execPath, words).ended;
    return code === 0 ? { ...JSON.parse(stdout), stderr } : { code, stderr };
  }

  async #serve(args) {
    await this.#stopServing();
    const { child, run, ended } = (this.server = this.surety(["serve", ...args, "--port", "0", "--no-open"]));
    const failed = ended.then(({ code, stderr }) => Promise.reject(new Error(`serve exited ${code}\n${stderr}`)));
    while (!run.stdout.includes("\n")) await Promise.race([once(child.stdout, "data"), failed]);
    this.address = new URL(run.stdout.trim());
  }

  async #stopServing() {
    this.server?.child.kill();
    await this.server?.ended;
  }

  #fetch(method, path, body, withToken = true) {
    const token = withToken && { "x-surety-token": this.address.searchParams.get("token") };
    const headers = { "content-type": "application/json", ...token };
    return fetch(this.address.origin + path, { method, headers, body, redirect: "manual" });
  }

  /** Validators and the history are worked out in the background, and an answer given meanwhile would depend on the clock. */
  async #settle(withHistory) {
    for (const deadline = Date.now() + 60_000; Date.now() < deadline;) {
      const { settling, validators, report } = await (await this.#fetch("GET", "/api/case")).json();
      if (!settling && !validators?.running && (!withHistory || report?.overview?.history)) return;
      await sleep(50);
    }
  }

  async #request({ request, body, seen, token, only, withHistory }) {
    await this.#settle(withHistory);
    const fill = (text) => text?.replace(/<(revision|change|version)>/g, (_, key) => this.tokens[key]);
    const versions = [];
    for (const name of seen ?? []) {
      versions.push({ name, version: (await (await this.#fetch("GET", `/api/item?name=${name}`)).json()).version });
    }
    const [method, path] = fill(request).split(" ");
    const response = await this.#fetch(
      method,
      path,
      fill(JSON.stringify(seen ? { ...body, seen: versions } : body)),
      token,
    );
    const head = { status: response.status, type: response.headers.get("content-type") };
    if (only === "code") return (await response.body?.cancel(), head);
    const text = this.hide(await response.text()).replaceAll(this.address.host, "<server>");
    if (!head.type?.includes("json")) return { ...head, body: text };
    const json = JSON.parse(text);
    if (only === "offers") {
      const routes = Object.entries(json.paths).flatMap(([at, route]) => Object.keys(route).map((verb) => [verb, at]));
      return { ...head, offers: routes.map(([verb, at]) => `${verb.toUpperCase()} ${at}`) };
    }
    // A client only hands these tokens back, as later steps do.
    for (const key of ["revision", "change", "version"]) {
      if (typeof json[key] === "string") [this.tokens[key], json[key]] = [json[key], `<${key}>`];
    }
    return { ...head, body: json };
  }
}

/** The new text of each file that differs, and `null` for each that is gone. */
export function changesBetween(before, after) {
  const paths = [...new Set([...Object.keys(before), ...Object.keys(after)])].sort();
  return Object.fromEntries(
    paths.filter((path) => before[path] !== after[path]).map((path) => [path, after[path] ?? null]),
  );
}

/** Takes a scene's steps in a fresh copy of a recorded project, and gives an answer for each. */
export async function play(build, fixture, steps, folder) {
  const box = await Sandbox.open(build, folder);
  try {
    box.restore(fixture);
    const answers = [];
    for (const step of steps) answers.push(await box.ask(step));
    return answers;
  } finally {
    await box.close();
  }
}
