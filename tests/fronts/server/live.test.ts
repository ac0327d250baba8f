import * as fs from "node:fs";
import { expect, test } from "@jest/globals";
import type { OpenItem, WhatIfResult } from "../../../src/core/protocol/case.ts";
import { cites, createCase, graphFile, itemFile, reviewedCase } from "../../support/cases.ts";
import { copyOf, eventually, type Copy } from "../../support/live.ts";
import { loopback } from "../../support/loopback.ts";
import { Repo, scratchFolder } from "../../support/repo.ts";
import { serve } from "../../support/server.ts";

const small = () =>
  reviewedCase(
    { "A-TOP": "", "A-1": `${cites("logs/1.txt")}score: 0.8`, "A-2": `${cites("logs/2.txt")}score: 0.4` },
    ["A-TOP -> A-1", "A-TOP -> A-2"],
    { "logs/1.txt": "one\n", "logs/2.txt": "two\n" },
  );

test("changed evidence comes as a small patch, with its diff, and reading writes nothing", async () => {
  const repo = await small();
  const sha = repo.commit();
  const server = await serve(repo);
  const copy = copyOf(server);
  const first = await copy.until(({ report }) => expect(report.overview.history).toBeDefined());
  expect(first.scores).toEqual({ "A-1": 0.8, "A-2": 0.4, "A-TOP": 0.6 });
  expect(first.report).toMatchObject({ commit: { sha }, overview: { blockers: [] } });
  const before = (await server.get<OpenItem>("/api/item?name=A-1")).body;
  expect(before.details).toMatchObject({
    sensitivity: [{ claim: "A-TOP", value: 0.5 }],
    review: { by: { commit: sha } },
  });

  repo.write({ "logs/1.txt": "uno\n" });
  const files = repo.snapshot();
  await copy.until(({ scores }) => expect(scores).toEqual({ "A-1": 0, "A-2": 0.4, "A-TOP": 0.2 }));
  expect(copy.updates.at(-1)?.patch?.claims.map(({ name }) => name)).toEqual(["A-1", "A-TOP"]);
  expect((await copy.settled()).report.overview.blockers).toContain("1 item awaits review.");
  const after = (await server.get<OpenItem>("/api/item?name=A-1")).body;
  expect(after.version).not.toBe(before.version);
  expect(after.contents[0]?.[1].text).toBe("uno");
  expect(after.details.review.changes[0]?.hunks[0]?.lines).toEqual(["-one", "+uno"]);
  expect((await server.get("/api/item?name=A-9")).status).toBe(404);

  const ask = (body: object) => server.post<WhatIfResult>("/api/what-if", body, "");
  const { changed } = (await ask({ scores: [["A-2", 1]], completeness: [["A-TOP", 0.5]] })).body;
  expect(changed.map(({ name, score }) => `${name} ${score}`).sort()).toEqual(["A-2 1", "A-TOP 0.25"]);
  expect([(await ask({ scores: [["A-9", 1]] })).status, (await ask({ scores: [["A-2", 2]] })).status]).toEqual([
    400, 400,
  ]);
  expect(repo.snapshot()).toEqual(files);

  const next = repo.commit();
  await copy.until(({ report }) => expect(report.commit?.sha).toBe(next));
});

test("a case appears, breaks and recovers", async () => {
  const repo = Repo.create();
  const server = await serve(repo);
  const copy = copyOf(server);
  expect((await copy.now()).state).toBe("absent");
  repo.write({ ".dotstop.dot": graphFile(["A-1"]) });
  await copy.until(({ state, problems }) => expect([state, problems[0]?.code]).toEqual(["broken", "no-item-file"]));
  expect((await server.get("/api/item?name=A-1")).status).toBe(400);
  repo.write({ "new/deep/A-1.md": itemFile("It holds.") });
  await copy.until(({ unreviewed }) => expect(unreviewed).toEqual(["A-1"]));
  repo.write({ "surety.yaml": "strict: [" });
  await copy.until(({ state, problems }) => expect([state, problems[0]?.at?.file]).toEqual(["broken", "surety.yaml"]));
  repo.remove("surety.yaml");
  await copy.until(({ state }) => expect(state).toBe("ready"));
});

