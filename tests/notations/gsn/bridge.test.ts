import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { newItemFile } from "../../../src/case/project/item-edit.ts";
import { parseItem } from "../../../src/case/project/item-file.ts";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";
import { gsnFiles } from "../../../src/notations/gsn/bridge/documents.ts";
import { translate } from "../../../src/notations/gsn/bridge/from-items.ts";
import { statementOf } from "../../../src/notations/gsn/bridge/statement.ts";
import { itemsOf } from "../../../src/notations/gsn/bridge/to-items.ts";
import { loadGsn } from "../../../src/notations/gsn/load.ts";
import type { GsnCase } from "../../../src/notations/gsn/model.ts";
import { exportPaths } from "../../../src/operations/gsn/export.ts";
import { readGsnFiles } from "../../../src/operations/gsn/read.ts";
import { publishSite } from "../../fronts/web/site.ts";
import { describeBrowser, useBrowser } from "../../support/browser.ts";
import { corpusPath, describeCorpus } from "../../support/corpus.ts";
import { Repo } from "../../support/repo.ts";

const CASE = `module: {name: Pump, brief: A pump}
G1: {text: "Safe\\n", supportedBy: [G2, G3], inContextOf: A1, owner: {team: [a, b]}}
A1: {text: Indoors}
G2: {supportedBy: Sn1, defeated: true}
G3: {supportedBy: Sn2, defeatedRelation: Sn2}
Sn1: {text: Tests}
Sn2: {text: Analysis}
CG1: {challenges: G2, supportedBy: CSn1}
CSn1: {text: An incident}
CG2: {challenges: CG1, supportedBy: CSn2}
CSn2: {text: Another model}
CG3: {challenges: CG2}
CG4: {challenges: Sn2 -> G3}
CG5: {challenges: A1}
CG6: {challenges: G1 -> G2}
CG7: {challenges: G1 -> CG8}
CG8: {challenges: G1}
`;

async function load(files: ReadonlyMap<string, string>, entries: readonly string[] = [...files.keys()]) {
  const { gsn, findings } = await loadGsn(entries, (path) => ({
    bytes: Buffer.from(files.get(path)!),
    identity: path,
  }));
  expect(findings.filter(({ severity }) => severity === "error")).toEqual([]);
  return gsn;
}
const loadOne = (text: string) => load(new Map([["a.gsn.yaml", text]]));
const read = async (name: string, file: string) =>
  statementOf(await parseItem(name, `${name}.md`, Buffer.from(file), DEFAULT_LIMITS));

async function imported(gsn: GsnCase) {
  const { items } = itemsOf(gsn, exportPaths(gsn, "."));
  const statements = await Promise.all(items.map((one) => read(one.name, newItemFile(one.frontmatter, one.text))));
  return {
    statements,
    links: items.flatMap(({ name, children }) => children.map((child) => ({ parent: name, child }))),
  };
}

function exported({ statements, links }: Awaited<ReturnType<typeof imported>>) {
  const { files, entries } = gsnFiles(translate(statements, links));
  return load(files, entries);
}

const comparable = ({ elements, modules }: GsnCase) => ({
  elements: Object.fromEntries(
    [...elements].map(([id, one]) => [id, { ...one, place: 0, written: { ...one.written, text: 0 } }]),
  ),
  modules: Object.fromEntries(
    [...modules].map(([name, one]) => [name, { ...one, place: 0, file: 0, written: { ...one.written, name } }]),
  ),
});

describe("import", () => {
  test("gives each counter element the right sign", async () => {
    const { statements, links } = await imported(await loadOne(CASE));
    const doubts = statements.flatMap(({ name, defeats, confirmed }) =>
      defeats ? `${name} ${defeats.join()}${confirmed ? " confirmed" : ""}`.replaceAll("PUMP-", "") : [],
    );
    expect(doubts).toEqual([
      "CG1 G2 confirmed",
      "CSn1 CG1",
      "CG3 CG2",
      "CG4 G3 confirmed",
      "CG5 G1",
      "CG6 G1",
      "CG8 G1",
    ]);
    expect(links.map(({ parent, child }) => `${parent}>${child}`.replaceAll("PUMP-", "")).join(" ")).toBe(
      "G1>G2 G1>G3 G2>Sn1 G3>Sn2 CG1>CG2 CG2>CSn2 CG8>CG7",
    );
    expect(statements.filter(({ normative }) => !normative).map(({ name }) => name)).toEqual([
      "PUMP-A1",
      "PUMP-MODULE",
    ]);
  });

  test("lets no defeated relation carry a score, even an unchallenged one", async () => {
    const { items } = itemsOf(await loadOne("G1: {supportedBy: Sn1, defeatedRelation: Sn1}\nSn1: {}"), () => "");
    expect(items[0]?.frontmatter.completeness).toBe(0);
  });

  test("starts a project with nothing reviewed, and is all or nothing", async () => {
    const repo = Repo.create({ "a.gsn.yaml": CASE, "bad.gsn.yaml": "G9: {supportedBy: G0}" });
    expect((await repo.run("gsn-import bad.gsn.yaml")).stderr).toContain("G0");
    expect(repo.exists(".dotstop.dot")).toBe(false);
    await repo.ok("gsn-import a.gsn.yaml");
    expect(JSON.stringify(await repo.unreviewed())).toContain("PUMP-G1");
    expect(repo.read(".dotstop.dot")).not.toMatch(/[0-9a-f]{64}/);
    const before = repo.snapshot();
    expect((await repo.run("gsn-import a.gsn.yaml -d other")).stderr).toContain("imported already");
    expect((await repo.run("gsn-export -o .")).stderr).toContain("not an earlier export");
    expect(repo.snapshot()).toEqual(before);
    await repo.ok("score");
    await repo.ok("gsn-export");
    expect(comparable(await loadOne(repo.read("gsn/a.gsn.yaml")))).toEqual(comparable(await loadOne(CASE)));
  });
});

