import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "@jest/globals";
import { parseLock, renderLock } from "../../../src/case/evidence/remote/lock.ts";
import { parseSettings } from "../../../src/case/project/settings-schema.ts";
import { createCase, graphFile, itemFile, sha256 } from "../../support/cases.ts";
import { corpusPath, describeCorpus } from "../../support/corpus.ts";
import { loopback } from "../../support/loopback.ts";
import { Repo, scratchFolder, type Files } from "../../support/repo.ts";

const upstream = (folder = "") => ({
  [`${folder}.dotstop.dot`]: graphFile(["LIB-1"]),
  [`${folder}.needs.dot`]: graphFile(["USE-1", "USE-2"]),
  [`${folder}LIB-1.md`]: itemFile("It holds."),
  [`${folder}USE-1.md`]: itemFile("Keep it dry."),
  [`${folder}USE-2.md`]: itemFile("Keep it cool."),
});
const consumer = (files: Files = {}) => createCase({ "APP-1": "" }, [], files);
const json = async (repo: Repo, command: string) => JSON.parse((await repo.run(`${command} --format json`)).stdout);
const codes = async (repo: Repo) =>
  (await json(repo, "module verify")).modules.flatMap((one: { problems: { code: string }[] }) =>
    one.problems.map(({ code }) => code),
  );

let first: string;
let second: string;
beforeAll(async () => {
  const repo = Repo.create(upstream());
  await repo.ok("export --artifact a.json -P lib");
  await repo.edit("USE-1.md", "dry", "very dry").ok("export --artifact b.json -P lib");
  [first, second] = [repo.read("a.json"), repo.read("b.json")];
});

function released() {
  const lib = Repo.create({ "lib.json": first });
  const commit = lib.commit();
  lib.git("tag", "-a", "-m", "Release", "v1.9.0");
  lib.write({ "lib.json": second }).commit();
  for (const tag of ["2.0.0", "v3.0.0-rc.1", "nightly"]) lib.git("tag", tag);
  return { lib, commit };
}

test("the stored forms open", async () => {
  const lock = readFileSync("fixtures/formats/lock-v1-modules.yaml", "utf8");
  expect(renderLock(await parseLock(lock))).toBe(lock);
  const { modules } = await parseSettings(readFileSync("fixtures/formats/settings-v1-modules.yaml"), "surety.yaml");
  expect(modules?.VALVE).toMatchObject({ version: "^1.2", path: "valve.json" });
  const twins = "modules:\n  A: {source: a, dir: a}\n  a: {source: a, dir: a}\n";
  await expect(parseSettings(Buffer.from(twins), "surety.yaml")).rejects.toThrow("differ only in case");
});

