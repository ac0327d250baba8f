import type { Content } from "../../../core/protocol/report.ts";

const MOST_CHARACTERS = 100_000;
/** Once a report holds this much evidence, it shows only the opening of the rest. */
const MOST_IN_ALL = 30_000_000;
const OPENING = 2000;

/** The evidence that one report shows, each text once. */
export class Contents {
  readonly list: Content[] = [];
  readonly #indexes = new Map<string, number>();
  #size = 0;

  /** The index of what a reference's markdown shows. */
  add(markdown: string): number {
    return this.#indexes.get(markdown) ?? this.#store(markdown, contentOf(markdown));
  }

  addSummary(text: string): number {
    return this.#indexes.get(text) ?? this.#store(text, { kind: "summary", text });
  }

  #store(key: string, whole: Content): number {
    const content = shortened(whole, this.#size < MOST_IN_ALL ? MOST_CHARACTERS : OPENING);
    this.#size += content.text.length;
    this.#indexes.set(key, this.list.length);
    return this.list.push(content) - 1;
  }
}

/** Artifacts and plugins give only markdown, so a lone fence is opened again for highlighting. */
function contentOf(markdown: string): Content {
  if (markdown.includes("\0")) return { kind: "summary", text: "Binary content, not shown." };
  const [first = "", ...lines] = markdown.trim().split(/\r?\n/);
  const [, fence, language] = /^(`{3,})([\w+#-]*)$/.exec(first) ?? [];
  if (!fence || lines.pop() !== fence || lines.some((line) => line.trimStart().startsWith(fence)))
    return { kind: "markdown", text: markdown };
  const text = lines.join("\n").trimEnd();
  const size = language ? undefined : /^.* \((\d+) bytes, not shown\)$/.exec(text)?.[1];
  if (size) return { kind: "summary", text: `Large or binary content of ${size} bytes, not shown.` };
  return { kind: "code", text, ...(language && { language }) };
}

/** Cut markdown could leave a fence or a tag open, so it becomes code. */
function shortened(content: Content, most: number): Content {
  const { text, language } = content;
  if (text.length <= most) return content;
  const end = text.lastIndexOf("\n", most);
  const start = text.slice(0, end > 0 ? end : most).toWellFormed();
  const note = `Only the first ${start.length} of ${text.length} characters are shown.`;
  return { kind: "code", text: start, language, note };
}
