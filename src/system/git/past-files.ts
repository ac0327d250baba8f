import { collectOutput, type ProcessGroup } from "../process/run.ts";
import { outputOf, startGit } from "./git.ts";

export interface PastFile {
  /** Names its content. */
  readonly id: string;
  readonly size: number;
}

interface Answer extends PastFile {
  readonly bytes: Buffer;
}

/** Git is let go after so long without a question, so that a case that stays open holds no process. */
const IDLE_MS = 1000;

/** Files of any commits, through two Git processes however many are asked for, and without listing a tree. */
export class PastFiles {
  readonly #sizes: Batch;
  readonly #contents: Batch;

  constructor(root: string) {
    this.#sizes = new Batch(root, "--batch-check");
    this.#contents = new Batch(root, "--batch");
  }

  /** `path` is from the root. Undefined where the commit has no such file. A symbolic link is not followed. */
  find(commit: string, path: string): Promise<PastFile | undefined> {
    return this.#sizes.ask(nameOf(commit, path));
  }

  /** As it is stored, with no filter or conversion. */
  async read(commit: string, path: string): Promise<Buffer | undefined> {
    return (await this.#contents.ask(nameOf(commit, path)))?.bytes;
  }

  async close(): Promise<void> {
    await Promise.all([this.#sizes.close(), this.#contents.close()]);
  }
}

/** A path that leaves the root would end Git, and a line break the question. */
function nameOf(commit: string, path: string): string {
  return /[\r\n\0]|(^|\/)\.\.(\/|$)/.test(path) ? "?" : `${commit}:./${path}`;
}

interface Question {
  resolve(answer: Answer | undefined): void;
  reject(error: unknown): void;
}

/** One `git cat-file`. It answers in order, so any number of questions may be open. */
class Batch {
  readonly #root: string;
  readonly #flag: string;
  #running: { git: ProcessGroup; waiting: Question[] } | undefined;
  #idle: NodeJS.Timeout | undefined;

  constructor(root: string, flag: "--batch" | "--batch-check") {
    this.#root = root;
    this.#flag = flag;
  }

  async ask(name: string): Promise<Answer | undefined> {
    clearTimeout(this.#idle);
    const { git, waiting } = (this.#running ??= this.#start());
    const answer = new Promise<Answer | undefined>((resolve, reject) => waiting.push({ resolve, reject }));
    git.stdin?.write(`${name}\n`);
    try {
      return await answer;
    } finally {
      clearTimeout(this.#idle);
      if (git.running && waiting.length === 0) this.#idle = setTimeout(() => void this.close(), IDLE_MS);
    }
  }

  async close(): Promise<void> {
    clearTimeout(this.#idle);
    const git = this.#running?.git;
    this.#running = undefined;
    git?.stdin?.end();
    await git?.closed;
  }

  #start(): { git: ProcessGroup; waiting: Question[] } {
    const args = ["cat-file", this.#flag];
    const git = startGit(this.#root, args);
    const waiting: Question[] = [];
    const stderr = collectOutput(git.stderr, 4000);
    // Why it ended is told below.
    git.stdin?.on("error", () => {});
    git.stdout.on(
      "data",
      answerReader(this.#flag === "--batch", (answer) => waiting.shift()?.resolve(answer)),
    );
    git.closed
      .then((exit) => {
        if (this.#running?.git === git) this.#running = undefined;
        const code = "error" in exit ? undefined : exit.code || 128;
        if (waiting.length > 0)
          outputOf(this.#root, args, { code, stdout: Buffer.alloc(0), stderr: stderr().toString() });
      })
      .catch((error: unknown) => waiting.splice(0).forEach((question) => question.reject(error)));
    return { git, waiting };
  }
}

/** An answer is a line "ID TYPE SIZE", then perhaps the bytes and a newline. Any other line says that there is none. */
function answerReader(hasBytes: boolean, give: (answer: Answer | undefined) => void): (chunk: Buffer) => void {
  let line = "";
  let open: { id: string; type: string; size: number; bytes: Buffer; filled: number } | undefined;
  return (chunk) => {
    for (let at = 0; at < chunk.length;) {
      if (open) {
        const copied = chunk.copy(open.bytes, open.filled, at);
        open.filled += copied;
        at += copied;
      } else {
        const end = chunk.indexOf(0x0a, at);
        line += chunk.toString("latin1", at, end < 0 ? chunk.length : end);
        if (end < 0) return;
        const [, id, type = "", size = ""] = /^([0-9a-f]+) (\w+) (\d+)$/.exec(line) ?? [];
        [line, at] = ["", end + 1];
        if (id === undefined) give(undefined);
        else
          open = {
            id,
            type,
            size: Number(size),
            bytes: Buffer.allocUnsafe(hasBytes ? Number(size) + 1 : 0),
            filled: 0,
          };
      }
      if (!open || open.filled < open.bytes.length) continue;
      give(open.type === "blob" ? { id: open.id, size: open.size, bytes: open.bytes.subarray(0, -1) } : undefined);
      open = undefined;
    }
  };
}
