import { posix } from "node:path";
import graphlib from "graphlib";
import { fail, warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import type { Limits } from "../../../core/model/limits.ts";
import { compareText } from "../../../core/model/name.ts";
import { decodeText } from "../../../core/syntax/text.ts";
import { readYaml } from "../../../core/syntax/yaml/read.ts";
import { isRecord } from "../../../core/syntax/yaml/values.ts";
import type { Source } from "../../../system/files/source.ts";

export interface Document {
  /** Its `.doorstop.yml`. */
  readonly path: string;
  readonly prefix: string;
  readonly parent: string;
  readonly markdown: boolean;
  /** The extended attributes that its stamps cover, in the order that they do. */
  readonly stamped: readonly string[];
  /** The files in its folder and below, but for those of other documents. */
  readonly files: readonly string[];
}

const CONFIG = ".doorstop.yml";
const NEVER_SEARCHED = new Set([".tox", ".venv", "venv"]);
const INCLUDE = "!include";

/** The documents that Doorstop would find, each before its children. */
export async function readDocuments(source: Source, limits: Limits, notes: Diagnostic[]): Promise<Document[]> {
  const files = source.list((folder) => NEVER_SEARCHED.has(posix.basename(folder))).sort(compareText);
  const foldersWith = (name: string): Set<string> =>
    new Set(files.filter((path) => posix.basename(path) === name).map((path) => posix.dirname(path)));
  const [skipped, skippedWithAll] = [foldersWith(".doorstop.skip"), foldersWith(".doorstop.skip-all")];
  const owned = new Map([...foldersWith(CONFIG)].map((folder) => [folder, [] as string[]]));
  for (const path of files) {
    const folder = foldersAbove(path).find((above) => owned.has(above));
    if (folder !== undefined) owned.get(folder)?.push(path);
  }
  const documents: Document[] = [];
  for (const [folder, own] of owned) {
    const path = posix.join(folder, CONFIG);
    if (skipped.has(folder) || foldersAbove(path).some((above) => skippedWithAll.has(above))) continue;
    documents.push({ path, files: own, ...(await readConfig(source, path, limits)) });
  }
  if (documents.length === 0) {
    const nextStep = "run this in a Doorstop project, or start a new case with: surety init";
    fail("no-doorstop-tree", `found no Doorstop document: no folder has a ${CONFIG} and no skip marker`, nextStep);
  }
  return inTreeOrder(documents, notes);
}

/** Nearest first, ending in the root. */
function foldersAbove(path: string): string[] {
  const parts = path.split("/").slice(0, -1);
  return [...parts.map((_, index) => parts.slice(0, parts.length - index).join("/")), "."];
}

async function readConfig(source: Source, path: string, limits: Limits): Promise<Omit<Document, "path" | "files">> {
  const read = (file: string): Promise<unknown> => {
    // The YAML reader knows no such tag, so it becomes a map, which is followed only where the value matters.
    const text = decodeText(source.read(file), file).replace(
      /!include +("[^"\n]*"|'[^'\n]*'|[^\s,\]}]+)/g,
      `{"${INCLUDE}": $1}`,
    );
    return readYaml({ text, file, firstLine: 1 }, limits);
  };
  const config = await read(path);
  const at = async (...keys: string[]): Promise<unknown> => {
    let [value, file] = [config, path];
    for (const key of keys) {
      value = isRecord(value) ? value[key] : undefined;
      if (!isRecord(value) || typeof value[INCLUDE] !== "string") continue;
      file = posix.join(posix.dirname(file), value[INCLUDE]);
      value = await read(file);
    }
    return value;
  };
  const setting = async (key: string): Promise<string> => {
    const value = await at("settings", key);
    return typeof value === "string" ? value.trim() : "";
  };
  const stamped = await at("attributes", "reviewed");
  return {
    prefix: (await setting("prefix")) || "REQ",
    parent: await setting("parent"),
    markdown: (await setting("itemformat")) === "markdown",
    stamped: Array.isArray(stamped) ? [...new Set(stamped.map(String))].sort(compareText) : [],
  };
}

function inTreeOrder(documents: readonly Document[], notes: Diagnostic[]): Document[] {
  const tree = new graphlib.Graph();
  const nodeOf = (prefix: string): string => `document ${prefix.toLowerCase()}`;
  const documentAt = (node: string): Document => tree.node(node) as Document;
  for (const document of documents) {
    const node = nodeOf(document.prefix);
    if (tree.hasNode(node)) {
      const message = `the prefix ${document.prefix} is also that of ${documentAt(node).path}`;
      const nextStep = "put an empty .doorstop.skip file beside the one to leave out";
      fail("doorstop-tree", message, nextStep, { file: document.path });
    }
    tree.setNode(node, document);
  }
  for (const { prefix, parent, path } of documents) {
    if (tree.hasNode(nodeOf(parent))) tree.setEdge(nodeOf(parent), nodeOf(prefix));
    else if (parent !== "") {
      const message = `${parent}, the parent document of ${prefix}, is not in this project`;
      notes.push(warning("unknown-document", message, "link its items once they are here", { file: path }));
    }
  }
  const [first, ...rest] = (graphlib.alg.findCycles(tree)[0] ?? []).map(documentAt);
  if (first) {
    const message = `the parents of these documents form a cycle: ${[first, ...rest].map(({ prefix }) => prefix).join(", ")}`;
    fail("doorstop-tree", message, "remove the parent of the topmost one", { file: first.path });
  }
  return graphlib.alg.preorder(tree, tree.sources()).map(documentAt);
}
