import type { OpenItem } from "../../../core/protocol/case.ts";
import type { CaseReport } from "../../../core/protocol/report.ts";
import type { Loaded } from "../report/load.ts";
import { ask, oneAtATime } from "../ui/api.ts";

export function openItem(name: string): Promise<OpenItem> {
  return ask("GET", "/api/item", { name });
}

export function loadedOf({ details, contents }: OpenItem): Loaded {
  return { details, contents: new Map(contents) };
}

/** The print page asks for every claim at once, which is more requests than a browser will hold. */
const lanes = [oneAtATime(), oneAtATime(), oneAtATime()] as const;

export async function loadLive(report: CaseReport, index: number, signal: AbortSignal): Promise<Loaded> {
  const details = report.details[index];
  if (details) return { details, contents: new Map(report.contents.entries()) };
  const inTurn = lanes[index % lanes.length] ?? lanes[0];
  return inTurn(async () => {
    signal.throwIfAborted();
    return loadedOf(await openItem(report.claims[index]?.name ?? ""));
  });
}
