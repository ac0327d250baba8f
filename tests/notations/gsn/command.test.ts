import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, renameSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { repeatOnChange } from "../../../src/system/files/watch.ts";
import { BIN, Repo } from "../../support/repo.ts";
import { runGsn } from "./run.ts";

const FILES = Object.fromEntries(
  ["index.gsn.yaml", "software.gsn.yaml"].map((name) => [name, readFileSync(`fixtures/gsn/pump/${name}`)]),
);
const pump = () => new Repo().write(FILES);
const made = (repo: Repo) => Object.keys(repo.snapshot()).filter((path) => !(path in FILES));

test("draws the index file's modules, with the commit in the legend, from a subfolder", async () => {
  const repo = Repo.create(Object.fromEntries(Object.entries(FILES).map(([name, bytes]) => [`case/${name}`, bytes])));
  const commit = repo.commit();
  const run = await repo.ok("gsn -o out", { cwd: "case" });
  expect(run.stderr).toBe("");
  expect(run.stdout.trimEnd().split("\n")).toEqual([
    ...["index.gsn", "software.gsn", "architecture", "complete"].map((name) => `Rendering "out/${name}.svg": OK`),
    'Writing evidence "out/evidence.md": OK',
  ]);
  expect(repo.read("case/out/index.gsn.svg")).toContain(commit.slice(0, 7));
  expect(repo.read("case/out/index.gsn.svg")).toContain('"software.gsn.svg#');
});

test("writes PNG, PDF and DOT", async () => {
  const repo = pump();
  await repo.ok("gsn -NAE --image png --image=pdf --image dot");
  const files = repo.snapshot();
  expect(made(repo)).toEqual(["complete.dot", "complete.pdf", "complete.png"]);
  expect(files["complete.png"]).toMatch(/^.PNG/);
  expect(files["complete.pdf"]).toMatch(/^%PDF/);
  expect(files["complete.dot"]).toMatch(/^digraph/);
});

test("lists the evidence, with layers, and without masked modules", async () => {
  const repo = pump();
  await runGsn(repo.root, "--no-arg --no-full --no-arch -l owner -e=some/list.md");
  expect(made(repo)).toEqual(["list.md"]);
  expect(repo.read("list.md")).toContain("   https://example.org/reports/power-loss\n\n   OWNER: Test lab\n\n");
  expect(repo.read("list.md")).toContain("2. Sn2: Unit tests\n        of the limiter\n\n   Software\n");
  await runGsn(repo.root, "-NFA -m Software -e list.md");
  expect(repo.read("list.md")).not.toContain("Sn2");
});

test("an optional value never takes an input's name", async () => {
  const repo = pump();
  const { stdout } = await runGsn(repo.root, "-c --statistics index.gsn.yaml");
  expect(stdout).toContain("Number of modules:   2\nNumber of elements:  11\n");
  await runGsn(repo.root, "-c --statistics counts.md");
  expect(repo.read("counts.md")).toBe(stdout);
  expect((await runGsn(repo.root, "-c --dump-yaml=index.gsn.yaml")).stderr).toContain("both an input and an output");
});

test("each document of the dump is valid input", async () => {
  const repo = pump();
  const { stdout } = await runGsn(repo.root, "-c --dump-yaml index.gsn.yaml");
  const [index = "", software = ""] = stdout.split(/^(?=--- )/m);
  expect(software).toContain("nodeType: CounterGoal");
  repo.write({ "index.gsn.yaml": index, "software.gsn.yaml": software });
  expect(await runGsn(repo.root, "-c --dump-yaml")).toEqual({ code: 0, stdout, stderr: "" });
});

test("copies and imports a stylesheet, or embeds it", async () => {
  const repo = pump().write({ "css/my style.css": ".gsngoal path { stroke: teal }" });
  await runGsn(repo.root, ["-s", "css/my style.css", "-o=a"]);
  expect(repo.read("a/my style.css")).toContain("teal");
  expect(repo.read("a/index.gsn.svg")).toMatch(/@import .*my%20style\.css/);
  await runGsn(repo.root, ["-s", "css/my style.css", "-o=b", "-t"]);
  expect(repo.exists("b/my style.css")).toBe(false);
  expect(repo.read("b/index.gsn.svg")).toContain("teal");
});

test("gives the module, check and place, in text and in a CI format, and writes nothing", async () => {
  const repo = new Repo().write({ "a.yaml": "module:\n  name: M\nG1:\n  supportedBy: [Sn9]\n" });
  const run = await runGsn(repo.root, "a.yaml --format github");
  expect(run.code).toBe(1);
  expect(run.stderr).toMatch(/^Error: \(M\) \(C03\): a\.yaml:4:17: .*\nError: 1 errors and 0 warnings detected\.\n$/);
  expect(run.stdout).toMatch(/^::error file=a\.yaml,line=4/);
  expect(Object.keys(repo.snapshot())).toEqual(["a.yaml"]);
});

test("warns of a mask that hides nothing", async () => {
  const { stderr } = await runGsn(pump().root, "-NFAE -m Sofware");
  expect(stderr).toContain("Warning: The mask Sofware hides nothing. Next: did you mean Software?");
});

test("warnings are fatal only when asked", async () => {
  const repo = new Repo().write({ "a.yaml": "G1: {}\n" });
  expect((await runGsn(repo.root, "-c a.yaml")).code).toBe(0);
  expect((await runGsn(repo.root, "-c a.yaml --fail-on-warning --format=json --report r.json")).code).toBe(1);
  expect(JSON.parse(repo.read("r.json"))).toMatchObject({ errors: 1, warnings: 0 });
});

test("keeps a user's own file of an output's name", async () => {
  const repo = pump().write({ "evidence.md": "# My notes\n" });
  expect((await runGsn(repo.root, "-NFA")).code).toBe(1);
  expect(repo.read("evidence.md")).toBe("# My notes\n");
});

test.each([
  "-c -G",
  "-c -w 0",
  "-f a.svg -F",
  "-e=x --no-evidence",
  "-w=wide",
  "--no-such",
  "--statistics --format json",
])("%s is bad usage", async (args) => {
  expect((await runGsn(pump().root, args)).code).toBe(2);
});

test("the watcher sees every save by replacement, and a file in a folder that is yet to come", async () => {
  const repo = new Repo().write({ a: "0" });
  const replace = (text: string) => renameSync(repo.write({ next: text }).path("next"), repo.path("a"));
  const stop = new AbortController();
  const steps = [() => replace("1"), () => replace("2"), () => repo.write({ "new/b": "" }), () => stop.abort()];
  const seen: string[] = [];
  await repeatOnChange((dependOn) => {
    for (const path of ["a", "new/b"]) dependOn(repo.path(path));
    seen.push(repo.read("a"));
    return Promise.resolve(steps.shift()?.());
  }, stop.signal);
  expect(seen).toEqual(["0", "1", "2", "2"]);
});

test("--watch redraws after a fault is mended, and ends on Ctrl-C", async () => {
  const repo = new Repo().write({ "a.yaml": "G1: [" });
  const child = spawn(process.execPath, [BIN, "gsn", "a.yaml", "--watch"], { cwd: repo.root, env: repo.env });
  child.stderr.once("data", () => repo.write({ "a.yaml": "G1: {text: Mended, undeveloped: true}" }));
  let said = "";
  child.stderr.on("data", (text: Buffer) => {
    said += text.toString();
    if (said.split("Watching").length > 2) child.kill("SIGINT");
  });
  expect(await once(child, "close")).toEqual([0, null]);
  expect(repo.read("a.svg")).toContain("Mended");
});
