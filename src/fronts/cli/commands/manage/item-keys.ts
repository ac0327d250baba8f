import { readCase } from "../../../../case/open.ts";
import type { Workspace } from "../../../../case/project/workspace.ts";
import { FIXED_LIMITS } from "../../../../core/model/limits.ts";
import { commaAdvice } from "../../../../core/model/wording.ts";
import { readYaml } from "../../../../core/syntax/yaml/read.ts";
import {
  addReference,
  CITING_KEYS,
  KEYS_BY_TYPE,
  misfitKeys,
  removeReference,
  reword,
  setScore,
  waive,
} from "../../../../operations/edit/edit-item.ts";
import { setKeys } from "../../../../operations/edit/set-keys.ts";
import { unreviewedAmong } from "../../../../operations/review/record.ts";
import { badUsage } from "../../command.ts";
import { defineEditCommand } from "../../edit-command.ts";

const ITEM = { describe: "The item to change" };

/** The keys that take only numbers, so that `0.50` is not kept as text. */
const NUMBER_KEYS = /^(?:(?:score|completeness)(?:\..+)?|strength|bounds\.\d|publish\.order)$/;
const DECIMAL = /^-?(?:\d+\.?\d*|\.\d+)$/;

export const rewordCommand = defineEditCommand(reword, {
  example: 'surety manage reword PUMP-STOPS "The pump stops within a second of air in the line."',
  args: { item: ITEM, text: { describe: "The whole of its new text, in quotes" } },
  input({ args }) {
    if (args.text.trim() === "") badUsage("TEXT is blank", "give the item's new statement, in quotes");
    return args;
  },
  info: (_, { args, workspace }) => reviewAdvice(workspace, [args.item]),
});

export const setScoreCommand = defineEditCommand(setScore, {
  example: [
    "surety manage set-score PUMP-STOPS 0.9 --expert safety-lead",
    "surety manage set-score PUMP-STOPS --remove --expert safety-lead",
  ],
  args: { item: ITEM, value: { describe: "A number from 0 to 1", optional: true } },
  options: {
    expert: { describe: "Whose number it is" },
    completeness: { type: "boolean", describe: "Set the completeness instead of the score" },
    remove: { type: "boolean", describe: "Remove that one number" },
  },
  input({ args: { item, value: word }, options: { expert, completeness, remove } }) {
    const seeHelp = "see: surety manage set-score --help";
    if (remove === (word !== undefined)) badUsage("give either VALUE or --remove", seeHelp);
    if (word !== undefined && !(DECIMAL.test(word) && Number(word) >= 0 && Number(word) <= 1))
      badUsage(`VALUE must be a number from 0 to 1, not ${word}`, commaAdvice(word) ?? "give one such as 0.9");
    return { item, value: word === undefined ? null : Number(word), expert, completeness };
  },
  info: (_, { args: { item }, options, workspace }, hasChanged) =>
    options.remove && !hasChanged
      ? [`Nothing was removed: ${item} has no such number. Check --expert`]
      : reviewAdvice(workspace, [item]),
});

export const removeReferenceCommand = defineEditCommand(removeReference, {
  example: "surety manage remove-reference PUMP-STOPS 2",
  args: { item: ITEM, n: { describe: "The reference's place in the item's list, from 1" } },
  input({ args: { item, n } }) {
    if (!/^\d+$/.test(n))
      badUsage(`N must be a whole number, not ${n}`, "give the reference's place in the list, from 1");
    return { item, position: Number(n) };
  },
  info: (_, { args, workspace }) => reviewAdvice(workspace, [args.item]),
});

export const setCommand = defineEditCommand(setKeys, {
  example: [
    "surety manage set PUMP-STOPS PUMP-ALARMS asil=D score.safety-lead=0.9",
    "surety manage set PUMP-TESTS evidence='{type: junit, configuration: {path: r.xml}}' --unset score",
  ],
  args: { item: { describe: "The items, then each key as KEY=VALUE; a dot in a key goes one level down", many: true } },
  options: { unset: { many: true, describe: "A key to remove; may be given several times" } },
  async input({ args: { item: words }, options: { unset } }) {
    const usage = "usage: surety manage set ITEM... KEY=VALUE... [--unset KEY]";
    const firstPair = words.findIndex((word) => word.includes("="));
    const items = firstPair < 0 ? words : words.slice(0, firstPair);
    if (items.length === 0) badUsage("ITEM is missing", usage);
    if (firstPair < 0 && unset.length === 0) badUsage("KEY=VALUE is missing", usage);
    const values = new Map<string, unknown>();
    for (const [key, value] of await Promise.all(words.slice(items.length).map(readPair))) {
      if (values.has(key)) badUsage(`${key} is given twice`, usage);
      const isNumber = NUMBER_KEYS.test(key) && typeof value === "string" && DECIMAL.test(value);
      values.set(key, isNumber ? Number(value) : value);
    }
    return { items, values: Object.fromEntries(values), unset };
  },
  info: ({ affected }, { workspace }) => reviewAdvice(workspace, affected),
});

