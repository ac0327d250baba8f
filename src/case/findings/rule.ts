import type { Diagnostic, Severity } from "../../core/model/diagnostic.ts";
import type { Item } from "../../core/model/item.ts";
import type { Assessment } from "../assess.ts";
import type { Project } from "../project/project.ts";
import type { Settings } from "../project/settings.ts";

/** A case as the rules see it. */
export interface LintedCase extends Assessment {
  readonly project: Project;
  /** With `--since`, not the project's own setting alone. */
  readonly strict: boolean;
  /** With `--since`, the case at the merge base. */
  readonly base?: LintedCase | undefined;
  /** Its minimums, which hold even if the case there cannot be read. */
  readonly baseGate?: Pick<Settings, "minimum">;
}

/** What a rule finds. The table gives it a code, and the settings a severity. */
export interface Finding extends Omit<Diagnostic, "code" | "severity"> {
  /** With the item, what makes it the same finding in another revision: never a line or path. By default, the message. */
  readonly identity?: string;
}

export interface Rule {
  readonly summary: string;
  readonly severity: Severity;
  /** Without this it finds nothing, and a report does not list it as passed. */
  readonly needs?: "base" | "strict";
  check(linted: LintedCase): readonly Finding[] | Promise<readonly Finding[]>;
}

/** What `check` finds in each item; it is placed at the top of the item's file, unless it says where. */
export function inEachItem({ items }: LintedCase, check: (item: Item) => Finding | false | undefined): Finding[] {
  const findings: Finding[] = [];
  for (const item of items.values()) {
    const found = check(item);
    if (found) findings.push({ at: { file: item.path, line: 1 }, ...found, item: item.name });
  }
  return findings;
}

/** Changes whenever an item is edited, even while a reference cannot be resolved and it has no hash. */
export function contentOf({ items, reviews }: LintedCase, name: string): string {
  const item = items.get(name);
  return reviews.hashOf(name) ?? JSON.stringify([item?.text, item?.normative, item?.references]);
}