test("--needs serves the needs graph", async () => {
  const repo = createCase({ "A-1": "" }, [], { ".needs.dot": graphFile(["N-1"]), "N-1.md": itemFile("Needed.") });
  expect((await copyOf(await serve(repo, [], ["--needs"])).now()).unreviewed).toEqual(["N-1"]);
});

test("a write that gives no event is found, and so is one in an allowed folder", async () => {
  const outside = scratchFolder();
  fs.writeFileSync(`${outside}/far.txt`, "far\n");
  const repo = await reviewedCase(
    { "A-1": `${cites("near.txt")}score: 1`, "A-2": `${cites(`${outside}/far.txt`)}score: 1` },
    [],
    { "near.txt": "near\n", "surety.yaml": `allowed_folders: [${outside}]\n` },
  );
  const copy = copyOf(await serve(repo));
  expect((await copy.settled()).unreviewed).toEqual([]);
  // A folder's watcher hears nothing of a write through a hard link elsewhere.
  const twin = `${scratchFolder()}/twin`;
  fs.linkSync(repo.path("near.txt"), twin);
  fs.writeFileSync(twin, "NEAR\n");
  await copy.until(({ unreviewed }) => expect(unreviewed).toEqual(["A-1"]));
  fs.writeFileSync(`${outside}/far.txt`, "FAR\n");
  await copy.until(({ unreviewed }) => expect(unreviewed).toEqual(["A-1", "A-2"]));
});

test("a plugin's reference follows the files that it reads, and its own writes cause no loop", async () => {
  const plugin = `import * as fs from "node:fs";
    export function note() { fs.appendFileSync("calls", "x"); return { content: fs.readFileSync("note.txt"), origin: "note" }; }`;
  const repo = await reviewedCase({ "A-1": "references: [{type: note}]\nscore: 1" }, [], {
    ".dotstop_extensions/references.mjs": plugin,
    "note.txt": "one\n",
  });
  const copy = copyOf(await serve(repo));
  expect((await copy.settled()).unreviewed).toEqual([]);
  repo.write({ "note.txt": "two\n" });
  await copy.until(({ unreviewed }) => expect(unreviewed).toEqual(["A-1"]));
  await eventually(async () => {
    const calls = repo.read("calls");
    await new Promise((resolve) => setTimeout(resolve, 2500));
    expect(repo.read("calls")).toBe(calls);
  });
});

test("a cited artifact's report follows its file", async () => {
  const library = await small();
  const exported = async () => {
    library.commit();
    await library.ok("export --artifact lib.json --project-name Lib");
    return { "lib.json": library.read("lib.json") };
  };
  const cited = "references: [{type: artifact, path: lib.json, roots: [A-TOP]}]";
  const repo = createCase({ "B-1": cited }, [], await exported());
  const copy = copyOf(await serve(repo));
  const top = ({ report }: Copy) => report.nested[0]?.claims.find(({ name }) => name === "A-TOP")?.score;
  expect(top(await copy.now())).toBeCloseTo(0.6);
  library.edit("items/A-2.md", "0.4", "0.2");
  repo.write(await exported());
  await copy.until((now) => expect(top(now)).toBeCloseTo(0.5));
});

test("a remote source is not asked on every save, and never with --offline", async () => {
  let [asked, text] = [0, "one"];
  const remote = await loopback((_, response) => {
    asked++;
    response.end(text);
  });
  const url = `${remote.url}/a.txt`;
  const repo = await reviewedCase({ "A-1": `references: [{type: url, url: "${url}"}]`, "A-2": "" });
  asked = 0;
  expect((await copyOf(await serve(repo, [], ["--offline"])).settled()).report.overview.onCopy).toEqual(["A-1"]);
  expect(asked).toBe(0);
  const server = await serve(repo);
  const copy = copyOf(server);
  await copy.settled();
  repo.edit("items/A-2.md", "holds", "fails");
  await copy.until(({ unreviewed }) => expect(unreviewed).toEqual(["A-2"]));
  expect(asked).toBe(1);
  text = "two";
  await server.post("/api/validators/run");
  expect((await copy.now()).unreviewed).toEqual(["A-1", "A-2"]);
});
