import { expect, test } from "@jest/globals";
import { cites, createCase, reviewedCase } from "../../support/cases.ts";

type Repo = Awaited<ReturnType<typeof reviewedCase>>;

const LEAF = `score: 1\n${cites("e.txt")}`;
const ICE = "DOUBT-ICE";

async function exported(repo: Repo, flags = ""): Promise<string> {
  await repo.ok(`export --artifact out.json -P case ${flags}`.trim());
  return repo.read("out.json");
}

function supplier(doubt: string, top = ""): Promise<Repo> {
  const items = { "U-TOP": top, "SECRET-A": LEAF, "SECRET-B": LEAF, [ICE]: `defeats: [SECRET-A]\n${doubt}` };
  return reviewedCase(items, ["U-TOP -> SECRET-A", "U-TOP -> SECRET-B"], { "e.txt": "log" });
}

function consumer(artifact: string, root = "U-TOP", top = "", files = {}): Promise<Repo> {
  const part = `references: [{type: artifact, path: up.json, roots: [${root}]}]\nevidence: {type: upstream}`;
  return reviewedCase({ "D-TOP": top, "D-PART": part }, ["D-TOP -> D-PART"], { "up.json": artifact, ...files });
}

async function explained(repo: Repo) {
  const { stdout } = await repo.ok("explain D-TOP --format json");
  const { score, standing, upstream_defeaters: defeaters } = JSON.parse(stdout) as Record<string, unknown>;
  return { score, standing, defeaters };
}

const from = { item: "D-PART", module: "up.json" };

test.each([
  ["strength: 0.5", 0.75, "in doubt", "open"],
  ["confirmed: true", 0.5, "defeated", "confirmed"],
])("a supplier's defeater with %s reaches the third project", async (keys, score, standing, state) => {
  const second = await consumer(await exported(await supplier(keys)));
  const statement = expect.stringContaining(ICE) as unknown;
  expect(await explained(second)).toEqual({ score, standing, defeaters: [{ ...from, name: ICE, state, statement }] });
  expect((await second.ok("explain D-TOP")).stdout).toContain(
    `D-PART rests on up.json, where the defeater ${ICE} is ${state}`,
  );
  const third = await consumer(await exported(second), "D-TOP");
  const defeaters = [{ ...from, via: ["up.json"], name: ICE, state }];
  expect(await explained(third)).toEqual({ score, standing, defeaters });
});

test("--public-only keeps the standing, and names nothing private", async () => {
  const up = await supplier("confirmed: true", "public: true");
  const unnamed = { score: 0.5, standing: "defeated", defeaters: [{ ...from, state: "confirmed" }] };
  const short = await exported(up, "--public-only");
  expect(short).not.toMatch(/SECRET|ICE/);
  expect(await explained(await consumer(short))).toEqual(unnamed);

  const second = await consumer(await exported(up), "U-TOP", "public: true");
  expect((await explained(second)).defeaters).toEqual([{ ...from, name: ICE, state: "confirmed" }]);
  expect(await exported(second)).not.toMatch(/SECRET|ICE/);
  const onward = await exported(second, "--public-only");
  expect(onward).not.toMatch(/SECRET|ICE|D-PART|up\.json/);
  expect(await explained(await consumer(onward, "D-TOP"))).toEqual(unnamed);
});

test("a defeater that is accepted, or beside the cited claim, or in the 2025 layout, lowers no standing", async () => {
  const accepted = await exported(await supplier("strength: 0.5\naccepted: It is rare."));
  expect(await explained(await consumer(accepted))).toEqual({ score: 0.75, standing: "upheld" });
  const up = await supplier("confirmed: true");
  expect(await explained(await consumer(await exported(up), "SECRET-B"))).toEqual({ score: 1, standing: "upheld" });
  expect(await explained(await consumer(await exported(up, "--legacy")))).toEqual({ score: 0.5, standing: "upheld" });
});

test("the standing survives shards, and an unreviewed claim above it", async () => {
  const repo = await consumer(await exported(await supplier("confirmed: true")));
  repo.commit();
  await repo.ok("score --shard 1/1 --results r.json");
  const { stdout } = await repo.ok("score --merge r.json --format json");
  expect(stdout).toContain(ICE);
  expect(stdout).not.toContain("upheld");
  repo.edit("items/D-TOP.md", "holds", "is true");
  expect(await explained(repo)).toMatchObject({ score: 0, standing: "defeated" });
});

test("a plugin called upstream may not state a standing", async () => {
  const plugin = 'export const upstream = () => ({ score: 1, standing: "defeated" });\n';
  const artifact = await exported(await supplier("confirmed: true"));
  const repo = await consumer(artifact, "U-TOP", "", { ".dotstop_extensions/validators.mjs": plugin });
  expect((await repo.run("score")).stderr).toContain("the unknown key standing");
});

