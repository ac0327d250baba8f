import type { Graph } from "../model/graph.ts";
import type { Item } from "../model/item.ts";
import { counted } from "../model/wording.ts";
import { inheritedText, type InheritedDefeater } from "./inherited.ts";
import type { DefeaterState, Standing } from "./types.ts";

/** A normative item that has no parent, and is no defeater. */
export function isTopClaim(graph: Graph, item: Pick<Item, "name" | "normative" | "defeats">): boolean {
  return item.normative && !item.defeats?.length && graph.linksTo(item.name).length === 0;
}

/** All that a verdict rests on, whether it is about a case or an artifact. */
export interface OpenPoints {
  readonly top: readonly { readonly score: number; readonly standing?: Standing | undefined }[];
  readonly defeaters: readonly DefeaterState[];
  readonly inherited?: readonly InheritedDefeater[];
  readonly unreviewed: number;
  readonly suspect: number;
  readonly unmet: number;
  readonly problems: number;
  readonly provisional: boolean;
}

/** What stands in the way of shipping. A top claim that is not upheld counts, whatever its score. */
export function blockersOf(points: OpenPoints): string[] {
  const { top, defeaters, inherited = [], unreviewed, suspect, unmet, problems, provisional } = points;
  const weak = top.filter(({ score, standing = "upheld" }) => score === 0 || standing !== "upheld");
  const doubts = (wanted: DefeaterState): number => defeaters.filter((state) => state === wanted).length;
  const counts: [count: number, one: string, many: string][] = [
    [doubts("confirmed"), "defeater is confirmed", "defeaters are confirmed"],
    [doubts("open"), "defeater is open", "defeaters are open"],
    [weak.length, "top claim is not upheld", "top claims are not upheld"],
    [unreviewed, "item awaits review", "items await review"],
    [suspect, "link is suspect", "links are suspect"],
    [unmet, "need is unmet", "needs are unmet"],
    [problems, "other problem was found", "other problems were found"],
  ];
  return [
    ...(top.length === 0 ? ["The case has no top claim."] : []),
    ...inherited.map((defeater) => `${inheritedText(defeater)}.`),
    ...counts.flatMap(([count, one, many]) => (count === 0 ? [] : `${counted(count, one, many)}.`)),
    ...(provisional ? ["Validators were not run, so the scores may be too high."] : []),
  ];
}
