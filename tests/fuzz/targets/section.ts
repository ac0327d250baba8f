import assert from "node:assert/strict";
import fc from "fast-check";
import { sectionReference } from "../../../src/case/evidence/references/section.ts";
import { FILE, numbered, oneOf, repeated, several, sourceOf, target } from "../target.ts";

/** None of these ends a section of the second level. */
const block = oneOf(
  ...["Text.", "### Deeper", "```\n# code\n```", "~~~\n## Limits\n~~~", "    # code", "> ## Limits", "- ## Limits"],
  ...["<!--\n## Limits\n-->", "#tag", "***", "a | b\n--- | ---\n1 | 2", "\\## Limits"],
);
const blocks = several(block, 3, "\n\n").map((text) => `Words.\n\n${text}`.trimEnd());
const document = fc
  .tuple(
    oneOf("", "\ufeff", "---\n# Limits\ntitle: Limits\n---\n", "# Top\n\n"),
    blocks,
    oneOf("## Limits", "## *Limits* ##", "Limits\n---", " ##\tLimits  "),
    blocks,
    oneOf("", "\n", "\n\n## Next\n\nMore.\n", "\n\n\nNext\n====\n"),
    oneOf("\n", "\r\n", "\r"),
  )
  .map(([start, before, heading, body, after, end]) => ({
    text: `${start}${before}\n\n${heading}\n\n${body}${after}`.replaceAll("\n", end),
    meaning: `${heading}\n\n${body}\n`,
  }));

async function read(text: string): Promise<string> {
  const context = { source: sourceOf({ [FILE]: text }), once: (_: string, make: () => unknown) => make() };
  const reference = { type: "section", path: FILE, heading: "Limits" };
  const cited = await sectionReference({ reference } as never, context as never);
  return Buffer.from(await cited.content()).toString();
}

export const section = target({
  name: "section",
  grammar: document,
  seeds: ["# Pump\n\n## Limits\n\nAt most 5 ml.\n\n### Air\n\nNone.\n\n## Alarms\n\nLoud.\n"],
  tokens: [..."#>*_[]`<|", "## ", "---\n", "===\n", "```\n", "<!--", "-->", "- ", "a: b\n", "Limits", "\n\n"],
  long: [
    ...["[", "> ", "*a ", "`a", "<a ", "![", "<!--"].map((piece) => `## Limits\n\n${repeated(piece)}\n`),
    `---\n${repeated("#\n")}`,
    `## Limits\n\na\n${numbered(10_000, (at) => `### ${at}\n`)}`,
    repeated("## Limits\n"),
  ],
  read,
  check(cited, { text, meaning }) {
    if (meaning) assert.equal(cited, meaning);
    const whole = `${text.replace(/\r\n?/g, "\n")}\n`;
    assert(whole.includes(cited), "what is cited is no run of the file's lines");
  },
});
