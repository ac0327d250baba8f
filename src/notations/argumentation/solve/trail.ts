import type { Formula } from "./sat.ts";

/**
 * A partial assignment that draws the consequences of each literal, with two watched literals to a clause.
 * All is kept in flat arrays: most searches end within milliseconds, so `propagate` must be quick to compile too.
 */
export class Trail {
  /** Literals are stored with this offset, so that the negative ones can index arrays. */
  readonly zero: number;
  readonly truth: Uint8Array;
  private readonly times: Int32Array;
  private readonly literals: Int32Array;
  /** The clauses of two: if literal x fails, `partners[firstPartner[x]]` up to `firstPartner[x + 1]` must hold. */
  private readonly firstPartner: Int32Array;
  private readonly partners: Int32Array;
  /**
   * First, for each literal, the head of its list of watches. Then the other clauses: two links, each to the next watch
   * of the literal two cells on, then the literals, then -1. A clause starts at an even cell, so `watch ^ 1` is its other.
   */
  private cells: Int32Array;
  private used: number;
  private drawn = 0;
  /** Where propagation last failed: at a clause's first literal, or if that is 0, at a literal and its partner. */
  private brokenClause = 0;
  private brokenLiteral = 0;
  private brokenPartner = 0;
  /** How many literals hold. */
  length = 0;
  /** Whether the clauses contradict each other outright. */
  readonly refuted: boolean = false;

  constructor({ variables: zero, clauses }: Formula) {
    this.zero = zero;
    this.used = 2 * zero + 2;
    this.truth = new Uint8Array(this.used);
    this.times = new Int32Array(this.used);
    this.literals = new Int32Array(zero);
    this.cells = new Int32Array(8 * this.used);
    const first = (this.firstPartner = new Int32Array(this.used));
    const pairs: number[] = [];
    for (const clause of clauses) {
      const literal = clause[0] ?? 0;
      if (clause.length > 2) this.watch(clause);
      else if (clause.length === 2) pairs.push(zero + literal, zero + (clause[1] ?? 0));
      else if (this.holds(-literal)) this.refuted = true;
      else if (!this.holds(literal)) this.assign(literal);
    }
    this.partners = groupPartners(pairs, first);
  }

  holds(literal: number): boolean {
    return this.truth[this.zero + literal] === 1;
  }

  /** How many literals held before this one. */
  timeOf(literal: number): number {
    return this.times[this.zero + literal] ?? 0;
  }

  /** The first literal must not be false when propagation next runs. A clause of one is watched twice. */
  watch(clause: readonly number[]): void {
    const start = this.used;
    const size = Math.max(clause.length, 2);
    this.used += (size + 4) & ~1;
    if (this.used > this.cells.length) {
      const grown = new Int32Array(2 * this.used);
      grown.set(this.cells);
      this.cells = grown;
    }
    const { cells, zero } = this;
    for (let at = 0; at < size; at++) cells[start + 2 + at] = zero + (clause[at] ?? clause[0] ?? 0);
    cells[start + 2 + size] = -1;
    for (let watch = start; watch < start + 2; watch++) {
      const code = cells[watch + 2] ?? 0;
      cells[watch] = cells[code] ?? 0;
      cells[code] = watch;
    }
  }

  assign(literal: number): void {
    const code = this.zero + literal;
    this.truth[code] = 1;
    this.times[code] = this.length;
    this.literals[this.length++] = code;
  }

  undoTo(length: number): void {
    const { truth, literals } = this;
    for (let at = length, end = this.length; at < end; at++) truth[literals[at] ?? 0] = 0;
    if (length < this.length) this.length = length;
    this.drawn = length;
  }

  /** Visits the variables of the clause that propagation last found false. */
  eachCulprit(visit: (variable: number) => void): void {
    const { cells, zero } = this;
    if (this.brokenClause > 0) {
      for (let at = this.brokenClause; cells[at] !== -1; at++) visit(Math.abs((cells[at] ?? 0) - zero));
    } else {
      visit(Math.abs(this.brokenLiteral - zero));
      visit(Math.abs(this.brokenPartner - zero));
    }
  }

  /** False on a contradiction. */
  propagate(): boolean {
    const { truth, times, literals, cells, firstPartner, partners } = this;
    const mirror = 2 * this.zero;
    let { drawn, length } = this;
    let sound = true;
    drawing: while (drawn < length) {
      const failed = mirror - (literals[drawn++] ?? 0);
      for (let at = firstPartner[failed] ?? 0, end = firstPartner[failed + 1] ?? 0; at < end; at++) {
        const partner = partners[at] ?? 0;
        if (truth[partner] === 1) continue;
        if (truth[mirror - partner] === 1) {
          this.brokenClause = 0;
          this.brokenLiteral = failed;
          this.brokenPartner = partner;
          sound = false;
          break drawing;
        }
        truth[partner] = 1;
        times[partner] = length;
        literals[length++] = partner;
      }
      for (let link = failed, watch = cells[link] ?? 0; watch !== 0; watch = cells[link] ?? 0) {
        const other = cells[(watch ^ 1) + 2] ?? 0;
        if (truth[other] !== 1) {
          let spare = (watch | 1) + 3;
          let code = cells[spare] ?? 0;
          while (code !== -1 && truth[mirror - code] === 1) code = cells[++spare] ?? 0;
          if (code !== -1) {
            cells[spare] = failed;
            cells[watch + 2] = code;
            cells[link] = cells[watch] ?? 0;
            cells[watch] = cells[code] ?? 0;
            cells[code] = watch;
            continue;
          }
          if (truth[mirror - other] === 1) {
            this.brokenClause = (watch | 1) + 1;
            sound = false;
            break drawing;
          }
          truth[other] = 1;
          times[other] = length;
          literals[length++] = other;
        }
        link = watch;
      }
    }
    this.drawn = drawn;
    this.length = length;
    return sound;
  }
}

/** Lists the partners of each literal side by side, and fills `first` with where each list starts. */
function groupPartners(pairs: readonly number[], first: Int32Array): Int32Array {
  const partners = new Int32Array(pairs.length);
  for (let at = 0; at < pairs.length; at++) first[pairs[at] ?? 0] = (first[pairs[at] ?? 0] ?? 0) + 1;
  for (let code = 1; code < first.length; code++) first[code] = (first[code] ?? 0) + (first[code - 1] ?? 0);
  for (let at = pairs.length - 1; at >= 0; at--) {
    const code = pairs[at] ?? 0;
    partners[(first[code] = (first[code] ?? 0) - 1)] = pairs[at ^ 1] ?? 0;
  }
  return partners;
}