describe("export", () => {
  test("reads version 1 of the gsn key", async () => {
    const item = await read("PUMP-G1", readFileSync("fixtures/formats/item-gsn-v1.txt", "utf8"));
    const goal = (await exported({ statements: [item], links: [] })).elements.get("G1");
    expect(goal).toMatchObject({ module: "Pump", text: "The pump is safe.\n", undeveloped: true });
    expect(goal?.layers.get("owner")).toBe("Safety team");
  });

  test("shows later edits", async () => {
    const { statements, links } = await imported(await loadOne(CASE));
    const { elements } = await exported({
      statements: [
        ...statements
          .filter(({ name }) => name !== "PUMP-CG8" && name !== "PUMP-CG7")
          .map((one) => ({ ...one, confirmed: false, text: one.text.replace("Tests", "Trials") })),
        { name: "PUMP-NEW", text: "New", normative: true },
      ],
      links: [...links.filter(({ child }) => !/-G2|CG7/.test(child)), { parent: "PUMP-G1", child: "PUMP-NEW" }],
    });
    expect(elements.get("Sn1")?.text).toBe("Trials");
    expect(elements.get("G1")?.supportedBy).toEqual(["G3", "PUMP-NEW"]);
    expect([elements.get("G2")?.defeated, elements.get("G3")?.defeatedRelation]).toEqual([false, []]);
    expect(elements.get("PUMP-NEW")).toMatchObject({ module: "Pump", type: "Goal", undeveloped: true });
  });

  test("makes valid GSN of several roots, documents that cite each other, prose and doubts", async () => {
    const claim = (name: string, more = {}) => ({ name, text: name, normative: true, ...more });
    const { elements, modules } = await exported({
      statements: [
        ...["A-1", "A-3", "B-1", "B-2", "D-2"].map((name) => claim(name)),
        claim("A-2", { grounds: "log.txt" }),
        claim("P-1", { normative: false }),
        claim("D-1", { defeats: ["A-1", "B-1"], confirmed: true }),
      ],
      links: ["A-1 B-1", "B-1 A-2", "B-2 A-3", "D-1 D-2", "D-2 A-2"].map((pair) => ({
        parent: pair.slice(0, 3),
        child: pair.slice(4),
      })),
    });
    expect([...modules.keys()].sort()).toEqual(["A", "B", "D", "P"]);
    expect(elements.get("D-2")).toMatchObject({ type: "CounterGoal", challenges: ["D-1"] });
    expect(["A-1", "B-1"].map((id) => elements.get(id)?.defeated)).toEqual([true, true]);
    expect(elements.get("Sn.A-2")).toMatchObject({ type: "Solution", text: "log.txt" });
  });
});

describeBrowser("pictures", () => {
  const { open } = useBrowser();
  test("plot --gsn and the report show scores, and lead to claims", async () => {
    const repo = Repo.copyOf("fixtures/infusion-pump");
    await repo.ok("plot --gsn -o out/case.svg");
    expect(repo.read("out/case.PUMP.svg")).toMatch(/Score \d/);
    const page = await open(await publishSite(repo), "#/gsn/PUMP");
    await page
      .locator('svg a[href="#/claim/PUMP-FAULTS"]')
      .getByText(/^Score/)
      .click();
    await page.getByRole("heading", { name: "PUMP-FAULTS" }).waitFor();
  });
});

describeCorpus("the corpus", () => {
  test("every valid case survives import and export", async () => {
    const listed = JSON.parse(readFileSync(corpusPath("gsn/cases.json"), "utf8")) as unknown;
    type Case = { cwd: string; args: string[]; exitCode: number };
    const cases = (Array.isArray(listed) ? listed : (listed as { cases: Case[] }).cases) as Case[];
    const inputs = cases.map(({ cwd, args }) =>
      args
        .filter((arg) => /^[^-].*\.yaml$/.test(arg))
        .map((file) => corpusPath("gsn", cwd, file))
        .join("\n"),
    );
    inputs.push(corpusPath("gsn/examples/modular/index.gsn.yaml"));
    const folders = new Set<string>();
    for (const files of new Set(inputs.filter(Boolean))) {
      const { gsn, findings } = await readGsnFiles(files.split("\n"));
      if (findings.some(({ severity }) => severity === "error")) continue;
      expect(comparable(await exported(await imported(gsn)))).toEqual(comparable(gsn));
      folders.add(dirname(files.split("\n")[0]!));
    }
    for (const folder of ["", "dialectic", "minimalcss", "modular", "template"])
      expect(folders).toContain(corpusPath("gsn/examples", folder));
  });
});
