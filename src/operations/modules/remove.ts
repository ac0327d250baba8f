import { modulePin, moduleRequest } from "../../case/evidence/modules/pinned.ts";
import { SETTINGS_FILE } from "../../case/project/settings.ts";
import { failOnAny, problem, type Diagnostic } from "../../core/model/diagnostic.ts";
import { Graph } from "../../core/model/graph.ts";
import type { Item } from "../../core/model/item.ts";
import { placeOfKey } from "../../core/model/key-place.ts";
import { isRecord } from "../../core/syntax/yaml/values.ts";
import type { CaseEdit } from "../edit/edit-case.ts";
import { importNeeds, type ImportedNeeds } from "./artifacts/import-needs.ts";
import { setPin, writeRequest } from "./pin.ts";

/** It is an update to a release that asks for nothing, so the needs that hold the consumer's work stay. */
export async function removeModule(edit: CaseEdit, namespace: string): Promise<ImportedNeeds> {
  const { project, context, changes } = edit;
  const isListed = Object.hasOwn(project.settings.modules ?? {}, namespace);
  // One that was deleted from the settings by hand is still in the lock.
  if (!isListed && !(await modulePin(namespace, context))) moduleRequest(namespace, project.settings);
  const items = await Promise.all((await edit.graphs()).map((one) => one.project.readItems()));
  failOnAny(items.flatMap((some) => [...some.values()]).flatMap((item) => citations(item, namespace)));

  const nothing = { graph: new Graph([], []), items: new Map() };
  const result = await importNeeds(edit, nothing, { namespace, folder: ".", file: SETTINGS_FILE });
  if (isListed) writeRequest(changes, namespace, undefined);
  await setPin(changes, namespace, undefined);
  return result;
}

function citations(item: Item, namespace: string): Diagnostic[] {
  const uses = {
    references: item.references.some(({ type, name }) => type === "module" && name === namespace),
    evidence: item.evidence.some(
      ({ type, configuration }) => type === "upstream" && isRecord(configuration) && configuration.name === namespace,
    ),
  };
  return (["references", "evidence"] as const)
    .filter((key) => uses[key])
    .map((key) => {
      const message = `${item.name} still cites the module ${namespace} in its ${key}`;
      return problem("module-cited", message, "take that out, then remove the module", placeOfKey(item, key));
    });
}
