import { createServer } from "node:http";
import { expect, test } from "@jest/globals";
import { openCase, SuretyError, type OpenOptions } from "../../../src/index.ts";
import { cites, createCase, itemFile, reviewedCase, sha256 } from "../../support/cases.ts";
import { until } from "../../support/live.ts";
import type { Repo } from "../../support/repo.ts";

const start = () =>
  reviewedCase(
    { "A-1": "asil: D", "B-1": `${cites("log.txt")}score: 0.8`, "B-2": `${cites("log.txt")}score: 0.4` },
    ["A-1 -> B-1", "A-1 -> B-2"],
    { "log.txt": "ok" },
  );

async function withCase(
  repo: Repo,
  options: OpenOptions,
  work: (open: Awaited<ReturnType<typeof openCase>>) => unknown,
) {
  const open = await openCase(repo.root, options);
  try {
    await work(open);
  } finally {
    await open.close();
  }
}

const topScore = async (repo: Repo, options: OpenOptions) => {
  let score: number | undefined;
  await withCase(repo, options, async (open) => (score = (await open.scores()).scores[0]!.score));
  return score;
};

test("a case has its items, links and reviews, and answers as the commands do", async () => {
  const repo = await start();
  repo.commit();
  repo.edit("items/B-2.md", "holds", "mostly holds");
  const printed = async (args: string) => JSON.parse((await repo.run(`${args} --format json`)).stdout);
  await withCase(repo, {}, async (open) => {
    expect([...open.items.values()]).toMatchObject([
      { name: "A-1", reviewed: true, otherKeys: { asil: "D" }, children: ["B-1", "B-2"] },
      { name: "B-1", reviewed: true, score: 0.8, parents: ["A-1"] },
      { name: "B-2", reviewed: false, text: "B-2 mostly holds.", broken: false },
    ]);
    expect(open.links).toEqual([
      { parent: "A-1", child: "B-1", weight: 1, reviewed: true },
      { parent: "A-1", child: "B-2", weight: 1, reviewed: false },
    ]);
    expect(open.topClaims).toEqual(["A-1"]);
    expect((await open.scores()).scores.map(({ score }) => score)).toEqual([0.4, 0.8, 0]);
    expect(await open.scores()).toEqual(await printed("score"));
    expect(await open.findings()).toEqual((await printed("lint")).findings);
    expect(await open.reviews()).toEqual(await printed("review --show"));
    expect(await open.explain("A-1")).toEqual(await printed("explain A-1"));
    expect(await open.diff("HEAD")).toEqual(await printed("diff HEAD"));
    expect(await open.run("status", {})).toEqual(await printed("status"));
    await repo.ok("export --artifact by-command.json -P pump");
    expect((await open.export({ projectName: "pump" })).text).toBe(repo.read("by-command.json"));
    expect(await open.publish({ folder: "report" })).toMatchObject({
      blockers: expect.arrayContaining(["1 item awaits review."]),
    });
    expect(repo.read("report/B.md")).toContain("B-2 mostly holds.");
  });
});

test("it opens a revision or the index, with unsaved text over any of them", async () => {
  const repo = await start();
  repo.commit();
  repo.edit("items/B-1.md", "0.8", "0.6").git("add", "-A");
  repo.edit("items/B-1.md", "0.6", "0.2");
  const unsaved = { "items/B-2.md": itemFile("B-2 holds.", `${cites("log.txt")}score: 1`) };
  const places = [{}, { staged: true }, { revision: "HEAD" }];
  const expected = [0.3, 0.6, 0.5, 0.8, 0.6, 0.9];
  for (const [index, options] of places.flatMap((place) => [place, { ...place, unsaved }]).entries())
    expect(await topScore(repo, options)).toBeCloseTo(expected[index]!, 12);
  await expect(openCase(repo.root, { revision: "v9" })).rejects.toThrow('Git knows no commit "v9"');
});

test("an edit writes nothing until it is applied, and never over another change", async () => {
  const repo = await start();
  const before = repo.snapshot();
  await withCase(repo, {}, async (open) => {
    const [first, second] = [
      await open.edit("reword", { item: "B-1", text: "It stops." }),
      await open.edit("reword", { item: "B-1", text: "It halts." }),
    ];
    expect(first.diff()).toContain("-B-1 holds.\n+It stops.\n");
    expect(repo.snapshot()).toEqual(before);
    await first.apply();
    await expect(second.apply()).rejects.toMatchObject({ diagnostics: [{ code: "changed-meanwhile" }] });
    expect(repo.snapshot()).toEqual({
      ...before,
      "items/B-1.md": before["items/B-1.md"]!.replace("B-1 holds", "It stops"),
    });
    expect(open.items.get("B-1")?.text).toBe("B-1 holds.");
  });
});

