import { diagnosticsOf, type Diagnostic, type Place, type Range } from "../../core/model/diagnostic.ts";
import { closingLineOf, type Item } from "../../core/model/item.ts";
import { TextRanges } from "../../core/syntax/ranges.ts";
import { decodeText, encodingOf, lineAt, toLf } from "../../core/syntax/text.ts";
import type { Case } from "../case.ts";
import { layoutOf } from "../project/item-layout.ts";
import type { Project } from "../project/project.ts";
import { SETTINGS_FILE } from "../project/settings.ts";

/** What a finding is about: YAML that cannot be parsed, a value, or whatever starts at its place. */
type Subject = "syntax" | "value" | "entry";
type FindRange = (subject: Subject, line: number, column?: number) => Range;

/** Gives a range to each finding that has a place. It reads a file at most once, and not at all if `items` has it. */
export function withRanges(project: Project, findings: readonly Diagnostic[], items?: Case["items"]): Diagnostic[] {
  const files = new Map<string, FindRange>();
  // Thousands of findings may share one long entry, such as `defeats`.
  const ranges = new Map<string, Range>();
  return findings.map((finding) => {
    const { at, code, message } = finding;
    if (!at || at.range) return finding;
    const { file, line = 1, column } = at;
    const item = items?.get(finding.item ?? "");
    const find =
      files.get(file) ??
      rangesIn(file, item?.path === file && !item.isBroken ? outline(item) : textOf(project, file), code);
    files.set(file, find);
    const subject = code === "yaml" ? "syntax" : column && message.includes(", but is ") ? "value" : "entry";
    const key = `${subject} ${line} ${column ?? 0} ${file}`;
    const range = ranges.get(key) ?? find(subject, line, column);
    ranges.set(key, range);
    // After a bracket that is left open, the parser may give up many lines further down.
    return { ...finding, at: { ...at, ...(line > range.end.line && range.start), range } };
  });
}

/** What keeps items from being read, with ranges. */
export function faultsOf(open: Case): readonly Diagnostic[] {
  return open.once("faults with ranges", () => withRanges(open.project, open.faults));
}

/** An entry of a map in the settings, such as one item's under `minimum`; failing that, the map. */
export function placeInSettings(open: Case, map: string, key: string): Place {
  const { whole, entries } = open.once(`places of ${map}`, () => {
    const ranges = new TextRanges(textOf(open.project, SETTINGS_FILE));
    return { whole: ranges.entries().get(map), entries: ranges.entries(map) };
  });
  const range = entries.get(key) ?? whole;
  return { file: SETTINGS_FILE, ...(range && { line: range.start.line, range }) };
}

function rangesIn(file: string, text: string, code: string): FindRange {
  const whole = new TextRanges(text);
  const lines: FindRange = (_, line, column) => whole.line(line, column);
  if (code === "encoding") return lines;
  if (!file.endsWith(".md")) return /\.(?:ya?ml|lock)$/.test(file) ? inYaml(whole) : lines;
  try {
    const { yamlStart, yamlEnd } = layoutOf(text, file);
    const [first, closing] = [lineAt(text, yamlStart), lineAt(text, yamlEnd)];
    let yaml: FindRange | undefined;
    return (subject, line, column) => {
      if (line > closing) return whole.paragraph(line);
      if (line < first || (line === closing && subject !== "syntax")) return whole.line(line);
      yaml ??= inYaml(new TextRanges(text.slice(yamlStart, yamlEnd), first));
      return yaml(subject, line, column);
    };
  } catch (error) {
    diagnosticsOf(error);
    return lines;
  }
}

function inYaml(ranges: TextRanges): FindRange {
  return (subject, line, column) =>
    subject === "syntax" ? (ranges.unclosed(line) ?? ranges.entry(line)) : ranges[subject](line, column);
}

/** The item's file, but for any comment above its frontmatter. */
function outline(item: Item): string {
  const above = "\n".repeat(item.frontmatterLine - 2);
  return `${above}---\n${item.frontmatter}---${"\n".repeat(item.textLine - closingLineOf(item))}${item.text}`;
}

/** As much as can be read, since the finding may be that the file cannot be. */
export function textOf({ source, stored, graphPath, settings }: Project, file: string): string {
  if (file === graphPath && stored.isRead) return toLf(stored.file.text);
  let bytes: Uint8Array = new Uint8Array();
  try {
    bytes = source.read(file, file.endsWith(".md") ? settings.limits.item_bytes : undefined);
    return toLf(decodeText(bytes, file));
  } catch (error) {
    diagnosticsOf(error);
    return toLf(new TextDecoder(encodingOf(bytes)).decode(bytes));
  }
}
