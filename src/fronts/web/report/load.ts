import type { CaseReport, ClaimDetails, Content } from "../../../core/protocol/report.ts";
import { INDEX_PART, PART_SIZE, partName, type Heavy } from "../../../core/protocol/report-parts.ts";

declare global {
  /** Each part's script adds itself here. */
  var suretyParts: Map<string, unknown> | undefined;
}

/** An item's details, with what its references show, by their index. */
export interface Loaded {
  readonly details: ClaimDetails;
  readonly contents: ReadonlyMap<number, Content>;
}

export type Loader = (report: CaseReport, index: number, signal: AbortSignal) => Promise<Loaded>;

const parts = new Map<string, Promise<unknown>>();

function readPart(name: string): Promise<unknown> {
  const embedded = document.getElementById(`part-${name}`)?.textContent;
  const value: unknown = embedded ? JSON.parse(embedded) : self.suretyParts?.get(name);
  if (value) return Promise.resolve(value);
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = `assets/${name}.js`;
    script.onload = script.onerror = () => {
      const loaded = self.suretyParts?.get(name);
      if (loaded) resolve(loaded);
      else
        reject(
          new Error(`Cannot read assets/${name}.js. Copy the report's whole folder, or publish it with --single-file.`),
        );
    };
    document.head.append(script);
  });
}

async function loadEntry<List extends Heavy>(
  key: string,
  list: List,
  index: number,
): Promise<CaseReport[List][number]> {
  const name = partName(key, list, index);
  if (!parts.has(name)) parts.set(name, readPart(name));
  const entry = ((await parts.get(name)) as CaseReport[List])[index % PART_SIZE[list]];
  if (!entry) throw new Error(`assets/${name}.js is from another report. Publish again.`);
  return entry;
}

export async function loadIndex(): Promise<CaseReport> {
  return (await readPart(INDEX_PART)) as CaseReport;
}

export async function loadClaim(report: CaseReport, index: number): Promise<Loaded> {
  const details = await loadEntry(report.key, "details", index);
  // The folder may have been published again while the page was open.
  if (details.name !== report.claims[index]?.name) throw new Error("The report has changed. Reload the page.");
  const cited = [...details.references, ...details.fallacies.map(({ reference }) => reference)];
  const indices = cited.flatMap((reference) => reference?.content ?? []);
  const contents = indices.map(async (at) => [at, await loadEntry(report.key, "contents", at)] as const);
  return { details, contents: new Map(await Promise.all(contents)) };
}
