import { diagnosticsOf, ignoringFailure, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import type { Item } from "../../core/model/item.ts";
import { projectPath } from "../../system/files/paths.ts";
import { missingPathAdvice } from "./glob.ts";
import { itemProblem } from "./item-problem.ts";
import { fileReference } from "./references/file.ts";
import { referenceType } from "./references/table.ts";
import type { Citation, EvidenceContext, ResolvedReference } from "./types.ts";

export interface Resolution {
  /** In the order written. An item is absent if it has no references, or one that cannot be resolved. */
  readonly references: Map<string, readonly ResolvedReference[]>;
  readonly problems: Diagnostic[];
  /** The items for which the lock and the mirror stand in for a source. */
  readonly onCopy: string[];
}

/** Resolves the references side by side. One that fails is a problem of its item alone. */
export async function resolveItems(items: ReadonlyMap<string, Item>, context: EvidenceContext): Promise<Resolution> {
  const { source } = context;
  if (source.wantsPrefetch) await source.prefetch(citedPaths(items, source.root));
  const references = new Map<string, readonly ResolvedReference[]>();
  const pending: Promise<Diagnostic[]>[] = [];
  for (const item of items.values()) {
    if (item.references.length === 0) continue;
    const files = resolveFiles(item, context);
    if (files) references.set(item.name, files);
    else pending.push(resolveAny(item, context, references));
  }
  const problems = (await Promise.all(pending)).flat();
  // A fetch or a plugin that was stopped says nothing about the reference.
  context.runtime.signal?.throwIfAborted();
  return { references, problems, onCopy: pending.length > 0 ? await reportCopies(items, references, context) : [] };
}

export async function resolveReference(citation: Citation, context: EvidenceContext): Promise<ResolvedReference> {
  const { type } = citation.reference;
  const resolve = await referenceType(type, context);
  if (!context.settings.remote_types.includes(type)) return resolve(citation, context);
  // Loaded late for its valibot schemas.
  return (await import("./remote/plugin.ts")).resolveRemotePlugin(resolve, citation, context);
}

/** In the order of the items, whichever source answered first. */
async function reportCopies(
  items: ReadonlyMap<string, Item>,
  references: Resolution["references"],
  { runtime: { log } }: EvidenceContext,
): Promise<string[]> {
  const names = new Set<string>();
  for (const item of items.values()) {
    for (const [index, { onCopy, origin }] of references.get(item.name)?.entries() ?? []) {
      if (!onCopy) continue;
      names.add(item.name);
      const subject = `${item.name} rests on a copy of ${origin}`;
      if (onCopy === "offline") log.info(subject);
      else
        log.report(
          await itemProblem(item, ["references", index], subject, warning("on-copy", onCopy.message, onCopy.nextStep)),
        );
    }
  }
  return [...names];
}

/** Most items cite only files, which need no promises. A fault is left for `resolveAny` to describe. */
function resolveFiles(item: Item, context: EvidenceContext): ResolvedReference[] | undefined {
  if (!item.references.every(({ type }) => type === "file")) return undefined;
  return ignoringFailure(() =>
    item.references.map((reference, index) => fileReference({ item, index, reference }, context)),
  );
}

async function resolveAny(item: Item, context: EvidenceContext, into: Resolution["references"]): Promise<Diagnostic[]> {
  const attempts = item.references.map((reference, index) => resolveReference({ item, index, reference }, context));
  const resolved: ResolvedReference[] = [];
  const problems: Diagnostic[] = [];
  for (const [index, outcome] of (await Promise.allSettled(attempts)).entries()) {
    if (outcome.status === "fulfilled") resolved.push(outcome.value);
    for (const fault of outcome.status === "rejected" ? diagnosticsOf(outcome.reason) : []) {
      // With --no-plugins the user has asked for this.
      const severity = fault.code === "plugins-off" ? "warning" : "error";
      const subject = `a reference of ${item.name} cannot be resolved`;
      const path = item.references[index]?.path;
      const advice =
        fault.code === "missing-file" && typeof path === "string" ? missingPathAdvice(path, context) : undefined;
      const nextStep = advice ?? fault.nextStep;
      problems.push(await itemProblem(item, ["references", index], subject, { ...fault, severity, nextStep }));
    }
  }
  if (resolved.length === attempts.length) into.set(item.name, resolved);
  return problems;
}

function citedPaths(items: ReadonlyMap<string, Item>, root: string): string[] {
  const references = [...items.values()].flatMap((item) => item.references);
  return references.flatMap(({ path }) => (typeof path === "string" ? projectPath(root, path) : []));
}
