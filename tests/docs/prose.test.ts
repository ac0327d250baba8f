import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "@jest/globals";
import { RULES } from "../../src/case/findings/table.ts";
import { DEFAULT_LIMITS } from "../../src/core/model/limits.ts";
import { COMMANDS } from "../../src/fronts/cli/commands.ts";
import { GLOBAL_OPTIONS } from "../../src/fronts/cli/global-options.ts";
import { flagsOf } from "./command-lines.ts";
import { anchorsOf, codeSpansOf, linksOf, MANUAL, PAGES } from "./pages.ts";
import { keysOf } from "./schema-keys.ts";

const NAMES = [...COMMANDS.keys()];
const GLOBAL_FLAGS = ["-h", "--help", ...flagsOf(GLOBAL_OPTIONS)];
const FLAGS = new Map<string, string[]>();
for (const [name, load] of COMMANDS) FLAGS.set(name, flagsOf((await load()).default.options));

const commandOf = (text: string) => NAMES.find((name) => `${text} `.startsWith(`${name} `));

/** What a code span names that Surety does not have. It may be a synopsis, with brackets and placeholders. */
function unknownIn(span: string): string[] {
  const rest = span.replace(/^surety( (-C \S+|--workers \S+|-\S+))*( |$)/, "");
  const name = commandOf(rest);
  const isCall = rest !== span || /^(manage|refs) /.test(span);
  if (!name && isCall && !/^((manage( diff)?|module|refs|help)( [A-Z].*)?|[A-Z].*|)$/.test(rest)) return [span];
  if (!name && !isCall && !span.startsWith("-")) return [];
  const known = [...GLOBAL_FLAGS, ...(name ? FLAGS.get(name)! : [...FLAGS.values()].flat())];
  const flags = span.match(/(?<=^|[\s[(])--?[a-zA-Z][\w-]*/g) ?? [];
  return flags.filter((flag) => !known.includes(flag)).map((flag) => `${flag} in ${span}`);
}

/** Spans that look like Surety's flags, but are another tool's. */
const FOREIGN = ["-text"];

test.each(PAGES)("the commands and flags that %s names exist", (page) => {
  const spans = codeSpansOf(page).filter((span) => !FOREIGN.includes(span));
  expect(spans.flatMap(unknownIn)).toEqual([]);
});

test.each(["surety scor", "manage set-itm A", "lint [--origin]", "--orign", "surety --ned score"])(
  "a span such as `%s` would be noticed",
  (span) => expect(unknownIn(span)).toHaveLength(1),
);

test.each(PAGES)("the links of %s lead to files and headings that exist", (page) => {
  const broken = linksOf(page).filter((link) => {
    if (/^https?:/.test(link)) return false;
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test("the README leads to every page", () => {
  const linked = linksOf("README.md");
  expect(MANUAL.filter((page) => !linked.includes(page))).toEqual([]);
});

test("the page of commands lists every command", () => {
  const listed = codeSpansOf("docs/commands.md").map(commandOf);
  expect(NAMES.filter((name) => !listed.includes(name))).toEqual([]);
});

test.each([
  ["docs/lint.md", "rule", Object.keys(RULES)],
  ["docs/settings.md", "setting", keysOf("settings")],
  ["docs/settings.md", "limit", Object.keys(DEFAULT_LIMITS)],
  ["docs/data-model.md", "key of an item", keysOf("frontmatter")],
])("%s names every %s", (page, _kind, names) => {
  const spans = codeSpansOf(page);
  expect(names.filter((name) => !spans.includes(name))).toEqual([]);
});
