import type { Diagnostic } from "../../core/model/diagnostic.ts";
import type { GraphKind } from "../../core/model/graph.ts";
import { performEdit } from "../../operations/edit/edit-case.ts";
import type { EditOperation, Planned, Runnable } from "../../operations/operation.ts";
import {
  reportProblems,
  type Arguments,
  type Command,
  type Definition,
  type ExitCode,
  type Invocation,
  type Options,
} from "./command.ts";
import { printable } from "./terminal.ts";

export const DRY_RUN = { type: "boolean", describe: "Show the changes as a diff, and write nothing" } as const;

/** How a command prints its result. A dry run leaves out `text` and `info`, which say that the work is done. */
interface Printing<Output, Call> {
  /** For `--format json`, without the version. */
  json?(output: Output, call: Call): object;
  /** Lines for stdout. */
  text?(output: Output, call: Call): readonly string[];
  /** Lines that a dry run prints before its diff. */
  preview?(output: Output, call: Call): readonly string[];
  /** Lines for stderr, in either format. */
  info?(output: Output, call: Call, hasChanged: boolean): readonly string[] | Promise<readonly string[]>;
  /** An error among them fails the command, though its changes are written. */
  problems?(output: Output): readonly Diagnostic[];
}

/** For a result that is printed as it is in JSON, and that lists its problems. */
export const WHOLE_RESULT = {
  json: (result: object): object => result,
  problems: ({ problems }: { problems: readonly Diagnostic[] }): readonly Diagnostic[] => problems,
};

type EditCall<A extends Arguments, O extends Options> = Invocation<A, O & { "dry-run": typeof DRY_RUN }>;

interface EditDefinition<A extends Arguments, O extends Options, Input, Output>
  extends Omit<Definition<A, O>, "summary" | "run">, Printing<Output, EditCall<A, O>> {
  /** Checks the command line, and turns it into the operation's input. */
  input(call: EditCall<A, O>): Input | Promise<Input>;
  /** The graph to open, where `--needs` does not decide it. */
  graph?(call: EditCall<A, O>): GraphKind;
}

/** The command for an operation that changes the case. It gains `--dry-run`. */
export function defineEditCommand<const A extends Arguments, const O extends Options, Input, Output>(
  operation: EditOperation<Input, Output>,
  definition: EditDefinition<A, O, NoInfer<Input>, NoInfer<Output>>,
): Command {
  return {
    ...definition,
    summary: operation.summary,
    options: { ...definition.options, "dry-run": DRY_RUN },
    async run(invocation) {
      const call = invocation as unknown as EditCall<A, O>;
      const workspace = { ...call.workspace, graph: definition.graph?.(call) ?? call.workspace.graph };
      return runEdit({ ...call, workspace }, operation, await definition.input(call), definition);
    },
  };
}

/** Performs an edit, or with `--dry-run` shows it. */
export async function runEdit<Call extends Pick<Invocation<Arguments, Options>, "workspace" | "out">, Input, Output>(
  call: Call & { readonly options: Readonly<Record<string, unknown>> },
  operation: Runnable<Input, Planned<Output>>,
  input: NoInfer<Input>,
  printing: Printing<NoInfer<Output>, NoInfer<Call>>,
): Promise<ExitCode> {
  const { options, out, workspace } = call;
  const { log } = workspace.runtime;
  const dryRun = options["dry-run"] === true;
  const { output, files } = await performEdit(operation, workspace, input, { dryRun });
  const result = options.format === "json" ? printing.json?.(output, call) : undefined;
  if (!result)
    for (const line of (dryRun ? printing.preview?.(output, call) : printing.text?.(output, call)) ?? [])
      out.line(line);
  if (!dryRun) {
    if (result) out.json({ version: 1, ...result });
    for (const line of (await printing.info?.(output, call, files.length > 0)) ?? []) log.info(line);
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
}
