import { afterEach, describe, expect, test } from "@jest/globals";
import type { Edit, Preview } from "../../../src/core/protocol/edits.ts";
import type { Uncommitted } from "../../../src/core/protocol/review.ts";
import { ChangeLog } from "../../../src/fronts/server/edits/change-log.ts";
import { cites, createCase, reviewedCase, sha256 } from "../../support/cases.ts";
import { loopback } from "../../support/loopback.ts";
import { Repo } from "../../support/repo.ts";
import { pageOn, stopServers } from "./edits-support.ts";

afterEach(stopServers);

const STRICT = { "surety.yaml": "strict: true\n" };
const create = (id: string, parent?: string): Edit => ({
  kind: "create-item",
  prefix: "A",
  id,
  folder: "items",
  text: "Holds.",
  parent,
});

describe("the queue", () => {
  test("shows what upstream reworded or cites anew, for an artifact and for a module", async () => {
    const up = await reviewedCase({ "UP-ONE": `score: 1\n${cites("a.txt")}` }, [], { "a.txt": "old\n" });
    const release = async (version: string) => {
      up.commit();
      await up.ok(`export --artifact case.json --project-name up --version ${version}`);
      return { "up.json": up.read("case.json") };
    };
    const references =
      "references: [{type: artifact, path: up.json, roots: [UP-ONE]}, {type: module, name: UP, roots: [UP-ONE]}]";
    const repo = createCase({ "A-ONE": references }, [], await release("1.0.0"));
    await repo.ok("module add UP up.json -d needs");
    await repo.ok("manage set-item A-ONE");
    repo.commit();
    up.edit("items/UP-ONE.md", "holds", "may hold");
    up.write({ "a.txt": "new\n" });
    await up.ok("manage set-item UP-ONE");
    repo.write(await release("1.1.0"));
    await repo.ok("module update UP");
    const { entries } = await (await pageOn(repo)).queue();
    const lines = expect.arrayContaining([
      "-    UP-ONE holds.",
      "+    UP-ONE may hold.",
      `+    cites "a.txt" ${sha256("new\n").slice(0, 12)}`,
    ]);
    expect(entries[0]?.sides[0]?.changes).toMatchObject([{ hunks: [{ lines }] }, { hunks: [{ lines }] }]);
  });

  test("shows what changed, and accepts only that version, as the command would", async () => {
    const items = { "A-TOP": "", "A-ONE": `score: 0.5\n${cites("a.txt")}` };
    const repo = await reviewedCase(items, ["A-TOP -> A-ONE"], { "a.txt": "old\n", ...STRICT });
    repo.commit();
    repo.write({ "a.txt": "new\n" });
    const page = await pageOn(repo);
    const { entries, total } = await page.queue();
    expect([total, ...entries.map(({ subject }) => subject)]).toEqual([2, "A-ONE", "A-TOP -> A-ONE"]);
    expect(entries[0]).toMatchObject({
      basis: expect.stringContaining("Reviewed by tester"),
      sides: [{ text: "A-ONE holds.", changes: [{ origin: "a.txt", hunks: [{ lines: ["-old", "+new"] }] }] }],
    });
    const graph = repo.read(".dotstop.dot");
    repo.write({ "a.txt": "newer\n" });
    for (const { accept } of entries) expect((await page.edit(accept!)).status).toBe(409);
    repo.remove("a.txt");
    for (const { accept } of entries) expect((await page.edit(accept!)).status).toBe(409);
    expect((await page.queue()).entries.map(({ accept }) => accept)).toEqual([undefined, undefined]);
    repo.write({ "a.txt": "new\n" }).edit("items/A-ONE.md", "0.5", "0.9");
    expect((await page.edit(entries[0]!.accept!)).status).toBe(409);
    expect((await page.edit({ ...entries[0]!.accept!, terms: undefined } as Edit)).status).toBe(409);
    expect(repo.read(".dotstop.dot")).toBe(graph);

    const twin = new Repo().write(repo.snapshot());
    const fresh = await page.queue();
    expect(fresh.entries[0]?.terms).toEqual(["score: 0.5 -> 0.9"]);
    for (const { accept } of fresh.entries) await page.ok(accept!);
    await twin.ok("manage set-item A-ONE --links");
    expect(repo.snapshot()).toEqual(twin.snapshot());

    // Terms that stay the same, and terms that are gone.
    for (const [from, to] of [
      ["holds", "still holds"],
      ["score: 0.9\n", ""],
    ] as const) {
      repo.edit("items/A-ONE.md", from, to);
      for (const { accept } of (await page.queue()).entries) await page.ok(accept!);
      expect((await page.queue()).total).toBe(0);
    }
  });

  test("counts all that is due, and describes only the first", async () => {
    const names = Array.from({ length: 600 }, (_, at) => `A-${at}`);
    const page = await pageOn(createCase(Object.fromEntries(names.map((name) => [name, ""])), ["A-0 -> A-1"]));
    const { entries, total } = await page.queue("?limit=2");
    expect([total, ...entries.map(({ subject }) => subject)]).toEqual([601, "A-0", "A-1"]);
    expect((await page.queue("?limit=9999")).entries).toHaveLength(500);
    expect((await page.queue("?limit=-1")).status).toBe(400);
  });
});

