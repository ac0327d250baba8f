import type { GsnRecord, Item } from "../../../core/model/item.ts";
import type { NodeType } from "../model.ts";

/** What GSN shows of an item. */
export interface Statement {
  readonly name: string;
  readonly text: string;
  readonly normative: boolean;
  readonly defeats?: readonly string[] | undefined;
  readonly confirmed?: boolean | undefined;
  /** For a leaf: its evidence, in words. */
  readonly grounds?: string | undefined;
  readonly gsn?: GsnRecord | undefined;
}

export interface Support {
  readonly parent: string;
  readonly child: string;
}

/** An element while it is put together. */
export interface Draft {
  readonly id: string;
  readonly module: string;
  /** The item that it comes from. */
  readonly item: Statement;
  /** It stands for the item's evidence, not for the item. */
  readonly isGrounds?: boolean;
  /** Only on the element that was imported. */
  readonly record?: GsnRecord | undefined;
  readonly text: string;
  type: NodeType;
  readonly supportedBy: Set<string>;
  readonly inContextOf: Set<string>;
  challenges: readonly string[];
  defeated: boolean;
  readonly defeatedRelation: Set<string>;
  undeveloped: boolean;
}

export function groundsOf({ references, evidence, score }: Item): string | undefined {
  const lines = [
    ...references.map(({ type, path, url }) => [path, url].find((value) => typeof value === "string") ?? type),
    ...evidence.map(({ type }) => `Validator ${type}`),
    ...(score === undefined ? [] : ["Expert judgement"]),
  ];
  // An address may hold a password or a token.
  return [...new Set(lines)].join("\n").replace(/(?<=:\/\/)[^/\s]*@|\?\S*/g, "") || undefined;
}

export function statementOf(item: Item): Statement {
  return { ...item, grounds: groundsOf(item) };
}
