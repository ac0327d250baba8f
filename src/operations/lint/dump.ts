import { safeParse } from "valibot";
import { fail } from "../../core/model/diagnostic.ts";
import { jsonErrorOffset } from "../../core/syntax/json.ts";
import { lineAt } from "../../core/syntax/text.ts";
import { readGivenText } from "../../system/files/read.ts";
import { awaitingSchema, type Awaiting } from "./schema.ts";

const NEXT_STEP = "make the report with: surety manage lint --dump FILE.json";

export function readLintDump(root: string, file: string): Awaiting {
  const result = safeParse(awaitingSchema, parseJson(readGivenText(root, file), file));
  if (result.success) return result.output;
  const key = result.issues[0].path?.map((step) => String(step.key)).join(".") ?? "unreviewed_items";
  fail("bad-report", `this is not a lint report: "${key}" is missing or of the wrong kind`, NEXT_STEP, { file });
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = jsonErrorOffset(error);
    const at = position === undefined ? { file } : { file, line: lineAt(text, position) };
    fail("bad-report", `the report is ${text.trim() === "" ? "empty" : "not valid JSON"}`, NEXT_STEP, at);
  }
}
