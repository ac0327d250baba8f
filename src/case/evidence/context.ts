import type { Source } from "../../system/files/source.ts";
import type { Settings } from "../project/settings.ts";
import type { Runtime } from "../project/workspace.ts";
import type { EvidenceContext } from "./types.ts";

type Parts = { source: Source; settings: Settings; runtime: Runtime };

/** For a key of `once` whose thing is to outlast the run, the map that keeps it. Such a thing needs no disposal. */
export type Lasting = (key: string) => Map<string, unknown> | undefined;

/** Keeps what the built-in remote types have fetched. */
export function keepingFetches(fetched: Map<string, unknown>): Lasting {
  return (key) => (/^fetch (?:url|git|gitlab) /.test(key) ? fetched : undefined);
}

/** `close` disposes of all that was made through `once`. */
export function openEvidence(
  parts: Parts,
  lasting?: Lasting,
): { context: EvidenceContext; close: () => Promise<void> } {
  const own = new Map<string, unknown>();
  const disposals: (() => void | Promise<void>)[] = [];
  function once<Thing>(key: string, make: () => Thing, dispose?: (made: Thing) => void | Promise<void>): Thing {
    const things = lasting?.(key) ?? own;
    if (!things.has(key)) {
      const thing = make();
      things.set(key, thing);
      if (dispose) disposals.unshift(() => dispose(thing));
    }
    return things.get(key) as Thing;
  }
  async function close(): Promise<void> {
    for (const dispose of disposals.splice(0)) await dispose();
  }
  return { context: { ...parts, once }, close };
}

export async function withEvidence<T>(parts: Parts, work: (context: EvidenceContext) => Promise<T>): Promise<T> {
  const { context, close } = openEvidence(parts);
  try {
    return await work(context);
  } finally {
    await close();
  }
}
