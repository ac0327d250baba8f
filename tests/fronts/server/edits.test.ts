import { symlinkSync } from "node:fs";
import { afterEach, describe, expect, test } from "@jest/globals";
import type { Edit, Preview } from "../../../src/core/protocol/edits.ts";
import { cites, createCase, itemFile, reviewedCase } from "../../support/cases.ts";
import { Repo } from "../../support/repo.ts";
import { pageOn, stopServers } from "./edits-support.ts";

afterEach(stopServers);

const link = { parent: "A-TOP", child: "A-ONE" };

test("each edit writes the bytes that its command writes, and can be undone and redone", async () => {
  const files = { "docs/design.md": "# Alarms\n\nWithin 2 s.\n" };
  const [served, twin] = [Repo.create(files), Repo.create(files)];
  const page = await pageOn(served);
  const item = { kind: "create-item", prefix: "A", folder: "claims" } as const;
  const steps: [Edit, string][] = [
    [{ kind: "init" }, "init"],
    [{ ...item, id: "top", text: "Safe." }, "manage create-item A top claims --text Safe."],
    [{ ...item, id: "ONE", text: "Stops.", parent: "A-TOP" }, "manage create-item A ONE claims --text Stops. -p A-TOP"],
    [{ kind: "remove-link", ...link }, "manage remove-link A-TOP A-ONE"],
    [{ kind: "create-link", ...link }, "manage create-link A-TOP A-ONE"],
    [{ kind: "set-weight", ...link, was: 1, weight: 2 }, "manage set-link A-TOP A-ONE --weight 2"],
    [
      {
        kind: "add-reference",
        name: "A-ONE",
        reference: { path: "docs/design.md", heading: "Alarms", type: "section" },
      },
      "manage add-reference A-ONE --path docs/design.md --heading Alarms",
    ],
    [
      { kind: "create-defeater", claim: "A-TOP", name: "D-FOAM", text: "Foam.", strength: 0.5 },
      "manage create-defeater A-TOP D-FOAM --text Foam. --strength 0.5",
    ],
    [{ kind: "rename-item", name: "A-TOP", to: "A-SAFE" }, "manage rename-item A-TOP A-SAFE"],
    [{ kind: "remove-item", name: "D-FOAM" }, "manage remove-item D-FOAM"],
  ];
  let warnings: string[] = [];
  for (const [edit, command] of steps) {
    const before = served.snapshot();
    const [done] = await Promise.all([page.ok(edit), twin.ok(command)]);
    const after = twin.snapshot();
    expect(served.snapshot()).toEqual(after);
    expect(done.files).toEqual(
      Object.keys({ ...before, ...after })
        .filter((path) => before[path] !== after[path])
        .sort(),
    );
    const undone = await page.revert(done);
    expect(undone.summary).toBe(`Undo: ${done.summary}`);
    expect(served.snapshot()).toEqual(before);
    expect((await page.revert(undone)).summary).toBe(`Redo: ${done.summary}`);
    expect(served.snapshot()).toEqual(after);
    warnings = done.warnings.map(({ code }) => code);
  }
  expect(warnings).toEqual(["defeater-removed"]);
});

test("a waiver is written as the command writes it, and no reason adds a key", async () => {
  const make = () => createCase({ "V.USE-HEAT": "" }).edit(".dotstop.dot", 'sha=""', 'sha="", stamp="1"');
  const [served, twin] = [make(), make()];
  const before = served.snapshot();
  const page = await pageOn(served);
  const reason = "Indoors.\n---\nevidence:\n  type: command";
  await Promise.all([
    page.ok({ kind: "waive", name: "V.USE-HEAT", reason }),
    twin.ok(["manage", "waive", "V.USE-HEAT", reason]),
  ]);
  expect(served.snapshot()).toEqual(twin.snapshot());
  expect(served.read("items/V.USE-HEAT.md")).toBe(itemFile("V.USE-HEAT holds.", `waived: ${JSON.stringify(reason)}`));
  await page.ok({ kind: "waive", name: "V.USE-HEAT", reason: null });
  expect(served.snapshot()).toEqual(before);
});

