import * as fs from "node:fs";
import { afterEach, expect, jest, test } from "@jest/globals";
import type { Case } from "../../../src/case/case.ts";
import { findingsOf } from "../../../src/case/findings/findings.ts";
import { LiveCase, rangeOf, type Snapshot } from "../../../src/case/live/live-case.ts";
import { openCase, readCase } from "../../../src/case/open.ts";
import { measuredItems, scoreInput, scoringFaults, validateItems } from "../../../src/case/scores.ts";
import { diagnosticsOf } from "../../../src/core/model/diagnostic.ts";
import { computeScores, type Scores } from "../../../src/core/score/score.ts";
import { CachedSource, type FileCache } from "../../../src/system/files/cache.ts";
import { Overlay } from "../../../src/system/files/overlay.ts";
import type { Source } from "../../../src/system/files/source.ts";
import { WorkTree } from "../../../src/system/files/work-tree.ts";
import { Revisions } from "../../../src/system/git/revisions.ts";
import { cites, HEADER, itemFile, reviewedCase } from "../../support/cases.ts";
import { workspaceOf } from "../../support/in-process.ts";
import { eventually } from "../../support/live.ts";
import { Repo } from "../../support/repo.ts";

const opened: LiveCase[] = [];
afterEach(async () => {
  jest.restoreAllMocks();
  for (const live of opened.splice(0)) await live.close();
});

function follow(repo: Repo) {
  opened.push(new LiveCase(workspaceOf(repo)));
  return opened.at(-1)!;
}

function overlaid(source: Source, texts: Iterable<readonly [string, string]>) {
  const overlay = new Overlay(source);
  for (const [path, text] of texts) overlay.replaced.set(path, Buffer.from(text));
  return overlay;
}

/** All that a case says, as plain data. */
async function factsOf(open: Case, scores: Scores) {
  const { items, reviews, references, problems, faults, topClaims } = open;
  return structuredClone({
    items: [...items],
    hashes: [...items.keys()].map((name) => [reviews.hashesOf(name), references.get(name)?.map(({ sha }) => sha)]),
    unreviewed: reviews.unreviewedItems(),
    suspect: reviews.suspectLinks(),
    ...{ problems, faults, topClaims, scores: [...scores], scoringFaults: scoringFaults(open) },
    findings: await findingsOf(open),
  });
}

const factsIn = ({ scored, faults }: Snapshot) => (scored ? factsOf(scored.open, scored.scoring.scores) : faults);

function freshFacts(repo: Repo, unsaved: Map<string, string>) {
  const read = async (open: Case) => {
    await open.read({ lenient: true });
    const validated = await validateItems(measuredItems(open), open.context);
    return factsOf(open, computeScores({ ...scoreInput(open, validated), lenient: true }));
  };
  return readCase(workspaceOf(repo), read, { at: overlaid(new WorkTree(repo.root), unsaved) }).catch(diagnosticsOf);
}

const junit = (fails: boolean) => `<testsuite><testcase name="t">${fails ? "<failure/>" : ""}</testcase></testsuite>`;
const REFERENCES = [
  cites("logs/0.txt"),
  cites("logs/1.txt", "./logs/2.txt"),
  cites("link.txt"),
  cites("items/A-1.md"),
  'references: [{type: glob, pattern: "logs/*.txt"}]\n',
  "references: [{type: value, path: data.json, pointer: /rate}]\n",
];
const MEASURED = 'evidence: {type: junit, configuration: {path: "out/*.xml"}}\n';

