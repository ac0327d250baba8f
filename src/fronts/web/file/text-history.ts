const PAUSE_MS = 700;
const MOST_STEPS = 500;

/** Undo and redo. A text area's own history is lost whenever a script sets its value. */
export class TextHistory {
  readonly #past: string[] = [];
  #future: string[] = [];
  #present: string;
  #typedAt = -Infinity;

  constructor(text: string) {
    this.#present = text;
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** Keys typed without a pause are one step. */
  record(text: string, typedAt = -Infinity): void {
    if (text === this.#present) return;
    const continues = Number.isFinite(typedAt) && typedAt - this.#typedAt < PAUSE_MS;
    if (!continues && this.#past.push(this.#present) > MOST_STEPS) this.#past.shift();
    [this.#present, this.#future, this.#typedAt] = [text, [], typedAt];
  }

  undo(): string {
    return this.#move(this.#past, this.#future);
  }

  redo(): string {
    return this.#move(this.#future, this.#past);
  }

  #move(from: string[], to: string[]): string {
    const text = from.pop();
    if (text === undefined) return this.#present;
    to.push(this.#present);
    [this.#present, this.#typedAt] = [text, -Infinity];
    return text;
  }
}
