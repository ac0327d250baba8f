import * as v from "valibot";
import { fail, messageOf } from "../../../core/model/diagnostic.ts";
import { lookupBy } from "../../../core/model/lookup.ts";
import { statedTime, type Dated } from "./max-age.ts";
import { badReport } from "./reports.ts";

const level = v.optional(v.picklist(["error", "warning", "note", "none"]));
const [word, index] = [v.optional(v.string()), v.optional(v.number())];
const message = v.optional(v.object({ text: word }));
const list = <Entry extends v.GenericSchema>(entry: Entry) => v.nullish(v.array(entry), []);

const reference = v.object({ id: word, index, toolComponent: v.optional(v.object({ index, name: word, guid: word })) });
const component = v.object({
  name: word,
  guid: word,
  rules: list(v.object({ id: word, defaultConfiguration: v.optional(v.object({ level })) })),
});
const result = v.object({
  level,
  message,
  kind: v.optional(v.picklist(["fail", "open", "review", "pass", "informational", "notApplicable"]), "fail"),
  ruleId: word,
  ruleIndex: index,
  rule: v.optional(reference),
  baselineState: word,
  suppressions: list(v.object({ status: word, state: word })),
  provenance: v.optional(v.object({ invocationIndex: index })),
});
const invocation = v.object({
  executionSuccessful: v.optional(v.boolean()),
  startTimeUtc: word,
  endTimeUtc: word,
  toolExecutionNotifications: list(v.object({ level, message })),
  toolConfigurationNotifications: list(v.object({ level, message })),
  ruleConfigurationOverrides: list(v.object({ descriptor: reference, configuration: v.object({ level }) })),
});
const run = v.object({
  tool: v.object({ driver: component, extensions: list(component) }),
  invocations: list(invocation),
  results: v.nullish(v.array(result)),
  externalPropertyFileReferences: v.optional(v.object({ results: list(v.unknown()) })),
});
const log = v.object({ version: v.literal("2.1.0"), runs: list(run) });

type Run = v.InferOutput<typeof run>;
type Result = v.InferOutput<typeof result>;
type Reference = v.InferOutput<typeof reference>;
type Rule = v.InferOutput<typeof component>["rules"][number];

const rulesWithId = lookupBy<Rule>(({ id }) => (id === undefined ? [] : [id]));

export interface Finding {
  readonly level: NonNullable<Result["level"]>;
  readonly suppressed: boolean;
  readonly text: string;
}

export interface SarifReport extends Dated {
  readonly findings: readonly Finding[];
}

export function parseSarif(text: string, file: string): SarifReport {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    badReport(file, `is cut off or is not JSON: ${messageOf(error).replace(/\s+/g, " ")}`);
  }
  const parsed = v.safeParse(log, json, { abortEarly: true });
  if (!parsed.success) {
    const [issue] = parsed.issues;
    const fault =
      issue.input === undefined ? "is missing" : `must be ${issue.expected}, but is ${issue.received.slice(0, 40)}`;
    badReport(file, `is not SARIF 2.1.0: ${v.getDotPath(issue) ?? "the document"} ${fault}`);
  }
  const { runs } = parsed.output;
  if (runs.length === 0) badReport(file, "holds no run of any tool");
  const times = runs.flatMap(({ invocations }) =>
    invocations.length > 0 ? invocations.map((call) => statedTime(call.startTimeUtc ?? call.endTimeUtc)) : [undefined],
  );
  return { file, times, findings: runs.flatMap((one) => findingsOf(one, file)) };
}

function findingsOf(one: Run, file: string): Finding[] {
  for (const call of one.invocations) {
    const notices = [...call.toolExecutionNotifications, ...call.toolConfigurationNotifications];
    const error = notices.find((notice) => notice.level === "error");
    if (call.executionSuccessful === true && !error) continue;
    const why = error?.message?.text ? `: ${error.message.text}` : "";
    const message = `${file} does not show that the analysis succeeded${why}`;
    fail("analysis-failed", message, "mend that, and run the tool again");
  }
  // No list means that nothing was analysed; an empty one, that nothing was found.
  if (!one.results) badReport(file, "has a run without a list of results");
  if (one.externalPropertyFileReferences?.results.length)
    badReport(file, "keeps results in other files, which are not read");
  return one.results
    .filter(({ kind, baselineState }) => ["fail", "open", "review"].includes(kind) && baselineState !== "absent")
    .map((found) => ({
      level: levelOf(found, one),
      // Drafts of the standard, and tools that followed them, say `state`.
      suppressed:
        found.suppressions.length > 0 &&
        found.suppressions.every(({ status, state }) => (status ?? state ?? "accepted") === "accepted"),
      text: [found.ruleId ?? found.rule?.id, found.message?.text?.split("\n")[0]].filter(Boolean).join(": "),
    }));
}

/** Section 3.27.10 of the standard, except that a question which the tool left open is a warning. */
function levelOf(found: Result, { tool, invocations }: Run): Finding["level"] {
  if (found.kind !== "fail") return found.level === "error" ? "error" : "warning";
  if (found.level) return found.level;
  const rule = findRule({ id: found.ruleId, index: found.ruleIndex, ...found.rule }, tool);
  const call = invocations[found.provenance?.invocationIndex ?? (invocations.length === 1 ? 0 : -1)];
  const override =
    rule && call?.ruleConfigurationOverrides.find(({ descriptor }) => findRule(descriptor, tool) === rule);
  return override?.configuration.level ?? rule?.defaultConfiguration?.level ?? "warning";
}

function findRule({ id, index = -1, toolComponent: owner }: Reference, tool: Run["tool"]): Rule | undefined {
  const all = [tool.driver, ...tool.extensions];
  const named = all.find(({ guid, name }) => (owner?.guid ? guid === owner.guid : owner?.name && name === owner.name));
  const home = tool.extensions[owner?.index ?? -1] ?? named ?? tool.driver;
  // A result's id may add one part to its rule's: CA5350/md5.
  const byId = (wanted: string | undefined): Rule | undefined =>
    [home, ...all]
      .map(({ rules }) =>
        wanted === undefined ? rules.find((rule) => rule.id === undefined) : rulesWithId(rules, [wanted])[0],
      )
      .find(Boolean);
  return home.rules[index] ?? byId(id) ?? byId(id?.replace(/\/[^/]*$/, ""));
}
