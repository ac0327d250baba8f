import type { Diagnostic, Severity } from "../../core/model/diagnostic.ts";
import { placeOfStatement, type Item } from "../../core/model/item.ts";
import { defeatersOf } from "../../core/model/terms.ts";
import type { Case } from "../case.ts";
import type { Settings } from "../project/settings.ts";
import { validatorRange, type ScoreRange, type Scoring } from "../scores.ts";
import { textOf } from "./places.ts";

/** The settings that decide what fails. */
export type Gate = Pick<Settings, "rules" | "strict" | "minimum">;

/** With `--since` or in `check`, what a case is held against. */
export interface Baseline {
  /** The settings of the merge base, which hold even if its case cannot be read. Without one, the case's own. */
  readonly gate: Gate;
  /** It stays open while the rules run. */
  readonly base?: Case | undefined;
  /** Only in `check`. The needs graph's has no results, since its validators are for its consumers to run. */
  readonly scoring?: Scoring | undefined;
}

/** What a rule finds. The table gives it a code, and the settings a severity. */
export interface Finding extends Omit<Diagnostic, "code" | "severity"> {
  /** With the item, what makes it the same finding in another revision: never a line or path. By default, the message. */
  readonly identity?: string;
  /** In place of the rule's, if the settings name none. */
  readonly defaultSeverity?: Severity;
  /** Validators might clear it. So at the merge base, where none is run, it excuses nothing in `check`. */
  readonly isUnsure?: boolean;
}

export interface Rule {
  readonly summary: string;
  readonly severity: Severity;
  /** Without this it finds nothing, and a report does not list it as passed. */
  readonly needs?: "base" | "strict" | "scoring";
  check(open: Case, baseline?: Baseline): readonly Finding[] | Promise<readonly Finding[]>;
}

/** What `check` finds in each item; it is placed on the item's statement, unless it says where. */
export function inEachItem({ items }: Case, check: (item: Item) => Finding | false | undefined): Finding[] {
  const findings: Finding[] = [];
  for (const item of items.values()) {
    const found = !item.isBroken && check(item);
    if (found) findings.push({ ...found, at: found.at ?? placeOfStatement(item), item: item.name });
  }
  return findings;
}

/** Changes whenever an item is edited, even while a reference cannot be resolved and it has no hash. */
export function contentOf({ items, reviews }: Case, name: string): string {
  const item = items.get(name);
  return reviews.hashOf(name) ?? JSON.stringify([item?.text, item?.normative, item?.references]);
}

/** By word, the broken items whose files hold it. Each may be a defeater of the item of that name. */
export function brokenItemsNaming(open: Case): ReadonlyMap<string, readonly string[]> {
  return open.once("broken items naming", () => {
    const { project, items } = open;
    const broken = [...items.values()].filter(({ isBroken, path }) => isBroken && path !== project.graphPath);
    const wordsIn = (path: string): string[] => [...new Set(textOf(project, path).split(/[\s,[\]"']+/))];
    return defeatersOf(broken.map(({ name, path }) => ({ name, normative: true, defeats: wordsIn(path) })));
  });
}

/** In `check`, the real scores at both ends. */
export function knownRange(open: Case, baseline: Baseline | undefined): ScoreRange {
  const scores = baseline?.scoring?.scores;
  return scores ? { worst: scores, best: scores } : validatorRange(open);
}
