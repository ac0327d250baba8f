import { SETTINGS_FILE } from "../../../case/project/settings.ts";
import { countErrors, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { sha256 } from "../../../core/model/hash.ts";
import { counted } from "../../../core/model/wording.ts";

/** What a format needs to know of the run that made the findings. */
export interface FindingsRun {
  /** As typed, such as `surety lint`. */
  readonly command: string;
  /** Surety's own. */
  readonly version: string;
  /** The project's folder from the repository's top: "" or a path that ends in a slash. */
  readonly prefix: string;
  /** Stands in where a finding has no place and the format needs one. */
  readonly mainFile: string;
  /** The rules that were checked, each with what it finds. */
  readonly rules: Readonly<Record<string, string>>;
  /** With a base revision: how many findings were left out, because it had them too. */
  readonly since?: { readonly commit: string; readonly known: number } | undefined;
}

export type FindingsFormat = (findings: readonly Diagnostic[], run: FindingsRun) => string;

export function summaryLine(findings: readonly Diagnostic[], { command, since }: FindingsRun): string {
  const errors = countErrors(findings);
  const totals = `${command}: ${counted(errors, "error")}, ${counted(findings.length - errors, "warning")}`;
  if (!since) return totals;
  const known = since.known > 0 ? ` (${counted(since.known, "older finding")} left out)` : "";
  return `${totals} since ${since.commit.slice(0, 7)}${known}`;
}

/** Hosts look files up from the repository's top, and want a line. */
export function placeInRepository({ at }: Diagnostic, run: FindingsRun): { path: string; line: number } {
  return { path: run.prefix + (at?.file ?? run.mainFile), line: at?.line ?? 1 };
}

/** To be called once for each finding. Each result is unique, or GitLab drops it, and stays when lines move. */
export function fingerprinter(run: FindingsRun): (finding: Diagnostic) => string {
  const seen = new Map<string, number>();
  return (finding) => {
    // A dropped need was once placed in the graph file. A host would take another fingerprint for a new finding.
    const wasInGraph = finding.code === "dropped-need" && finding.at?.file === SETTINGS_FILE;
    const path = wasInGraph ? run.prefix + run.mainFile : placeInRepository(finding, run).path;
    const key = JSON.stringify([finding.code, path, finding.message]);
    const count = (seen.get(key) ?? 0) + 1;
    seen.set(key, count);
    return sha256(`${key}${count}`);
  };
}
