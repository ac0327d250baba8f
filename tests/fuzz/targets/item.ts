import assert from "node:assert/strict";
import fc from "fast-check";
import { editFrontmatter, replaceText } from "../../../src/case/project/item-edit.ts";
import { frontmatterOf, parseItem } from "../../../src/case/project/item-file.ts";
import { diagnosticsOf } from "../../../src/core/model/diagnostic.ts";
import { checkFrontmatter } from "../../../src/core/model/frontmatter.ts";
import { quickKeys } from "../../../src/core/model/keys.ts";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";
import { decodeText, encodeLike } from "../../../src/core/syntax/text.ts";
import { setYamlValue } from "../../../src/core/syntax/yaml/edit.ts";
import { quickYaml } from "../../../src/core/syntax/yaml/quick.ts";
import { FILE, fixture, oneOf, plain, repeated, sequence, several, target } from "../target.ts";
import { YAML_TOKENS } from "./yaml.ts";

const fraction = oneOf("0", "1", "0.5", '"0.5"', "1.5", "{Ann: 0.2, Bob: 1}", "\n  Ann: 0.9", "", ".nan");
const entry = fc.oneof(
  sequence(oneOf("score: ", "completeness: ", "strength: "), fraction),
  sequence("level: ", oneOf("1", "1.0", "1.10", "'1.2.3'", "x")),
  sequence("normative: ", oneOf("true", "no")),
  sequence(oneOf("references:", "evidence:"), oneOf("\n- type: file\n  path: a", "\n  type: check", " []", "")),
  oneOf("# note", "other: |\n  text", "defeats: [A-1]"),
);
const prose = several(oneOf("Text.", "\n", "---", "<!--", "-->", "```", "é", " "), 6);

const read = async (bytes: Uint8Array) => parseItem("A-1", FILE, bytes, DEFAULT_LIMITS);

/** The edit's result; none if it was refused, which loses nothing. */
function unlessRefused(edit: () => Uint8Array): Uint8Array | undefined {
  try {
    return edit();
  } catch (error) {
    for (const { at } of diagnosticsOf(error)) assert.equal(at?.file, FILE);
    return undefined;
  }
}

export const item = target({
  name: "item",
  grammar: fc
    .tuple(
      sequence(oneOf("", "", "\ufeff", "<!-- note -->\n"), "---\n", several(sequence(entry, "\n"), 3), "---\n", prose),
      oneOf("\n", "\n", "\r\n", "\r"),
    )
    .map(([text, lineEnd]) => text.replaceAll("\n", lineEnd)),
  seeds: ["DOSE-LIMIT", "DOUBT-FOAM"].map((name) => fixture(`infusion-pump/claims/${name}.md`)),
  tokens: [...YAML_TOKENS, "\n---\n", "<!--", "-->", "<<<<<<< ", "\n```"],
  long: [
    ...[" ", "<!--", "\n---", "\n--- #", ">--- #"].map((piece) => `x${repeated(piece)}x`),
    `---\na: 1\n${repeated("-")}x\n`,
    `---\n---\n<<<<<<<\n${repeated("\n```\n~~~")}`,
    `---\nscore: "${repeated("1")}x"\nlevel: "${repeated("1.")}x"\n---\n`,
  ],
  read: (text) => read(Buffer.from(text)),
  async check(before, { text }, choose) {
    const data = quickYaml(before.frontmatter);
    const quick = data && quickKeys(data);
    if (quick) assert.deepEqual(plain(quick), plain(await checkFrontmatter(data, frontmatterOf(before))));

    // A second byte-order mark is dropped on purpose.
    if (text.startsWith("\ufeff\ufeff")) return;
    const bytes = choose([Buffer.from(text), Buffer.from(text.replace(/^\ufeff?/, "\ufeff"), "utf16le")]);
    assert.deepEqual(plain(await read(bytes)), plain(before));
    assert(bytes.equals(editFrontmatter(bytes, FILE, (yaml) => yaml)), "no edit, but other bytes");
    assert(bytes.equals(replaceText(bytes, FILE, before.text)), "the same text, but other bytes");

    const scored = unlessRefused(() => editFrontmatter(bytes, FILE, (yaml) => setYamlValue(yaml, ["score"], 0.25)));
    const rest = { frontmatter: undefined, score: 0.25 };
    if (scored) {
      const after = await read(scored);
      const textLine = before.textLine + after.frontmatter.split("\n").length - before.frontmatter.split("\n").length;
      assert.deepEqual(plain({ ...after, frontmatter: undefined }), plain({ ...before, ...rest, textLine }));
    }

    const wording = choose(["New.", "---\na: 1\n---", "a -->\n\nb"]);
    const reworded = unlessRefused(() => replaceText(bytes, FILE, wording));
    // New text stands after the closing dashes and one blank line.
    const below = before.frontmatterLine + before.frontmatter.split("\n").length + 1;
    const textLine = wording === before.text ? before.textLine : below;
    if (reworded) assert.deepEqual(plain(await read(reworded)), plain({ ...before, text: wording, textLine }));
  },
});

/** The second mark is dropped on purpose. */
const DOUBLE_MARK = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)\1/;

/** Each character of the input stands for one byte. */
export const encoding = target({
  name: "encoding",
  grammar: fc
    .tuple(fc.string({ unit: "binary" }), oneOf("", "\ufeff"), oneOf("utf8", "utf16le"))
    .map(([text, mark, form]) => Buffer.from(mark + text, form).toString("latin1")),
  seeds: ["\xfe\xff\0a\0\n\xd8\x3d\xde\0"],
  tokens: ["\xff\xfe", "\xfe\xff", "\xef\xbb\xbf", "\0", "\xd8", "\xc3", "\x80"],
  long: [`${repeated("a")}\xff`],
  read: (text) => decodeText(Buffer.from(text.replaceAll(/[\r\n]/g, " "), "latin1"), FILE),
  check(decoded, { text }) {
    const bytes = Buffer.from(text.replaceAll(/[\r\n]/g, " "), "latin1");
    if (!DOUBLE_MARK.test(text)) assert(bytes.equals(encodeLike(bytes, decoded)));
  },
});
