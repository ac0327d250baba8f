/** Positions of the names in one text. Unlike a Map, it looks up a span without creating a string, which is faster. */
export class Names {
  private readonly text: string;
  /** Four numbers a slot: hash, start, length, and position plus one. */
  private slots = new Int32Array(4 * 64);
  private count = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** -1 if it was never added. */
  find(start: number, end: number): number {
    return (this.slots[this.slotOf(this.hash(start, end), start, end - start) + 3] ?? 0) - 1;
  }

  /** Its position, which is the next one if the name is new. */
  add(start: number, end: number): number {
    if (this.count * 8 >= this.slots.length) this.grow();
    const hash = this.hash(start, end);
    const slot = this.slotOf(hash, start, end - start);
    if (this.slots[slot + 3] === 0) this.fill(slot, hash, start, end - start, ++this.count);
    return (this.slots[slot + 3] ?? 0) - 1;
  }

  private hash(start: number, end: number): number {
    let hash = 0x811c9dc5 | 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ this.text.charCodeAt(at), 0x01000193);
    return hash ^ (hash >>> 15);
  }

  private slotOf(hash: number, start: number, length: number): number {
    const { slots, text } = this;
    const mask = slots.length - 1;
    let slot = (hash << 2) & mask;
    for (; slots[slot + 3] !== 0; slot = (slot + 4) & mask) {
      if (slots[slot] !== hash || slots[slot + 2] !== length) continue;
      const known = slots[slot + 1] ?? 0;
      let same = 0;
      while (same < length && text.charCodeAt(known + same) === text.charCodeAt(start + same)) same++;
      if (same === length) break;
    }
    return slot;
  }

  private fill(slot: number, hash: number, start: number, length: number, number: number): void {
    this.slots[slot] = hash;
    this.slots[slot + 1] = start;
    this.slots[slot + 2] = length;
    this.slots[slot + 3] = number;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 4);
    for (let slot = 0; slot < old.length; slot += 4) {
      const number = old[slot + 3] ?? 0;
      if (number === 0) continue;
      const hash = old[slot] ?? 0;
      const start = old[slot + 1] ?? 0;
      const length = old[slot + 2] ?? 0;
      this.fill(this.slotOf(hash, start, length), hash, start, length, number);
    }
  }
}
