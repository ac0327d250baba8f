import { diagnosticsOf } from "../../../core/model/diagnostic.ts";
import { sha256 } from "../../../core/model/hash.ts";
import type { Item } from "../../../core/model/item.ts";
import { canonicalJson } from "../../../core/model/terms.ts";
import { isRecord } from "../../../core/syntax/yaml/values.ts";
import { isPluginCode, PLUGIN_FOLDER } from "../../plugins/files.ts";
import { matchFiles } from "../glob.ts";
import { LOCK_FILE } from "../remote/lock.ts";
import type { EvidenceContext } from "../types.ts";
import { mayBePlugin } from "./find.ts";
import { allTracked, fileHash, trackedAmong } from "./input-files.ts";
import { runJobs, type Outcome } from "./run.ts";
import { REPORT_READERS } from "./table.ts";

/** Something in the repository that a validator's result rests on, and that no item's hash covers. */
export interface Input {
  readonly type: "file" | "plugin" | "command" | "report" | "tests" | "upstream" | "setting";
  /** A path, or words such as "the command soak". */
  readonly origin: string;
  /** Of what a review covers. A new run of the same tests leaves it as it is. */
  readonly sha: string;
  /** Of a report's bytes. */
  readonly run?: string;
  /** Absent if it is the file that `origin` names. */
  readonly text?: string;
}

export function textInput(type: Input["type"], origin: string, text: string): Input {
  return { type, origin, text, sha: sha256(text) };
}

/** The inputs of `item.evidence[index]`. It runs no command and no plugin of this project. */
export function validatorInputs(item: Item, index: number, context: EvidenceContext): Promise<Input[]> {
  const { type = "", configuration } = item.evidence[index] ?? {};
  const keys = isRecord(configuration) ? configuration : {};
  return context.once(`inputs ${keyOf(item, index)}`, async () => {
    if (isPlugin(type, context)) return pluginInputs(item, type, keys, context);
    if (type === "command") return commandInputs(keys, context);
    if (type !== "upstream") return reportInputs(type, keys, context);
    const { score, bounds, standing = "upheld" } = (await resultWithoutCode(item, index, context)) ?? { score: 0 };
    const [low, high] = bounds ?? [score, score];
    return [textInput("upstream", "the result of upstream", `score ${score}, from ${low} to ${high}, ${standing}`)];
  });
}

/** Undefined if only a command, a plugin or a report that Git does not track could tell. */
export function resultWithoutCode(item: Item, index: number, context: EvidenceContext): Promise<Outcome | undefined> {
  const { type = "", configuration } = item.evidence[index] ?? {};
  const id = `result ${keyOf(item, index)}`;
  return context.once(id, async () => {
    if (isPlugin(type, context) || type === "command") return undefined;
    if (REPORT_READERS.includes(type)) {
      const { path, max_age } = isRecord(configuration) ? configuration : {};
      if (max_age !== undefined || !(await allTracked(textsIn(path), context))) return undefined;
    }
    return (await runJobs([{ id, type, item, index }], context)).get(id);
  });
}

function keyOf({ evidence, references }: Item, index: number): string {
  const validator = evidence[index];
  return canonicalJson([validator, validator?.type === "upstream" ? references : []]);
}

function isPlugin(type: string, context: EvidenceContext): boolean {
  return context.once(`may be a plugin: ${type}`, () => mayBePlugin(type, context.source));
}

/** A plugin file may only mention a built-in validator's name, so what the built-in one reads counts too. */
async function pluginInputs(
  { references }: Item,
  type: string,
  keys: Record<string, unknown>,
  context: EvidenceContext,
): Promise<Input[]> {
  const code = (await matchFiles(`${PLUGIN_FOLDER}/**`, context)).filter(isPluginCode);
  const files = new Set([...code, ...(await trackedAmong([], [`${PLUGIN_FOLDER}/**`], context))]);
  const own = [...files].flatMap((path) => fileInput("plugin", path, context));
  if (type === "command") return [...own, ...(await commandInputs(keys, context))];
  if (REPORT_READERS.includes(type)) return [...own, ...(await reportInputs(type, keys, context))];
  const cited = type === "upstream" ? [LOCK_FILE, ...textsIn(references)] : [];
  return [...own, ...(await namedFiles([...textsIn(keys), ...cited], textsIn(keys.inputs), context))];
}

async function commandInputs(keys: Record<string, unknown>, context: EvidenceContext): Promise<Input[]> {
  const name = String(keys.name);
  const commands = context.settings.commands ?? {};
  const args = (Object.hasOwn(commands, name) && commands[name]) || [];
  // A file may be named inside an argument, as in --config=ci.toml or sh -c "./soak.sh 8".
  const words = args.flatMap((word) => [word, ...word.split(/[\s=;&|<>()"']+|::/)]);
  const line = textInput("command", `the command ${name}`, JSON.stringify(args));
  return [line, ...(await namedFiles(words, textsIn(keys.inputs), context))];
}

async function reportInputs(type: string, keys: Record<string, unknown>, context: EvidenceContext): Promise<Input[]> {
  const patterns = textsIn(keys.path);
  const reports = (await namedFiles([], patterns, context)).map(({ origin, sha }): Input => ({
    ...textInput("report", origin, "a report"),
    run: sha,
  }));
  if (reports.length === 0) return reports;
  // A filter may find its tests only in a report that is not tracked.
  const path = reports.map(({ origin }) => origin);
  const tracked = (await allTracked(patterns, context)) ? keys : { path };
  const covered = await (await import("./covered.ts")).coveredBy(type, tracked, context).catch(faultText);
  if (covered === undefined) return reports;
  const origin = `the ${type === "junit" ? "tests" : "files"} in ${patterns.join(", ")}`;
  return [...reports, textInput("tests", origin, covered)];
}

function faultText(error: unknown): string {
  return `(${diagnosticsOf(error)[0]?.code ?? "unreadable"})`;
}

async function namedFiles(words: string[], patterns: string[], context: EvidenceContext): Promise<Input[]> {
  return (await trackedAmong(words, patterns, context)).flatMap((path) => fileInput("file", path, context));
}

function fileInput(type: Input["type"], path: string, { source }: EvidenceContext): Input[] {
  const sha = fileHash(path, source);
  return sha === undefined ? [] : [{ type, origin: path, sha }];
}

function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return Array.isArray(value) || isRecord(value) ? Object.values(value).flatMap(textsIn) : [];
}