test("tags are versions: two live side by side, a moved one fails, and a clone needs no source", async () => {
  const { lib, commit } = released();
  const repo = consumer({ "surety.yaml": "# Ours\nstrict: false # for now\n" });
  await repo.ok(`module add OLD git+${lib.root} --version ^1.2 --path lib.json -d up`);
  await repo.ok(`module add NEW git+file://${lib.root} --path lib.json -d up`);
  expect(repo.read("surety.yaml")).toMatch(/^# Ours\nstrict: false # for now\nmodules:\n/);
  expect(repo.read("up/OLD.USE-1.md")).toContain("it dry");
  expect(repo.read("up/NEW.USE-1.md")).toContain("very dry");
  lib.git("tag", "v1.10.0");
  expect((await json(repo, "module list")).modules).toMatchObject([
    { name: "NEW", version: "2.0.0", state: "current" },
    { version: "1.9.0", revision: commit, sha: sha256(first), newer: ["2.0.0", "1.10.0"], wanted: "1.10.0" },
  ]);
  expect(await codes(repo)).toEqual([]);
  lib.git("tag", "-f", "v1.9.0");
  expect(await codes(repo)).toEqual(["tag-moved"]);

  repo.commit();
  lib.remove(".");
  const clone = new Repo(scratchFolder());
  clone.git("clone", "-q", "-c", "core.autocrlf=true", repo.root, ".");
  const { stdout, stderr } = await clone.ok("module verify");
  expect(stdout).toContain("OLD: ok (its source was not checked)");
  expect(stderr).toContain("out of reach");
  expect((await clone.ok("module list")).stdout).toMatch(/OLD +1\.9\.0 .* unknown/);
  clone.edit("up/OLD.USE-1.md", "dry", "wet").edit(".dotstop.dot", /"OLD.USE-2".*/, "");
  clone.write({ [`.surety/copies/${sha256(second)}`]: first });
  const away = "remote-unreachable";
  expect(await codes(clone)).toEqual(["bad-copy", away, "need-reworded", "need-missing", away]);
}, 60_000);

test("an address and a release file are pinned, and fail once they change", async () => {
  let served = first;
  const server = await loopback(({ url }, response) => {
    response.writeHead(url === "/1.9.0/lib.json" ? 200 : 404).end(served);
  });
  const base = server.url;
  const repo = consumer();
  await repo.ok(`module add WEB ${base}/1.9.0/lib.json -d up`);
  await repo.ok(`module add REL git+${released().lib.root} --version 1 --asset ${base}/{version}/lib.json -d up`);
  expect(await codes(repo)).toEqual([]);
  served = second;
  expect(await codes(repo)).toEqual(["artifact-changed", "artifact-changed"]);
  expect((await repo.run("module verify")).code).toBe(2);
  await repo.ok("--offline module verify");
}, 60_000);

test("a folder is read as it is now, and may not lead round in a circle", async () => {
  const repo = consumer(upstream("sub/"));
  await repo.ok("module add SUB sub/ -d up");
  expect([repo.exists("up/SUB.USE-1.md"), repo.exists("surety.lock")]).toEqual([true, false]);
  repo.edit("sub/USE-1.md", "dry", "wet");
  expect(await codes(repo)).toEqual(["need-reworded"]);
  expect((await repo.run("module add SELF . -d up")).stderr).toContain("in a circle");
}, 60_000);

test("what is refused changes nothing", async () => {
  const files = { "a.json": first, "cut.json": first.slice(0, 200), "edited.json": first.replace("dry", "wet") };
  const repo = consumer(files);
  await repo.ok("module add LIB a.json -d up");
  const before = repo.snapshot();
  for (const [words, cause] of [
    ["X cut.json", "cut off"],
    ["X edited.json", "changed after its export"],
    ["lib a.json", "differ only in case"],
    ["LIB a.json", "already"],
    ["../X a.json", "cannot be a namespace"],
    ["X a.json --version ^1", "states no version"],
    [`X git+${released().lib.root} --version 4 --path lib.json`, "2.0.0, 1.9.0"],
  ]) {
    expect(await repo.run(`module add ${words} -d up`)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(cause!),
    });
  }
  expect(repo.snapshot()).toEqual(before);
}, 60_000);

test("remove refuses a cited module, and keeps the consumer's work and a shared copy", async () => {
  const repo = consumer({ "a.json": first });
  await repo.ok("module add LIB a.json -d up");
  await repo.ok("module add TWIN a.json -d up");
  repo.edit("up/LIB.USE-1.md", "normative: true", "normative: true\nscore: {tester: 0.5}");
  repo.write({ "items/APP-1.md": itemFile("It works.", "references:\n  - {type: module, name: LIB, roots: [LIB-1]}") });
  expect((await repo.run("module remove LIB")).stderr).toContain("APP-1 still cites");
  await repo.write({ "items/APP-1.md": itemFile("It works.") }).ok("module remove LIB");
  const copy = `.surety/copies/${sha256(first)}`;
  expect(["up/LIB.USE-1.md", "up/LIB.USE-2.md", copy].map((path) => repo.exists(path))).toEqual([true, false, true]);
  await repo.ok("module remove TWIN");
  expect(repo.exists(copy)).toBe(false);
  expect(repo.read("surety.yaml") + repo.read("surety.lock")).not.toMatch(/LIB|TWIN/);
}, 60_000);

describeCorpus("trudag's artifacts", () => {
  test("work as modules", async () => {
    const files = [
      corpusPath("artifacts/up-rust/TSF-eclipse-rust_needs.json"),
      corpusPath("tsf/parser-release/artifact.json"),
    ];
    const repo = consumer();
    for (const [index, file] of files.entries()) await repo.ok(["module", "add", `M${index}`, file, "-d", "up"]);
    expect((await repo.ok("module verify")).stdout).toBe("M0: ok\nM1: ok\n");
  }, 60_000);
});
