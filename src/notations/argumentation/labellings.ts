import type { Framework, Labelling } from "./framework.ts";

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
