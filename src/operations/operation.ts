import type { GenericSchema } from "valibot";
import type { Case } from "../case/case.ts";
import { readCase, type CaseOptions } from "../case/open.ts";
import type { Log, Workspace } from "../case/project/workspace.ts";
import type { Diagnostic } from "../core/model/diagnostic.ts";
import type { ChangeSet } from "../system/files/change-set.ts";

/** What an operation does. The commands that must start quickly take this part alone, since schemas are slow to load. */
export interface Runnable<Input, Output> {
  /** How a case is opened for it. A caller that has one open already can keep that. */
  policy?(input: Input): CaseOptions;
  /** It prints nothing. Warnings go to the case's log, from which `perform` returns them. */
  run(open: Case, input: Input, signal?: AbortSignal): Output | Promise<Output>;
}

/** Something that a user can ask of a case, through any front. */
export interface Operation<Input, Output> extends Runnable<Input, Output> {
  readonly summary: string;
  readonly input: GenericSchema<Input>;
  readonly output: GenericSchema<Output>;
}

/** Types `policy` and `run` from the schemas. */
export function defineOperation<Input, Output extends { version: 1 }>(
  operation: Omit<Operation<Input, Output>, keyof Runnable<Input, Output>> & Runnable<NoInfer<Input>, NoInfer<Output>>,
): Operation<Input, Output> {
  return operation;
}

/** The result of an edit. Nothing is written until a front applies the changes. */
export interface Planned<Output> {
  readonly output: Output;
  readonly changes: ChangeSet;
}

/** An operation that changes the case. */
export interface EditOperation<Input, Output> extends Omit<Operation<Input, Output>, "run"> {
  readonly isEdit: true;
  run(open: Case, input: Input, signal?: AbortSignal): Promise<Planned<Output>>;
}

export interface Performed<Output> {
  readonly output: Output;
  /** The workspace's log has heard them too, as they came. */
  readonly warnings: readonly Diagnostic[];
}

/** Opens the case as the operation wants it, runs it, and closes the case. */
export async function perform<Input, Output>(
  operation: Runnable<Input, Output>,
  workspace: Workspace,
  input: Input,
): Promise<Performed<Output>> {
  const { log, signal } = workspace.runtime;
  const warnings: Diagnostic[] = [];
  const listening: Log = {
    report(diagnostic) {
      warnings.push(diagnostic);
      log.report(diagnostic);
    },
    info: (message) => log.info(message),
    debug: (message) => log.debug(message),
    progress: (message) => log.progress(message),
  };
  const heard = { ...workspace, runtime: { ...workspace.runtime, log: listening } };
  const output = await readCase(heard, (open) => operation.run(open, input, signal), operation.policy?.(input));
  return { output, warnings };
}
