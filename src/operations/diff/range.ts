import { fail } from "../../core/model/diagnostic.ts";
import { tryGit } from "../../system/git/git.ts";

export interface Range {
  readonly from: { readonly name: string; readonly revision: string };
  /** Absent for the work tree. */
  readonly to: string | undefined;
}

/** As `git diff` reads them: `A`, `A B`, `A..B`, or `A...B` from their merge base. A missing end is `HEAD`. */
export async function rangeOf(root: string, first: string, second: string | undefined): Promise<Range> {
  const [, left, dots, right] = (second === undefined && /^([^:{]*?)(\.{2,3})([^.].*)?$/.exec(first)) || [];
  if (dots === undefined) return { from: { name: first, revision: first }, to: second };
  const [from, to] = [left === "" || left === undefined ? "HEAD" : left, right ?? "HEAD"];
  if (dots === "..") return { from: { name: from, revision: from }, to };
  const base = await tryGit(root, ["merge-base", "--end-of-options", from, to]);
  if (base === undefined) {
    const nextStep = "check both names; in a shallow clone, run: git fetch --unshallow";
    fail("no-merge-base", `Git finds no merge base of ${from} and ${to}`, nextStep);
  }
  return { from: { name: `the merge base with ${from}`, revision: base.trim() }, to };
}
