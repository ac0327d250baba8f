import type { GsnRecord } from "../../../core/model/item.ts";
import { isRecord } from "../../../core/syntax/yaml/values.ts";
import { idsIn, isCounter } from "../model.ts";
import { isContextual } from "./roles.ts";
import type { Draft } from "./statement.ts";

/** What a module's `extends` gives to each element that it develops. */
export function developedBy({ keys }: GsnRecord): [id: string, supports: string[]][] {
  return [keys?.extends]
    .flat()
    .flatMap((entry) => (isRecord(entry) && isRecord(entry.develops) ? Object.entries(entry.develops) : []))
    .map(([id, supports]) => [id, idsIn(supports)]);
}

/** Takes out each imported relation whose link or `defeats` entry has gone since. */
export function dropUndone(
  drafts: ReadonlyMap<string, Draft>,
  hasLink: (parent: Draft, child: Draft) => boolean,
): void {
  for (const draft of drafts.values()) {
    const { id, record, item } = draft;
    const others = (ids: readonly string[] = []): Draft[] => ids.flatMap((other) => drafts.get(other) ?? []);
    for (const child of others(record?.children))
      if (!hasLink(draft, child) && !draft.supportedBy.delete(child.id)) child.challenges = [];
    const [first, second] = others(draft.challenges);
    if (first && Boolean(record?.confirmed) !== Boolean(item.confirmed) && record?.defeats) {
      const isForward = second && relates(first, second.id);
      const [from, to] = isForward || !second ? [first, second] : [second, first];
      if (!to) from.defeated = Boolean(item.confirmed);
      else if (item.confirmed) from.defeatedRelation.add(to.id);
      else from.defeatedRelation.delete(to.id);
    }
    for (const target of others(record?.defeats))
      if (!item.defeats?.includes(target.item.name) && !target.supportedBy.delete(id)) draft.challenges = [];
  }
}

function relates({ supportedBy, inContextOf, challenges }: Draft, id: string): boolean {
  return supportedBy.has(id) || inContextOf.has(id) || challenges.includes(id);
}

/** Removes what later edits have left pointing at nothing. */
export function dropDangling(drafts: ReadonlyMap<string, Draft>): void {
  for (const { type, supportedBy, inContextOf } of drafts.values()) {
    for (const id of supportedBy)
      if (!drafts.has(id) || isContextual(type) || isContextual(drafts.get(id)?.type)) supportedBy.delete(id);
    for (const id of inContextOf) if (!drafts.has(id) || isContextual(type)) inContextOf.delete(id);
  }
  // A challenge may be aimed at a challenge that has just been dropped.
  for (let dropped = true; dropped;) {
    dropped = false;
    for (const draft of drafts.values()) {
      const ends = draft.challenges.map((id) => drafts.get(id));
      const [a, b] = ends;
      const isWhole = ends.every(Boolean) && (!a || !b || relates(a, b.id) || relates(b, a.id));
      if (ends.length === 0 || (isWhole && isCounter(draft.type))) continue;
      draft.challenges = [];
      dropped = true;
    }
  }
}

/** The marks that must agree with the relations. */
export function settleMarks(drafts: ReadonlyMap<string, Draft>): void {
  const challenged = new Set<string>();
  for (const { challenges, item, isGrounds } of drafts.values()) {
    const target = challenges.length === 1 ? drafts.get(challenges[0] ?? "") : undefined;
    if (!target) continue;
    challenged.add(target.id);
    if (item.confirmed && !isGrounds && item.defeats?.includes(target.item.name)) target.defeated = true;
  }
  for (const draft of drafts.values()) {
    const { id, type, record, supportedBy, defeatedRelation } = draft;
    draft.defeated &&= challenged.has(id);
    for (const end of defeatedRelation) if (!relates(draft, end)) defeatedRelation.delete(end);
    if (supportedBy.size > 0) draft.undeveloped = false;
    else if (type === "Goal" || type === "Strategy") draft.undeveloped ||= !record || record.children !== undefined;
  }
}
