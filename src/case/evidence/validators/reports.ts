import { isUtf8 } from "node:buffer";
import { fail } from "../../../core/model/diagnostic.ts";
import { decodeText } from "../../../core/syntax/text.ts";
import { fenced } from "../file-markdown.ts";
import { matchFiles, matchFilesInAnyCase, missingPathAdvice } from "../glob.ts";
import type { EvidenceContext, ValidatorResult } from "../types.ts";

/** Half of the longest string that Node can hold. */
const MOST_BYTES = 256 * 2 ** 20;
const MOST_LISTED = 20;

/** The reports that `patterns` name, each parsed once a run. Every pattern must find one. */
export async function readReports<Report>(
  kind: string,
  patterns: readonly string[],
  parse: (text: string, file: string) => Report,
  context: EvidenceContext,
): Promise<Report[]> {
  const { source } = context;
  const files = new Set<string>();
  for (const pattern of patterns) {
    const found = await matchFiles(pattern, context);
    if (found.length === 0) {
      const nextStep = missingPathAdvice(pattern, context) ?? "run the tool that writes it, or correct path";
      fail("report-missing", `no ${kind} report matches ${pattern}`, nextStep);
    }
    for (const file of found) files.add(file);
  }
  // A report whose name differs only in case would be skipped, and may be the one that fails.
  for (const pattern of patterns) {
    const near = await context.once(`any case ${pattern}`, () => matchFilesInAnyCase(pattern, context));
    const skipped = near.find((file) => !files.has(file));
    if (skipped !== undefined) {
      const message = `${skipped} is not read, since only its case differs from ${pattern}`;
      fail("report-case", message, "rename it, or add it to path");
    }
  }
  // A promise keeps a failure too, so a broken report is not parsed again.
  const read = async (file: string): Promise<Report> => {
    await source.prefetch([file]);
    if (source.size(file) > MOST_BYTES)
      fail("report-size", `${file} is larger than 256 MiB`, "split it, and name the parts with a glob");
    const text = decodeReport(source.read(file), file);
    if (text.trim() === "") badReport(file, "is empty");
    return parse(text, file);
  };
  const reports: Report[] = [];
  for (const file of files) reports.push(await context.once(`report ${kind} ${file}`, () => read(file)));
  return reports;
}

/** The encoding that XML declares counts only if the bytes are not UTF-8: saving a file again leaves the old label. */
function decodeReport(bytes: Buffer, file: string): string {
  const label = /^<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w.:-]+)["']/i.exec(bytes.toString("latin1", 0, 100))?.[1];
  if (label === undefined || isUtf8(bytes)) return decodeText(bytes, file);
  try {
    const decoder = new TextDecoder(label, { fatal: true });
    // Unless it streams, Node takes Windows-1252 for Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    fail("encoding", `${file} cannot be read as ${label}, which it declares`, "have the tool write UTF-8");
  }
}

export function badReport(file: string, fault: string, line?: number): never {
  const place = line === undefined ? file : `${file}:${line}`;
  const nextStep = "check the path, and that the tool which writes the report ran to its end";
  fail("report-invalid", `${place} ${fault}`, nextStep);
}

/** A score with its reason, which is also logged when the score is 0. `details` come from a report, and stay text. */
export function verdict(score: number, summary: string, details: readonly string[]): ValidatorResult {
  const listed = details.slice(0, MOST_LISTED);
  if (details.length > MOST_LISTED) listed.push(`and ${details.length - MOST_LISTED} more`);
  return {
    score,
    markdown: listed.length > 0 ? `${summary}.\n\n${fenced(listed.join("\n"), "text")}` : `${summary}.`,
    messages: score > 0 ? [] : [{ severity: "warning", text: [summary, ...details.slice(0, 3)].join("; ") }],
  };
}