async function checked(repo: Repo) {
  const { code, stdout } = await repo.run("check --format json");
  const { findings } = JSON.parse(stdout) as { findings: { code: string; severity: string; message: string }[] };
  const upstream = findings.filter((finding) => finding.code.endsWith("-upstream-defeater"));
  return { code, found: upstream.map(({ severity, message }) => `${severity}: ${message.split(":")[0]}`) };
}

test.each([
  ["strength: 0.5", "open", "warning", 0],
  ["confirmed: true", "confirmed", "error", 2],
])("check and the verdict name a supplier's defeater with %s", async (keys, state, severity, code) => {
  const repo = await consumer(await exported(await supplier(keys)));
  const sentence = `D-PART rests on up.json, where the defeater ${ICE} is ${state}`;
  expect(await checked(repo)).toEqual({ code, found: [`${severity}: ${sentence}`] });
  const { blockers } = JSON.parse((await repo.ok("publish -o report --format json")).stdout) as { blockers: string[] };
  expect(blockers).toContainEqual(expect.stringContaining(sentence));
});

test("a score from import -R brings its standing, and a mended release takes it away", async () => {
  const repo = createCase({}, [], { "up.json": await exported(await supplier("confirmed: true")) });
  const standing = async () => (await repo.ok("explain UP.U-TOP")).stdout.match(/Standing: (.*)\./)?.[1];
  await repo.ok("import --artifact up.json -d up -n UP -R U-TOP");
  expect(await standing()).toBe("defeated");
  expect((await checked(repo)).found).toEqual([
    `error: UP.U-TOP rests on up.json, where the defeater ${ICE} is confirmed`,
  ]);
  repo.write({ "up.json": await exported(await supplier("strength: 0.5\naccepted: It is rare.")) });
  await repo.ok("import --artifact up.json -d up -n UP");
  await repo.ok("manage set-item UP.U-TOP");
  expect(await standing()).toBe("upheld");
});

const marksIn = (artifact: string) => (JSON.parse(artifact) as { surety: { marks?: string[] } }).surety.marks;

test("unreviewed terms and a failing check are marked, and void no consumer's review", async () => {
  const up = await reviewedCase({ "U-TOP": `score: 0.2\n${cites("e.txt")}` }, [], {
    "e.txt": "log",
    "surety.yaml": "strict: true\n",
  });
  const sound = await exported(up);
  expect(marksIn(sound)).toBeUndefined();
  const repo = await consumer(sound);

  up.edit("items/U-TOP.md", "0.2", "0.9");
  expect((await up.ok("export --artifact out.json -P case")).stderr).toContain("U-TOP is exported with terms");
  expect(marksIn(up.read("out.json"))).toEqual(["unreviewed-terms"]);
  expect((await repo.write({ "up.json": up.read("out.json") }).ok("score")).stderr).toContain("nobody has reviewed");

  await up.ok("manage set-item U-TOP");
  up.write({ "surety.yaml": "strict: true\nminimum: {U-TOP: 0.95}\n" });
  expect(marksIn(await exported(up, "--no-validate"))).toBeUndefined();
  expect((await up.ok("export --artifact out.json -P case")).stderr).toContain("marked as failing check, with 1 error");
  expect(marksIn(up.read("out.json"))).toEqual(["fails-check"]);
  expect((await repo.write({ "up.json": up.read("out.json") }).ok("score")).stderr).toContain("fails surety check");
  expect((await repo.scores())["D-TOP"]).toBe(0.9);
  expect((await repo.ok("import --artifact up.json -d up -n UP")).stderr).toContain("upstream-fails-check");

  up.write({ "surety.yaml": `${up.read("surety.yaml")}rules: {below-minimum: warning}\n` });
  expect(marksIn(await exported(up))).toBeUndefined();
});

test("a folder module's unreviewed raise is told to its consumer, and marks that one's export", async () => {
  const up = await reviewedCase({ "U-TOP": `score: 0.2\n${cites("e.txt")}` }, [], {
    "e.txt": "log",
    "surety.yaml": "strict: true\n",
  });
  const paths = [".dotstop.dot", "surety.yaml", "e.txt", "items/U-TOP.md"];
  const repo = await reviewedCase(
    { "D-TOP": "references: [{type: module, name: UP, roots: [U-TOP]}]\nevidence: {type: upstream}" },
    [],
    {
      ...Object.fromEntries(paths.map((path) => [`up/${path}`, up.read(path)])),
      "surety.yaml": "modules: {UP: {source: up, dir: needs}}\n",
    },
  );
  expect(marksIn(await exported(repo))).toBeUndefined();
  repo.edit("up/items/U-TOP.md", "0.2", "0.99");
  expect((await repo.ok("lint")).stderr).toContain("upstream-unreviewed-terms");
  expect(marksIn(await exported(repo))).toEqual(["fails-check"]);
});