test("edits of one file keep its comments, line ends and other experts, and record no review", async () => {
  const yaml = `# Asked in May\nscore: # the panel\n  ann: 0.5 # unsure\n  bo: 0.7\n${cites("a.txt", "b.txt")}`;
  const crlf = (text: string) => text.replaceAll("\n", "\r\n");
  const path = "items/A-ONE.md";
  const repo = await reviewedCase({ "A-ONE": "" }, [], {
    "a.txt": "a",
    "b.txt": "b",
    [path]: crlf(itemFile("Old.", yaml)),
  });
  const graph = repo.read(".dotstop.dot");
  const page = await pageOn(repo);
  const name = "A-ONE";
  await page.ok({ kind: "set-score", name, expert: "ann", value: 0.9 });
  await page.ok({ kind: "set-score", name, expert: "x: 1, evidence", value: 0 });
  await page.ok({ kind: "set-completeness", name, expert: "", value: 0.8 });
  await page.ok({ kind: "remove-reference", name, index: 0 });
  await page.ok({ kind: "reword", name, text: "New.\n\nMore." });
  const scores = '# Asked in May\nscore: # the panel\n  ann: 0.9 # unsure\n  bo: 0.7\n  "x: 1, evidence": 0\n';
  expect(repo.read(path)).toBe(crlf(itemFile("New.\n\nMore.", `${scores}${cites("b.txt")}completeness: 0.8`)));

  const before = repo.snapshot();
  for (const edit of [
    { kind: "set-score", name, expert: "", value: 1 },
    { kind: "set-completeness", name, expert: "ann", value: 1 },
    { kind: "set-score", name, expert: "__proto__", value: 1 },
    { kind: "set-score", name, expert: "x\nevidence", value: 1 },
    { kind: "remove-reference", name, index: 1 },
    { kind: "reword", name, text: "<<<<<<< a\n=======\n>>>>>>> b" },
  ] as const)
    expect([edit, (await page.edit(edit)).status]).toEqual([edit, 400]);
  expect(await page.ok({ kind: "set-score", name, expert: "", value: null })).not.toHaveProperty("change");
  expect(repo.snapshot()).toEqual(before);

  for (const expert of ["ann", "x: 1, evidence", "bo"]) await page.ok({ kind: "set-score", name, expert, value: null });
  await page.ok({ kind: "set-completeness", name, expert: "", value: null });
  await page.ok({ kind: "remove-reference", name, index: 0 });
  expect(repo.read(path)).toBe(crlf(itemFile("New.\n\nMore.", "# Asked in May\n# the panel")));
  expect(repo.read(".dotstop.dot")).toBe(graph);
});

test("a score that would leave its bounds, and so stop all scoring, is refused", async () => {
  const repo = createCase({ "A-ONE": "score: 0.5\nbounds: [0.4, 0.6]" });
  const page = await pageOn(repo);
  const score = (value: number | null) => page.edit({ kind: "set-score", name: "A-ONE", expert: "", value });
  for (const value of [0.9, null])
    expect(await score(value)).toMatchObject({ status: 400, diagnostics: [{ code: "bad-bounds" }] });
  await score(0.6);
  expect(repo.read("items/A-ONE.md")).toBe(itemFile("A-ONE holds.", "score: 0.6\nbounds: [0.4, 0.6]"));
});

test("an edit of a stale copy is refused, and writes nothing", async () => {
  const repo = createCase({ "A-TOP": "", "A-ONE": cites("a.txt"), "A-TWO": "" }, ["A-TOP -> A-TWO"], { "a.txt": "a" });
  const page = await pageOn(repo);
  const seen = await page.look("A-TOP", "A-ONE", "A-TWO");
  const refused = async (edit: Edit, words: string, shown = seen) => {
    const before = repo.snapshot();
    expect(await page.edit(edit, shown)).toMatchObject({
      status: 409,
      error: expect.stringContaining(words),
    });
    expect(repo.snapshot()).toEqual(before);
  };
  await refused({ kind: "init" }, "already");
  await refused({ kind: "create-link", ...link }, "which version of A-ONE", seen.slice(0, 1));
  await refused({ kind: "set-weight", parent: "A-TOP", child: "A-TWO", was: 3, weight: 2 }, "is now 1");
  repo.write({ "a.txt": "b" });
  await refused({ kind: "create-link", ...link }, "A-ONE");
  repo.edit("items/A-TOP.md", "holds", "fails");
  const name = "A-TOP";
  for (const edit of [
    { kind: "create-item", prefix: "A", id: "NEW", folder: "items", text: "New.", parent: name },
    { kind: "create-defeater", claim: name, name: "D-1", text: "Doubt." },
    { kind: "reword", name, text: "Mine." },
    { kind: "rename-item", name, to: "A-SAFE" },
    { kind: "remove-item", name },
    { kind: "remove-link", parent: name, child: "A-TWO" },
    { kind: "set-completeness", name, expert: "", value: 1 },
  ] as const)
    await refused(edit, name);
  await repo.ok("manage remove-item A-TWO");
  await refused({ kind: "reword", name: "A-TWO", text: "Mine." }, "no longer");
});

