// A claim's score says that it holds; a doubt's says that it is answered. Children and defeaters both pass on a score
// with its own sign, so each relation's sign decides which of the two a counter element must be.
import { fail, warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { dependencyOrder, formatPath } from "../../../core/model/order.ts";
import { isCounter, type GsnCase, type GsnElement, type NodeType } from "../model.ts";

/** What an element becomes in a project. All names are GSN ids. */
export interface Role {
  kind: "claim" | "doubt" | "prose";
  readonly children: Set<string>;
  readonly defeats: Set<string>;
  confirmed: boolean;
  /** One of its relations is defeated, and no defeater stands for that. */
  broken: boolean;
}

/** How a counter element bears on another element. */
interface Bearing {
  readonly on: string;
  readonly against: boolean;
  readonly defeated: boolean;
}

export const isContextual = (type: NodeType | undefined): boolean =>
  type === "Context" || type === "Assumption" || type === "Justification";

/** The case must have passed its checks. */
export function rolesOf(gsn: GsnCase): { roles: Map<string, Role>; warnings: Diagnostic[] } {
  const { elements } = gsn;
  const roles = new Map<string, Role>();
  const warnings: Diagnostic[] = [];
  for (const { id, type, supportedBy } of elements.values()) {
    const children = new Set(supportedBy.filter((child) => !isCounter(elements.get(child)?.type)));
    const kind = isContextual(type) ? "prose" : "claim";
    roles.set(id, { kind, children, defeats: new Set(), confirmed: false, broken: false });
  }
  const bearings = bearingsOf(gsn);
  const { order, cycles } = dependencyOrder([...elements.keys()], (id) => (bearings.get(id) ?? []).map(({ on }) => on));
  for (const cycle of cycles) {
    const message = `these counter elements bear on each other, so none can be scored: ${formatPath(cycle)}`;
    fail("defeats-cycle", message, "remove one of the challenges", elements.get(cycle[0] ?? "")?.place("challenges"));
  }

  const lowers = ({ on, against }: Bearing): boolean => against !== (roles.get(on)?.kind === "doubt");
  const confirmedAgainst = new Set<string>();
  for (const id of order) {
    const [role, own] = [roles.get(id), bearings.get(id)];
    if (!role || !own) continue;
    if (own.some(lowers)) role.kind = "doubt";
    for (const bearing of own) {
      if (lowers(bearing)) {
        role.defeats.add(bearing.on);
        role.confirmed ||= bearing.defeated;
        if (bearing.defeated) confirmedAgainst.add(bearing.on);
      } else if (role.kind === "claim") roles.get(bearing.on)?.children.add(id);
      else {
        const message = `${id} both raises a doubt and helps to answer one, so it is not linked below ${bearing.on}`;
        warnings.push(warning("gsn-two-signs", message, "split it into two elements", elements.get(id)?.place()));
      }
    }
  }

  for (const element of elements.values()) {
    const { id, defeatedRelation } = element;
    const role = roles.get(id);
    const other = defeatedRelation.find((end) => roles.get(end)?.kind !== "doubt" || element.challenges?.[0] === end);
    if (role?.kind !== "claim" || other === undefined || confirmedAgainst.has(id)) continue;
    role.broken = true;
    const message = `the relation ${id} -> ${other} is defeated, but nothing challenges it, so ${id} gets completeness 0`;
    const nextStep = "once the argument is mended, delete that key from the item";
    warnings.push(warning("gsn-defeated-relation", message, nextStep, element.place("defeatedRelation")));
  }
  return { roles, warnings };
}

function bearingsOf({ elements }: GsnCase): Map<string, Bearing[]> {
  const bearings = new Map<string, Bearing[]>();
  const owners = new Map<string, string[]>();
  for (const { id, type } of elements.values()) {
    if (isCounter(type)) bearings.set(id, []);
    if (isContextual(type)) owners.set(id, []);
  }
  for (const { id, type, supportedBy, inContextOf } of elements.values()) {
    for (const context of inContextOf) owners.get(context)?.push(id);
    // Below an ordinary goal, a counter element still speaks against it.
    for (const child of supportedBy) bearings.get(child)?.push({ on: id, against: !isCounter(type), defeated: false });
  }
  for (const { id, challenges = [] } of elements.values()) {
    const [first, second] = challenges.map((end) => elements.get(end));
    if (!first) continue;
    const { on, defeated } = second ? challengedRelation(first, second) : { on: first.id, defeated: first.defeated };
    // Prose has no score, so the doubt falls on whatever relies on it.
    for (const target of owners.get(on) ?? [on]) bearings.get(id)?.push({ on: target, against: true, defeated });
  }
  return bearings;
}

/** It falls on the parent; but to cut a counter element from what it bears on is to speak against that element. */
function challengedRelation(a: GsnElement, b: GsnElement): Omit<Bearing, "against"> {
  const isForward = [...a.supportedBy, ...a.inContextOf, ...(a.challenges ?? [])].includes(b.id);
  const [from, to] = isForward ? [a, b] : [b, a];
  const on = isCounter(to.type) && from.supportedBy.includes(to.id) ? to.id : from.id;
  return { on, defeated: from.defeatedRelation.includes(to.id) };
}