test.each([1, 2])("after each random edit, the live case equals a fresh read (seed %i)", async (start) => {
  let seed = start * 7919;
  const random = (below: number) => (seed = (seed * 48271) % 2147483647) % below;
  const pick = <T>(list: readonly T[]) => list[random(list.length)]!;
  const repo = new Repo();
  const unsaved = new Map<string, string>();

  // The project as a model, from which the files are written. A-0 is on top, and are defeaters.
  const keys = new Map<string, Record<string, string>>();
  for (let index = 0; index < 10; index++)
    keys.set(`A-${index}`, index < 3 ? {} : { cites: REFERENCES[index % 6]!, score: "score: 0.8\n" });
  Object.assign(keys.get("A-4")!, { measured: MEASURED });
  Object.assign(keys.get("A-8")!, { defeats: "defeats: [A-1]\nstrength: 0.5\n" });
  Object.assign(keys.get("A-9")!, { defeats: "defeats: [A-8]\nstrength: 0.3\n" });
  const links = new Map(
    ["0 1", "0 2", "1 3", "1 4", "1 5", "2 5", "2 6", "2 7"].map((ends) => [ends.replace(/\d/g, "A-$&"), 1]),
  );
  const reviewed = new Map<string, string | undefined>();
  const anyName = () => pick([...keys.keys()]);
  const textOf = (name: string) => {
    const { text = "It holds.", ...rest } = keys.get(name)!;
    return itemFile(text, Object.values(rest).join(""));
  };
  const graphText = () => {
    const sha = (key: string) => `sha="${reviewed.get(key) ?? ""}"`;
    const nodes = [...keys.keys()].map((name) => `"${name}" [${sha(name)}];\n`);
    const edges = [...links].map(
      ([ends, weight]) => `"${ends.replace(" ", '" -> "')}" [${sha(ends)}, weight="${weight}"];\n`,
    );
    return `${HEADER}digraph G {\n${nodes.join("")}${edges.join("")}}\n`;
  };
  repo.write({
    ...Object.fromEntries([...keys.keys()].map((name) => [`items/${name}.md`, textOf(name)])),
    ...{ ".dotstop.dot": graphText(), "surety.yaml": "strict: false\n", "data.json": '{"rate": 0}' },
    ...{ "logs/0.txt": "0", "logs/1.txt": "0", "logs/2.txt": "0", "out/a.xml": junit(false) },
  });
  fs.symlinkSync("logs/0.txt", repo.path("link.txt"));
  const live = follow(repo);

  const setText = (path: string, text: string | undefined) => {
    if (text === undefined) unsaved.delete(path);
    else unsaved.set(path, text);
    live.setText(path, text);
  };
  /** Types the text, or saves it. */
  const write = (path: string, text: string) => {
    if (random(4) === 0) return setText(path, text);
    repo.write({ [path]: text });
    if (random(4) > 0) setText(path, undefined);
  };
  const remove = (path: string) => {
    fs.rmSync(repo.path(path), { force: true });
    setText(path, undefined);
  };
  const set = (key: string, value: string, name = anyName()) => {
    keys.get(name)![key] = value;
    write(`items/${name}.md`, textOf(name));
  };
  const writeGraph = () => write(".dotstop.dot", graphText());
  const review = async () => {
    const reviews = (await live.check()).scored?.open.reviews;
    for (const name of keys.keys()) reviewed.set(name, reviews?.hashOf(name));
    for (const ends of links.keys()) reviewed.set(ends, reviews?.linkHashOf(...(ends.split(" ") as [string, string])));
    writeGraph();
  };
  const mend = () => {
    for (const [name, own] of keys) if (own.fault) set("fault", "", name);
    for (const path of [...unsaved.keys()]) {
      repo.write({ [path]: unsaved.get(path)! });
      setText(path, undefined);
    }
  };
  let made = 10;
  const add = (own: Record<string, string>) => {
    const name = `A-${made++}`;
    keys.set(name, own);
    links.set(`A-${random(3)} ${name}`, 1);
    write(`items/${name}.md`, textOf(name));
    writeGraph();
  };
  const edits: (() => unknown)[] = [
    () => set("text", pick(["It holds.", "It holds well."])),
    () => set("score", `score: 0.${random(10)}\n`),
    () => set("score", `score: {ann: 0.${random(10)}, bob: 1}\n`),
    () => set("score", `score: 0.${random(10)}\n`, pick(["A-8", "A-9"])),
    () => set("completeness", `completeness: 0.${1 + random(9)}\n`),
    () => set("defeats", pick(["", "defeats: [A-2]\nstrength: 0.4\n", "defeats: [A-5]\nconfirmed: true\n"]), "A-8"),
    () => set("cites", pick(REFERENCES)),
    () => set("measured", pick(["", MEASURED])),
    () => set("fault", pick(["level: [\n", "normative: false\n", "bounds: [0, 0.01]\n", "defeats: [A-0, B-1]\n"])),
    () => write(`logs/${random(3)}.txt`, String(random(2))),
    () => write("data.json", pick(['{"rate": 0}', '{"rate": 0, "more": 1}', '{"rate": 1}', "{"])),
    () => remove(`logs/${1 + random(2)}.txt`),
    () => write(`out/${pick(["a", "a", "b"])}.xml`, junit(random(2) === 0)),
    () =>
      write(
        "surety.yaml",
        pick(["combine: min\n", "strict: true\n", "answered: 0.5\n", "limits: {item_bytes: 150}\n", "{}", "{}"]),
      ),
    () => {
      links.set(pick([...links.keys()]), 1 + random(3));
      writeGraph();
    },
    () => {
      const ends = `A-${random(3)} A-${3 + random(5)}`;
      if (!links.delete(ends)) links.set(ends, 1);
      writeGraph();
    },
    () => add({ cites: pick(REFERENCES), score: "score: 0.5\n" }),
    () => {
      // Removes the newest item, or renames it.
      const name = `A-${made - 1}`;
      const own = keys.get(name);
      if (made === 10 || !own) return;
      keys.delete(name);
      for (const ends of links.keys()) if (ends.endsWith(name)) links.delete(ends);
      remove(`items/${name}.md`);
      if (random(2)) add(own);
      else writeGraph();
    },
    () => setText(pick([...unsaved.keys(), "none.txt"]), undefined),
    ...[review, review, mend, mend],
  ];

  await review();
  const tops = new Set<number | undefined>();
  let [quick, faulty] = [0, 0];
  let last: Snapshot | undefined;
  for (let round = 0; round < 150; round++) {
    await pick(edits)();
    let now = await live.check();
    // Only a validator's result is waited for. The first answer must be right in all else.
    if (now.validators.running)
      now = await eventually(async () => {
        const next = await live.current();
        expect(next.validators.running).toBe(false);
        return next;
      });
    expect([round, await factsIn(now)]).toEqual([round, await freshFacts(repo, unsaved)]);
    tops.add(now.scored?.scoring.scores.get("A-0")?.score);
    if (now !== last && now.scored && now.scored.open.project.itemFiles === last?.scored?.open.project.itemFiles)
      quick++;
    if (now.faults.length > 0) faulty++;
    last = now;
  }
  expect(tops.size).toBeGreaterThan(8);
  expect(quick).toBeGreaterThan(30);
  expect(faulty).toBeGreaterThan(0);
});

