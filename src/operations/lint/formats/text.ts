import { formatPlace } from "../../../core/model/diagnostic.ts";
import { oneLine } from "../../../core/model/wording.ts";
import { summaryLine, type FindingsFormat } from "./format.ts";

/** In the form of a compiler's messages, which editors can follow. */
export const text: FindingsFormat = (findings, run) => {
  const lines = findings.flatMap(({ at, severity, message, code, nextStep }) => [
    `${at ? `${formatPlace(at)}: ` : ""}${severity}: ${message} [${code}]`,
    `  next: ${nextStep}`,
  ]);
  return `${[...lines, summaryLine(findings, run)].map(oneLine).join("\n")}\n`;
};
