import type { Framework, Labelling, Semantics } from "./framework.ts";
import type { Reasoner } from "./solve/index.ts";
import { inTime } from "./solve/sat.ts";

/** The ids labelled `in`, in the order of their declaration. */
export function extensionOf(framework: Framework, labelling: Labelling): string[] {
  const ids: string[] = [];
  for (let at = 0; at < labelling.length; at++) if (labelling[at] === "in") ids.push(framework.arguments[at]?.id ?? "");
  return ids;
}

export function formatExtension(ids: readonly string[]): string {
  return `{${ids.join(", ")}}`;
}

/** Such as `in(a) ou(b) un(c)`. */
export function formatLabelling(framework: Framework, labelling: Labelling): string {
  return framework.arguments.map(({ id }, at) => `${labelling[at] ?? "un"}(${id})`).join(" ");
}

/** Sorted like words whose letters are the members, in the order of their declaration: {}, {a}, {a, c}, {b}. */
export function inDisplayOrder(labellings: readonly Labelling[]): Labelling[] {
  return [...labellings].sort(compare);
}

function compare(a: Labelling, b: Labelling): number {
  for (let at = 0; at < a.length; at++) {
    if ((a[at] === "in") === (b[at] === "in")) continue;
    // The one that lacks this member comes first only if it ends here.
    if (a[at] === "in") return b.includes("in", at) ? -1 : 1;
    return a.includes("in", at) ? 1 : -1;
  }
  return 0;
}

export interface Listing {
  readonly labellings: readonly Labelling[];
  /** There are more than the limit. */
  readonly capped: boolean;
  /** There may be more. */
  readonly timedOut: boolean;
}

/** The limit counts the labellings that are kept. They come in display order. */
export async function listLabellings(
  reasoner: Reasoner,
  semantics: Semantics,
  limit: number,
  keep: (labelling: Labelling) => boolean = () => true,
  onFound?: (soFar: readonly Labelling[]) => void,
): Promise<Listing> {
  const found: Labelling[] = [];
  const fill = async (): Promise<"capped" | "whole"> => {
    for await (const labelling of reasoner.labellings(semantics)) {
      if (!keep(labelling)) continue;
      if (found.length === limit) return "capped";
      found.push(labelling);
      onFound?.(found);
    }
    return "whole";
  };
  const end = await inTime(fill());
  return { labellings: inDisplayOrder(found), capped: end === "capped", timedOut: end === undefined };
}

export async function someLabelling(reasoner: Reasoner, semantics: Semantics): Promise<Labelling | undefined> {
  for await (const labelling of reasoner.labellings(semantics)) return labelling;
  return undefined;
}
