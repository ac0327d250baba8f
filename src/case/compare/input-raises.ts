import { resolve } from "node:path";
import { ignoreFault } from "../../core/model/diagnostic.ts";
import type { Item } from "../../core/model/item.ts";
import { canonicalJson } from "../../core/model/terms.ts";
import { worse } from "../../core/score/types.ts";
import { isRecord } from "../../core/syntax/yaml/values.ts";
import type { Case } from "../case.ts";
import { sourceKind } from "../evidence/modules/pinned.ts";
import { resultWithoutCode, validatorInputs, type Input } from "../evidence/validators/inputs.ts";
import type { Outcome } from "../evidence/validators/run.ts";
import { readCase } from "../open.ts";
import { measuredItems } from "../scores.ts";
import { changedInputs, inputsHash, inputsOf, storedInputs, unrecordedInputs, type InputChange } from "./inputs.ts";
import type { Pairing } from "./pairs.ts";
import type { Raise } from "./raises.ts";

/** What is not accounted for between two versions of a folder module. */
export type OpenRaises = (before: Case, after: Case) => Promise<Raise[]>;

/** Every change to what a validator reads or runs that raises, or may raise, its result. */
export async function inputRaises(before: Case, after: Case, pairing: Pairing, inModule: OpenRaises): Promise<Raise[]> {
  if (after.project.kind === "needs") return [];
  const origins = new Map(pairing.pairs.map(([old, item]) => [item, old]));
  const raises: Raise[] = [];
  for (const item of measuredItems(after)) {
    const old = origins.get(item);
    const edits: Omit<Raise, "item">[] = [];
    let isNew = false;
    for (const [index, validator] of item.evidence.entries()) {
      const at = old?.evidence.findIndex((other) => canonicalJson(other) === canonicalJson(validator)) ?? -1;
      isNew ||= at < 0;
      if (!old || at < 0) continue;
      const was = await validatorInputs(old, at, before.context);
      const is = await validatorInputs(item, index, after.context);
      const changes = changedInputs(was, is).filter(({ change }) => change !== "rerun");
      if (changes.length === 0) continue;
      const from = await resultWithoutCode(old, at, before.context);
      const to = await resultWithoutCode(item, index, after.context);
      if (from && to ? !rose(from, to) : to?.score === 0 && !to.bounds) continue;
      const certain = from !== undefined && to !== undefined && to.score > from.score;
      const causes =
        validator.type === "upstream" && from && to
          ? await upstreamCauses(before, old, after, item, inModule, [was, is])
          : changes.map(changeText);
      edits.push(...causes.map((edit) => ({ key: "inputs", edit, certain })));
    }
    const stored = storedInputs(after, item.name);
    // With no earlier version to compare, the review tells what the inputs were.
    const isChecked = stored !== undefined || !old;
    if (isNew && isChecked && edits.length === 0 && (await unrecordedInputs(after, item)))
      edits.push({ key: "inputs", edit: "no review covers what its validators now read", certain: false });
    const accounted = edits.length > 0 && stored === inputsHash(await inputsOf(after, item));
    for (const edit of edits) raises.push({ item: item.name, ...edit, ...(accounted && { accounted }) });
  }
  return raises;
}

function changeText({ type, origin, change }: InputChange): string {
  if (type === "tests") return `${origin} are not the same ones`;
  return `${type === "report" || type === "plugin" ? `the ${type} ` : ""}${origin} was ${change}`;
}

function rose(from: Outcome, to: Outcome): boolean {
  const ends = ({ score, bounds }: Outcome): number[] => [score, ...(bounds ?? [score, score])];
  const [was, is] = [from.standing ?? "upheld", to.standing ?? "upheld"];
  return ends(to).some((value, at) => value > (ends(from)[at] ?? 0)) || worse(was, is) !== is;
}

/** A folder module keeps its own reviews, so only what they do not account for is a cause here. */
async function upstreamCauses(
  before: Case,
  old: Item,
  after: Case,
  item: Item,
  inModule: OpenRaises,
  [[was], [is]]: readonly [Input[], Input[]],
): Promise<string[]> {
  const whole = [`the result of upstream went from (${was?.text ?? ""}) to (${is?.text ?? ""})`];
  const folders = foldersCited(after, item);
  if (!folders || canonicalJson(folders) !== canonicalJson(foldersCited(before, old))) return whole;
  const causes: string[] = [];
  for (const folder of folders) {
    const raises = await after.once(`raises in ${folder} since ${before.project.source.commit ?? ""}`, () =>
      readModule(before, folder, (past) => readModule(after, folder, (now) => inModule(past, now))).catch(ignoreFault),
    );
    if (!raises) return whole;
    causes.push(...raises.map((raise) => `in ${folder}, for ${raise.item}, ${raise.edit}`));
  }
  return causes;
}

/** Undefined unless all that the item cites of other cases is in folder modules. */
function foldersCited({ project: { settings, source } }: Case, item: Item): string[] | undefined {
  const configured = item.evidence.filter(({ type }) => type === "upstream").map(({ configuration }) => configuration);
  const cited = [...item.references.filter(({ type }) => type === "module" || type === "artifact"), ...configured];
  const folders = new Set<string>();
  for (const { name, path } of cited.filter(isRecord)) {
    if (name === undefined && path === undefined) continue;
    const request = settings.modules?.[String(name)];
    if (!request || sourceKind(request, source) !== "folder") return undefined;
    folders.add(request.source);
  }
  return [...folders].sort();
}

function readModule<T>(open: Case, folder: string, work: (module: Case) => Promise<T>): Promise<T> {
  const workspace = { root: resolve(open.workspace.root, folder), graph: "main", runtime: open.runtime } as const;
  return readCase(workspace, async (module) => work(await module.read()), {
    at: open.project.source.commit,
    quiet: true,
  });
}
