import { plain, sectionLines } from "../../../../operations/diff/sections.ts";
import { importArtifact } from "../../../../operations/modules/artifacts/import.ts";
import { addModule, removeModule, updateModules } from "../../../../operations/modules/edit.ts";
import type { ModuleUpdate } from "../../../../operations/modules/schema.ts";
import { updateSections } from "../../../../operations/modules/sections.ts";
import { badUsage, FORMAT_OPTION } from "../../command.ts";
import { defineEditCommand, WHOLE_RESULT } from "../../edit-command.ts";

const NO_MODULES = "This project has no modules.";

export const addCommand = defineEditCommand(addModule, {
  example: [
    "surety module add VALVE git+https://example.org/valve.git --version ^1.2 --path valve.json -d needs/valve",
    "surety module add BRAKES subsystems/brakes -d needs/brakes",
  ],
  args: {
    namespace: { describe: "The module's name, which goes before the name of each need" },
    source: { describe: "An artifact file, an HTTP(S) address, a git+ address, or a folder with its own graph" },
  },
  options: {
    "import-dir": { alias: ["d", "dir"], required: true, describe: "The folder for its needs" },
    version: { describe: "The versions that will do, such as ^1.2; by default, any release" },
    path: { describe: "With git+: the artifact's path in each tag" },
    asset: { describe: "With git+: the address of a release file, with {version} in it" },
    token: { describe: "The environment variable that holds the token for an HTTP(S) address" },
  },
  input({ args, options: { version, path, asset, token, "import-dir": dir } }) {
    return { ...args, version, path, asset, token, dir };
  },
  info: ({ version, added }, { args }) => [
    `Added the module ${args.namespace}${version === null ? "" : ` ${version}`}; needs added: ${added.length}`,
  ],
  problems: ({ problems }) => problems,
});

export const updateCommand = defineEditCommand(updateModules, {
  example: ["surety module update --dry-run", "surety module update VALVE --version ^2"],
  args: { namespace: { describe: "The module; all by default", optional: true } },
  options: {
    version: { describe: "A new range of versions to ask for, such as ^2" },
    format: FORMAT_OPTION,
  },
  input({ args: { namespace }, options: { version } }) {
    if (version !== undefined && namespace === undefined) badUsage("--version is for one module", "name its namespace");
    return { namespace, version };
  },
  ...WHOLE_RESULT,
  json: (updates, { options }) => ({ dry_run: options["dry-run"], ...updates }),
  text: ({ modules }) => (modules.length === 0 ? [NO_MODULES] : modules.flatMap(linesOf)),
  preview: ({ modules }) =>
    modules.length === 0 ? [NO_MODULES] : [...modules.flatMap(linesOf), "Dry run: nothing was written."],
});

export const removeCommand = defineEditCommand(removeModule, {
  example: "surety module remove VALVE",
  args: { namespace: { describe: "The module's name" } },
  input: ({ args }) => args,
  ...WHOLE_RESULT,
  info: (_, { args }) => [`Removed the module ${args.namespace}`],
});

export const importCommand = defineEditCommand(importArtifact, {
  example: "surety import --artifact vendor/valve.json --import-dir needs/valve --namespace VALVE",
  options: {
    artifact: { required: true, describe: "The file to read" },
    "import-dir": { alias: "d", hiddenAlias: "needs-dir", required: true, describe: "The folder for new items" },
    namespace: { alias: "n", required: true, describe: "Goes before each name, with a dot" },
    "graph-root": { alias: "R", describe: "Also add an item that carries this item's upstream score" },
    format: FORMAT_OPTION,
  },
  input({ options: { artifact: file, "import-dir": folder, namespace, "graph-root": root }, workspace }) {
    if (root !== undefined && workspace.graph === "needs")
      badUsage("a need cannot carry a score", "leave out --needs or --graph-root");
    return { file, folder, namespace, root };
  },
  ...WHOLE_RESULT,
  json: ({ namespace, added, roots, changes, problems }) => ({ namespace, added, roots, changes, problems }),
  text: ({ changes }) => (changes ? sectionLines(updateSections(changes, plain), []) : []),
  info: ({ added, reworded, roots }, { options }) => [
    ...roots.map((name) => `${name} carries upstream's score`),
    `Imported ${options.artifact}; needs added: ${added.length}, reworded: ${reworded.length}`,
  ],
});

function linesOf(update: ModuleUpdate): string[] {
  const { namespace, from, to, cited } = update;
  const sections = updateSections(update, plain);
  const move = to === null ? "the folder as it is now" : from === to ? to : `${from ?? "not pinned"} to ${to}`;
  const same = cited ? "No change to needs, cited claims or their scores." : "No change to needs.";
  const lines = sectionLines(sections, sections.length === 0 ? [same] : []);
  return [`${namespace}: ${move}`, ...lines.map((line) => line && `  ${line}`)];
}
