import { expect, test } from "@jest/globals";
import { fixture } from "../../core/artifact/support.ts";
import { createCase } from "../../support/cases.ts";
import type { Repo } from "../../support/repo.ts";
import { fitsSchema } from "../../support/schemas.ts";

async function json(repo: Repo, schema: string, command: string) {
  const data: unknown = JSON.parse((await repo.ok(`${command} --format json`)).stdout);
  expect(fitsSchema(schema, data)).toBe(true);
  return data;
}

test("rename-item and handover report as JSON", async () => {
  const repo = createCase({ "A-1": "score: {old: 0.5}", "D-1": "defeats: [A-1]" });
  expect(await json(repo, "manage-rename-item", "manage rename-item A-1 A-2")).toMatchObject({
    from: "items/A-1.md",
    to: "items/A-2.md",
    updated: expect.arrayContaining(["items/D-1.md"]),
  });
  const before = repo.snapshot();
  expect(await json(repo, "manage-handover", "manage handover old new")).toMatchObject({
    handed: [],
    pending: [{ name: "A-2", judgements: [{ key: "score", value: 0.5 }] }],
  });
  expect(repo.snapshot()).toEqual(before);
  expect(await json(repo, "manage-handover", "manage handover old new --yes")).toMatchObject({ handed: ["A-2"] });
});

test("import and gsn-import report as JSON", async () => {
  const gsn = "G1:\n  text: It is safe.\n  undeveloped: true\n";
  const repo = createCase({}, [], { "v.json": fixture(), "top.gsn.yaml": gsn });
  const command = "import --artifact v.json -d needs -n V -R VALVE-SAFE";
  expect(await json(repo, "import", command)).toMatchObject({
    added: expect.arrayContaining(["V.USE-INSTALL"]),
    roots: ["V.VALVE-SAFE"],
    changes: null,
  });
  expect(await json(repo, "import", command)).toMatchObject({ added: [], changes: { needs: { removed: [] } } });
  expect(await json(repo, "gsn-import", "gsn-import top.gsn.yaml")).toMatchObject({
    folder: "claims",
    items: expect.arrayContaining(["TOP-G1"]),
  });
});
