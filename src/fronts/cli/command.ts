import type { Workspace } from "../../case/project/workspace.ts";
import { problem, SuretyError, type Diagnostic } from "../../core/model/diagnostic.ts";
import type { Output } from "./terminal.ts";

export const EXIT = { ok: 0, failure: 1, findings: 2, usage: 2, expertScores: 3 } as const;

export type ExitCode = number;

export interface Argument {
  readonly describe: string;
  /** Takes all the words that are left. */
  readonly many?: boolean;
  readonly optional?: boolean;
  /** Offered by completion. The command checks the word itself. */
  readonly choices?: readonly string[];
  /** Completion offers the names of items. The keys `item`, `items`, `parent` and `child` need not say so. */
  readonly item?: boolean;
}

export interface Option {
  /** Without one, it takes text. */
  readonly type?: "boolean" | "number";
  readonly describe: string;
  /** What the help calls its value, such as FILE. */
  readonly value?: string;
  readonly alias?: string | readonly string[];
  /** It exists only for trudag's scripts, so help and completion leave it out. */
  readonly hidden?: boolean;
  /** Another name, which is left out in the same way. */
  readonly hiddenAlias?: string;
  readonly default?: boolean | string | number;
  readonly choices?: readonly string[];
  /** As for an argument. */
  readonly item?: boolean;
  readonly required?: boolean;
  /** May be given several times. */
  readonly many?: boolean;
  /** How many words follow it, if more than one. They arrive in one flat list, so it needs `many`. */
  readonly words?: number;
  /** Its value may be left out, and is then "-". The next word is its value only if it matches this. */
  readonly valueIf?: RegExp;
  /** Its name, though longer than a letter, may follow a single dash. */
  readonly singleDash?: boolean;
}

export type Arguments = Readonly<Record<string, Argument>>;
export type Options = Readonly<Record<string, Option>>;

type ArgumentValue<A> = A extends { many: true }
  ? string[]
  : A extends { optional: true }
    ? string | undefined
    : string;

type Single<O> = O extends { choices: readonly (infer Choice)[] }
  ? Choice
  : O extends { type: "number" }
    ? number
    : string;

type OptionValue<O> = O extends { type: "boolean" }
  ? boolean
  : O extends { many: true }
    ? Single<O>[]
    : O extends { default: unknown } | { required: true }
      ? Single<O>
      : Single<O> | undefined;

export type OptionValues<O extends Options> = { readonly [Name in keyof O]: OptionValue<O[Name]> };

export interface Invocation<A extends Arguments, O extends Options> {
  readonly args: { readonly [Name in keyof A]: ArgumentValue<A[Name]> };
  readonly options: OptionValues<O>;
  readonly workspace: Workspace;
  /** From the global `--graph_name`. */
  readonly graphName: string;
  /** The words before the command, as they were given. */
  readonly globalFlags: readonly string[];
  readonly commands: CommandTable;
  readonly out: Output;
}

export interface Definition<A extends Arguments, O extends Options> {
  readonly summary: string;
  /** A whole command line, or several. */
  readonly example: string | readonly string[];
  readonly args?: A;
  readonly options?: O;
  run(invocation: Invocation<A, O>): ExitCode | Promise<ExitCode>;
}

export type Command = Definition<Arguments, Options>;

export type CommandTable = ReadonlyMap<string, () => Promise<{ default: Command }>>;

/** Types `args` and `options` from their definitions. */
export function defineCommand<const A extends Arguments, const O extends Options>(
  definition: Definition<A, O>,
): Command {
  return definition;
}

export const namesOf = (key: string, { alias = [], hiddenAlias }: Option): string[] =>
  [key, alias, hiddenAlias ?? []].flat();

export const shownNames = (key: string, { alias = [], hidden }: Option): string[] =>
  hidden ? [] : [key, alias].flat();

export const dashed = (name: string): string => (name.length === 1 ? `-${name}` : `--${name}`);

export const FORMAT_OPTION = {
  choices: ["text", "json"],
  default: "text",
  describe: "The form of the result",
} as const;

export const VALIDATE_OPTION = {
  type: "boolean",
  default: true,
  describe: "Run validators; with --no-validate the scores are provisional",
} as const;

export const LINK_ARGUMENTS = {
  parent: { describe: "The claim" },
  child: { describe: "The item that supports it" },
} as const;

/** A command line that makes no sense. It has its own exit code. */
export class UsageError extends SuretyError {}

export function badUsage(message: string, nextStep: string): never {
  throw new UsageError([problem("usage", message, nextStep)]);
}

/** Logs problems that did not stop the run. An error among them still fails it. */
export function reportProblems({ runtime }: Workspace, problems: readonly Diagnostic[]): ExitCode {
  for (const diagnostic of problems) runtime.log.report(diagnostic);
  return problems.some(({ severity }) => severity === "error") ? EXIT.failure : EXIT.ok;
}
