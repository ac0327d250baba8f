import { defineCommand } from "../command.ts";

export default defineCommand({
  summary: "Type commands at a prompt, with history and completion",
  example: ["surety shell", "surety --needs shell < commands.txt"],
  async run({ commands, globalFlags, workspace: { runtime } }) {
    const { runShell } = await import("../shell/run.ts");
    return runShell(commands, runtime.offline ? [...globalFlags, "--offline"] : globalFlags, runtime);
  },
});
