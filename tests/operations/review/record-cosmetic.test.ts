import { expect, test } from "@jest/globals";
import { performEdit } from "../../../src/operations/edit/edit-case.ts";
import { recordCosmetic } from "../../../src/operations/review/record-cosmetic.ts";
import { cites, createCase, itemFile, reviewedCase } from "../../support/cases.ts";
import type { Repo } from "../../support/repo.ts";

const quiet = () => undefined;
const log = { report: quiet, info: quiet, debug: quiet, progress: quiet };
const record = async ({ root, env }: Repo, items?: string[]) =>
  (
    await performEdit(
      recordCosmetic,
      { root, graph: "main", runtime: { env, log, plugins: true, workers: 1 } },
      { items },
    )
  ).output;
const termsOf = (repo: Repo) => repo.read(".dotstop.dot").match(/terms="\w*"/g);

test("records cosmetic changes with the links that were sound, and never terms", async () => {
  const children = {
    "A-1": `score: 0.5\n${cites("a b.md", "é.py")}`,
    "B-1": cites("b.py"),
    "C-1": "",
    "D-1": "",
    "E-1": cites("e.md"),
  };
  const repo = await reviewedCase(
    { "TOP-1": "", ...children },
    Object.keys(children).map((name) => `TOP-1 -> ${name}`),
    {
      "a b.md": "one two\nthree\n",
      "é.py": "a\nb\n",
      "b.py": "a\nb\n",
      "e.md": "---\n\na: 1\nb: 2\n\n---\n",
      "surety.yaml": "strict: true\n",
    },
  );
  await repo.ok("manage set-link TOP-1 C-1 -s SUSPECT");
  repo.commit();
  const terms = termsOf(repo);
  expect(terms).toHaveLength(2);
  repo.write({ "a b.md": "one\ntwo three\n", "é.py": "a \r\n\r\nb\r\n", "b.py": "a b\n" }).edit("e.md", "1\n", "1 ");
  repo.edit("items/TOP-1.md", " holds.", "\nholds. ").edit("items/A-1.md", "0.5", "0.9");
  repo
    .edit("items/D-1.md", "holds.", "holds. \n\n")
    .edit("items/D-1.md", "normative: true", "normative: true\nlevel: 2");
  expect(await record(repo)).toEqual({
    items: ["TOP-1", "A-1", "D-1"],
    links: ["A-1", "D-1"].map((child) => ({ parent: "TOP-1", child })),
    unknown: [],
    problems: [],
  });
  expect(await repo.unreviewed()).toEqual(["B-1", "E-1"]);
  expect((await repo.run("manage lint")).stderr.match(/(?<=TOP-1 -> )\S+/g)).toEqual(["B-1", "C-1", "E-1"]);
  expect(termsOf(repo)).toEqual(terms);
  expect(await record(repo)).toMatchObject({ items: [], links: [] });
});

test("a link follows an item that was reviewed alone, but only over a cosmetic change", async () => {
  const repo = await reviewedCase({ "TOP-1": "", "A-1": "", "B-1": "" }, ["TOP-1 -> A-1", "TOP-1 -> B-1"]);
  repo.commit();
  repo.edit("items/A-1.md", " holds", "\nholds").edit("items/B-1.md", "holds", "fails");
  await repo.ok("manage set-item A-1 B-1");
  repo.commit();
  repo.edit("items/B-1.md", "fails.", "fails. ");
  expect(await record(repo, ["A-1"])).toMatchObject({ items: [], links: [{ parent: "TOP-1", child: "A-1" }] });
  expect(await record(repo)).toMatchObject({ items: ["B-1"], links: [] });
});

test("without the reviewed version it records nothing", async () => {
  const repo = createCase({ "A-1": "", "B-1": "" });
  repo.commit();
  await repo.write({ "items/A-1.md": itemFile("New text.") }).ok("manage set-item A-1");
  const before = repo.edit("items/A-1.md", "text.", "text. ").snapshot();
  expect(await record(repo)).toMatchObject({ items: [], unknown: [{ name: "A-1", gap: "uncommitted" }] });
  expect(repo.snapshot()).toEqual(before);
});
