import { linkLabel } from "../../../core/model/graph.ts";
import { suggest } from "../../../core/model/wording.ts";
import { lostEntries, mayLoseEntries } from "../../../core/syntax/yaml/lost-entries.ts";
import type { Case } from "../../case.ts";
import { frontmatterOf } from "../../project/item-file.ts";
import { ignoredKeys, type IgnoredKey } from "../misspelt-key.ts";
import type { Finding, Rule } from "../rule.ts";

export const misspeltKey: Rule = {
  summary: "A key looks like a misspelling of one that has a meaning",
  severity: "warning",
  check: async (open) => (await ignoredIn(open)).filter(({ harmful }) => !harmful),
};

export const ignoredKey: Rule = {
  summary: "A key that could lower a score or widen a review is misspelt, misplaced or repeated",
  severity: "error",
  check: async (open) => [
    ...(await ignoredIn(open)).filter(({ harmful }) => harmful),
    ...(await lostKeys(open)),
    ...misspeltWeights(open),
  ],
};

function ignoredIn(open: Case): Promise<IgnoredKey[]> {
  return open.once("misspelt keys", () => ignoredKeys(open.items.values(), open.project));
}

async function lostKeys({ items }: Case): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const item of items.values()) {
    if (!mayLoseEntries(item.frontmatter)) continue;
    for (const { message, nextStep, at } of await lostEntries(frontmatterOf(item), "ignored-key")) {
      findings.push({ message, nextStep, at: { file: item.path, line: at?.line }, item: item.name });
    }
  }
  return findings;
}

function* misspeltWeights({ project: { graph, graphPath } }: Case): Generator<Finding> {
  for (const link of graph.links) {
    for (const key in link.attributes) {
      if (key === "sha" || key === "height" || "weight" in link.attributes || !suggest(key, ["weight"])) continue;
      const message = `the attribute ${key} of ${linkLabel(link)} is ignored, so the link weighs 1`;
      yield { message, nextStep: "did you mean weight?", at: { file: graphPath, line: link.line }, item: link.parent };
    }
  }
}