const leaf = (path: string, score: number | string) => `${cites(path)}score: ${score}`;
const smallCase = () =>
  reviewedCase(
    { "A-TOP": "", "A-MID": "", "A-1": leaf("1.txt", 0.8), "A-2": leaf("2.txt", 0.4) },
    ["A-TOP -> A-MID", "A-MID -> A-1", "A-TOP -> A-2"],
    { "1.txt": "one", "2.txt": "two" },
  );
const scoresIn = (scores: Scores) => Array.from(scores.values(), ({ score }) => Number(score.toFixed(6)));

test("an edit reads its own file alone, rescores only what rests on it, and leaves earlier snapshots as they were", async () => {
  const repo = await smallCase();
  // A file that was written a moment ago is always looked at again.
  await eventually(() => expect(Date.now() - fs.statSync(repo.path(".dotstop.dot")).ctimeMs).toBeGreaterThan(100));
  const live = follow(repo);
  const first = await live.check();
  const facts = await factsIn(first);
  const spies = [jest.spyOn(WorkTree.prototype, "read"), jest.spyOn(WorkTree.prototype, "digest")];
  const after = async (edit: () => unknown) => {
    for (const spy of spies) spy.mockClear();
    const changed = new Promise<Snapshot>((resolve) => live.onChange(resolve));
    edit();
    const { open, scoring } = (await changed).scored!;
    expect(scoring.scores.get("A-2")).toBe(first.scored!.scoring.scores.get("A-2"));
    const read = new Set(spies.flatMap((spy) => spy.mock.calls.map(([path]) => path)));
    return [[...read], scoresIn(scoring.scores), open.reviews.unreviewedItems(), open.reviews.suspectLinks().length];
  };
  const item = "items/A-1.md";
  expect(await after(() => repo.edit(item, "0.8", "0.6"))).toEqual([[item], [0.5, 0.6, 0.6, 0.4], [], 0]);
  await eventually(() => expect(Date.now() - fs.statSync(repo.path(item)).ctimeMs).toBeGreaterThan(100));
  await live.check();
  const typed = itemFile("Reworded.", leaf("1.txt", 1));
  expect(await after(() => live.setText(item, typed))).toEqual([[], [0.2, 0, 0, 0.4], ["A-1"], 1]);
  expect(await after(() => live.setText(item, undefined))).toEqual([[], [0.5, 0.6, 0.6, 0.4], [], 0]);
  expect(await after(() => repo.write({ "1.txt": "uno" }))).toEqual([["1.txt"], [0.2, 0, 0, 0.4], ["A-1"], 1]);
  expect(await factsIn(first)).toEqual(facts);
  expect(scoresIn(first.scored!.scoring.scores)).toEqual([0.6, 0.8, 0.8, 0.4]);
});

