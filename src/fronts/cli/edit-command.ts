import type { Workspace } from "../../case/project/workspace.ts";
import type { Diagnostic } from "../../core/model/diagnostic.ts";
import { performEdit } from "../../operations/edit/edit-case.ts";
import type { Planned, Runnable } from "../../operations/operation.ts";
import {
  reportProblems,
  type Arguments,
  type Command,
  type ExitCode,
  type Invocation,
  type Options,
} from "./command.ts";
import { printable } from "./terminal.ts";

const DRY_RUN = { "dry-run": { type: "boolean", describe: "Show the changes as a diff, and write nothing" } } as const;

/** How a command prints its result. A dry run leaves out `text` and `info`, which say that the work is done. */
interface Printing<Output> {
  /** For `--format json`, without the version. */
  json?(output: Output): object;
  /** Lines for stdout. */
  text?(output: Output): readonly string[];
  /** Lines that a dry run prints before its diff. */
  preview?(output: Output): readonly string[];
  /** Lines for stderr, in either format. */
  info?(output: Output, hasChanged: boolean): readonly string[] | Promise<readonly string[]>;
  /** An error among them fails the command, though its changes are written. */
  problems?(output: Output): readonly Diagnostic[];
}

/** For a result that is printed as it is in JSON, and that lists its problems. */
export const WHOLE_RESULT: Printing<{ readonly problems: readonly Diagnostic[] }> = {
  json: (result) => result,
  problems: ({ problems }) => problems,
};

/** Performs an edit, or with `--dry-run` shows it. */
export type RunEdit = <Input, Output>(
  operation: Runnable<Input, Planned<Output>>,
  input: NoInfer<Input>,
  printing?: Printing<NoInfer<Output>>,
  workspace?: Workspace,
) => Promise<ExitCode>;

interface EditDefinition<A extends Arguments, O extends Options> extends Omit<Command, "args" | "options" | "run"> {
  readonly args?: A;
  readonly options?: O;
  run(invocation: Invocation<A, O & typeof DRY_RUN>, edit: RunEdit): ExitCode | Promise<ExitCode>;
}

/** As `defineCommand`, for one that changes the case. It gains `--dry-run`. */
export function defineEditCommand<const A extends Arguments, const O extends Options>(
  definition: EditDefinition<A, O>,
): Command {
  return {
    ...definition,
    options: { ...definition.options, ...DRY_RUN },
    run: (invocation) =>
      definition.run(invocation as unknown as Invocation<A, O & typeof DRY_RUN>, editRunner(invocation)),
  };
}

function editRunner({ options, out, workspace: given }: Invocation<Arguments, Options>): RunEdit {
  const dryRun = Boolean(options["dry-run"]);
  return async (operation, input, printing = {}, workspace = given) => {
    const { log } = workspace.runtime;
    const { output, files } = await performEdit(operation, workspace, input, { dryRun });
    const result = options.format === "json" ? printing.json?.(output) : undefined;
    if (!result)
      for (const line of (dryRun ? printing.preview?.(output) : printing.text?.(output)) ?? []) out.line(line);
    if (!dryRun) {
      if (result) out.json({ version: 1, ...result });
      for (const line of (await printing.info?.(output, files.length > 0)) ?? []) log.info(line);
    } else {
      const { unifiedDiff } = await import("../../system/files/unified-diff.ts");
      if (result) {
        const changes = files.map((file) => ({ path: file.path, diff: unifiedDiff([file]) }));
        // In the result of `import`, "changes" already means what changed upstream.
        out.json({ version: 1, ...result, dry_run: true, ["changes" in result ? "file_changes" : "changes"]: changes });
      } else if (files.length > 0) {
        // A file's own CRLF is harmless on a terminal, and the diff would not apply without it.
        out.raw(unifiedDiff(files).split("\r\n").map(printable).join("\r\n"));
      } else if (!printing.preview) log.info("Dry run: nothing would change");
    }
    return reportProblems(workspace, printing.problems?.(output) ?? []);
  };
}
