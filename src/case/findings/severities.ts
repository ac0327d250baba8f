import { problem, type Diagnostic, type Severity } from "../../core/model/diagnostic.ts";
import { didYouMean } from "../../core/model/suggest.ts";
import { decodeText } from "../../core/syntax/text.ts";
import { placeIn } from "../../core/syntax/yaml/read.ts";
import type { Project } from "../project/project.ts";
import { SETTINGS_FILE, type Settings } from "../project/settings.ts";
import type { Rule } from "./rule.ts";
import { RULES } from "./table.ts";

/** The settings that decide what fails. */
export type Gate = Pick<Settings, "rules" | "strict" | "minimum">;

export function activeRules({ rules }: Gate): { code: string; rule: Rule; severity: Severity }[] {
  return Object.entries(RULES).flatMap(([code, rule]) => {
    const severity = rules?.[code] ?? rule.severity;
    return severity === "off" || severity === false ? [] : { code, rule, severity };
  });
}

/** Errors, since a slip here would leave a rule looser than its author meant. */
export function unknownRules({ settings, source }: Project): Promise<Diagnostic[]> {
  const known = Object.keys(RULES);
  const unknown = Object.keys(settings.rules ?? {}).filter((code) => !known.includes(code));
  return Promise.all(
    unknown.map(async (code) => {
      const yaml = { text: decodeText(source.read(SETTINGS_FILE), SETTINGS_FILE), file: SETTINGS_FILE, firstLine: 1 };
      const nextStep = didYouMean(code, known, `name one of: ${known.join(", ")}`);
      const { file, line } = await placeIn(yaml, ["rules", code]);
      return problem("unknown-rule", `there is no rule ${code}`, nextStep, { file, line });
    }),
  );
}
