import { messageOf } from "../../../core/model/diagnostic.ts";
import type { OpenFile } from "../../../core/protocol/files.ts";
import { ask, oneAtATime, Refused } from "../ui/api.ts";
import type { Draft } from "./draft-format.ts";
import { abandonedDrafts, dropDraft, keepDraft, ownKey, spareKey } from "./drafts.ts";

export interface BufferState {
  /** Relative to the project's root. Undefined for a new file without a name. */
  readonly path: string | undefined;
  /** False until the file's text has arrived. */
  readonly loaded: boolean;
  readonly text: string;
  /** What `text` was made from. */
  readonly base: Omit<OpenFile, "path">;
  /** The file as it is on disk, if that changed under unsaved text. */
  readonly conflict: OpenFile | undefined;
  /** Unsaved text that is not on screen, and can be restored. */
  readonly drafts: readonly Draft[];
  readonly error: string | undefined;
}

export const isDirty = ({ text, base }: BufferState): boolean => text !== base.text;

export function explain(error: unknown): string {
  const steps = error instanceof Refused ? error.diagnostics.map(({ nextStep }) => ` Next: ${nextStep}`) : [];
  return messageOf(error) + steps.join("");
}

/** The text of one file in one page. No method loses unsaved text or writes over a version that was not shown. */
export class FileBuffer {
  state: BufferState;
  readonly #onChange: (state: BufferState) => void;
  /** One request at a time, so that the change event from our own save is not mistaken for an outside edit. */
  readonly #inTurn = oneAtATime();

  constructor(path: string | undefined, initial: string, onChange: (state: BufferState) => void) {
    const loaded = path === undefined;
    const text = loaded ? initial : "";
    const base = { text, version: null };
    this.state = { path, loaded, text, base, conflict: undefined, drafts: [], error: undefined };
    this.#onChange = onChange;
  }

  readonly setText = (text: string): void => {
    if (this.state.loaded) this.#set({ text });
  };

  /** Puts other text in place, such as an example, and sets unsaved text aside as a draft. */
  readonly replace = (text: string): void => {
    if (!this.state.loaded) return;
    const base = this.state.path === undefined ? { text, version: null } : this.state.base;
    this.#set({ drafts: this.#setAside(), text, base });
  };

  /** Says whether it was saved. */
  readonly save = (): Promise<boolean> =>
    this.#inTurn(async () => {
      const { path, loaded, base } = this.state;
      return path !== undefined && loaded && this.#saveOver(path, base.version);
    });

  /** Rejects if there is such a file already. */
  readonly saveAs = (path: string): Promise<void> => this.#inTurn(() => this.#write(path, null));

  /** Saves over the version that the conflict shows, and no later one. */
  readonly keepMine = (): Promise<boolean> => {
    const { conflict } = this.state;
    return this.#inTurn(async () => conflict !== undefined && this.#saveOver(conflict.path, conflict.version));
  };

  readonly takeTheirs = (): void => {
    const { conflict } = this.state;
    if (conflict) this.#set({ drafts: this.#setAside(), text: conflict.text, base: conflict, conflict: undefined });
  };

  readonly restore = (draft: Draft): void => {
    const { path, base, conflict } = this.state;
    const disk = conflict ?? base;
    const drafts = this.#setAside().filter(({ key }) => key !== draft.key);
    if (path === undefined || draft.version === disk.version) {
      this.#set({ drafts, text: draft.text, base: disk, conflict: undefined });
    } else {
      // The draft's original text is no longer available; only its version is known.
      const stale = { text: disk.text, version: draft.version };
      this.#set({ drafts, text: draft.text, base: stale, conflict: { ...disk, path } });
    }
    dropDraft(draft.key);
  };

  readonly discard = (draft: Draft): void => {
    dropDraft(draft.key);
    this.#set({ drafts: this.state.drafts.filter(({ key }) => key !== draft.key) });
  };

  async start(): Promise<void> {
    await this.refresh();
    if (!this.state.loaded) return;
    const drafts = await abandonedDrafts(this.state.path);
    const { text } = this.state.base;
    for (const draft of drafts) if (draft.text === text && this.state.path !== undefined) dropDraft(draft.key);
    this.#set({ drafts: drafts.filter((draft) => draft.text !== text) });
  }

  refresh(): Promise<void> {
    return this.#inTurn(() => this.#read());
  }

  async #read(): Promise<void> {
    const { path } = this.state;
    if (path === undefined) return;
    try {
      const disk = await ask<OpenFile>("GET", "/api/file", { path });
      const { loaded, text, base } = this.state;
      // A deleted file's text may be nowhere else by now, so it stays on screen.
      const follows = !loaded || text === disk.text || (!isDirty(this.state) && disk.version !== null);
      if (loaded && disk.version === base.version) this.#set({ conflict: undefined, error: undefined });
      else if (follows) this.#set({ ...disk, loaded: true, base: disk, conflict: undefined, error: undefined });
      else this.#set({ conflict: disk, error: undefined });
    } catch (error) {
      this.#set({ error: explain(error) });
    }
  }

  async #saveOver(path: string, version: string | null): Promise<boolean> {
    try {
      await this.#write(path, version);
      return true;
    } catch (error) {
      const stale = error instanceof Refused && error.status === 409;
      if (stale) await this.#read();
      if (!stale || (!this.state.conflict && isDirty(this.state))) this.#set({ error: `Not saved: ${explain(error)}` });
      return false;
    }
  }

  async #write(path: string, version: string | null): Promise<void> {
    const { text } = this.state;
    const saved = await ask<OpenFile>("PUT", "/api/file", { path, text, version });
    dropDraft(ownKey(this.state.path));
    this.#set({ path: saved.path, base: { text, version: saved.version }, conflict: undefined, error: undefined });
  }

  #draft(key: string): Draft {
    return { key, text: this.state.text, version: this.state.base.version, time: Date.now() };
  }

  #setAside(): readonly Draft[] {
    const { drafts, path, text } = this.state;
    if (!isDirty(this.state) || drafts.some((draft) => draft.text === text)) return drafts;
    const draft = this.#draft(spareKey(path));
    keepDraft(draft);
    return [draft, ...drafts];
  }

  #set(change: Partial<BufferState>): void {
    this.state = { ...this.state, ...change };
    const key = ownKey(this.state.path);
    if (!isDirty(this.state)) dropDraft(key);
    else if (!keepDraft(this.#draft(key))) {
      const error = this.state.error ?? "The browser has no room for a draft. Save before you close this page.";
      this.state = { ...this.state, error };
    }
    this.#onChange(this.state);
  }
}
