import type { Workspace } from "../../../case/project/workspace.ts";
import { messageOf } from "../../../core/model/diagnostic.ts";
import type { History } from "../../../core/protocol/report.ts";
import { runErrand } from "./background.ts";

/** The top claims' history, worked out aside, once for each commit. */
export class PastScores {
  readonly #workspace: Workspace;
  readonly #onFound: () => void;
  #key = "";
  #history: History | undefined;
  #stop = new AbortController();
  #ended = Promise.resolve();

  constructor(workspace: Workspace, onFound: () => void) {
    this.#workspace = workspace;
    this.#onFound = onFound;
  }

  /** Undefined until it is known. */
  of(commit: string | undefined, names: string[]): History | undefined {
    const key = JSON.stringify([commit, names.toSorted()]);
    if (key !== this.#key) {
      this.#key = key;
      this.#history = undefined;
      this.#stop.abort();
      if (commit !== undefined && names.length > 0) this.#ended = this.#find(names);
    }
    const series = this.#history?.series.toSorted((a, b) => names.indexOf(a.name) - names.indexOf(b.name)) ?? [];
    return this.#history && { ...this.#history, series };
  }

  close(): Promise<void> {
    this.#stop.abort();
    return this.#ended;
  }

  async #find(names: string[]): Promise<void> {
    const { signal } = (this.#stop = new AbortController());
    try {
      const history = await runErrand({ kind: "history", names }, this.#workspace, signal);
      if (signal.aborted || !history) return;
      this.#history = history;
      this.#onFound();
    } catch (error) {
      if (signal.aborted) return;
      this.#key = "";
      this.#workspace.runtime.log.debug(`There is no history: ${messageOf(error)}`);
    }
  }
}
