import { failOnAny, problem } from "../model/diagnostic.ts";
import type { Link } from "../model/graph.ts";
import { compareText } from "../model/name.ts";
import { didYouMean } from "../model/wording.ts";
import type { Artifact, HashedItem, Resolved } from "./artifact.ts";

/** Some items of an artifact and all below them, nearest first, with the links among them. */
export interface Excerpt {
  readonly items: readonly HashedItem[];
  readonly links: readonly Link[];
}

export function excerptOf({ graph, items }: Resolved, roots: readonly string[], file: string): Excerpt {
  failOnAny(
    roots
      .filter((root) => !items.has(root))
      .map((root) => {
        const nextStep = didYouMean(root, items.keys(), "name an item of its main graph, without a namespace of yours");
        return problem("unknown-root", `the artifact ${file} has no item ${root}`, nextStep);
      }),
  );
  const names = [...graph.withDescendants(roots)];
  return {
    items: names.flatMap((name) => items.get(name) ?? []),
    links: names.flatMap((name) => graph.linksFrom(name)),
  };
}

/** The excerpt, if upstream lets these roots be cited. */
export function citedExcerpt({ resolved, citable }: Artifact, roots: readonly string[], file: string): Excerpt {
  failOnAny(
    roots
      .filter((root) => citable && !citable.has(root))
      .map((root) => {
        const some = [...(citable ?? [])].slice(0, 5).join(", ");
        const nextStep = didYouMean(root, citable ?? [], `cite a public one, such as: ${some}`);
        return problem("not-public", `the artifact ${file} has no public item ${root}`, nextStep);
      }),
  );
  return excerptOf(resolved, roots, file);
}

/**
 * What a review of an excerpt covers: neither scores, nor upstream's own reviews, nor any order.
 * Stored reviews depend on every byte of this, and `quickExcerpt` must give the same.
 */
export function excerptContent({ items, links }: Excerpt): string {
  const lines = [
    ...items.map(({ name, sha }) => `item ${JSON.stringify(name)} ${sha}\n`),
    ...links.map(({ parent, child }) => `link ${JSON.stringify(parent)} ${JSON.stringify(child)}\n`),
  ];
  return lines.sort(compareText).join("");
}

/** `excerptContent` for a reviewer: beneath each item's hash stand its statement and its evidence. */
export function legibleExcerpt({ items, links }: Excerpt): string {
  const blocks = items.map((item) => {
    const cited = item.references.map(({ origin, sha }) => `cites ${JSON.stringify(origin)} ${sha.slice(0, 12)}`);
    const lines = [...item.text.trim().split(/\r\n?|\n/), ...cited];
    return excerptContent({ items: [item], links: [] }) + lines.map((line) => `    ${line}\n`).join("");
  });
  return blocks.sort(compareText).join("") + excerptContent({ items: [], links });
}
