import { FIXED_LIMITS } from "../../../../core/model/limits.ts";
import { readYaml } from "../../../../core/syntax/yaml/read.ts";
import { addReference, CITING_KEYS, KEYS_BY_TYPE, misfitKeys } from "../../../../operations/edit/add-reference.ts";
import { badUsage } from "../../command.ts";
import { defineEditCommand } from "../../edit-command.ts";

const SEE_HELP = "see: surety manage add-reference --help";

const NUMBERS = ["from", "to", "overload"];

const text = (describe: string) => ({ type: "string", describe }) as const;

export default defineEditCommand({
  summary: addReference.summary,
  example: [
    'surety manage add-reference PUMP-STOPS --type section --path docs/design.md --heading Alarms --why "Sets the delay"',
    "surety manage add-reference PUMP-STOPS --type ticket project=PUMP id=42",
  ],
  args: {
    item: { describe: "The item that cites it" },
    keys: { describe: "Any other keys, each as key=value", many: true, optional: true },
  },
  options: {
    type: text("The kind of reference; by default the one that the other flags fit"),
    path: text("The file, from the project's root"),
    heading: text("section: the heading's text"),
    name: text("symbol: the function, method, class or test; module: its namespace"),
    roots: text("module, artifact: the claims to cite, with commas between them"),
    overload: text("symbol: which of several matches, from 1"),
    language: text("symbol: the language, if the file's name does not tell"),
    from: text("lines: the first line's number, or a text in it"),
    to: text("lines: the last line's number, or a text in it"),
    pointer: text("value: a JSON Pointer"),
    pattern: text("glob: the files, in quotes"),
    url: text("url, gitlab: the address"),
    repo: text("git: the repository"),
    rev: text("git: the branch, tag or commit"),
    interval: text("How long to wait before fetching it again, such as 7d"),
    why: text("How it bears on the claim"),
    format: text("A link to the description of its data format"),
  },
  async run({ args: { item, keys }, options: { type, why, format, ...flags } }, edit) {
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
    const reference = { type: chosen, ...Object.fromEntries(fields) };
    return edit(
      addReference,
      { item, reference },
      { info: ({ origin }) => [`${item} now cites ${origin}, and needs a review`] },
    );
  },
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
export async function readPair(word: string): Promise<[string, unknown]> {
  const [, key, value = ""] = /^([^=]+)=(.*)$/s.exec(word) ?? [];
  if (key === undefined)
    badUsage(`${word} is not of the form key=value`, "put a pattern or a text with blanks in quotes");
  if (value === "true" || value === "false") return [key, value === "true"];
  if (/^-?\d/.test(value) && String(Number(value)) === value) return [key, Number(value)];
  if (!/^(?:\[.*\]|\{.*\}|".*")$/s.test(value)) return [key, value];
  return [key, await readYaml({ text: value, file: `the value of ${key}`, firstLine: 1 }, FIXED_LIMITS)];
}
