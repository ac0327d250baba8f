import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type { Diagnostic } from "../../../core/model/diagnostic.ts";
import type { CasePatch, CaseUpdate } from "../../../core/protocol/case.ts";
import type { CaseReport, Overview } from "../../../core/protocol/report.ts";

/** The case at one moment. */
export interface Shown extends Omit<CaseUpdate, "revision" | "report" | "patch"> {
  readonly report?: Omit<CaseReport, "overview">;
  /** While it is settling, one without a verdict. */
  readonly overview?: () => Overview;
}

const MOST_KEPT = 12;

/** The last few states of the case, so that a page gets only what it lacks. */
export class Updates {
  /** A page may outlive the server, and must not be patched by the next one. */
  readonly #prefix = randomUUID().slice(0, 8);
  readonly #kept = new Map<string, Shown["report"]>();
  #count = 0;
  #now: Shown = unreadable([]);

  get current(): Shown {
    return this.#now;
  }

  get revision(): string {
    return `${this.#prefix}-${this.#count}`;
  }

  add(shown: Shown): void {
    this.#count++;
    this.#now = shown;
    this.#kept.set(this.revision, shown.report);
    for (const old of this.#kept.keys()) if (this.#kept.size > MOST_KEPT) this.#kept.delete(old);
  }

  since(revision = ""): CaseUpdate {
    const { report, overview, ...rest } = this.#now;
    const update = { revision: this.revision, ...rest };
    if (!report || !overview) return update;
    const before = this.#kept.get(revision);
    const patch = before && patchBetween(before, report);
    if (!patch) return { ...update, report: { ...report, overview: overview() } };
    return {
      ...update,
      patch: rest.settling || revision === this.revision ? patch : { ...patch, overview: overview() },
    };
  }
}

export function unreadable(problems: readonly Diagnostic[]): Shown {
  const isAbsent = problems.length === 1 && problems[0]?.code === "no-graph";
  return { state: isAbsent ? "absent" : "broken", problems, settling: false, validators: { running: false, due: 0 } };
}

type Report = NonNullable<Shown["report"]>;

function patchBetween(before: Report, now: Report): CasePatch | undefined {
  const hasSameShape =
    before.claims.length === now.claims.length &&
    before.links.length === now.links.length &&
    now.claims.every(({ name }, index) => name === before.claims[index]?.name) &&
    now.links.every(
      ({ parent, child }, at) => parent === before.links[at]?.parent && child === before.links[at].child,
    ) &&
    isDeepStrictEqual([before.commit, before.nested], [now.commit, now.nested]);
  if (!hasSameShape) return undefined;
  return { claims: differing(before.claims, now.claims), links: differing(before.links, now.links) };
}

/** Several times as fast as a deep comparison of each. */
function differing<Part extends object>(before: readonly Part[], now: readonly Part[]): Part[] {
  return now.filter((part, index) => {
    const old = before[index];
    if (!old) return true;
    for (const key in part) if (part[key] !== old[key] && !isDeepStrictEqual(part[key], old[key])) return true;
    for (const key in old) if (!(key in part)) return true;
    return false;
  });
}
