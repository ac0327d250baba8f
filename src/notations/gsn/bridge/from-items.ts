import type { GsnRecord } from "../../../core/model/item.ts";
import { prefixOf } from "../../../core/model/name.ts";
import { dependencyOrder } from "../../../core/model/order.ts";
import { challengedIn, idsIn, isCounter, NODE_TYPES, type NodeType } from "../model.ts";
import { uniqueNames } from "./names.ts";
import { developedBy, dropDangling, dropUndone, settleMarks } from "./restore.ts";
import { isContextual } from "./roles.ts";
import type { Draft, Statement, Support } from "./statement.ts";

/** A project in GSN's terms. */
export interface Translation {
  /** By id. */
  readonly drafts: ReadonlyMap<string, Draft>;
  /** By name. An imported one has the item that describes it. */
  readonly modules: ReadonlyMap<string, Statement | undefined>;
}

/** An imported item becomes its original element again, with any later edits. Other items are translated. */
export function translate(statements: readonly Statement[], links: readonly Support[]): Translation {
  const described = new Map<string, Statement>();
  const documents = new Map<string, string>();
  const owners = new Map<string, Statement>();
  for (const item of statements) {
    const { gsn } = item;
    if (!gsn) continue;
    if (!documents.has(prefixOf(item.name))) documents.set(prefixOf(item.name), gsn.module);
    // A copy of an item's file has the same id, and counts as new.
    if (gsn.id !== undefined && !owners.has(gsn.id)) owners.set(gsn.id, item);
    if (gsn.id === undefined && !item.normative) described.set(gsn.module, item);
  }

  const drafts = new Map<string, Draft>();
  const byName = new Map<string, Draft>();
  const newId = uniqueNames([...owners.keys(), "module"]);
  const add = (draft: Draft): Draft => (drafts.set(draft.id, draft), draft);
  for (const item of statements) {
    const { name, gsn, normative } = item;
    if (gsn && described.get(gsn.module) === item) continue;
    const record = gsn?.id !== undefined && owners.get(gsn.id) === item ? gsn : undefined;
    const module = record?.module ?? documents.get(prefixOf(name)) ?? (prefixOf(name) || name);
    const imported = NODE_TYPES.find((type) => type === record?.type && isContextual(type) !== normative);
    const type = imported ?? (normative ? "Goal" : "Context");
    byName.set(name, add(draftOf(record?.id ?? newId(name), module, type, item, record)));
  }
  for (const { gsn } of described.values())
    for (const [id, supports] of gsn ? developedBy(gsn) : [])
      for (const support of supports) drafts.get(id)?.supportedBy.add(support);

  const parents = new Map(Array.from(byName.keys(), (name): [string, string[]] => [name, []]));
  for (const { parent, child } of links) parents.get(child)?.push(parent);
  const linked = new Set(links.map(({ parent, child }) => `${parent}\n${child}`));
  dropUndone(drafts, (parent, child) => linked.has(`${parent.item.name}\n${child.item.name}`));
  dropDangling(drafts);

  // A defeater, and any item that only answers one, becomes a counter goal.
  for (const name of dependencyOrder([...byName.keys()], (one) => parents.get(one) ?? []).order) {
    const [draft, above = []] = [byName.get(name), parents.get(name)];
    if (!draft || isCounter(draft.type)) continue;
    const onlyAnswers = above.length > 0 && above.every((parent) => isCounter(byName.get(parent)?.type));
    if (isDoubt(draft) || (onlyAnswers && !draft.record)) draft.type = "CounterGoal";
  }

  /** An element has one type and one target, so an item with more roles appears again, beside the other end. */
  const standIn = ({ id, item }: Draft, beside: Draft): Draft =>
    add(draftOf(newId(id), beside.module, "CounterGoal", item));
  const challenge = (from: Draft, target: Draft): void => {
    (isCounter(from.type) && from.challenges.length === 0 ? from : standIn(from, target)).challenges = [target.id];
  };
  const support = (parent: Draft, child: Draft): void => {
    if (isDoubt(parent)) {
      challenge(child, parent);
      return;
    }
    if (parent.type === "CounterSolution") parent.type = "CounterGoal";
    else if (!isCounter(parent.type) && parent.type !== "Strategy") parent.type = "Goal";
    parent.supportedBy.add((isCounter(parent.type) && !isCounter(child.type) ? standIn(child, parent) : child).id);
  };
  for (const draft of byName.values())
    for (const target of [...new Set(draft.item.defeats)].flatMap((name) => byName.get(name) ?? [])) {
      if (draft.record?.defeats?.includes(target.id)) continue;
      // A defeater of a defeater supports the original doubt.
      if (!isDoubt(target)) challenge(draft, target);
      else {
        target.type = "CounterGoal";
        target.supportedBy.add(draft.id);
      }
    }
  for (const link of links) {
    const [parent, child] = [byName.get(link.parent), byName.get(link.child)];
    if (parent && child && !parent.record?.children?.includes(child.id)) support(parent, child);
  }
  const argued = new Set(links.map(({ parent }) => parent));
  for (const draft of byName.values()) {
    const { id, module, type, item } = draft;
    if (item.grounds === undefined || argued.has(item.name)) continue;
    if (type !== "Goal" && type !== "Strategy" && type !== "CounterGoal") continue;
    const solution = draftOf(newId(`Sn.${id}`), module, isCounter(type) ? "CounterSolution" : "Solution", item);
    support(draft, add({ ...solution, text: item.grounds, isGrounds: true }));
  }
  placeProse(drafts);
  settleMarks(drafts);
  return { drafts, modules: new Map(Array.from(drafts.values(), ({ module }) => [module, described.get(module)])) };
}

const isDoubt = ({ item }: Draft): boolean => Boolean(item.defeats?.length);

function draftOf(id: string, module: string, type: NodeType, item: Statement, record?: GsnRecord): Draft {
  const { keys = {}, margins: [before, after] = [0, 0] } = record ?? {};
  return {
    ...{ id, module, type, item, record, text: "\n".repeat(before) + item.text + "\n".repeat(after) },
    supportedBy: new Set(idsIn(keys.supportedBy)),
    inContextOf: new Set(idsIn(keys.inContextOf)),
    challenges: challengedIn(keys.challenges),
    defeated: keys.defeated === true,
    defeatedRelation: new Set(idsIn(keys.defeatedRelation)),
    undeveloped: keys.undeveloped === true,
  };
}

/** Prose has no links, so it becomes context of its document's top goal, or else of the case's. */
function placeProse(drafts: ReadonlyMap<string, Draft>): void {
  const all = [...drafts.values()];
  const goals = all.filter(({ type }) => type === "Goal");
  const supporting = new Set(all.flatMap(({ supportedBy }) => [...supportedBy]));
  const atHome = new Set(
    all.flatMap(({ module, supportedBy }) => [...supportedBy].filter((id) => drafts.get(id)?.module === module)),
  );
  const tops = new Map(goals.flatMap((goal) => (atHome.has(goal.id) ? [] : [[goal.module, goal] as const])).reverse());
  const root = goals.find(({ id }) => !supporting.has(id));
  for (const { id, module, type, record } of all)
    if (type === "Context" && !record) (tops.get(module) ?? root)?.inContextOf.add(id);
}
