import { execFileSync, spawn } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test } from "@jest/globals";
import type { EvidenceContext } from "../../../src/case/evidence/types.ts";
import { pythonPlugins } from "../../../src/case/plugins/python/plugins.ts";
import { DEFAULT_SETTINGS, type Settings } from "../../../src/case/project/settings.ts";
import type { Item, Reference } from "../../../src/core/model/item.ts";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";
import type { Source } from "../../../src/system/files/source.ts";
import { cites, createCase, reviewedCase, sha256 } from "../../support/cases.ts";
import { until } from "../../support/live.ts";
import { loopback } from "../../support/loopback.ts";
import { BIN, Repo, scratchFolder, type Files } from "../../support/repo.ts";

const FIXTURE = "fixtures/python-plugins";
const REFERENCES = ".dotstop_extensions/references.py";
const VALIDATORS = ".dotstop_extensions/validators.py";
const DATA_STORE = ".dotstop_extensions/data_store.py";
const PYTHON = execFileSync("python3", ["-c", "import sys; print(sys.executable)"], { encoding: "utf8" }).trim();

const disposers: (() => unknown)[] = [];
const endRun = () => Promise.all(disposers.splice(0).map((dispose) => dispose()));
afterEach(endRun);

/** The plugins of a folder, called without the command around them. */
function open(files: Files | Repo, options: { settings?: Partial<Settings>; env?: object; plugins?: boolean } = {}) {
  const repo = files instanceof Repo ? files : new Repo().write(files);
  const output: string[] = [];
  const context: EvidenceContext = {
    source: {
      root: repo.root,
      folder: () => Promise.resolve(repo.root),
      exists: (path) => repo.exists(path),
    } as Source,
    settings: { ...DEFAULT_SETTINGS, ...options.settings },
    runtime: {
      env: { ...repo.env, ...options.env },
      plugins: options.plugins ?? true,
      workers: 1,
      log: {
        report: ({ message }) => output.push(message),
        info: (line) => output.push(line),
        debug() {},
        progress() {},
      },
    },
    once(_key, make, dispose) {
      const made = make();
      disposers.push(() => dispose?.(made));
      return made;
    },
  };
  const plugins = pythonPlugins(context);
  const item = (frontmatter: string, keys: Partial<Item>): Item => ({
    ...{
      name: "A-1",
      path: "A-1.md",
      text: "",
      normative: true,
      references: [],
      evidence: [],
      frontmatterLine: 2,
      textLine: 4,
      otherKeys: {},
    },
    frontmatter,
    ...keys,
  });
  const resolve = (reference: Reference) => {
    const citing = item(`references: [${JSON.stringify(reference)}]\n`, { references: [reference] });
    return plugins.resolve({ item: citing, index: 0, reference });
  };
  const validate = (type: string, configuration?: string) => {
    const yaml = `evidence:\n  type: ${type}\n${configuration ? `  configuration: ${configuration}\n` : ""}`;
    return plugins.validate(item(yaml, { evidence: [{ type }] }), 0);
  };
  return { repo, output, plugins, item, resolve, validate };
}

function validators(bodies: Record<string, string>) {
  const functions = Object.entries(bodies).map(([name, body]) => `def ${name}(configuration): ${body}\n`);
  return { [VALIDATORS]: `import decimal, fractions, os, re, subprocess, sys, time\n${functions.join("")}` };
}

function referenceType(name: string, body: string) {
  return `
from trudag.dotstop.core.reference import BaseReference
class Type_${name}(BaseReference):
    content = b"fixed"
    type = classmethod(lambda cls: "${name}")
    def as_markdown(self, filepath): return "shown"
    ${body}
`;
}

