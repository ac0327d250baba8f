import { expect, test } from "@jest/globals";
import { Repo } from "../../support/repo.ts";
import {
  betweenFolders,
  command,
  filesOf,
  measured,
  raises,
  recordReviews,
  scored,
  settings,
  STRICT,
  terms,
  upstream,
  withCase,
  within,
  type Entries,
} from "../../support/versions.ts";

const CITING = { "A-1": measured(upstream("name: UP, roots: [U-1]")) };
const from = (folder: string) => settings(`modules: {UP: {source: ${folder}, dir: needs}}`);

test("a rise in a folder module is a raise here, unless that module has reviewed it", async () => {
  const entries = { ...CITING, "B-1": measured(upstream("name: OK, roots: [U-1]")) };
  const modules = settings("modules: {UP: {source: up, dir: a}, OK: {source: ok, dir: b}}");
  const version = (score: number) => ({
    ...filesOf(entries, modules),
    ...within("up", filesOf({ "U-1": scored(score) })),
    ...within("ok", filesOf({ "U-1": scored(score, terms(`{"score":${score}}`)) }, STRICT)),
  });
  expect(await betweenFolders(version(0.2), version(0.9), raises)).toEqual([
    "A-1 inputs: in up, for U-1, score went from 0.2 to 0.9",
  ]);
});

const result = (score: number, low = score, high = score, standing = "upheld") =>
  `(score ${score}, from ${low} to ${high}, ${standing})`;

test("a module's reviews count only for an item that cites nothing but folder modules", async () => {
  const entries = {
    "A-1": measured(upstream("name: UP, roots: [U-1]"), upstream("name: PIN, roots: [U-1]")),
    "B-1": measured(upstream("name: UP, roots: [U-1]"), upstream("path: a.json, roots: [U-1]")),
    "C-1": measured(upstream("name: UP, roots: [U-1]"), upstream("roots: [U-1]"), command("a")),
  };
  const modules = settings("modules: {UP: {source: up, dir: a}, PIN: {source: a.json, dir: b}}");
  const version = (score: number) => ({
    ...filesOf(entries, modules),
    ...within("up", filesOf({ "U-1": scored(score, terms(`{"score":${score}}`)) }, STRICT)),
  });
  expect(await betweenFolders(version(0.2), version(0.9), raises)).toEqual(
    ["A-1", "B-1"].map((name) => `${name} inputs: the result of upstream went from ${result(0.2)} to ${result(0.9)}`),
  );
});

test("a folder module that a reference cites is read at the same commit as the case", async () => {
  const references = "references: [{type: module, name: UP, roots: [U-1]}, {type: file, path: e.txt}]";
  const module = (score: number) => within("up", filesOf({ "U-1": scored(score) }));
  const entries = { "A-1": { keys: `${references}\nevidence: {type: upstream}` } };
  const repo = Repo.create({ ...filesOf(entries, from("up")), ...module(0.2) });
  await recordReviews(repo, ["A-1"]);
  const commit = repo.commit();
  repo.write(module(0.9));
  expect(await withCase(repo, (past) => withCase(repo, (now) => raises(past, now)), commit)).toEqual([
    "A-1 inputs: in up, for U-1, score went from 0.2 to 0.9",
  ]);
});

const bounded = (low: number, high: number) => ({ "U-1": scored(`0.5\nbounds: [${low}, ${high}]`) });
const PLAIN = { "U-1": scored(0.5) };
const DOUBTED = { "U-1": scored(1), "D-1": { keys: "defeats: [U-1]\nstrength: 0.5" } };

test.each<[string, Entries, Entries, string?, string?, string?]>([
  ["a higher score", PLAIN, { "U-1": scored(0.9) }, "", result(0.5), result(0.9)],
  ["a higher low bound", bounded(0.2, 0.8), bounded(0.3, 0.7), "?", result(0.5, 0.2, 0.8), result(0.5, 0.3, 0.7)],
  ["a better standing", DOUBTED, PLAIN, "?", result(0.5, 0.5, 0.5, "in doubt"), result(0.5)],
  ["a lower low bound", PLAIN, bounded(0.2, 0.5)],
  ["a worse standing", PLAIN, DOUBTED],
])("another folder with %s", async (_, was, is, mark = undefined, old = undefined, now = undefined) => {
  const before = { ...filesOf(CITING, from("old")), ...within("old", filesOf(was)) };
  const after = { ...filesOf(CITING, from("new")), ...within("new", filesOf(is)) };
  expect(await betweenFolders(before, after, raises)).toEqual(
    mark === undefined ? [] : [`A-1 inputs${mark}: the result of upstream went from ${old} to ${now}`],
  );
});
