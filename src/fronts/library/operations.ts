import type { InferOutput } from "valibot";
import { fail } from "../../core/model/diagnostic.ts";
import { validate } from "../../core/model/validate.ts";
import { didYouMean } from "../../core/model/wording.ts";
import type { Operation, Runnable } from "../../operations/operation.ts";
import { OPERATIONS } from "../../operations/table.ts";

type Table = typeof OPERATIONS;

/** The operations that change a case. */
export type EditName = { [Name in keyof Table]: Table[Name] extends { isEdit: true } ? Name : never }[keyof Table];
/** The operations that leave it as it is. */
export type QuestionName = Exclude<keyof Table, EditName>;
export type InputOf<Name extends keyof Table> = InferOutput<Table[Name]["input"]>;
export type OutputOf<Name extends keyof Table> = InferOutput<Table[Name]["output"]>;

/** The operation with its input, both checked: a program in JavaScript has no types to rely on. */
export async function checkedCall(
  name: string,
  input: unknown,
  wantsEdit: boolean,
): Promise<{ operation: Runnable<unknown, unknown>; input: unknown }> {
  const fitting = new Map(Object.entries(OPERATIONS).filter(([, one]) => "isEdit" in one === wantsEdit));
  const operation = fitting.get(name) as Operation<unknown, unknown> | undefined;
  if (!operation) {
    const other = Object.hasOwn(OPERATIONS, name) ? `call ${wantsEdit ? "run" : "edit"}()` : undefined;
    const nextStep = other ?? didYouMean(name, fitting.keys(), "see the library's manual");
    fail("usage", `there is no ${wantsEdit ? "edit" : "question"} ${name}`, nextStep);
  }
  const checked = await validate(
    operation.input,
    input,
    () => Promise.resolve({ file: `the input of ${name}` }),
    "usage",
  );
  // A misspelt option must not pass for one that was left out.
  const known = Object.keys((operation.input as { entries?: object }).entries ?? {});
  const stray = Object.keys(input as object).find((key) => !known.includes(key));
  if (stray !== undefined) fail("usage", `${name} takes no ${stray}`, didYouMean(stray, known, "leave it out"));
  return { operation, input: checked };
}
