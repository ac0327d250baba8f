import { ignoringFailure } from "../../../core/model/diagnostic.ts";
import type { Reference } from "../../../core/model/item.ts";
import { gitlabTarget } from "../references/gitlab.ts";
import type { EvidenceContext } from "../types.ts";
import { gitTarget } from "./git.ts";
import { pluginSource } from "./plugin.ts";
import { urlTarget } from "./url.ts";

const TARGETS = new Map([
  ["url", urlTarget],
  ["git", gitTarget],
  ["gitlab", gitlabTarget],
]);

export function mayBeRemote({ type }: Reference, { settings }: EvidenceContext): boolean {
  return TARGETS.has(type) || settings.remote_types.includes(type);
}

/** The names that a reference may have in the lock, found with no fetch. A plugin may have taken a built-in's name. */
export function sourcesOf(reference: Reference, context: EvidenceContext): string[] {
  // Resolving it reports any fault.
  const target = ignoringFailure(() => TARGETS.get(reference.type)?.(reference, context));
  return [...(target ? [target.source] : []), pluginSource(reference)];
}
