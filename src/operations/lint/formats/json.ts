import { countErrors } from "../../../core/model/diagnostic.ts";
import { jsonText } from "../../../core/syntax/json.ts";
import type { FindingsFormat } from "./format.ts";

export const json: FindingsFormat = (findings, { since }) => {
  const errors = countErrors(findings);
  return jsonText({ version: 1, errors, warnings: findings.length - errors, since, findings });
};
