import { failOnAny, warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { idsIn, type GsnCase, type GsnModule } from "../model.ts";
import { Bindings } from "./bindings.ts";
import { withoutVersion, type Datum } from "./data.ts";
import { instancesOf, type Instance } from "./instances.ts";
import { ABSTRACTION_KEYS } from "./keys.ts";
import { tokensIn } from "./notation.ts";

export const DEFAULT_MAX_ELEMENTS = 10_000;

type Keys = Record<string, unknown>;

export interface Expansion {
  readonly module?: Keys;
  readonly elements: ReadonlyMap<string, Keys>;
  readonly warnings: readonly Diagnostic[];
}

/** Expands one module of a case that has no errors. Throws with everything that is wrong in the data. */
export function expandPattern(gsn: GsnCase, module: GsnModule, given: Datum, limit = DEFAULT_MAX_ELEMENTS): Expansion {
  const pattern = new Map([...gsn.elements].filter(([, element]) => element.module === module.name));
  // A pattern's own {version} keeps its data.
  const hasToken = tokensIn([module.written, ...Array.from(pattern.values(), ({ written }) => written)]).includes(
    "version",
  );
  const data = hasToken ? given : withoutVersion(given);
  const top = { data, suffix: "" };
  const bindings = new Bindings(data);
  const instances = instancesOf(pattern, top, bindings, limit);
  const warnings = [...pattern.values()].flatMap((element) =>
    ABSTRACTION_KEYS.filter((key) => element.written[key] && element[key] === undefined).map((key) =>
      warning(
        "gsn-plain-layer",
        `${key} of ${element.id} has no form that a pattern knows, and stays a layer`,
        "see docs/gsn-patterns.md for its forms",
        element.place(key),
      ),
    ),
  );
  const version = data.map?.get("version");
  if (version?.text === "1") {
    const message = "version fills the pattern's token {version}, and is not read as the version of the data format";
    warnings.push(warning("gsn-data-version", message, "rename the token", version.place()));
  }
  const elements = new Map(instances.map((instance) => [instance.id, keysOf(instance, bindings, warnings)]));
  const block: Keys | undefined = module.written && {};
  if (block) {
    for (const [key, value] of Object.entries(module.written ?? {}))
      block[key] = bindings.fill(top, value, () => module.place(key));
    const copiesOf = (id: string): string[] => instances.flatMap((each) => (each.element.id === id ? each.id : []));
    if (module.extends.length > 0)
      block.extends = module.extends.map(({ module: name, develops }) => ({
        module: name,
        develops: Object.fromEntries([...develops].map(([id, ids]) => [id, ids.flatMap(copiesOf)])),
      }));
  }
  bindings.reportUnused();
  failOnAny(bindings.problems.sort((a, b) => (a.at?.line ?? 0) - (b.at?.line ?? 0)));
  return { ...(block && { module: block }), elements, warnings };
}

function keysOf({ id, element, scope, related }: Instance, bindings: Bindings, warnings: Diagnostic[]): Keys {
  const copies = (ids: readonly string[]): string[] =>
    ids.flatMap((other) => (other === element.id ? id : (related.get(other) ?? other)));
  const keys = new Map<string, unknown>();
  for (const [key, value] of Object.entries(element.written)) {
    if (ABSTRACTION_KEYS.some((each) => each === key && (!value || element[each] !== undefined))) continue;
    if (key === "supportedBy" || key === "inContextOf" || key === "defeatedRelation") {
      const ids = copies(idsIn(value));
      if (ids.length > 0) keys.set(key, ids);
    } else if (key === "challenges") keys.set(key, copies(element.challenges ?? []).join(" -> "));
    else if (key === "acp") {
      const points = [...element.acp].map(([name, ids]) => [name + scope.suffix, copies(ids)] as const);
      const left = points.filter(([, ids]) => ids.length > 0);
      if (left.length > 0) keys.set(key, Object.fromEntries(left));
    } else
      keys.set(
        key,
        bindings.fill(scope, value, () => element.place(key)),
      );
  }
  const needsSupport = element.type === "Goal" || element.type === "Strategy";
  if (needsSupport && idsIn(element.written.supportedBy).length > 0 && !keys.has("supportedBy")) {
    keys.set("undeveloped", true);
    const message = `the data leaves ${id} without support, so it is marked undeveloped`;
    warnings.push(warning("gsn-left-undeveloped", message, "take one of its supports", scope.data.place()));
  }
  return Object.fromEntries(keys);
}
