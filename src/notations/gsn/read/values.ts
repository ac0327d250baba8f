/** A scalar stays text until its key says what it is: `1.10` and `no` are fine ids and statements. */
export interface Word {
  readonly text: string;
  readonly plain: boolean;
  readonly offset: number;
}
export interface Entry {
  readonly key: Word;
  readonly value: Value;
}
export type Entries = Map<string, Entry>;
export type Value = Word | Value[] | Entries | null;