function environmentWithPlugins() {
  const venv = scratchFolder();
  execFileSync(PYTHON, ["-m", "venv", "--without-pip", venv]);
  const site = execFileSync(join(venv, "bin/python"), ["-c", "import site; print(site.getsitepackages()[0])"]);
  new Repo(site.toString().trim()).write({
    "trudag/__init__.py": "",
    "early.pth": "import trudag; print('a start-up hook', end='')",
    "extra.py": `${referenceType("installed", "")}\ndef check(configuration): return 0.25, []`,
    "extra-1.dist-info/METADATA": "Name: extra\nVersion: 1\n",
    "extra-1.dist-info/entry_points.txt":
      "[trustable.reference.plugins]\na = extra\nb = gone\n[trustable.validator.plugins]\na = extra\n",
  });
  return venv;
}

/** An orphan that has ended stays in the table until something reaps it. */
function alive(pid: string) {
  try {
    if (fs.existsSync("/proc/self")) return !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
    return process.kill(Number(pid), 0);
  } catch {
    return false;
  }
}

describe("reference plugins", () => {
  test.each([
    ["[[0, 1], [2, 1]]", "bc\r\ndef\ngh"],
    ["[[1, 1], [1, 1]]", "ef\n"],
    ["[[1, 0], [9, 0]]", "def\nghi\n"],
    ["[[0, 0], [1, 1000]]", "abc\r\ndef\n"],
  ])("the span %s cites %j", async (span, code) => {
    const { resolve } = open(Repo.copyOf(FIXTURE).write({ "a.txt": "abc\r\ndef\nghi\n" }));
    const resolved = await resolve({ type: "excerpt", path: "a.txt", span: JSON.parse(span) });
    expect(resolved.sha).toBe(sha256(code));
    expect(Buffer.from(await resolved.content()).toString()).toBe(code);
    expect(await resolved.markdown()).toMatch(/^```text\n/);
  });

  test("files show as a table, a fence, or only their name", async () => {
    const files = { "a.csv": 'x,y\n"1|2",<b>\n', "a.md": "```\n", "a.png": Uint8Array.of(0x89, 0xff) };
    const { resolve } = open(Repo.copyOf(FIXTURE).write(files));
    const shown = async (path: string) => (await resolve({ type: "noted_file", path, note: "N" })).markdown();
    expect(await shown("a.csv")).toBe("N\n\n| x | y |\n| --- | --- |\n| 1\\|2 | &lt;b> |\n");
    expect(await shown("a.md")).toBe("N\n\n````md\n```\n````\n");
    expect(await shown("a.png")).toBe("N\n\n```\na.png\n```\n");
  });

  test("paths stay in the project unless the settings allow another folder", async () => {
    const outside = new Repo().write({ "a.txt": "far" });
    const repo = Repo.copyOf(FIXTURE);
    fs.symlinkSync(outside.path("a.txt"), repo.path("link.txt"));
    const { resolve } = open(repo);
    for (const path of [outside.path("a.txt"), "link.txt", ".git/HEAD"]) {
      for (const fields of [
        { type: "record" },
        { type: "noted_file", note: "" },
        {
          type: "excerpt",
          span: [
            [0, 0],
            [0, 0],
          ],
        },
      ]) {
        await expect(resolve({ ...fields, path })).rejects.toThrow(/leads (outside the project|into \.git)/);
      }
    }
    const allowed = open(repo, { settings: { allowed_folders: [outside.root] } });
    expect((await allowed.resolve({ type: "record", path: "link.txt" })).sha).toBe(sha256("far"));
  });

  test("an exception names the plugin's line", async () => {
    const { repo, resolve } = open(Repo.copyOf(FIXTURE));
    const line =
      repo
        .read(REFERENCES)
        .split("\n")
        .findIndex((text) => text.includes("has no function")) + 1;
    await expect(resolve({ type: "c_function", path: "src/pump.c", name: "absent" })).rejects.toMatchObject({
      message: "reference type c_function failed: ReferenceError: src/pump.c has no function absent",
      diagnostics: [{ at: { file: REFERENCES, line } }],
    });
  });

  test("an overridden sha counts only if it is a non-empty string", async () => {
    const source =
      referenceType("own", 'sha = "v1"') + referenceType("empty", 'sha = ""') + referenceType("none", "sha = None");
    const { resolve } = open({ [REFERENCES]: source + referenceType("text", 'content = "a"') });
    const own = await resolve({ type: "own" });
    expect([own.sha, own.origin, await own.markdown()]).toEqual(["v1", "own reference", "shown"]);
    await expect(resolve({ type: "empty" })).rejects.toThrow("its sha is empty");
    await expect(resolve({ type: "none" })).rejects.toThrow("its sha is of type NoneType");
    await expect(resolve({ type: "text" })).rejects.toThrow("its content is str, not bytes");
  });

  test("Surety's own keys reach only constructors that take them, and equal citations resolve once", async () => {
    const { resolve, output } = open({
      [REFERENCES]:
        referenceType("plain", 'def __init__(self, a): print("built")') +
        referenceType("named", "def __init__(self, a, why): self.content = why.encode()") +
        referenceType("open", 'def __init__(self, **keys): self.content = ",".join(keys).encode()'),
    });
    const types = ["plain", "plain", "named", "open"];
    const resolved = await Promise.all(types.map((type) => resolve({ type, a: 1, why: "w", interval: "7d" })));
    expect(resolved.map(({ sha }) => sha)).toEqual(
      ["fixed", "fixed", "w", "a,why,interval"].map((text) => sha256(text)),
    );
    await endRun();
    expect(output).toEqual(["built"]);
  });

  test("a GitLab subclass fetches its file, with a token only for a trusted host", async () => {
    const requests: unknown[] = [];
    const { url } = await loopback((request, response) => {
      requests.push([request.url, request.headers["private-token"]]);
      response.end("remote");
    });
    const source = `from trudag.dotstop.core.reference import GitlabFileReference
class Loud(GitlabFileReference):
    type = classmethod(lambda cls: "loud")
    content = property(lambda self: super(Loud, self).content.upper())`;
    const reference = { type: "loud", url, id: 7, path: "docs/a.md", ref: "v1" };
    const fetchWith = (env: object) => open({ [REFERENCES]: source }, { env }).resolve(reference);
    expect((await fetchWith({ GITLAB_CI_TOKEN: "sesame", CI_SERVER_URL: url })).sha).toBe(sha256("REMOTE"));
    expect(requests.splice(0)).toEqual([["/api/v4/projects/7/repository/files/docs%2Fa.md/raw?ref=v1", "sesame"]]);
    await Promise.allSettled([fetchWith({ GITLAB_CI_TOKEN: "sesame" })]);
    expect(requests).toHaveLength(1);
    expect(JSON.stringify(requests)).not.toContain("sesame");
  });
});

describe("validator plugins", () => {
  test("get the values that PyYAML gives", async () => {
    const { validate, plugins, item } = open(validators({ echo: "return 1, [Warning(repr(configuration))]" }));
    const echo = async (yaml?: string) => (await validate("echo", yaml)).messages[0]?.text;
    expect(
      await echo("{a: 1.0, 2: yes, big: 12345678901234567890, c: [~, .inf, é], d: 2024-01-02, e: !!binary aGk=}"),
    ).toBe(
      "{'a': 1.0, 2: True, 'big': 12345678901234567890, 'c': [None, inf, 'é'], 'd': datetime.date(2024, 1, 2), 'e': b'hi'}",
    );
    expect(await echo("2024-01-02T03:04:05.5Z")).toBe(
      "datetime.datetime(2024, 1, 2, 3, 4, 5, 500000, tzinfo=datetime.timezone.utc)",
    );
    expect(await echo()).toBe("{}");
    const yaml = "evidence:\n- {type: echo, configuration: 1}\n- {type: echo, configuration: 2}\n";
    const second = await plugins.validate(item(yaml, { evidence: [{ type: "echo" }, { type: "echo" }] }), 1);
    expect(second.messages).toEqual([{ severity: "warning", text: "2" }]);
  });

  test("may return any kind of number, but nothing else", async () => {
    const { validate } = open(validators({ give: "return eval(configuration)" }));
    const give = (result: string) => validate("give", JSON.stringify(result));
    const numbers = {
      True: 1,
      "decimal.Decimal('0.25')": 0.25,
      "fractions.Fraction(1, 2)": 0.5,
      "float('nan')": NaN,
      "-1e999": -Infinity,
    };
    for (const [python, score] of Object.entries(numbers)) expect((await give(`${python}, []`)).score).toBe(score);
    expect(await give("0.5, [ValueError('bad')]")).toEqual({
      score: 0.5,
      messages: [{ severity: "error", text: "ValueError: bad" }],
    });
    await expect(give("'1', []")).rejects.toThrow("its score is str");
    await expect(give("1.0")).rejects.toThrow("not a pair");
    await expect(give("1.0, None")).rejects.toThrow("not a list");
  });

  test("do not include helpers and imports", async () => {
    const { plugins, validate } = open({
      [VALIDATORS]: `from subprocess import run
from logging.config import dictConfig
from trudag.dotstop.core.validator import Validator
def shell(command): pass
def _resolve(cfg): pass
def short(config): pass
def annotated(_: dict) -> tuple[float, list[Exception | Warning]]: pass
def parse(path) -> tuple[float, list[str]]: pass
def marked(anything): pass
marked.__signature__ = Validator._SIGNATURE`,
    });
    expect(await plugins.validatorNames()).toEqual(["annotated", "marked", "short"]);
    await expect(validate("shell")).rejects.toThrow("validator shell failed: no plugin defines it");
  });

  test("cannot corrupt the channel", async () => {
    const noisy = `print('{"value": 0}'); os.write(1, b"raw\\n"); os.system("echo child; cat"); os.chdir("/"); return 1 - len(sys.stdin.read()), []`;
    const { validate, output } = open(validators({ noisy, home: 'return os.path.isdir(".dotstop_extensions"), []' }));
    const verdicts = await Promise.all([validate("noisy"), validate("home")]);
    expect(verdicts.map(({ score }) => score)).toEqual([1, 1]);
    await endRun();
    expect(output).toEqual(['{"value": 0}', "raw", "child"]);
  });

  test("that hang, exit or crash fail alone, each on its own clock", async () => {
    const bodies = {
      hangs: 're.match("(a+)+b", "a" * 99)',
      exits: "sys.exit(3)",
      dies: 'subprocess.Popen(["sleep", "600"]); os._exit(4)',
      crashes: "os.kill(os.getpid(), 9)",
      fine: "return 0.5, []",
    };
    const { validate } = open(validators(bodies), {
      settings: { limits: { ...DEFAULT_LIMITS, validator_seconds: 4 } },
    });
    const results = Object.keys(bodies).map((name) =>
      validate(name).then(
        ({ score }) => score,
        (error: Error) => error.message,
      ),
    );
    expect(await Promise.all(results)).toEqual([
      "the time for validator hangs is over the limit of 4 seconds",
      "validator exits failed: it called exit(3)",
      "validator dies failed: Python ended with exit code 4",
      "validator crashes failed: Python ended with signal SIGKILL",
      0.5,
    ]);
  });
});

describe("the plugin host", () => {
  test("imports a file only when it is needed, and a broken one only once", async () => {
    const { validate, resolve, output } = open({
      [VALIDATORS]: 'print("loading")\nimport absent_module',
      [REFERENCES]: referenceType("sound", ""),
      [DATA_STORE]: 'print("data store")',
      ".dotstop_extensions/__init__.py": 'print("package")',
    });
    for (const name of ["a", "b"]) {
      await expect(validate(name)).rejects.toMatchObject({ diagnostics: [{ at: { file: VALIDATORS, line: 2 } }] });
    }
    expect((await resolve({ type: "sound" })).sha).toBe(sha256("fixed"));
    await endRun();
    expect(output).toEqual(["loading"]);
  });

  test("places a syntax error", async () => {
    const { plugins } = open({ [REFERENCES]: "x = 1\ndef (" });
    await expect(plugins.referenceTypes()).rejects.toMatchObject({
      diagnostics: [{ at: { file: REFERENCES, line: 2 } }],
    });
  });

  test("passes whole scores to the data store as floats", async () => {
    const { plugins } = open({
      [DATA_STORE]: "kept = []\ndef data_store_push(data): kept.append(repr(data))\ndef data_store_pull(): return kept",
    });
    await plugins.pushScores([{ scores: [{ id: "A-1", score: 1 }], info: { "Commit date/time": 5 } }]);
    expect(await plugins.pullScores()).toEqual([
      "[{'scores': [{'id': 'A-1', 'score': 1.0}], 'info': {'Commit date/time': 5}}]",
    ]);
  });

  test("uses the active virtual environment and its entry points, but not its trudag", async () => {
    const { plugins, validate, output } = open({}, { env: { VIRTUAL_ENV: environmentWithPlugins() } });
    expect(await plugins.referenceTypes()).toEqual(["installed"]);
    expect((await validate("check")).score).toBe(0.25);
    expect(output).toContainEqual(expect.stringContaining("the installed plugin gone is left out"));
  });

  test("says when Python is missing or too old, and then takes the setting", async () => {
    const files = validators({ fine: "return 1, []" });
    const none = { PATH: scratchFolder() };
    await expect(open(files, { env: none }).plugins.validatorNames()).rejects.toThrow(
      "3.10 or later; tried python3 (not found)",
    );
    expect(await open({}, { env: none }).plugins.hasReferenceType("url")).toBe(false);
    expect((await open(files, { env: none, settings: { python: PYTHON } }).validate("fine")).score).toBe(1);
    const old = {
      PYTHONPATH: new Repo().write({ "sitecustomize.py": "import sys; sys.version_info = (3, 8, 0)" }).root,
    };
    await expect(open(files, { env: old }).validate("fine")).rejects.toThrow("python3 (it is Python 3.8)");
  });

  test("does not start when plugins are off", async () => {
    const { repo, plugins, validate } = open({ [VALIDATORS]: 'open("ran", "w")' }, { plugins: false });
    expect(await plugins.validatorNames()).toEqual([]);
    await expect(validate("any")).rejects.toThrow("plugins are turned off");
    expect(repo.exists("ran")).toBe(false);
  });
});

describe("the command", () => {
  test("keeps the reviews of a case with plugins, scores it, and writes nothing", async () => {
    const repo = Repo.copyOf(FIXTURE);
    const before = repo.snapshot();
    const { stdout, stderr } = await repo.ok("score");
    expect(stdout).toBe("PUMP-STOPS = 0.825\nPUMP-CODE = 0.9\nPUMP-TRIALS = 0.75\n");
    expect(stderr).toContain("trial hot stopped late");
    expect(repo.snapshot()).toEqual(before);
    expect(await repo.edit("src/pump.c", "/ 2", "/ 3").unreviewed()).toEqual([]);
    expect(await repo.edit("src/pump.c", "kpa > MAX", "kpa >= MAX").unreviewed()).toEqual(["PUMP-CODE"]);
  });

  test("names each item whose validator raises, hangs or exits, and scores the rest", async () => {
    const bodies = {
      raises: "1 / 0",
      hangs: "time.sleep(600)",
      exits: "sys.exit(3)",
      dies: "os._exit(4)",
      overshoots: "return 1.5, []",
      prints: 'print("A-9 = 1.0"); return 0.5, []',
    };
    const items = Object.keys(bodies).map((type, index) => [`A-${index}`, `evidence: {type: ${type}}`]);
    const files = { ...validators(bodies), "surety.yaml": "limits: {validator_seconds: 3}" };
    const { stdout, stderr } = await (await reviewedCase(Object.fromEntries(items), [], files)).ok("score");
    expect(stdout).toBe("A-0 = 0.0\nA-1 = 0.0\nA-2 = 0.0\nA-3 = 0.0\nA-4 = 0.0\nA-5 = 0.5\n");
    ["ZeroDivisionError", "limit of 3 seconds", "exit\\(3\\)", "exit code 4", "1\\.5"].forEach((cause, index) => {
      expect(stderr).toMatch(new RegExp(`A-${index}.*${cause}`));
    });
    expect(stderr).toContain(`${VALIDATORS}:2`);
    expect(stderr).not.toContain("Traceback");
  });

  test("names the item whose reference raises, and voids only its review", async () => {
    const repo = Repo.copyOf(FIXTURE).edit("src/pump.c", "must_stop", "should_stop");
    const { code, stdout, stderr } = await repo.run("score");
    expect([code, stdout]).toEqual([1, "PUMP-STOPS = 0.375\nPUMP-CODE = 0.0\nPUMP-TRIALS = 0.75\n"]);
    expect(stderr).toMatch(/PUMP-CODE.*has no function must_stop/);
  });

  test("without Python, names the items that need it", async () => {
    const bin = scratchFolder();
    fs.symlinkSync(execFileSync("which", ["git"], { encoding: "utf8" }).trim(), join(bin, "git"));
    const { code, stdout, stderr } = await Repo.copyOf(FIXTURE).run("score", { env: { PATH: bin } });
    expect([code, stdout]).toEqual([1, "PUMP-STOPS = 0.0\nPUMP-CODE = 0.0\nPUMP-TRIALS = 0.0\n"]);
    for (const name of ["PUMP-CODE", "PUMP-TRIALS"]) expect(stderr).toMatch(new RegExp(`${name}.*need Python 3.10`));
  });

  test("starts Python only for a graph that needs it, and never with --no-plugins", async () => {
    const marker = 'open("ran", "w")';
    const files = { [REFERENCES]: marker, [VALIDATORS]: marker, [DATA_STORE]: marker, "a.txt": "" };
    const repo = await reviewedCase({ "A-1": `score: 1\n${cites("a.txt")}` }, [], files);
    expect(await repo.scores()).toEqual({ "A-1": 1 });
    repo.edit("items/A-1.md", "score: 1", "evidence: {type: any}");
    expect((await repo.run("--no-plugins score")).stdout).toBe("A-1 = 0.0\n");
    expect(repo.exists("ran")).toBe(false);
  });

  test("finds plugins that are installed in the active virtual environment", async () => {
    const repo = createCase({ "A-1": "references: [{type: installed}]\nevidence: {type: check}" });
    repo.env.VIRTUAL_ENV = environmentWithPlugins();
    expect(await (await repo.reviewAll()).scores()).toEqual({ "A-1": 0.25 });
  });

  test("dumps scores to the data store, and fails if that does", async () => {
    const repo = Repo.copyOf(FIXTURE).write({
      [DATA_STORE]:
        'import json, pathlib\ndef data_store_push(data): pathlib.Path("kept").write_text(json.dumps(data))',
    });
    const commit = repo.commit();
    await repo.ok("score --dump data_store");
    expect(JSON.parse(repo.read("kept"))).toMatchObject([
      { scores: expect.arrayContaining([{ id: "PUMP-CODE", score: 0.9 }]), info: { "Commit SHA": commit } },
    ]);
    const { code, stderr } = await repo
      .write({ [DATA_STORE]: 'raise OSError("no database")' })
      .run("score --dump data_store");
    expect([code, stderr]).toEqual([1, expect.stringContaining("OSError: no database")]);
  });

  test("takes Python and its children with it when it is killed", async () => {
    const stuck = `open("pids", "w").write(f"{os.getpid()} {subprocess.Popen(['sleep', '600']).pid}"); re.match("(a+)+b", "a" * 99)`;
    const repo = await reviewedCase({ "A-1": "evidence: {type: stuck}" }, [], validators({ stuck }));
    const surety = spawn(process.execPath, [BIN, "score"], { cwd: repo.root, env: repo.env, stdio: "ignore" });
    disposers.push(() => surety.kill("SIGKILL"));
    await until(() => repo.exists("pids") && repo.read("pids") !== "");
    const pids = repo.read("pids").split(" ");
    expect(pids.map(alive)).toEqual([true, true]);
    surety.kill("SIGKILL");
    await until(() => !pids.some(alive));
  });
});
