import { pathToFileURL } from "node:url";
import { expect, test } from "@jest/globals";
import { cites, createCase, graphFile, itemFile } from "../../support/cases.ts";
import { Repo } from "../../support/repo.ts";

const citing = (name: string, root: string) =>
  `references: [{type: module, name: ${name}, roots: [${root}]}]\nevidence: {type: upstream}\n`;

async function publish(repo: Repo, name: string, version: string) {
  await repo.reviewAll();
  await repo.ok([
    "--needs",
    "manage",
    "set-item",
    "--links",
    ...Array.from(repo.read(".needs.dot").matchAll(/^"([^"]+)" \[/gm), (match) => match[1]!),
  ]);
  await repo.ok(`export --artifact case.json -P ${name} --version ${version}`);
  repo.commit(`Release ${version}`);
  repo.git("tag", `v${version}`);
}

const add = (repo: Repo, name: string, upstream: Repo) =>
  repo.ok(`module add ${name} git+${pathToFileURL(upstream.root).href} --version ^1 --path case.json -d needs`);
const support = (repo: Repo, need: string) =>
  repo
    .write({ "log.txt": "Passed." })
    .edit(`needs/${need}.md`, "---\n", "---\n# Checked\nscore: 0.9\nreferences: [{type: file, path: log.txt}]\n");

test("a library's release reaches a product through a platform", async () => {
  const library = createCase({ "LIB-SAFE": `score: 0.8\n${cites("log.txt")}` }, [], {
    "log.txt": "Passed.",
    ".needs.dot": graphFile(["USE-OLD", "USE-SIZE", "USE-THREAD", "USE-UTF8"]),
    "needs/USE-OLD.md": itemFile("The caller frees each result."),
    "needs/USE-SIZE.md": itemFile("Input is under 1 MiB."),
    "needs/USE-THREAD.md": itemFile("One thread calls it."),
    "needs/USE-UTF8.md": itemFile("Input is UTF-8."),
  });
  await publish(library, "library", "1.0.0");

  const platform = createCase({ "PLAT-SAFE": citing("LIB", "LIB-SAFE") }, [], { ".needs.dot": graphFile([]) });
  await add(platform, "LIB", library);
  expect((await (await platform.reviewAll()).run("lint")).code).toBe(2);
  for (const need of ["LIB.USE-OLD", "LIB.USE-THREAD", "LIB.USE-UTF8"]) support(platform, need);
  await platform.ok("manage move-item --to-needs --subtree LIB.USE-SIZE");
  await publish(platform, "platform", "1.0.0");
  await platform.ok("lint");

  const product = createCase({ "APP-SAFE": citing("PLAT", "PLAT-SAFE") });
  await add(product, "PLAT", platform);
  const size = /"(PLAT\.[^"]*USE-SIZE)"/.exec(product.read(".dotstop.dot"))![1]!;
  await (await support(product, size).reviewAll()).ok("lint");
  expect(await product.scores()).toEqual({ "APP-SAFE": 0.8, [size]: 0.9 });
  product.commit();

  library.edit("items/LIB-SAFE.md", "0.8", "0.6").edit("needs/USE-SIZE.md", "1 MiB", "64 KiB");
  library.edit("needs/USE-THREAD.md", "One thread", "One thread at a time").edit(".needs.dot", "USE-OLD", "USE-NEW");
  library.remove("needs/USE-OLD.md").write({ "needs/USE-NEW.md": itemFile("The caller checks each status.") });
  await publish(library, "library", "1.1.0");
  await publish(library.edit("items/LIB-SAFE.md", "0.6", "0.7"), "library", "2.0.0");

  const before = platform.snapshot();
  expect(JSON.parse((await platform.ok("module update --dry-run --format json")).stdout)).toMatchObject({
    modules: [
      {
        from: "1.0.0",
        to: "1.1.0",
        needs: {
          added: ["LIB.USE-NEW"],
          removed: [],
          kept: ["LIB.USE-OLD"],
          reworded: [{ name: "LIB.USE-SIZE" }, { name: "LIB.USE-THREAD" }],
        },
        cited: { scores: [{ name: "LIB-SAFE", before: 0.8, after: 0.6 }] },
      },
    ],
  });
  expect(platform.snapshot()).toEqual(before);
  await platform.ok("module update LIB");
  expect(await platform.unreviewed()).toEqual(["LIB.USE-NEW", "LIB.USE-THREAD"]);
  for (const path of ["needs/LIB.USE-OLD.md", "needs/LIB.USE-UTF8.md"]) expect(platform.read(path)).toBe(before[path]);
  expect(platform.read("needs/LIB.USE-THREAD.md")).toContain("# Checked\nscore: 0.9");
  await publish(support(platform, "LIB.USE-NEW"), "platform", "1.1.0");
  await platform.ok("module verify");

  expect((await product.ok("module update")).stdout).toMatch(/PLAT: 1.0.0 to 1.1.0[^]*now: Input is under 64 KiB/);
  expect(await product.unreviewed()).toEqual([size]);
  (await product.reviewAll()).commit();

  await platform.ok("module update LIB --version ^2");
  expect(platform.read("surety.yaml")).toContain("^2");
  expect((await platform.scores())["PLAT-SAFE"]).toBe(0.7);

  platform.remove(".git");
  const clone = new Repo();
  clone.git("clone", "--quiet", product.root, ".");
  await clone.ok("--offline lint");
  expect((await clone.scores())["APP-SAFE"]).toBe(0.6);
}, 180_000);
