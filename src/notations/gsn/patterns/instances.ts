import { fail } from "../../../core/model/diagnostic.ts";
import { append, reachable } from "../../../core/model/order.ts";
import { idsIn, type GsnElement } from "../model.ts";
import type { Bindings, Scope } from "./bindings.ts";
import { tokensIn } from "./notation.ts";

/** One copy of an element of the pattern. */
export interface Instance {
  readonly id: string;
  readonly element: GsnElement;
  readonly scope: Scope;
  /** For each id that the element names, the ids that stand for it here. */
  readonly related: Map<string, string[]>;
}

type Pattern = ReadonlyMap<string, GsnElement>;

/** As written, so without what `extends` adds. */
function below({ written }: GsnElement): string[] {
  return [...new Set([...idsIn(written.supportedBy), ...idsIn(written.inContextOf)])];
}

const targetKey = (ids: readonly string[]): string => JSON.stringify([...ids].sort());

/** Walks the pattern from its roots, and makes the copies that the data asks for. */
export function instancesOf(pattern: Pattern, top: Scope, bindings: Bindings, limit: number): Instance[] {
  const made = new Map<string, Instance>();
  // Outer scopes go first, so that an inner one finds the elements that it can share.
  const waiting: Instance[][] = [];
  const challengers = new Map<string, GsnElement[]>();
  const reached = new Set([...pattern.values()].flatMap(below));
  for (const element of pattern.values()) {
    if (!element.challenges || !pattern.has(element.challenges[0])) continue;
    append(challengers, targetKey(element.challenges), element);
    reached.add(element.id);
  }
  const namesBelow = namesFinder(pattern);

  function make(element: GsnElement, scope: Scope): Instance {
    const id = element.id + scope.suffix;
    const known = made.get(id);
    if (known) {
      if (known.element !== element || known.scope.data !== scope.data) {
        const message = `two different elements would have the id ${id}`;
        bindings.report("gsn-id-clash", message, "give this entry an id of its own", scope.data);
      }
      return known;
    }
    if (made.size >= limit)
      fail(
        "limit",
        `the expansion has more than ${limit} elements`,
        "shorten the lists, or raise --max-elements",
        scope.data.place(),
      );
    const instance = { id, element, scope, related: new Map<string, string[]>() };
    made.set(id, instance);
    (waiting[depthOf(scope)] ??= []).push(instance);
    return instance;
  }

  /** An element that is also linked from outside the repeated part is shared, unless the entry gives it other data. */
  function shareOrMake(element: GsnElement, scope: Scope): Instance {
    for (let inner = scope; inner.outer; inner = inner.outer) {
      if ([...(inner.data.map?.keys() ?? [])].some((name) => namesBelow(element).has(name))) break;
      const shared = made.get(element.id + inner.outer.suffix);
      if (shared?.element === element) return shared;
    }
    return make(element, scope);
  }

  /** The scopes in which `id` appears, by the marks that `owner` has on its relation to `other`. */
  function scopesFor(owner: GsnElement, other: string, id: string, scope: Scope): Scope[] {
    const repeats = owner.multiplicity?.get(other);
    const isAlternative = owner.choice?.among.includes(other);
    if (isAlternative || owner.optional?.includes(other)) {
      const taken = bindings.takes(scope, id, repeats !== undefined);
      if (taken === undefined && !isAlternative)
        bindings.missing(scope, id, `a decision on the option ${id}`, repeats ? "[ENTRY, ...]" : "true or false");
      if (!taken) return [];
    }
    if (!repeats) return [scope];
    const where = (): ReturnType<GsnElement["place"]> => owner.place("multiplicity", other);
    if (!pattern.has(id))
      fail("gsn-bad-pattern", `${id} cannot repeat: it is in another module`, "repeat a goal that cites it", where());
    const copies = bindings.copies(scope, id);
    const at = bindings.find(scope, id) ?? scope.data;
    if (copies) bindings.count(scope, at.list?.length ?? 0, repeats.label, `copies of ${id}`, where, at);
    return copies ?? [];
  }

  /** `ends` holds each id of the pattern with the id of its copy. */
  function challenge(scope: Scope, ...ends: (readonly [string, string])[]): void {
    for (const element of challengers.get(targetKey(ends.map(([id]) => id))) ?? []) {
      const marked = ends.find(([id]) => element.multiplicity?.has(id) === true || element.optional?.includes(id));
      for (const each of scopesFor(element, marked?.[0] ?? "", element.id, scope)) {
        const challenger = make(element, each);
        if (ends.some(([id, copy]) => challenger.related.get(id)?.includes(copy) === false))
          bindings.report(
            "gsn-id-clash",
            `${challenger.id} would have two targets`,
            "change this entry's id",
            each.data,
          );
        for (const [id, copy] of ends) challenger.related.set(id, [copy]);
        const [only, second] = ends;
        if (only && !second) challenge(each, [element.id, challenger.id], only);
      }
    }
  }

  function develop({ id, element, scope, related }: Instance): void {
    for (const other of below(element)) {
      const target = pattern.get(other);
      const copies = scopesFor(element, other, other, scope).map((each) => {
        const copy = target ? (each === scope ? shareOrMake : make)(target, each).id : other;
        challenge(each, [element.id, id], [other, copy]);
        return copy;
      });
      related.set(other, copies);
    }
    challenge(scope, [element.id, id]);
    if (!element.choice) return;
    const { among, label } = element.choice;
    const taken = among.filter((other) => related.get(other)?.length).length;
    const what = `alternatives ${among.join(", ")} of ${element.id}`;
    bindings.count(scope, taken, label, what, () => element.place("choice"), scope.data);
  }

  for (const element of pattern.values()) if (!reached.has(element.id)) make(element, top);
  // Both lists grow while they are walked.
  for (const level of waiting) for (const instance of level) develop(instance);
  return [...made.values()];
}

function depthOf(scope: Scope): number {
  return scope.outer ? depthOf(scope.outer) + 1 : 0;
}

/** The names by which data can change an element or anything below it. */
function namesFinder(pattern: Pattern): (element: GsnElement) => ReadonlySet<string> {
  const known = new Map<GsnElement, Set<string>>();
  const namesIn = (element: GsnElement): string[] => [...tokensIn(element.written), ...below(element)];
  return (start) => {
    const names =
      known.get(start) ??
      new Set(
        [...reachable([start], (element) => below(element).flatMap((id) => pattern.get(id) ?? []))].flatMap(namesIn),
      );
    known.set(start, names);
    return names;
  };
}
