import { writeSync } from "node:fs";
import type { Log } from "../../case/project/workspace.ts";
import { errorCode, formatPlace, type Diagnostic } from "../../core/model/diagnostic.ts";
import { jsonText } from "../../core/syntax/json.ts";

/** Where a command's results go. */
export interface Output {
  /** Text for people. Control characters in it are made visible. */
  line(text: string): void;
  json(value: unknown): void;
  /** A file's content. A pipe gets it as it is; a terminal gets its control characters made visible. */
  raw(content: string | Uint8Array): void;
  /** A line on stderr, in the bare form that trudag's users match. */
  warn(text: string): void;
  /** A line on stderr, with no prefix. */
  note(text: string): void;
}

const STDOUT = 1;
const STDERR = 2;
const FLUSH_AT = 64 * 1024;

/** An item's text must not move the cursor, clear the screen or reorder a line. */
export function printable(text: string): string {
  // eslint-disable-next-line no-control-regex
  return text.replace(/[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

function formatDiagnostic({ severity, at, message, code, nextStep }: Diagnostic): string {
  const text = `${at ? `${formatPlace(at)}: ` : ""}${message} [${code}]\nnext: ${nextStep}`.replaceAll("\n", "\n  ");
  // Scripts take every line with an equals sign for a score.
  return severity === "error" ? `ERROR: ${text}` : `WARNING: ${text.replaceAll("=", "\uff1d")}`;
}

/** Writes straight to the descriptors: Node's streams take longer to set up than a small project takes to score. */
export class Terminal implements Output, Log {
  verbose = false;
  #pending = "";
  #pendingOn = STDOUT;
  #showsProgress = false;
  readonly #closed = new Set<number>();

  line(text: string): void {
    this.#add(STDOUT, `${printable(text)}\n`);
  }

  json(value: unknown): void {
    // JSON leaves some control characters bare. Escaped, they read back the same.
    this.#add(STDOUT, printable(jsonText(value)));
  }

  raw(content: string | Uint8Array): void {
    this.flush();
    const shown = typeof content === "string" ? content.split("\r\n").map(printable).join("\r\n") : content;
    this.#write(STDOUT, shown !== content && process.stdout.isTTY ? shown : content);
  }

  warn(text: string): void {
    this.#add(STDERR, `WARNING: ${printable(text)}\n`);
  }

  note(text: string): void {
    this.#add(STDERR, `${printable(text)}\n`);
  }

  report(diagnostic: Diagnostic): void {
    this.#add(STDERR, `${printable(formatDiagnostic(diagnostic))}\n`);
  }

  info(message: string): void {
    this.#add(STDERR, `INFO: ${printable(message)}\n`);
  }

  debug(message: string): void {
    if (this.verbose) this.#add(STDERR, `DEBUG: ${printable(message)}\n`);
  }

  progress(message: string | undefined): void {
    if (!process.stderr.isTTY) return;
    this.flush();
    const line = printable(message ?? "").replace(/\s/g, " ");
    this.#write(STDERR, line.slice(0, (process.stderr.columns || 80) - 1));
    this.#showsProgress = message !== undefined;
  }

  flush(): void {
    const text = this.#pending;
    this.#pending = "";
    if (text !== "") this.#write(this.#pendingOn, text);
  }

  #add(descriptor: number, text: string): void {
    if (descriptor !== this.#pendingOn || this.#pending.length > FLUSH_AT) this.flush();
    // Lines made in one go are written in one go, and none waits for slow work.
    if (this.#pending === "") queueMicrotask(() => this.#flushQuietly());
    this.#pendingOn = descriptor;
    this.#pending += text;
  }

  #flushQuietly(): void {
    const text = this.#pending;
    try {
      this.flush();
    } catch {
      // The last flush of the run meets the fault again, and reports it.
      this.#pending = text;
    }
  }

  #write(descriptor: number, content: string | Uint8Array): void {
    if (this.#showsProgress) {
      this.#showsProgress = false;
      this.#write(STDERR, "\r\x1b[K");
    }
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    for (let written = 0; written < bytes.length && !this.#closed.has(descriptor);) {
      try {
        written += writeSync(descriptor, bytes, written);
      } catch (error) {
        const code = errorCode(error);
        if (code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
        else if (code === "EPIPE" || descriptor === STDERR) this.#closed.add(descriptor);
        else throw error;
      }
    }
  }
}
