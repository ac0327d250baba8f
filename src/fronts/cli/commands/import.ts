import { plain, sectionLines } from "../../../operations/diff/text.ts";
import { editCase } from "../../../operations/edit/edit-case.ts";
import { importArtifact } from "../../../operations/modules/artifacts/import.ts";
import { qualified } from "../../../operations/modules/artifacts/namespace.ts";
import { updateSections } from "../../../operations/modules/sections.ts";
import { defineCommand, FORMAT_OPTION } from "../command.ts";
import { reportProblems } from "../problems.ts";
import { badUsage } from "../usage.ts";

export default defineCommand({
  summary: "Add the needs of an artifact to the graph, or update them",
  example: "surety import --artifact vendor/valve.json --import-dir needs/valve --namespace VALVE",
  options: {
    artifact: { type: "string", required: true, describe: "The file to read" },
    "import-dir": { type: "string", alias: ["d", "needs-dir"], required: true, describe: "The folder for new items" },
    namespace: { type: "string", alias: "n", required: true, describe: "Goes before each name, with a dot" },
    "graph-root": { type: "string", alias: "R", describe: "Also add an item that carries this item's upstream score" },
    format: FORMAT_OPTION,
  },
  async run({ options, workspace, out }) {
    const { artifact: file, "import-dir": folder, namespace, "graph-root": root } = options;
    if (root !== undefined && workspace.graph === "needs") {
      badUsage("a need cannot carry a score", "leave out --needs or --graph-root");
    }
    const { added, reworded, roots, changes, warnings } = await editCase(workspace, (edit) =>
      importArtifact(edit, { file, folder, namespace, root }),
    );
    const { log } = workspace.runtime;
    if (options.format === "json") {
      const carried = roots.map((name) => qualified(namespace, name));
      out.json({ version: 1, namespace, added, roots: carried, changes: changes ?? null, problems: warnings });
    } else if (changes) for (const line of sectionLines(updateSections(changes, plain), [])) out.line(line);
    for (const name of roots) log.info(`${qualified(namespace, name)} carries upstream's score`);
    log.info(`Imported ${file}; needs added: ${added.length}, reworded: ${reworded.length}`);
    return reportProblems(workspace, warnings);
  },
});
