// A draft as the browser stores it.
const FORMAT = 1;

export interface Draft {
  readonly key: string;
  readonly text: string;
  /** The version of the file that the text is based on. */
  readonly version: string | null;
  readonly time: number;
}

export function writeDraft({ text, version, time }: Draft): string {
  return JSON.stringify({ format: FORMAT, text, version, time });
}

/** A draft in a later format is left for the release that wrote it. */
export function readDraft(key: string, stored: string): Draft | undefined {
  const {
    format = FORMAT,
    text,
    version = null,
    time = 0,
  } = JSON.parse(stored) as Partial<Draft> & { format?: unknown };
  return format === FORMAT && typeof text === "string" ? { key, text, version, time } : undefined;
}
