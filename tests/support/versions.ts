// Versions of a case whose stored hashes are worked out here, by the documented rules.
import type { Case } from "../../src/case/case.ts";
import { raisesBetween } from "../../src/case/compare/accounts.ts";
import { readCase } from "../../src/case/open.ts";
import type { Runtime } from "../../src/case/project/workspace.ts";
import { cites, HEADER, itemFile, sha256 } from "./cases.ts";
import { hashOfLink, workspaceOf } from "./in-process.ts";
import { Repo, type Files } from "./repo.ts";

export interface Entry {
  text?: string;
  keys?: string;
  /** The contents of the files that it cites. */
  cited?: string[];
  /** Of its node or link. Without `sha`, it is reviewed as it stands. */
  stored?: Record<string, string>;
}

/** By an item's name, or "A-1 -> A-2". */
export type Entries = Record<string, Entry>;

export const UNREVIEWED: Entry = { stored: { sha: "" } };
export const settings = (text: string) => ({ "surety.yaml": `${text}\n` });
export const STRICT = settings("strict: true");

/** The `terms` attribute, for their canonical JSON. */
export const terms = (json: string) => ({ terms: sha256(json) });

const hashOfEntry = (name: string, { text = `${name} holds.`, cited = [] }: Entry) =>
  sha256(name, text, Uint8Array.of(1), ...cited.map((content) => sha256(content)));

/** A leaf with an expert's score, which cites e.txt. */
export const scored = (score: number | string, stored?: Entry["stored"]): Entry => ({
  keys: `score: ${score}\n${cites("e.txt")}`,
  cited: ["log"],
  ...(stored && { stored }),
});

export const measured = (...validators: string[]): Entry => ({ keys: `evidence: [${validators.join(", ")}]\n` });
export const junit = (path: string, more = "") => `{type: junit, configuration: {path: ${path}, rule: share${more}}}`;
export const command = (name: string) => `{type: command, configuration: {name: ${name}}}`;
export const upstream = (keys: string) => `{type: upstream, configuration: {${keys}}}`;

/** A JUnit report with a test for each letter. Those in capitals fail. */
export function report(tests: string) {
  const cases = Array.from(tests, (letter) => {
    const name = letter.toLowerCase();
    return `<testcase classname="T" name="${name}">${name === letter ? "" : "<failure/>"}</testcase>`;
  });
  return `<testsuite name="T">${cases.join("")}</testsuite>`;
}

/** The `inputs` attribute, for pairs of a name and a content that are in order. */
export const hashOfInputs = (...inputs: [name: string, content: string][]) =>
  sha256(JSON.stringify(inputs.map(([name, content]) => [name, sha256(content)])));

export function filesOf(entries: Entries, files: Files = {}, graph = ".dotstop.dot"): Files {
  const hash = (name: string) => hashOfEntry(name, entries[name]!);
  const all: Files = { "e.txt": "log" };
  const lines = Object.entries(entries).map(([label, { text = `${label} holds.`, keys, stored }]) => {
    const [name, child] = label.split(" -> ") as [string, string?];
    if (!child) all[`${name}.md`] = itemFile(text, keys);
    const attributes = Object.entries({ sha: child ? hashOfLink(hash(name), hash(child)) : hash(name), ...stored });
    return `"${label.replace(" -> ", '" -> "')}" [${attributes.map(([key, value]) => `${key}="${value}"`).join(", ")}];\n`;
  });
  return { ...all, [graph]: `${HEADER}digraph G {\n${lines.join("")}}\n`, ...files };
}

export const within = (folder: string, files: Files): Files =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));

// Loaded only when needed, since each mutant pays for all that a test file imports.
const exportFolder: NonNullable<Runtime["exportFolder"]> = async (...args) =>
  (await import("../../src/operations/modules/export-folder.ts")).exportFolder(...args);

/** For items that cite a module, whose hash is not worked out here. */
export async function recordReviews(repo: Repo, items: string[]) {
  const { performEdit } = await import("../../src/operations/edit/edit-case.ts");
  const { setItem } = await import("../../src/operations/review/record.ts");
  await performEdit(setItem, workspaceWithModules(repo), { items });
}

/** With the means to score folder modules, as the command has. */
export function workspaceWithModules(repo: Repo) {
  const workspace = workspaceOf(repo);
  return { ...workspace, runtime: { ...workspace.runtime, exportFolder } };
}

export function withCase<T>(repo: Repo, work: (open: Case) => Promise<T>, at?: string, graph?: "needs") {
  const workspace = { ...workspaceWithModules(repo), ...(graph && { graph }) };
  return readCase(workspace, async (open) => work(await open.read()), { at });
}

type Compare<T> = (before: Case, after: Case) => Promise<T>;

/** Two folders outside Git, where no file is an input of a validator. */
export function betweenFolders<T>(before: Files, after: Files, compare: Compare<T>, graph?: "needs") {
  const open = (files: Files, work: (open: Case) => Promise<T>) =>
    withCase(new Repo().write(files), work, undefined, graph);
  return open(before, (past) => open(after, (now) => compare(past, now)));
}

/** A commit, and the work tree with `after` written over it and staged. */
export function sinceCommit<T>(before: Files, after: Files, compare: Compare<T>) {
  const repo = Repo.create(before);
  const commit = repo.commit();
  repo.write(after).git("add", "-A");
  return withCase(repo, (past) => withCase(repo, (now) => compare(past, now)), commit);
}

/** One line for each raise. A `?` marks one that is not certain. */
export async function raises(before: Case, after: Case) {
  return (await raisesBetween(before, after)).map(
    ({ item, key, edit, certain, accounted }) =>
      `${item} ${key}${certain ? "" : "?"}: ${edit}${accounted ? " (reviewed)" : ""}`,
  );
}
