import { exportOperation, isReleaseVersion } from "../../../operations/modules/artifacts/export.ts";
import { perform } from "../../../operations/operation.ts";
import { badUsage, defineCommand, EXIT, VALIDATE_OPTION } from "../command.ts";

export default defineCommand({
  summary: exportOperation.summary,
  example: "surety export --artifact pump.json --project-name pump",
  options: {
    artifact: { value: "FILE", required: true, describe: "The file to write" },
    "project-name": { value: "NAME", alias: "P", required: true, describe: "The name that consumers see" },
    "allow-failure": { type: "boolean", describe: "Export an item whose reference is broken, as unreviewed" },
    validate: VALIDATE_OPTION,
    version: { describe: "The version of this release, such as 1.2.0" },
    "public-only": { type: "boolean", describe: "Leave out each item that is not public, with its evidence" },
    legacy: { type: "boolean", describe: "Write the layout that trudag 2025.9.16 reads" },
  },
  async run({ options, workspace }) {
    if (workspace.graph === "needs") badUsage("export always writes both graphs", "leave out --needs");
    const { version } = options;
    if (version !== undefined && !isReleaseVersion(version))
      badUsage(`--version ${version} is not a semantic version`, "give three numbers, such as 1.2.0");
    await perform(exportOperation, workspace, {
      file: options.artifact,
      projectName: options["project-name"],
      layout: options.legacy ? "2025" : "2026",
      validate: options.validate,
      allowFailure: options["allow-failure"],
      version,
      publicOnly: options["public-only"],
    });
    workspace.runtime.log.info(`Wrote ${options.artifact}`);
    return EXIT.ok;
  },
});