describe("undo", () => {
  test("keeps another page's unrelated edit, and refuses to undo what a later one rests on", async () => {
    const repo = await reviewedCase({ "A-TOP": "" });
    const page = await pageOn(repo);
    const refused = async (done: Parameters<typeof page.revert>[0]) => {
      const before = repo.snapshot();
      expect((await page.revert(done)).status).toBe(409);
      expect(repo.snapshot()).toEqual(before);
    };
    const twin = new Repo().write(repo.snapshot());
    const one = await page.ok(create("ONE", "A-TOP"));
    const two = await page.ok(create("TWO", "A-TOP"));
    const undone = await page.revert(one);
    await twin.ok("manage create-item A TWO items -p A-TOP --text Holds.");
    expect(repo.snapshot()).toEqual(twin.snapshot());
    const redone = await page.revert(undone);
    expect(repo.read(".dotstop.dot")).toContain('"A-TOP" -> "A-ONE"');

    await page.ok(create("BELOW", "A-ONE"));
    await refused(redone);
    await page.ok({ kind: "create-defeater", claim: "A-TWO", name: "D-1", text: "Doubt." });
    await refused(two);
    const reworded = await page.ok({ kind: "reword", name: "A-TOP", text: "Mine." });
    const accepted = await page.ok((await page.queue()).entries[0]!.accept!);
    repo.edit("items/A-TOP.md", "Mine", "Theirs");
    await refused(reworded);
    await repo.ok("manage set-item A-TOP");
    await refused(accepted);
    await refused({ ...one, change: "from-another-server" });
  });

  test("takes a rename back past another page's edit, with every review intact", async () => {
    const repo = await reviewedCase(
      { "A-TOP": "", "A-ONE": "", "A-TWO": "" },
      ["A-TOP -> A-ONE", "A-TOP -> A-TWO"],
      STRICT,
    );
    const twin = new Repo().write(repo.snapshot());
    const page = await pageOn(repo);
    const renamed = await page.ok({ kind: "rename-item", name: "A-ONE", to: "B-ONE" });
    await page.ok(create("BELOW", "A-TWO"));
    await page.revert(renamed);
    await twin.ok("manage create-item A BELOW items -p A-TWO --text Holds.");
    // A merge puts an entry that comes back where a new one would go.
    const files = (of: Repo) => ({ ...of.snapshot(), ".dotstop.dot": of.read(".dotstop.dot").split("\n").sort() });
    expect(files(repo)).toEqual(files(twin));
  });

  test("forgets the oldest changes first, and never the newest", () => {
    const log = new ChangeLog({ changes: 3, bytes: 10 });
    const ids: string[] = [];
    const add = (size: number) => {
      ids.push(
        log.add({ summary: "", isUndo: false, files: [{ path: "a", before: null, after: Buffer.alloc(size) }] }),
      );
      return ids.flatMap((id, at) => (log.get(id) ? [at] : []));
    };
    expect([1, 1, 1, 1, 9, 20].map(add)).toEqual([[0], [0, 1], [0, 1, 2], [1, 2, 3], [3, 4], [5]]);
  });
});

test("a remote reference is previewed without a write, and its lock is merged on undo", async () => {
  const source = await loopback((request, response) => response.end(`Text of ${request.url}\n`));
  const base = source.url;
  const citing = (file: string) => `references:\n  - type: url\n    url: ${base}/${file}\n`;
  const repo = createCase({ "A-1": citing("a.txt"), "A-2": citing("b.txt"), "A-3": citing("b.txt") });
  const page = await pageOn(repo);
  const before = repo.snapshot();
  const reference = { type: "url", url: `${base}/c.txt` };
  const preview = await page.call<Preview>("/api/preview", { name: "A-1", reference });
  expect([preview.reference.origin, preview.content?.text.trim()]).toEqual([reference.url, "Text of /c.txt"]);
  const { entries } = await page.queue();
  expect(repo.snapshot()).toEqual(before);

  const first = await page.ok(entries[0]!.accept!);
  const second = await page.ok(entries[1]!.accept!);
  await page.ok(entries[2]!.accept!);
  expect(repo.read("surety.lock")).toContain("a.txt");
  expect((await page.revert(first)).status).toBe(200);
  expect(repo.read("surety.lock")).not.toContain("a.txt");
  expect(await page.revert(second)).toMatchObject({ status: 409, error: expect.stringContaining("A-3") });
  expect((await repo.run("--offline manage lint")).stderr.match(/(?<=Unreviewed Item: ).*/g)).toEqual(["A-1"]);
});

test("the changes are those since HEAD, and run no command", async () => {
  const settings = "commands:\n  mark: [touch, ran.txt]\n";
  const evidence = "evidence:\n  type: command\n  configuration: {name: mark}\n";
  const repo = await reviewedCase({ "A-ONE": evidence, "A-TWO": "" }, [], { "surety.yaml": settings });
  const [page, bare] = await Promise.all([pageOn(repo), pageOn(new Repo().write(repo.snapshot()))]);
  const changes = (on = page) => on.call<Uncommitted>("/api/changes");
  expect((await changes(bare)).note).toContain("not in a Git repository");
  expect((await changes()).note).toContain("Nothing is committed");
  repo.commit();
  expect(await changes()).toEqual({ status: 200, sections: [] });
  repo.edit("items/A-TWO.md", "holds", "fails");
  expect((await changes()).sections).toEqual(
    expect.arrayContaining([
      { title: "Items reworded", lines: ["A-TWO", "  was: A-TWO holds.", "  now: A-TWO fails."] },
      { title: "Reviews voided", lines: ["A-TWO"] },
    ]),
  );
  expect(repo.exists("ran.txt")).toBe(false);
  await repo.run("diff HEAD --validators all");
  expect(repo.exists("ran.txt")).toBe(true);
});
