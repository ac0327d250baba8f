import { failOnAny, problem, SuretyError, type Diagnostic, type Place } from "../../../core/model/diagnostic.ts";
import { unicodeEscape } from "../../../core/syntax/json.ts";
import type { Edge } from "../framework.ts";

const MOST_PROBLEMS = 1000;

/** Collects the errors of one text, whose lines end in LF. */
export class Problems {
  private readonly text: string;
  readonly file: string;
  private readonly found: { offset: number; message: string; nextStep: string }[] = [];

  constructor(text: string, file: string) {
    this.text = text;
    this.file = file;
  }

  add(offset: number, message: string, nextStep: string): void {
    if (this.found.length === MOST_PROBLEMS) {
      this.stop(offset, `reading stopped after ${MOST_PROBLEMS} errors`, "check that the format is the right one");
    }
    this.found.push({ offset, message, nextStep });
  }

  undeclared(offset: number, id: string): void {
    const twin = [id.normalize("NFC"), id.normalize("NFD")].some((form) => form !== id && this.text.includes(form));
    const nextStep = twin
      ? "the file also has this name in another Unicode form: copy it from there"
      : "declare it, or correct the name";
    this.add(offset, `argument ${quote(id)} is not declared`, nextStep);
  }

  stop(offset: number, message: string, nextStep: string): never {
    this.found.push({ offset, message, nextStep });
    throw new SuretyError(this.diagnostics());
  }

  check(): void {
    failOnAny(this.diagnostics());
  }

  private diagnostics(): Diagnostic[] {
    let line = 1;
    let start = 0;
    return this.found
      .sort((a, b) => a.offset - b.offset)
      .map(({ offset, message, nextStep }) => {
        for (let end = this.text.indexOf("\n", start); end >= 0 && end < offset; end = this.text.indexOf("\n", start)) {
          line++;
          start = end + 1;
        }
        return badFramework(message, nextStep, { file: this.file, line, column: offset - start + 1 });
      });
  }
}

export function badFramework(message: string, nextStep: string, at: Place): Diagnostic {
  return problem("bad-framework", message, nextStep, at);
}

export function quote(text: string): string {
  // A no-break or zero-width space would look like a plain one, or like nothing.
  const shown = text.length > 60 ? `${text.slice(0, 60)}…` : text;
  return JSON.stringify(shown).replace(/[^\S ]|[\u200b-\u200f\u2060]/g, unicodeEscape);
}

/** A repeated edge keeps its first place and its last weight. Arrays do this several times faster than a Map of pairs. */
export function withoutRepeats(edges: readonly Edge[], argumentCount: number): Edge[] {
  const firstFrom = new Int32Array(argumentCount).fill(-1);
  const next = new Int32Array(edges.length);
  for (let i = edges.length - 1; i >= 0; i--) {
    const from = edges[i]?.from ?? 0;
    next[i] = firstFrom[from] ?? -1;
    firstFrom[from] = i;
  }
  const kept: (Edge | undefined)[] = edges.slice();
  const seenFrom = new Int32Array(argumentCount).fill(-1);
  const seenAt = new Int32Array(argumentCount);
  for (let from = 0; from < argumentCount; from++) {
    for (let i = firstFrom[from] ?? -1; i >= 0; i = next[i] ?? -1) {
      const to = edges[i]?.to ?? 0;
      if (seenFrom[to] === from) {
        kept[seenAt[to] ?? 0] = edges[i];
        kept[i] = undefined;
      } else {
        seenFrom[to] = from;
        seenAt[to] = i;
      }
    }
  }
  return kept.filter((edge) => edge !== undefined);
}
