import { didYouMean } from "../../../core/model/wording.ts";
import { checkFinding, typeName, type Advise, type GsnFinding } from "../findings.ts";
import type { GsnCase, GsnElement, NodeType } from "../model.ts";

const DEVELOPERS: readonly NodeType[] = ["Goal", "Strategy", "Solution", "Module", "Contract"];

export interface Extended {
  readonly gsn: GsnCase;
  readonly findings: readonly GsnFinding[];
  /** Elements that have no parent only because of an error already reported. */
  readonly orphans: ReadonlySet<string>;
}

/** Gives each developed element its support. V07, C09 and C10. */
export function applyExtends(written: GsnCase, advise: Advise): Extended {
  const { modules } = written;
  const elements = new Map(written.elements);
  const developedBy = new Map<string, string>();
  const findings: GsnFinding[] = [];
  const orphans = new Set<string>();
  for (const module of modules.values()) {
    const report = (check: string, word: string, message: string, nextStep: string): void => {
      findings.push(checkFinding(check, { module: module.name, at: module.place("extends", word) }, message, nextStep));
    };
    const canDevelop = (id: string, target: string): boolean => {
      const element = elements.get(id);
      if (element?.module !== module.name) {
        const message = `${id} is to develop ${target}, but is not an element of this module.`;
        report("V07", id, message, advise(id, "define it here", target));
      } else if (element.type && !DEVELOPERS.includes(element.type)) {
        const message = `${id} is ${typeName(element.type)} and cannot develop ${target}.`;
        report("V07", id, message, "name a goal, strategy or solution");
      } else return true;
      return false;
    };
    for (const { module: base, develops } of module.extends) {
      if (!modules.has(base)) {
        const nextStep = didYouMean(base, modules.keys(), "name its file on the command line or under uses");
        report("C09", base, `The extended module ${base} is not loaded.`, nextStep);
      }
      for (const [id, ids] of develops) {
        const supportedBy = [...new Set(ids)].filter((support) => canDevelop(support, id)).sort();
        const target = elements.get(id);
        const obstacle = target
          ? obstacleTo(target, base, developedBy.get(id))
          : (["does not exist", advise(id, `define it in ${base}`)] as const);
        if (obstacle) report("C10", id, `${id} cannot be developed: it ${obstacle[0]}.`, obstacle[1]);
        else if (target && supportedBy.length > 0) {
          elements.set(id, {
            ...target,
            undeveloped: false,
            supportedBy: [...new Set([...target.supportedBy, ...supportedBy])].sort(),
          });
          developedBy.set(id, module.name);
        }
        if (obstacle || supportedBy.length < new Set(ids).size) for (const support of ids) orphans.add(support);
      }
    }
  }
  return { gsn: { modules, elements }, findings, orphans };
}

function obstacleTo(
  target: GsnElement,
  base: string,
  developer: string | undefined,
): [why: string, nextStep: string] | undefined {
  if (target.module !== base)
    return [`is in module ${target.module}, not in ${base}`, `extend ${target.module} instead`];
  if (developer !== undefined) return [`is already developed by module ${developer}`, "develop it in one module only"];
  if (!target.undeveloped) return ["is not marked undeveloped", `give it undeveloped: true in ${base}`];
  if (target.type && target.type !== "Goal" && target.type !== "Strategy")
    return [`is ${typeName(target.type)}`, "develop a goal or strategy"];
  return undefined;
}