test("a half-typed item is a fault, and every score but those beneath it may be 0", async () => {
  const live = follow(await smallCase());
  live.setText("items/A-MID.md", itemFile("A-MID holds.", "score: ["));
  const { scored, faults } = await live.current();
  expect(faults).toMatchObject([{ item: "A-MID", at: { file: "items/A-MID.md" } }]);
  const { worst, best } = rangeOf(scored!, []);
  expect([scoresIn(worst), scoresIn(best)]).toEqual([
    [0, 0, 0.8, 0],
    [0.2, 0, 0.8, 0.4],
  ]);
});

test("an overlay and a cache combine, over a revision too", async () => {
  const repo = await smallCase();
  const commit = repo.commit();
  repo.write({ "2.txt": "changed since" });
  const revision = await new Revisions(repo.root).open(commit);
  const cache: FileCache = new Map();
  const read = async (at: Source) => (await openCase(workspaceOf(repo), { at })).read();
  const typed = [
    ["1.txt", "uno"],
    ["items/A-MID.md", itemFile("Reworded.")],
  ] as const;
  try {
    const plain = await read(new CachedSource(revision, cache));
    const underOverlay = await read(overlaid(new CachedSource(revision, cache), typed));
    const again = await read(new CachedSource(revision, cache));
    const overOverlay = await read(new CachedSource(overlaid(revision, typed)));
    const noCache = await read(overlaid(revision, typed));
    expect([plain, again].map(({ reviews }) => reviews.unreviewedItems())).toEqual([[], []]);
    for (const { reviews } of [underOverlay, overOverlay, noCache])
      expect(reviews.unreviewedItems()).toEqual(["A-MID", "A-1"]);
    expect(underOverlay.items.get("A-2")).toBe(plain.items.get("A-2"));
    expect(again.items.get("A-MID")).toBe(plain.items.get("A-MID"));
  } finally {
    revision.close();
  }
});
