import * as v from "valibot";
import { modulePin, moduleRequest } from "../../case/evidence/modules/pinned.ts";
import { SETTINGS_FILE } from "../../case/project/settings.ts";
import { failOnAny, problem, type Diagnostic } from "../../core/model/diagnostic.ts";
import { Graph } from "../../core/model/graph.ts";
import type { Item } from "../../core/model/item.ts";
import { placeOfKey } from "../../core/model/key-place.ts";
import { isRecord } from "../../core/syntax/yaml/values.ts";
import { defineEdit } from "../edit/edit-case.ts";
import { diagnostics } from "../schema-parts.ts";
import { importNeeds } from "./artifacts/import-needs.ts";
import { setPin, writeRequest } from "./pin.ts";
import { NAMESPACE_FIELD } from "./schema.ts";

/** It is an update to a release that asks for nothing, so the needs that hold the consumer's work stay. */
export const removeModule = defineEdit({
  name: "module-remove",
  summary: "Remove a module, and those of its needs that hold no work of yours",
  input: v.object({ namespace: NAMESPACE_FIELD }),
  output: v.object({ problems: diagnostics }),
  async edit(edit, { namespace }) {
    const { project, context, changes } = edit;
    const isListed = Object.hasOwn(project.settings.modules ?? {}, namespace);
    // One that was deleted from the settings by hand is still in the lock.
    if (!isListed && !(await modulePin(namespace, context))) moduleRequest(namespace, project.settings);
    const items = await Promise.all((await edit.graphs()).map((one) => one.project.readItems()));
    failOnAny(items.flatMap((some) => [...some.values()]).flatMap((item) => citations(item, namespace)));

    const nothing = { graph: new Graph([], []), items: new Map() };
    const { warnings } = await importNeeds(edit, nothing, { namespace, folder: ".", file: SETTINGS_FILE });
    if (isListed) writeRequest(changes, namespace, undefined);
    await setPin(changes, namespace, undefined);
    return { problems: warnings };
  },
});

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
