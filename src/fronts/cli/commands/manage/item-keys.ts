import { readCase } from "../../../../case/open.ts";
import type { Workspace } from "../../../../case/project/workspace.ts";
import { commaAdvice } from "../../../../core/model/typing-advice.ts";
import { removeReference, reword, setScore } from "../../../../operations/edit/edit-item.ts";
import { setKeys } from "../../../../operations/edit/set-keys.ts";
import { waive } from "../../../../operations/edit/waive.ts";
import { unreviewedAmong } from "../../../../operations/review/record.ts";
import { badUsage } from "../../command.ts";
import { defineEditCommand } from "../../edit-command.ts";
import { readPair } from "./add-reference.ts";

const ITEM = { describe: "The item to change" };

/** The keys that take only numbers, so that `0.50` is not kept as text. */
const NUMBER_KEYS = /^(?:(?:score|completeness)(?:\..+)?|strength|bounds\.\d|publish\.order)$/;
const DECIMAL = /^-?(?:\d+\.?\d*|\.\d+)$/;

export const rewordCommand = defineEditCommand({
  summary: reword.summary,
  example: 'surety manage reword PUMP-STOPS "The pump stops within a second of air in the line."',
  args: { item: ITEM, text: { describe: "The whole of its new text, in quotes" } },
  run({ args, workspace }, edit) {
    if (args.text.trim() === "") badUsage("TEXT is blank", "give the item's new statement, in quotes");
    return edit(reword, args, { info: () => reviewAdvice(workspace, [args.item]) });
  },
});

export const setScoreCommand = defineEditCommand({
  summary: setScore.summary,
  example: [
    "surety manage set-score PUMP-STOPS 0.9 --expert safety-lead",
    "surety manage set-score PUMP-STOPS --remove --expert safety-lead",
  ],
  args: { item: ITEM, value: { describe: "A number from 0 to 1", optional: true } },
  options: {
    expert: { type: "string", describe: "Whose number it is" },
    completeness: { type: "boolean", describe: "Set the completeness instead of the score" },
    remove: { type: "boolean", describe: "Remove that one number" },
  },
  run({ args: { item, value: word }, options: { expert, completeness, remove }, workspace }, edit) {
    const seeHelp = "see: surety manage set-score --help";
    if (remove === (word !== undefined)) badUsage("give either VALUE or --remove", seeHelp);
    if (word !== undefined && !(DECIMAL.test(word) && Number(word) >= 0 && Number(word) <= 1))
      badUsage(`VALUE must be a number from 0 to 1, not ${word}`, commaAdvice(word) ?? "give one such as 0.9");
    const value = word === undefined ? null : Number(word);
    return edit(setScore, { item, value, expert, completeness }, { info: () => reviewAdvice(workspace, [item]) });
  },
});

export const removeReferenceCommand = defineEditCommand({
  summary: removeReference.summary,
  example: "surety manage remove-reference PUMP-STOPS 2",
  args: { item: ITEM, n: { describe: "The reference's place in the item's list, from 1" } },
  run({ args: { item, n }, workspace }, edit) {
    if (!/^\d+$/.test(n))
      badUsage(`N must be a whole number, not ${n}`, "give the reference's place in the list, from 1");
    return edit(removeReference, { item, position: Number(n) }, { info: () => reviewAdvice(workspace, [item]) });
  },
});

export const setCommand = defineEditCommand({
  summary: setKeys.summary,
  example: [
    "surety manage set PUMP-STOPS PUMP-ALARMS asil=D score.safety-lead=0.9",
    "surety manage set PUMP-TESTS evidence='{type: junit, configuration: {path: r.xml}}' --unset score",
  ],
  args: { item: { describe: "The items, then each key as KEY=VALUE; a dot in a key goes one level down", many: true } },
  options: { unset: { type: "string", many: true, describe: "A key to remove; may be given several times" } },
  async run({ args: { item: words }, options: { unset }, workspace }, edit) {
    const usage = "usage: surety manage set ITEM... KEY=VALUE... [--unset KEY]";
    const firstPair = words.findIndex((word) => word.includes("="));
    const items = firstPair < 0 ? words : words.slice(0, firstPair);
    if (items.length === 0) badUsage("ITEM is missing", usage);
    if (firstPair < 0 && unset.length === 0) badUsage("KEY=VALUE is missing", usage);
    const values = new Map<string, unknown>();
    for (const [key, value] of await Promise.all(words.slice(items.length).map(readPair))) {
      if (values.has(key)) badUsage(`${key} is given twice`, usage);
      values.set(
        key,
        NUMBER_KEYS.test(key) && typeof value === "string" && DECIMAL.test(value) ? Number(value) : value,
      );
    }
    const input = { items, values: Object.fromEntries(values), unset };
    return edit(setKeys, input, { info: ({ affected }) => reviewAdvice(workspace, affected) });
  },
});

export const waiveCommand = defineEditCommand({
  summary: waive.summary,
  example: 'surety manage waive VALVE.USE-HEATED "The pump is only used indoors."',
  args: { item: { describe: "The need", item: true }, reason: { describe: "Shown to your own consumers too" } },
  run: ({ args }, edit) =>
    edit(waive, args, {
      info({ needsApproval }) {
        const next = needsApproval ? `. To approve the waiver, run: surety review ${args.item}` : "";
        return [`${args.item} is waived, and scores 0${next}`];
      },
    }),
});

async function reviewAdvice(workspace: Workspace, items: readonly string[]): Promise<string[]> {
  const names = await readCase(workspace, (open) => unreviewedAmong(open, items), { quiet: true, network: "locked" });
  if (names.length === 0) return [];
  const [first = ""] = names;
  return [
    names.length === 1
      ? `${first} needs a review: surety review ${first}`
      : `${names.length} items need a review: surety review`,
  ];
}