export const waiveCommand = defineEditCommand(waive, {
  example: 'surety manage waive VALVE.USE-HEATED "The pump is only used indoors."',
  args: { item: { describe: "The need", item: true }, reason: { describe: "Shown to your own consumers too" } },
  input: ({ args }) => args,
  info({ needsApproval }, { args }) {
    const next = needsApproval ? `. To approve the waiver, run: surety review ${args.item}` : "";
    return [`${args.item} is waived, and scores 0${next}`];
  },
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

const SEE_HELP = "see: surety manage add-reference --help";

const NUMBERS = ["from", "to", "overload"];

export const addReferenceCommand = defineEditCommand(addReference, {
  example: [
    'surety manage add-reference PUMP-STOPS --type section --path docs/design.md --heading Alarms --why "Sets the delay"',
    "surety manage add-reference PUMP-STOPS --type ticket project=PUMP id=42",
  ],
  args: {
    item: { describe: "The item that cites it" },
    keys: { describe: "Any other keys, each as key=value", many: true, optional: true },
  },
  options: {
    type: { describe: "The kind of reference; by default the one that the other flags fit" },
    path: { describe: "The file, from the project's root" },
    heading: { describe: "section: the heading's text" },
    name: { describe: "symbol: the function, method, class or test; module: its namespace" },
    roots: { describe: "module, artifact: the claims to cite, with commas between them" },
    overload: { describe: "symbol: which of several matches, from 1" },
    language: { describe: "symbol: the language, if the file's name does not tell" },
    from: { describe: "lines: the first line's number, or a text in it" },
    to: { describe: "lines: the last line's number, or a text in it" },
    pointer: { describe: "value: a JSON Pointer" },
    pattern: { describe: "glob: the files, in quotes" },
    url: { describe: "url, gitlab: the address" },
    repo: { describe: "git: the repository" },
    rev: { describe: "git: the branch, tag or commit" },
    interval: { describe: "How long to wait before fetching it again, such as 7d" },
    why: { describe: "How it bears on the claim" },
    format: { describe: "A link to the description of its data format" },
  },
  async input({ args: { item, keys }, options: { type, why, format, ...flags } }) {
    const fields = new Map<string, unknown>();
    for (const [key, value] of Object.entries(flags)) {
      // Other options, such as --offline, arrive here too.
      if (typeof value !== "string" || !CITING_KEYS.has(key)) continue;
      fields.set(key, readFlag(key, value));
    }
    const given = [...fields.keys()];
    if (type === undefined && (keys.length > 0 || given.length === 0)) badUsage("--type is missing", SEE_HELP);
    const chosen = typeFor(type, given);
    const notes = Object.entries({ why, format }).filter(([, note]) => note !== undefined);
    for (const [key, value] of [...(await Promise.all(keys.map(readPair))), ...notes]) {
      if (fields.has(key) || key === "type") badUsage(`${key} is given twice`, SEE_HELP);
      fields.set(key, value);
    }
    typeFor(chosen, [...fields.keys()]);
    return { item, reference: { type: chosen, ...Object.fromEntries(fields) } };
  },
  info: ({ origin }, { args }) => [`${args.item} now cites ${origin}, and needs a review`],
});

function readFlag(key: string, value: string): unknown {
  if (key === "roots") return value.split(",").map((root) => root.trim());
  return NUMBERS.includes(key) && /^\d+$/.test(value) ? Number(value) : value;
}

/** With no `--type`, the first that takes all the given flags is meant. */
function typeFor(type: string | undefined, given: readonly string[]): string {
  const chosen = type ?? [...KEYS_BY_TYPE.keys()].find((name) => misfitKeys(name, given).length === 0);
  if (!chosen) badUsage("no type of reference takes these flags together", SEE_HELP);
  const [misfit] = misfitKeys(chosen, given);
  if (misfit !== undefined) badUsage(`a ${chosen} reference takes no --${misfit}`, SEE_HELP);
  return chosen;
}

/** A value stays text unless nothing is lost: `1.10` and `007` do, `42` and `true` do not. */
async function readPair(word: string): Promise<[string, unknown]> {
  const [, key, value = ""] = /^([^=]+)=(.*)$/s.exec(word) ?? [];
  if (key === undefined)
    badUsage(`${word} is not of the form key=value`, "put a pattern or a text with blanks in quotes");
  if (value === "true" || value === "false") return [key, value === "true"];
  if (/^-?\d/.test(value) && String(Number(value)) === value) return [key, Number(value)];
  if (!/^(?:\[.*\]|\{.*\}|".*")$/s.test(value)) return [key, value];
  return [key, await readYaml({ text: value, file: `the value of ${key}`, firstLine: 1 }, FIXED_LIMITS)];
}
