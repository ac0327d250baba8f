// A claim's score says how far it holds; a defeater's says how far it is answered. A child raises its parent's score,
// and a defeater lowers its target's. A counter element that lowers a score becomes a defeater, and any other a child.
import { fail, warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { dependencyOrder, formatPath } from "../../../core/model/order.ts";
import { isCounter, type GsnCase, type GsnElement, type NodeType } from "../model.ts";

/** What an element becomes in a project. All names are GSN ids. */
export interface Role {
  kind: "claim" | "doubt" | "prose";
  readonly children: Set<string>;
  readonly defeats: Set<string>;
  confirmed: boolean;
  /** One of its relations is marked defeated, but no defeater accounts for that. */
  broken: boolean;
}

/** A counter element's effect on another element. */
interface Effect {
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
  const effects = effectsOf(gsn);
  const { order, cycles } = dependencyOrder([...elements.keys()], (id) => (effects.get(id) ?? []).map(({ on }) => on));
  for (const cycle of cycles) {
    const message = `these counter elements bear on each other, so none can be scored: ${formatPath(cycle)}`;
    fail("defeats-cycle", message, "remove one of the challenges", elements.get(cycle[0] ?? "")?.place("challenges"));
  }

  const lowers = ({ on, against }: Effect): boolean => against !== (roles.get(on)?.kind === "doubt");
  const confirmedAgainst = new Set<string>();
  for (const id of order) {
    const [role, own] = [roles.get(id), effects.get(id)];
    if (!role || !own) continue;
    if (own.some(lowers)) role.kind = "doubt";
    for (const effect of own) {
      if (lowers(effect)) {
        role.defeats.add(effect.on);
        role.confirmed ||= effect.defeated;
        if (effect.defeated) confirmedAgainst.add(effect.on);
      } else if (role.kind === "claim") roles.get(effect.on)?.children.add(id);
      else {
        const message = `${id} both raises a doubt and helps to answer one, so it is not linked below ${effect.on}`;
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

function effectsOf({ elements }: GsnCase): Map<string, Effect[]> {
  const effects = new Map<string, Effect[]>();
  const owners = new Map<string, string[]>();
  for (const { id, type } of elements.values()) {
    if (isCounter(type)) effects.set(id, []);
    if (isContextual(type)) owners.set(id, []);
  }
  for (const { id, type, supportedBy, inContextOf } of elements.values()) {
    for (const context of inContextOf) owners.get(context)?.push(id);
    // Below an ordinary goal, a counter element still speaks against it.
    for (const child of supportedBy) effects.get(child)?.push({ on: id, against: !isCounter(type), defeated: false });
  }
  for (const { id, challenges = [] } of elements.values()) {
    const [first, second] = challenges.map((end) => elements.get(end));
    if (!first) continue;
    const { on, defeated } = second ? challengedRelation(first, second) : { on: first.id, defeated: first.defeated };
    // Prose has no score, so the doubt falls on whatever relies on it.
    for (const target of owners.get(on) ?? [on]) effects.get(id)?.push({ on: target, against: true, defeated });
  }
  return effects;
}

/** A challenge to a relation counts against the parent or, if the child is a counter element, against that child. */
function challengedRelation(a: GsnElement, b: GsnElement): Omit<Effect, "against"> {
  const isForward = [...a.supportedBy, ...a.inContextOf, ...(a.challenges ?? [])].includes(b.id);
  const [from, to] = isForward ? [a, b] : [b, a];
  const on = isCounter(to.type) && from.supportedBy.includes(to.id) ? to.id : from.id;
  return { on, defeated: from.defeatedRelation.includes(to.id) };
}
