import { bindArguments, parseOptions } from "../../../src/fronts/cli/arguments.ts";
import { UsageError } from "../../../src/fronts/cli/command.ts";
import gsn from "../../../src/fronts/cli/commands/gsn.ts";

/** Runs `surety -C FOLDER gsn ...` in this process, which is far quicker than starting one. */
export async function runGsn(folder: string, args: string | string[]) {
  const run = { code: 0, stdout: "", stderr: "" };
  const out = {
    line: (text: string) => (run.stdout += `${text}\n`),
    raw: (text: string) => (run.stdout += text),
    note: (text: string) => (run.stderr += `${text}\n`),
  };
  try {
    const argv = typeof args === "string" ? args.split(" ").filter(Boolean) : args;
    const { options, words } = await parseOptions("surety gsn", argv, gsn.options!);
    const bound = bindArguments("surety gsn", words, gsn.args!);
    const invocation = { args: bound, options, workspace: { root: folder }, globalFlags: ["-C", folder], out };
    run.code = await gsn.run(invocation as never);
    return run;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return { ...run, code: 2, stderr: error.message };
  }
}
