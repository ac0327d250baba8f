import { expect, test } from "@jest/globals";
import { cites, createCase, graphFile, itemFile } from "../../support/cases.ts";

const IMPORT = "import --artifact up.json -d up -n";

async function consumerOf(upstream: ReturnType<typeof createCase>, command: string) {
  upstream.commit();
  await upstream.ok("export --artifact out.json --project-name up");
  const repo = createCase({ "OWN-1": "" }, [], { "up.json": upstream.read("out.json") });
  return { repo, ...(await repo.ok(command)) };
}

const library = () =>
  createCase({ "LIB-SAFE": "" }, [], {
    ".needs.dot": graphFile(["USE-1", "USE-2"], ["USE-1 -> USE-2"]),
    "USE-1.md": itemFile("It is serviced."),
    "USE-2.md": itemFile("It is oiled."),
  });

async function found(repo: ReturnType<typeof createCase>) {
  const { findings } = JSON.parse((await repo.run("lint --format json")).stdout) as {
    findings: { code: string; item?: string }[];
  };
  return findings
    .filter(({ code }) => /need|waiver/.test(code))
    .map(({ code, item }) => `${code} ${item ?? ""}`.trim());
}

test("a need must be supported or waived, in upstream's words", async () => {
  const { repo } = await consumerOf(library(), `${IMPORT} LIB`);
  expect(await found(repo)).toEqual(["unmet-need LIB.USE-2"]);
  repo.write({ "up/LIB.USE-2.md": itemFile("It is dry.", `score: 0.9\n${cites("up.json")}`) });
  expect(await found(repo)).toEqual(["reworded-need LIB.USE-2"]);
  repo.write({ "up/LIB.USE-2.md": itemFile("It is oiled.") });
  await repo.ok(["manage", "waive", "LIB.USE-1", "Used once only."]);
  expect(await found(repo)).toEqual([]);
  expect((await consumerOf(repo, `${IMPORT} PLAT`)).stderr).toContain("Used once only.");
}, 60000);

test("a module's need is passed on with its subtree, under a short name", async () => {
  const { repo } = await consumerOf(library(), "module add LIB up.json -d up");
  expect((await repo.run("manage create-link OWN-1 LIB.LIB-SAFE")).stderr).toContain("read-only");
  expect((await repo.run("manage move-item --to-needs --subtree LIB.USE-2")).stderr).toContain("LIB.USE-1 rests on it");
  await repo.ok("manage move-item --to-needs --subtree LIB.USE-1");
  await repo.ok("module update");
  await repo.ok("module verify");
  expect(await found(repo)).toEqual([]);
  const product = (await consumerOf(repo, "module add PLAT up.json -d up")).repo;
  expect(product.read(".dotstop.dot")).toContain('"PLAT.USE-1" -> "PLAT.USE-2"');
  await product.ok("module verify");
  await product.ok("manage remove-item PLAT.USE-2");
  expect(await found(product)).toEqual(["unmet-need PLAT.USE-1", "dropped-need"]);
}, 60000);

test.each([
  ["module add LIB up.json -d up", "module update"],
  [`${IMPORT} LIB`, `${IMPORT} LIB`],
])(
  "what upstream adds beneath a passed-on need is passed on too, after %s",
  async (first, again) => {
    const upstream = library();
    const { repo } = await consumerOf(upstream, first);
    await repo.ok("manage move-item --to-needs --subtree LIB.USE-1");
    // USE-4 comes before its parent, and USE-6 has a parent in each graph.
    const links = ["1 -> USE-2", "2 -> USE-3", "3 -> USE-4", "1 -> USE-4", "1 -> USE-6", "5 -> USE-6"];
    const names = [4, 1, 2, 3, 5, 6].map((number) => `USE-${number}`);
    upstream.write({
      ".needs.dot": graphFile(
        names,
        links.map((link) => `USE-${link}`),
      ),
    });
    for (const number of [3, 4, 5, 6]) upstream.write({ [`USE-${number}.md`]: itemFile(`Step ${number} is taken.`) });
    await upstream.ok("export --artifact out.json --project-name up");
    const { stdout, stderr } = await repo.write({ "up.json": upstream.read("out.json") }).ok(again);

    const linksIn = (file: string) =>
      repo
        .read(file)
        .replace(/"|LIB\.USE-/g, "")
        .match(/\d -> \d/g)
        ?.sort();
    expect(linksIn(".needs.dot")).toEqual(["1 -> 2", "1 -> 4", "2 -> 3", "3 -> 4"]);
    expect(linksIn(".dotstop.dot")).toEqual(["5 -> 6"]);
    expect(stdout).toContain("LIB.USE-2 -> LIB.USE-3");
    const split = ["LIB.USE-1 -> LIB.USE-6 is left out"];
    expect(stderr.match(/\S+ -> \S+ is left out/g)).toEqual(split);
    expect(await found(repo)).toEqual(["unmet-need LIB.USE-6"]);
    if (again === "module update") expect((await repo.ok("module verify")).stderr).toContain(split[0]);
  },
  60000,
);
