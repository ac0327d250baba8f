import { editCase } from "../../../../operations/edit/edit-case.ts";
import { addModule } from "../../../../operations/modules/add.ts";
import { defineCommand } from "../../command.ts";
import { reportProblems } from "../../problems.ts";

export default defineCommand({
  summary: "Depend on another case: pin a release of it, and import its needs",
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
  async run({ args: { namespace, source }, options: { version, path, asset, token, "import-dir": dir }, workspace }) {
    const { release, added, warnings } = await editCase(workspace, (edit) =>
      addModule(edit, namespace, { source, version, path, asset, token, dir }),
    );
    const at = release.version === undefined ? "" : ` ${release.version}`;
    workspace.runtime.log.info(`Added the module ${namespace}${at}; needs added: ${added.length}`);
    return reportProblems(workspace, warnings);
  },
});
