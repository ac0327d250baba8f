import { stringify } from "yaml";
import { reachable } from "../../../core/model/order.ts";
import type { GsnCase, GsnElement } from "../model.ts";

/** A YAML document for each module, with every type spelled out. Each is valid input. */
export function dumpYaml(gsn: GsnCase): string {
  const elements = rowByRow(gsn);
  const documents = [...gsn.modules.values()].map(({ name, file, written }) => {
    const content = new Map<string, unknown>([["module", { name, ...written }]]);
    for (const element of elements)
      if (element.module === name) content.set(element.id, { ...element.written, nodeType: element.type });
    const yaml = stringify(content, { lineWidth: 0, aliasDuplicateObjects: false });
    return `--- ${comment(`${name} in ${file}`)}\n${yaml}... ${comment(name)}\n`;
  });
  return documents.join("");
}

const comment = (text: string): string => `# ${text.replace(/[\r\n]+/g, " ")}`;

function rowByRow({ elements }: GsnCase): GsnElement[] {
  const below = (element: GsnElement): string[] => [...element.inContextOf, ...element.supportedBy];
  const cited = new Set([...elements.values()].flatMap(below));
  const roots = [...elements.values()].filter(({ id, challenges }) => !cited.has(id) && !challenges);
  const reached = reachable(roots, (element) => below(element).flatMap((id) => elements.get(id) ?? []));
  return [...new Set([...reached, ...elements.values()])];
}
