import * as v from "valibot";
import { errorCode, fail } from "../../../core/model/diagnostic.ts";
import { fraction } from "../../../core/model/schema-parts.ts";
import { didYouMean } from "../../../core/model/wording.ts";
import { collectOutput, ProcessGroup, type Exit } from "../../../system/process/run.ts";
import type { Validator, ValidatorResult } from "../types.ts";
import { outputText, printedResult, unreadScore } from "./command-output.ts";
import { readConfiguration, text, texts } from "./configuration.ts";
import { checkAge, isoTimestamp, maxAge } from "./max-age.ts";

/** Of each stream, only the end is kept. */
const KEPT_BYTES = 4 * 2 ** 20;
export const KEYS = {
  name: text,
  output: v.optional(v.picklist(["json", "ignore"])),
  max_age: maxAge,
  inputs: v.optional(texts),
};

const isTime = (text: string): boolean => isoTimestamp(text) !== undefined;
const time = v.nullish(v.pipe(v.string(), v.check(isTime)));
const RESULT = v.strictObject({
  score: fraction,
  bounds: v.nullish(v.strictTuple([fraction, fraction])),
  markdown: v.nullish(v.string()),
  measured_at: time,
  measuredAt: time,
});
const EXAMPLE = 'have it print, as its last line, JSON such as {"score": 0.9, "bounds": [0.8, 1]}';
const CLEAN_EXIT = { score: 1, markdown: "The command exited with code 0." };

export const validate: Validator = async ({ configuration, signal }, { settings, runtime, source }) => {
  const { name, output, max_age } = await readConfiguration(KEYS, configuration);
  const subject = `the command ${name}`;
  if (!runtime.plugins) fail("plugins-off", `${subject} is not run, and counts as 0`, "run without --no-plugins");
  const commands = new Map(Object.entries(settings.commands ?? {}));
  const args = commands.get(name);
  if (!args) {
    const nextStep = didYouMean(name, commands.keys(), "define it under commands in surety.yaml");
    fail("unknown-command", `the settings define no command ${name}`, nextStep);
  }
  if (!args[0]) fail("command-failed", `${subject} names no program`, "correct it in surety.yaml");
  const folder = await source.folder();
  if (signal.aborted) fail("command-failed", `${subject} ran out of time`, "raise limits.validator_seconds");
  const group = new ProcessGroup(args[0], args.slice(1), { cwd: folder, env: runtime.env, signal: runtime.signal });
  const [out, err] = [collectOutput(group.stdout, KEPT_BYTES), collectOutput(group.stderr, KEPT_BYTES)];
  signal.addEventListener("abort", () => group.kill());
  const failure = failureOf(await group.closed, args[0]);
  const [stdout, stderr] = [outputText(out()), outputText(err())];
  // Output may hold secrets, paths and times, so it is logged and kept out of reports.
  const said = [stdout, stderr].filter(Boolean).join("\n");
  if (said) for (const line of said.split("\n").slice(-200)) runtime.log.debug(`${name}: ${line}`);
  if (failure) fail("command-failed", `${subject} ${failure}`, "run with --verbose to see its output");

  if (output === "ignore") return readResult(CLEAN_EXIT, subject, max_age);
  const printed = printedResult(stdout);
  // A score that cannot be read must not turn into the 1 of a clean exit.
  const cause = printed ? undefined : unreadScore(stdout, stderr);
  if (!printed && (output === "json" || cause)) {
    const nextStep = output ? EXAMPLE : `${EXAMPLE}; if only its exit code counts, set output: ignore`;
    fail("command-output", `${subject} printed no result that can be read${cause ? `: ${cause}` : ""}`, nextStep);
  }
  return readResult(printed ?? CLEAN_EXIT, subject, max_age);
};

function failureOf(exit: Exit, program: string): string | undefined {
  if ("error" in exit) {
    const code = errorCode(exit.error);
    return `did not start: ${program} ${code === "ENOENT" ? "was not found" : `cannot be run (${code ?? exit.error.message})`}`;
  }
  if (exit.code === 0) return undefined;
  return exit.signal ? `was ended by ${exit.signal}` : `exited with code ${String(exit.code)}`;
}

function readResult(printed: object, subject: string, limit: string | undefined): ValidatorResult {
  const parsed = v.safeParse(RESULT, printed);
  if (!parsed.success) {
    const [issue] = parsed.issues;
    const quoted = issue.type === "number" && typeof issue.input === "string" ? ": it is text, not a number" : "";
    const message = `${subject} printed a wrong or unknown ${v.getDotPath(issue) ?? "result"}${quoted}`;
    fail("command-output", message, EXAMPLE);
  }
  const { score, bounds, markdown, measured_at, measuredAt } = parsed.output;
  if (bounds && !(bounds[0] <= score && score <= bounds[1]))
    fail("command-output", `${subject} printed bounds that do not enclose its score`, EXAMPLE);
  const times = [isoTimestamp(measured_at ?? measuredAt ?? undefined)];
  const age = checkAge([{ file: `the result of ${subject}`, times }], limit);
  return { score, ...(bounds && { bounds }), ...(markdown ? { markdown } : {}), ...age };
}
