import { plain, sectionLines } from "../../../../operations/diff/sections.ts";
import { addModule, removeModule } from "../../../../operations/modules/add.ts";
import { importArtifact } from "../../../../operations/modules/artifacts/import.ts";
import type { ModuleUpdate } from "../../../../operations/modules/schema.ts";
import { updateSections } from "../../../../operations/modules/sections.ts";
import { updateModules } from "../../../../operations/modules/update.ts";
import { badUsage, FORMAT_OPTION } from "../../command.ts";
import { defineEditCommand, WHOLE_RESULT } from "../../edit-command.ts";

export const addCommand = defineEditCommand({
  summary: addModule.summary,
  example: [
    "surety module add VALVE git+https://example.org/valve.git --version ^1.2 --path valve.json -d needs/valve",
    "surety module add BRAKES subsystems/brakes -d needs/brakes",
  ],
  args: {
    namespace: { describe: "The module's name, which goes before the name of each need" },
    source: { describe: "An artifact file, an HTTP(S) address, a git+ address, or a folder with its own graph" },
  },
  options: {
    "import-dir": { type: "string", alias: ["d", "dir"], required: true, describe: "The folder for its needs" },
    version: { type: "string", describe: "The versions that will do, such as ^1.2; by default, any release" },
    path: { type: "string", describe: "With git+: the artifact's path in each tag" },
    asset: { type: "string", describe: "With git+: the address of a release file, with {version} in it" },
    token: { type: "string", describe: "The environment variable that holds the token for an HTTP(S) address" },
  },
  run: ({ args: { namespace, source }, options: { version, path, asset, token, "import-dir": dir } }, edit) =>
    edit(
      addModule,
      { namespace, source, version, path, asset, token, dir },
      {
        info: ({ version: release, added }) => [
          `Added the module ${namespace}${release === null ? "" : ` ${release}`}; needs added: ${added.length}`,
        ],
        problems: ({ problems }) => problems,
      },
    ),
});

export const updateCommand = defineEditCommand({
  summary: updateModules.summary,
  example: ["surety module update --dry-run", "surety module update VALVE --version ^2"],
  args: { namespace: { describe: "The module; all by default", optional: true } },
  options: {
    version: { type: "string", describe: "A new range of versions to ask for, such as ^2" },
    format: FORMAT_OPTION,
  },
  run({ args: { namespace }, options: { "dry-run": dryRun, version } }, edit) {
    if (version !== undefined && namespace === undefined) badUsage("--version is for one module", "name its namespace");
    const text = ({ modules }: { modules: readonly ModuleUpdate[] }): string[] =>
      modules.length === 0
        ? ["This project has no modules."]
        : [...modules.flatMap(linesOf), ...(dryRun ? ["Dry run: nothing was written."] : [])];
    return edit(
      updateModules,
      { namespace, version },
      { ...WHOLE_RESULT, json: (updates) => ({ dry_run: dryRun, ...updates }), text, preview: text },
    );
  },
});

export const removeCommand = defineEditCommand({
  summary: removeModule.summary,
  example: "surety module remove VALVE",
  args: { namespace: { describe: "The module's name" } },
  run: ({ args }, edit) =>
    edit(removeModule, args, { ...WHOLE_RESULT, info: () => [`Removed the module ${args.namespace}`] }),
});

export const importCommand = defineEditCommand({
  summary: importArtifact.summary,
  example: "surety import --artifact vendor/valve.json --import-dir needs/valve --namespace VALVE",
  options: {
    artifact: { type: "string", required: true, describe: "The file to read" },
    "import-dir": {
      type: "string",
      alias: "d",
      hiddenAlias: "needs-dir",
      required: true,
      describe: "The folder for new items",
    },
    namespace: { type: "string", alias: "n", required: true, describe: "Goes before each name, with a dot" },
    "graph-root": { type: "string", alias: "R", describe: "Also add an item that carries this item's upstream score" },
    format: FORMAT_OPTION,
  },
  run({ options: { artifact: file, "import-dir": folder, namespace, "graph-root": root }, workspace }, edit) {
    if (root !== undefined && workspace.graph === "needs")
      badUsage("a need cannot carry a score", "leave out --needs or --graph-root");
    return edit(
      importArtifact,
      { file, folder, namespace, root },
      {
        ...WHOLE_RESULT,
        json: ({ added, roots, changes, problems }) => ({ namespace, added, roots, changes, problems }),
        text: ({ changes }) => (changes ? sectionLines(updateSections(changes, plain), []) : []),
        info: ({ added, reworded, roots }) => [
          ...roots.map((name) => `${name} carries upstream's score`),
          `Imported ${file}; needs added: ${added.length}, reworded: ${reworded.length}`,
        ],
      },
    );
  },
});

function linesOf(update: ModuleUpdate): string[] {
  const { namespace, from, to, cited } = update;
  const sections = updateSections(update, plain);
  const move = to === null ? "the folder as it is now" : from === to ? to : `${from ?? "not pinned"} to ${to}`;
  const same = cited ? "No change to needs, cited claims or their scores." : "No change to needs.";
  const lines = sectionLines(sections, sections.length === 0 ? [same] : []);
  return [`${namespace}: ${move}`, ...lines.map((line) => line && `  ${line}`)];
}
