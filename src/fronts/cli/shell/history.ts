import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";

export const HISTORY_SIZE = 1000;

/** One line a command, oldest first. The shell works without it, so a file that cannot be used is passed over. */
export class History {
  readonly #path: string;

  constructor({ XDG_STATE_HOME: state = "" }: Readonly<Record<string, string | undefined>>) {
    this.#path = join(isAbsolute(state) ? state : join(homedir(), ".local/state"), "surety/history");
  }

  /** Newest first. A file that has grown long is cut back. */
  load(): string[] {
    let kept: string[] = [];
    try {
      const lines = readFileSync(this.#path, "utf8").split(/\r?\n/).filter(Boolean);
      kept = lines.slice(-HISTORY_SIZE);
      if (lines.length > 2 * HISTORY_SIZE) writeFileSync(this.#path, `${kept.join("\n")}\n`);
    } catch {
      // There is none yet, or it is read-only.
    }
    return kept.reverse();
  }

  /** Appends, so that shells side by side keep each other's lines. */
  add(line: string): void {
    try {
      mkdirSync(dirname(this.#path), { recursive: true, mode: 0o700 });
      appendFileSync(this.#path, `${line}\n`, { mode: 0o600 });
    } catch {
      // It lasts until the shell ends.
    }
  }
}
