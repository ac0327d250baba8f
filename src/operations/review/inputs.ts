import type { Case } from "../../case/case.ts";
import { inputsHash, inputsOf, storedInputs, unrecordedInputs } from "../../case/compare/inputs.ts";
import { MOST_SHOWN_BYTES, versionOf, type Cited, type Content } from "../../case/compare/versions.ts";
import type { Input } from "../../case/evidence/validators/inputs.ts";
import { readCase } from "../../case/open.ts";
import { ignoreFault, ignoringFailure } from "../../core/model/diagnostic.ts";
import type { Item } from "../../core/model/item.ts";
import { gitTop } from "../../system/files/paths.ts";
import { tryGit } from "../../system/git/git.ts";
import { changesBetween } from "./changes.ts";
import type { PendingItem, Reviewer } from "./schema.ts";

/** An item with no inputs recorded is offered only when it is asked for, so that none waits for a review unasked. */
export async function withChangedInputs(open: Case, names: Iterable<string>, isAsked: boolean): Promise<Set<string>> {
  const changed = new Set<string>();
  for (const name of names) {
    const item = isAsked || storedInputs(open, name) !== undefined ? open.items.get(name) : undefined;
    if (item && (await unrecordedInputs(open, item))) changed.add(name);
  }
  return changed;
}

/** Compared with the inputs last recorded, or else with those at the item's review. Failing both, they are shown whole. */
export async function pendingInputs(open: Case, item: Item, reviewer: Reviewer): Promise<PendingItem["inputs"]> {
  const inputs = await unrecordedInputs(open, item);
  if (!inputs) return undefined;
  const hash = inputsHash(inputs);
  const stored = storedInputs(open, item.name);
  const commit = ((await inputsReviewer(open, item.name)).recorded ?? reviewer.recorded)?.commit;
  const present = versionOf(item, cited(open, inputs));
  const compare = async (past: Case): Promise<PendingItem["inputs"]> => {
    const [old] = (await past.project.readItems([item.name])).values();
    const was = old ? await inputsOf(past, old) : [];
    if (stored ? inputsHash(was) !== stored : inputsHash(was) === hash) return undefined;
    return { hash, changes: await changesBetween(versionOf(item, cited(past, was)), present) };
  };
  const options = { at: commit, quiet: true, tolerate: "shape" } as const;
  const compared = commit && (await readCase(open.workspace, compare, options).catch(ignoreFault));
  if (compared) return compared;
  return { hash, changes: (await changesBetween(undefined, present)).filter(({ part }) => part === "reference") };
}

/** Who recorded the item's `inputs`. Whoever renamed the item since is not named in their place. */
export async function inputsReviewer(open: Case, name: string): Promise<Reviewer> {
  const { source, graphPath } = open.project;
  const hash = storedInputs(open, name);
  if (hash === undefined || !/^[0-9a-f]{64}$/.test(hash)) return { gap: "never-reviewed" };
  if (gitTop(source.root) === undefined) return { gap: "no-repository" };
  const head = source.commit ?? "HEAD";
  const node = `"${name.replace(/[.*+?^${}()|[\]\\]/g, "\\$&")}" *\\[`;
  const entry = `^[[:space:]]*${node}.*${hash}`;
  const holds = async (commit: string, pattern: string): Promise<boolean> =>
    (await tryGit(source.root, ["grep", "-qE", pattern, commit, "--", graphPath])) !== undefined;
  if (!(await holds(head, entry))) return { gap: "uncommitted" };
  const log = ["log", "-1", "--no-show-signature", "--no-follow", "--no-patch", "--format=%H%x00%aN%x00%aE%x00%aI"];
  const found = await tryGit(source.root, [...log, "--pickaxe-regex", `-S${entry}`, head, "--", graphPath]);
  const [commit = "", author = "", email = "", date = ""] = found?.trim().split("\0") ?? [];
  // A commit that brought the item too may be a rename, or where a shallow clone ends.
  if (commit === "" || !(await holds(`${commit}^`, `^[[:space:]]*${node}`))) return { gap: "not-found" };
  return { recorded: { commit, author, email, date }, carried: false };
}

function cited({ project: { source } }: Case, inputs: readonly Input[]): Cited[] {
  return inputs.map(({ type, origin, sha, text }) => ({
    ...{ type, origin, sha },
    content() {
      if (text !== undefined) return Promise.resolve(Buffer.from(text));
      const read = (): Content =>
        source.size(origin) > MOST_SHOWN_BYTES ? { omitted: "too large to show" } : source.read(origin);
      return Promise.resolve(ignoringFailure(read) ?? { omitted: "outside the project and its allowed_folders" });
    },
  }));
}
