import type { Place } from "../../../core/model/diagnostic.ts";
import { compareText } from "../../../core/model/name.ts";
import { isRecord } from "../../../core/syntax/yaml/values.ts";
import type { Translation } from "../bridge/from-items.ts";
import type { Draft } from "../bridge/statement.ts";
import { idsIn, type GsnCase, type GsnElement, type GsnModule } from "../model.ts";
import type { Decoration, ViewOptions } from "./diagram.ts";

/** What a project knows and GSN does not, by the names of items. */
export interface Marks {
  /** Undefined for prose. */
  score(name: string): string | undefined;
  isReviewed(name: string): boolean;
  isSuspect(parent: string, child: string): boolean;
  urlOf(name: string): string | undefined;
}

const UNREVIEWED_FILL = "#fdf0d5";
const MOST_CHARACTERS = 400;

/** Converts a project to the input that the GSN views need. */
export function pictureOf(
  { drafts, modules }: Translation,
  marks: Marks,
): { gsn: GsnCase; decorate: NonNullable<ViewOptions["decorate"]> } {
  const moduleOf = (name: string): GsnModule => ({
    ...{ name, file: name, stylesheets: [], extends: [], information: new Map() },
    place: (): Place => ({ file: name }),
  });
  const decorate = ({ id }: GsnElement): Decoration | undefined => {
    const draft = drafts.get(id);
    if (!draft || draft.isGrounds) return undefined;
    const { name, defeats } = draft.item;
    const nameOf = (other: string): string => drafts.get(other)?.item.name ?? "";
    const suspect = [
      ...[...draft.supportedBy].filter((child) => marks.isSuspect(name, nameOf(child))),
      ...draft.challenges.filter((doubt) => marks.isSuspect(nameOf(doubt), name)),
    ];
    const score = marks.score(name);
    const lines = score === undefined ? [] : [`${defeats?.length ? "Answered" : "Score"} ${score}`];
    if (marks.isReviewed(name)) return { lines, suspect };
    return { lines: [...lines, "Unreviewed"], suspect, classes: ["gsn_unreviewed"], fill: UNREVIEWED_FILL };
  };
  const gsn = {
    modules: new Map(Array.from(modules.keys(), (name) => [name, moduleOf(name)])),
    elements: new Map(Array.from(drafts, ([id, draft]) => [id, elementOf(draft, marks.urlOf(draft.item.name))])),
  };
  return { gsn, decorate };
}

function elementOf(draft: Draft, url: string | undefined): GsnElement {
  const { id, module, type, text, undeveloped, defeated, record, item } = draft;
  const written = record?.keys ?? {};
  const [first, second] = draft.challenges;
  const points = Object.entries(isRecord(written.acp) ? written.acp : {});
  return {
    ...{ id, module, type, undeveloped, defeated, url, written, classes: [], layers: new Map() },
    text: text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS).replace(/\s\S*$/, "")} …` : text,
    title: idsIn(written.title)[0],
    public: written.public === true,
    uninstantiated: written.uninstantiated === true,
    supportedBy: [...draft.supportedBy].sort(compareText),
    inContextOf: [...draft.inContextOf].sort(compareText),
    challenges: first === undefined ? undefined : second === undefined ? [first] : [first, second],
    defeatedRelation: [...draft.defeatedRelation],
    acp: new Map(points.map(([name, ends]) => [name, idsIn(ends)])),
    place: (): Place => ({ file: item.name }),
  };
}
