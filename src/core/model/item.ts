import type { Place } from "./diagnostic.ts";

/** A number from 0 to 1, or one such number for each expert. */
export type Judgement = number | Readonly<Record<string, number>>;

/** One entry of `references`, as written. Its type decides what the other keys mean. */
export interface Reference {
  readonly type: string;
  readonly [key: string]: unknown;
}

/** A validator and its argument. */
export interface Evidence {
  readonly type: string;
  readonly configuration?: unknown;
}

export const COMBINES = ["mean", "product", "doubts", "min", "max"] as const;
/** How a claim's children add up. */
export type Combine = (typeof COMBINES)[number];

/** What `gsn-import` keeps of an element, or with no `id` of a module, for `gsn-export`. It moves no score. */
export interface GsnRecord {
  readonly version: 1;
  readonly module: string;
  readonly file?: string;
  readonly id?: string;
  readonly type?: string;
  /** As they were written, but for `text`. */
  readonly keys?: Readonly<Record<string, unknown>>;
  /** How many line ends stood before and after the text. */
  readonly margins?: readonly [number, number];
  /** What the import made of its relations, as ids. A difference from the project is a later edit. */
  readonly children?: readonly string[];
  readonly defeats?: readonly string[];
  readonly confirmed?: boolean;
}

/** The keys that have a meaning, checked and with their defaults filled in. */
export interface ItemKeys {
  readonly normative: boolean;
  readonly references: readonly Reference[];
  readonly score?: Judgement;
  readonly completeness?: Judgement;
  /** Empty when the item names no validator. */
  readonly evidence: readonly Evidence[];
  readonly combine?: Combine;
  /** Low and high, round a leaf's expert score. */
  readonly bounds?: readonly [number, number];
  /** The claims about which this item states a doubt. */
  readonly defeats?: readonly string[];
  readonly strength?: number;
  /** The reason for living with this defeater. */
  readonly accepted?: string;
  readonly confirmed?: boolean;
  /** The reason why this need is not met. */
  readonly waived?: string;
  readonly public?: boolean;
  readonly publish?: { readonly group?: string; readonly order?: number };
  readonly gsn?: GsnRecord;
  /** Dotted numbers. */
  readonly level?: string;
  readonly fallacies?: Readonly<Record<string, { readonly description?: string; readonly reference?: Reference }>>;
}

export interface Item extends ItemKeys {
  readonly name: string;
  /** Its file, relative to the project's root, with forward slashes. */
  readonly path: string;
  readonly text: string;
  /** The YAML between the fences, kept to find places and exact values in it. */
  readonly frontmatter: string;
  /** The line of the file on which that YAML starts. */
  readonly frontmatterLine: number;
  /** The keys that have no meaning to Surety, as read. They are in no hash. */
  readonly otherKeys: Readonly<Record<string, unknown>>;
  /** The line on which the text starts. */
  readonly textLine: number;
  /** Its file cannot be read, so nothing is known of it but its name and links. */
  readonly isBroken?: true;
}

/** The mean of the experts' numbers. A map that names nobody says nothing. */
export function judgementValue(judgement: Judgement | undefined): number | undefined {
  if (typeof judgement !== "object") return judgement;
  const values = Object.values(judgement);
  return values.length === 0 ? undefined : values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function expertsOf(judgement: Judgement | undefined): string[] {
  return typeof judgement === "object" ? Object.keys(judgement) : [];
}

/** The first paragraph, on one line. */
export function summaryOf(text: string): string {
  return (text.trim().split(/\n\s*\n/, 1)[0] ?? "").replace(/\s+/g, " ");
}

/** The line of the first of these top-level keys, which must be plain words. Without one, that of the statement. */
export function placeOfKey(item: Item, ...keys: string[]): Place {
  const { path, frontmatter, frontmatterLine } = item;
  const key = `["']?(?:${keys.join("|")})["']? *:`;
  // The whole frontmatter may be indented, or in braces.
  const lead = /^[ {]/.test(frontmatter) ? "(?:^|[{,]) *" : "^";
  const index = frontmatter.search(new RegExp(lead + key, "m"));
  return index < 0
    ? placeOfStatement(item)
    : { file: path, line: frontmatterLine + lineEndsBefore(frontmatter, index) };
}

/** The first line of the text that says something. Without one, the closing dashes. */
export function placeOfStatement(item: Item): Place {
  const index = item.text.search(/[^\s-]/);
  return { file: item.path, line: index < 0 ? closingLineOf(item) : item.textLine + lineEndsBefore(item.text, index) };
}

/** The line of the dashes that end the frontmatter. */
export function closingLineOf({ frontmatter, frontmatterLine }: Item): number {
  return frontmatterLine + lineEndsBefore(frontmatter, frontmatter.length);
}

/** How many LFs lie before this offset. */
export function lineEndsBefore(text: string, offset: number): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
