import { execFileSync, spawnSync } from "node:child_process";
import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { diagnosticsOf } from "../../../../src/core/model/diagnostic.ts";
import { DEFAULT_LIMITS } from "../../../../src/core/model/limits.ts";
import { exactJson } from "../../../../src/core/syntax/yaml/exact.ts";
import { stringifyYaml } from "../../../../src/core/syntax/yaml/write.ts";
import { describeCorpus } from "../../../support/corpus.ts";
import { corpusFrontmatter } from "./corpus.ts";
import { documents, SCALARS } from "./samples.ts";

const describePyYaml = spawnSync("python3", ["-c", "import yaml"]).status === 0 ? describe : describe.skip;

/** An outcome has no value where PyYAML refuses the text. */
function pyYaml(texts: string[]): { value?: unknown }[] {
  const options = { input: JSON.stringify(texts), encoding: "utf8", maxBuffer: 2 ** 28 } as const;
  return JSON.parse(execFileSync("python3", ["tests/core/syntax/yaml/pyyaml.py"], options));
}

/** One float can be spelt in several ways. */
const comparable = (value: unknown) =>
  JSON.stringify(value, (key, part) =>
    key === "float" && /^-?[\d.]+e|^-?0\.0+[1-9]/.test(part) ? Number(part) : part,
  );

/** Compares the texts that PyYAML reads, and gives their number. */
async function compare(texts: string[]) {
  const read = pyYaml(texts).flatMap((outcome, index) =>
    "value" in outcome ? [{ ...outcome, text: texts[index]! }] : [],
  );
  const differences = [];
  for (const { text, value } of read) {
    const ours = await exactJson({ text, file: "a.md", firstLine: 1 }, [], DEFAULT_LIMITS).catch(diagnosticsOf);
    if (comparable(ours) !== comparable(value))
      differences.push({ text, ours: comparable(ours), theirs: comparable(value) });
  }
  expect(differences.sort((a, b) => a.text.length - b.text.length).slice(0, 8)).toEqual([]);
  return read.length;
}

// An anchor makes the quick reader decline.
const forBothReaders = (texts: string[]) => texts.flatMap((text) => [text, `&top\n${text}`]);

describePyYaml("beside PyYAML", () => {
  test("each scalar has the same type and value", async () => {
    expect(await compare(forBothReaders(SCALARS.map((text) => `a: ${text}\n`)))).toBe(SCALARS.length * 2);
  });

  test("rare and loose YAML reads the same", async () => {
    const texts = [
      "",
      "# only a comment\n",
      "a: 1\nb: 2\na: 3\n",
      "a: &x {b: 1}\nc: *x\n",
      "a: &x {b: 1, c: 1}\nd: &y {b: 2, e: 2}\nf: {c: 3, <<: [*x, *y]}\n",
      "a: !!str 1\nb: !!float 1\nc: !!int '1'\nd: !!binary aGk=\ne: !!null ''\n",
      'a:\n  b: "one\n two"\n',
      "a:\n  b: [1,\n2]\n",
      "a:\n  b: {\n    c: 1\n  }\n",
      "a: 'b'# note\n",
      "? a\n: b\n",
      "a: [b: 1, c]\n",
      "a: {b, c: }\n",
      'a: "\\e\\0\\_\\N\\U0001F512 \\\n  b"\n',
      "a: >\n  one\n  two\n\n   three\n",
      "a: 1\r\nb: |\r\n  c\r\n  d\r\n",
      "a: 1\rb: 2\r",
      "a: 1\n...\n",
    ];
    expect(await compare(texts)).toBe(texts.length);
  });

  test("generated frontmatter reads the same", async () => {
    expect(await compare(forBothReaders(fc.sample(documents, { seed: 2, numRuns: 1000 })))).toBeGreaterThan(1400);
  });

  test("what Surety writes, PyYAML reads back", () => {
    const strings = [...SCALARS, "", " a", "a: b", "<<", "=", "...", "---", "\n", "\u0085\u2028\ufeff", "a\tb"];
    strings.push(...fc.sample(fc.string({ unit: "binary" }), { seed: 3, numRuns: 100 }));
    for (const style of ["block", "flow"] as const) {
      const written = strings.map((text) => stringifyYaml({ [text]: [text] }, style));
      expect(pyYaml(written)).toEqual(strings.map((text) => ({ value: { map: [[text, [text]]] } })));
    }
    expect(pyYaml([stringifyYaml([1, 0.5, 1e-7, -Infinity, null, true])])).toEqual([
      { value: [{ int: "1" }, { float: "0.5" }, { float: "1e-07" }, { float: "-inf" }, null, true] },
    ]);
  });

  describeCorpus("real frontmatter", () => {
    test("reads the same", async () => {
      const texts = forBothReaders(corpusFrontmatter());
      expect(await compare(texts)).toBe(texts.length);
    });
  });
});