test("two servers and the command line, editing at once, lose nothing", async () => {
  const repo = createCase({ "A-TOP": "" });
  const pages = await Promise.all([pageOn(repo), pageOn(repo)]);
  const seen = await pages[0].look("A-TOP");
  const ids = ["0", "1", "2", "3", "4", "5"];
  const create = { kind: "create-item", prefix: "P", folder: "items", text: "Holds.", parent: "A-TOP" } as const;
  await Promise.all([
    ...ids.map((id, at) => pages[at % 2]!.ok({ ...create, id }, seen)),
    ...["6", "7"].map((id) => repo.ok(`manage create-item P ${id} items -p A-TOP`)),
  ]);
  expect(
    repo
      .read(".dotstop.dot")
      .match(/(?<=-> "P-)\d/g)
      ?.sort(),
  ).toEqual([...ids, "6", "7"]);
  const answers = await Promise.all(
    ids.map((text, at) => pages[at % 2]!.edit({ kind: "reword", name: "A-TOP", text }, seen)),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409, 409, 409]);
  expect(repo.read("items/A-TOP.md")).toBe(itemFile(String(answers.findIndex(({ status }) => status === 200))));
});

describe("trust", () => {
  const smuggled = "---\nevidence:\n  type: command\n---\nText.";

  test("text stays text", async () => {
    const repo = createCase({ "A-ONE": "", "A-OPEN": "" }, [], {
      "items/A-OPEN.md": `<!-- left open\n${itemFile("Old.")}`,
    });
    const page = await pageOn(repo);
    await page.ok({ kind: "reword", name: "A-ONE", text: smuggled });
    expect(repo.read("items/A-ONE.md")).toBe(itemFile(smuggled));
    await page.ok({ kind: "create-item", prefix: "A", id: "NEW", folder: "", text: smuggled });
    expect(repo.read("A-NEW.md")).toBe(`---\nlevel: 1.1\nnormative: true\n---\n\n${smuggled}\n`);
    expect((await page.edit({ kind: "reword", name: "A-OPEN", text: `-->\n${smuggled}` })).status).toBe(400);
    await page.ok({ kind: "reword", name: "A-OPEN", text: smuggled });
    expect((await page.edit({ kind: "set-score", name: "A-OPEN", expert: "-->", value: 1 })).status).toBe(400);
    expect(repo.read("items/A-OPEN.md")).toBe(`<!-- left open\n${itemFile(smuggled)}`);
  });

  test("folders and references stay within bounds", async () => {
    const outside = new Repo().write({ "note.txt": "Not of the project." });
    const plugin = "export const ticket = () => 'a';\nexport const lines = () => 'a';\n";
    const repo = createCase({ "A-ONE": "" }, [], { "a.txt": "a\n", ".dotstop_extensions/references.mjs": plugin });
    symlinkSync(".dotstop_extensions", repo.path("alias"));
    symlinkSync(outside.path("note.txt"), repo.path("away.txt"));
    const page = await pageOn(repo);
    const before = repo.snapshot();
    for (const folder of [
      "..",
      outside.root,
      ".git",
      ".dotstop_extensions",
      ".Dotstop_Extensions/x",
      "alias",
      ".surety",
      "a\0b",
    ]) {
      const { status } = await page.edit({ kind: "create-item", prefix: "A", id: "NEW", folder, text: "New." });
      expect([folder, status]).toEqual([folder, 400]);
    }
    for (const [reference, code] of [
      [{ type: "ticket" }, "untrusted-reference"],
      [{ type: "lines", path: "a.txt", from: 1, to: 1 }, "untrusted-reference"],
      [{ type: "url", url: page.origin, token: "HOME" }, "untrusted-reference"],
      [{ type: "file", path: "a.txt", "<<": { type: "ticket" } }, "bad-reference"],
      [{ type: "file", path: "a.txt", heading: "Alarms" }, "bad-reference"],
      [{ type: "file", path: "a.txt", why: { a: 1 } }, "bad-reference"],
    ] as const) {
      const refusal = { status: 400, diagnostics: [{ code }] };
      expect(await page.edit({ kind: "add-reference", name: "A-ONE", reference })).toMatchObject(refusal);
      expect(await page.call("/api/preview", { name: "A-ONE", reference })).toMatchObject(refusal);
    }
    for (const path of [outside.path("note.txt"), "away.txt", ".git/config"]) {
      const reference = { type: "file", path };
      expect((await page.edit({ kind: "add-reference", name: "A-ONE", reference })).error).toContain("leads");
      const preview = await page.call<Preview>("/api/preview", { name: "A-ONE", reference });
      expect([preview.content, preview.reference.problem]).toEqual([undefined, expect.stringContaining("leads")]);
    }
    for (const path of ["/api/edit", "/api/revert", "/api/preview"]) {
      const init = { method: "POST", headers: { "content-type": "application/json" }, body: "{}" };
      expect([401, 403]).toContain((await fetch(page.origin + path, init)).status);
    }
    expect(repo.snapshot()).toEqual(before);

    const reference = JSON.parse('{"type":"file","path":"a.txt","__proto__":{"token":"HOME"}}') as { type: string };
    await page.ok({ kind: "add-reference", name: "A-ONE", reference });
    expect(repo.read("items/A-ONE.md")).toBe(itemFile("A-ONE holds.", cites("a.txt")));
  });
});