test("a review is of what the snapshot showed, not of what changed afterwards", async () => {
  const repo = createCase({ "A-1": cites("log.txt") }, [], { "log.txt": "seen" });
  await withCase(repo, {}, async (open) => {
    repo.write({ "log.txt": "unseen" });
    await (await open.edit("set-item", { items: ["A-1"] })).apply();
  });
  expect(repo.read(".dotstop.dot")).toContain(sha256("A-1", "A-1 holds.", Uint8Array.of(1), sha256("seen")));
  expect(await repo.unreviewed()).toEqual(["A-1"]);
  await withCase(repo, {}, async (open) => {
    repo.edit("items/A-1.md", "holds", "fails");
    await expect((await open.edit("set-item", { items: ["A-1"] })).apply()).rejects.toThrow("the file changed");
  });
});

test("a broken item is one finding among the others, and stops only what stops its command", async () => {
  const repo = (await start()).edit("items/B-1.md", "score: 0.8", "score: [").edit("items/B-2.md", "holds", "fails");
  await withCase(repo, {}, async (open) => {
    expect([open.items.get("B-1"), open.faults]).toMatchObject([{ broken: true, reviewed: false }, [{ code: "yaml" }]]);
    expect(await open.findings()).toContainEqual(expect.objectContaining({ code: "unreviewed-item", item: "B-2" }));
    await expect(open.scores()).rejects.toThrow(SuretyError);
  });
});

test("a wrong name, key or value is refused, and so is a closed case", async () => {
  const open = await openCase((await start()).root);
  await expect(open.run("scroe", {})).rejects.toMatchObject({ diagnostics: [{ nextStep: "did you mean score?" }] });
  await expect(open.run("set-item", { items: ["A-1"] })).rejects.toMatchObject({
    diagnostics: [{ nextStep: "call edit()" }],
  });
  await expect(open.scores({ valdate: false })).rejects.toThrow("score takes no valdate");
  await expect(open.scores({ validate: "no" })).rejects.toThrow(/validate must be/);
  await open.close();
  await expect(open.scores()).rejects.toThrow("the case is closed");
});

test("a signal ends a running validator, gives no score, and leaves the case usable", async () => {
  const script = "require('fs').writeFileSync('pid', String(process.pid)); setInterval(() => {}, 1000)";
  const repo = await reviewedCase({ "A-1": "evidence: {type: command, configuration: {name: wait}}" }, [], {
    "surety.yaml": JSON.stringify({ commands: { wait: [process.execPath, "-e", script] } }),
  });
  await withCase(repo, {}, async (open) => {
    const stop = new AbortController();
    const scoring = open.scores({}, { signal: stop.signal }).catch((error: unknown) => error);
    await until(() => repo.exists("pid") && repo.read("pid") !== "");
    stop.abort("enough");
    expect(await scoring).toBe("enough");
    expect(() => process.kill(Number(repo.read("pid")), 0)).toThrow("ESRCH");
    expect(await open.scores({ validate: false })).toMatchObject({ provisional: true });
  });
});

test("a signal ends a fetch that would never answer", async () => {
  const stop = new AbortController();
  const server = createServer(() => stop.abort("enough"));
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address() as { port: number };
  const repo = createCase({ "A-1": `references: [{type: url, url: "http://127.0.0.1:${port}/slow"}]` });
  await expect(
    openCase(repo.root, { signal: stop.signal }).finally(() => server.close().closeAllConnections()),
  ).rejects.toBe("enough");
});

test("the report and the artifact of a revision name that revision, and unsaved text gives neither", async () => {
  const repo = await start();
  const first = repo.commit();
  repo.git("tag", "v1");
  const second = repo.edit("items/B-1.md", "0.8", "0.2").commit();
  await withCase(repo, { revision: "v1" }, async (open) => {
    const { text } = await open.export({ projectName: "pump" });
    await open.publish({ folder: "report" });
    for (const written of [
      text,
      Object.entries(repo.snapshot())
        .flatMap(([path, page]) => (path.startsWith("report/") ? page : []))
        .join(),
    ])
      expect([written.includes(first.slice(0, 7)), written.includes(second.slice(0, 7))]).toEqual([true, false]);
  });
  await withCase(repo, { unsaved: { "log.txt": "new" } }, (open) => expect(open.publish()).rejects.toThrow("unsaved"));
  await withCase(repo, { staged: true }, async (open) => expect((await open.diff("v1")).to.name).toBe("the index"));
});

test("an edit that would leave no statement, or a validator that cannot run, is refused", async () => {
  await withCase(await start(), {}, async (open) => {
    await expect(open.edit("reword", { item: "B-1", text: " " })).rejects.toThrow("must not be blank");
  });
  const run = await (await start()).run(["manage", "set", "B-1", "evidence={type: command, configuration: {run: x}}"]);
  expect(run).toMatchObject({ code: 1, stderr: expect.stringContaining("configuration.run") });
});
