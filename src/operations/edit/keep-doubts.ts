import type { Case } from "../../case/case.ts";
import type { Project } from "../../case/project/project.ts";
import { diagnosticsOf, failOnAny, problem, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import { placeOfKey, type Item } from "../../core/model/item.ts";
import { decodeText } from "../../core/syntax/text.ts";

/** Parses only the files that have the word. One that cannot be read is passed over, so that a case can be mended. */
export async function readDefeaters(project: Project): Promise<Map<string, Item>> {
  const defeaters = new Map<string, Item>();
  for (const name of project.graph.names()) {
    const path = project.locate(name);
    if (path === undefined) continue;
    try {
      if (!decodeText(project.source.read(path, project.settings.limits.item_bytes), path).includes("defeats"))
        continue;
      const item = (await project.readItems([name])).get(name);
      if (item?.defeats?.length) defeaters.set(name, item);
    } catch (error) {
      diagnosticsOf(error);
    }
  }
  return defeaters;
}

/** Refuses to separate a defeater from its claim, except by removing the defeater, which is a warning. */
export async function checkDefeaterPairs(
  { project, context }: Case,
  names: readonly string[],
  action: "remove" | "move",
): Promise<void> {
  const leaving = new Set(names);
  const faults: Diagnostic[] = [];
  const dropped: Diagnostic[] = [];
  for (const defeater of (await readDefeaters(project)).values()) {
    const { name } = defeater;
    for (const claim of new Set(defeater.defeats)) {
      if (!project.graph.node(claim) || leaving.has(name) === leaving.has(claim)) continue;
      const at = placeOfKey(defeater, "defeats");
      if (action === "remove" && leaving.has(name)) {
        const message = `${name} no longer stands against ${claim}, whose score may rise`;
        dropped.push(warning("defeater-removed", message, "to keep the doubt on record, answer or accept it", at));
      } else {
        const message = `${name} defeats ${claim}, so ${leaving.has(name) ? name : claim} cannot be ${action}d alone`;
        faults.push(problem("orphaned-defeater", message, `${action} both, or take ${claim} out of defeats`, at));
      }
    }
  }
  failOnAny(faults);
  for (const each of dropped) context.runtime.log.report(each);
}
