import { sha256 } from "../../core/model/hash.ts";
import type { Item } from "../../core/model/item.ts";
import { compareText } from "../../core/model/name.ts";
import { canonicalJson, defeatersOf } from "../../core/model/terms.ts";
import type { Case } from "../case.ts";
import { textInput, validatorInputs, type Input } from "../evidence/validators/inputs.ts";
import { SETTINGS_FILE } from "../project/settings.ts";
import { readableItems } from "../terms.ts";

export interface InputChange {
  readonly type: Input["type"];
  readonly origin: string;
  /** `rerun` is a new run of the same tests, which needs no review. */
  readonly change: "added" | "removed" | "changed" | "rerun";
}

/** All that an item's own score rests on, but for what its hash and its terms cover. */
export async function inputsOf(open: Case, item: Item): Promise<Input[]> {
  const { project, context } = open;
  const { answered } = project.settings;
  const isLeaf = project.kind === "main" && item.normative && project.graph.linksFrom(item.name).length === 0;
  const read = await Promise.all((isLeaf ? item.evidence : []).map((_, at) => validatorInputs(item, at, context)));
  if (answered !== undefined) {
    const doubted = await open.once("doubted", async () => defeatersOf((await readableItems(project)).values()));
    if (doubted.has(item.name)) read.push([textInput("setting", "the setting answered", String(answered))]);
  }
  const distinct = new Map(read.flat().map((input) => [`${input.origin}\0${input.sha}`, input]));
  return [...distinct].sort(([a], [b]) => compareText(a, b)).map(([, input]) => input);
}

/** What the node attribute `inputs` holds. */
export function inputsHash(inputs: readonly Input[]): string {
  return sha256(canonicalJson(inputs.map(({ origin, sha }) => [origin, sha])));
}

export function storedInputs({ project }: Case, name: string): string | undefined {
  return project.graph.node(name)?.attributes.inputs;
}

/**
 * The inputs that a review of the item would record, if they are not those recorded. A project with no settings file
 * gets no new attribute, so that its graph stays as trudag writes it.
 */
export async function unrecordedInputs(open: Case, item: Item): Promise<Input[] | undefined> {
  const stored = storedInputs(open, item.name);
  if (stored === undefined && !keepsInputs(open)) return undefined;
  const inputs = await inputsOf(open, item);
  return (stored ?? inputsHash([])) === inputsHash(inputs) ? undefined : inputs;
}

function keepsInputs(open: Case): boolean {
  return open.once("keeps inputs", () => open.project.source.exists(SETTINGS_FILE));
}

export function changedInputs(before: readonly Input[], after: readonly Input[]): InputChange[] {
  if (before === after) return [];
  const left = new Map(before.map((input) => [input.origin, input]));
  const changes = after.flatMap(({ type, origin, sha, run }): InputChange[] => {
    const old = left.get(origin);
    left.delete(origin);
    const change = !old ? "added" : old.sha !== sha ? "changed" : old.run !== run && "rerun";
    return change ? [{ type, origin, change }] : [];
  });
  return [...changes, ...[...left.values()].map(({ type, origin }) => ({ type, origin, change: "removed" as const }))];
}
