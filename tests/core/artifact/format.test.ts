import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { pythonJson } from "../../../src/core/artifact/python-json.ts";
import { readArtifact } from "../../../src/core/artifact/read.ts";
import { writeArtifact } from "../../../src/core/artifact/write.ts";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";
import { corpusPath, describeCorpus } from "../../support/corpus.ts";
import { fitsSchema } from "../../support/schemas.ts";
import { fixture, python, release } from "./support.ts";

const read = (content: string | Buffer, limits = DEFAULT_LIMITS) =>
  readArtifact(Buffer.from(content), "a.json", limits);

describe("pythonJson", () => {
  test("writes floats as Python does", () => {
    const random = [fc.double({ noNaN: true }), fc.double({ min: 1e-7, max: 1, noNaN: true })].flatMap((doubles) =>
      fc.sample(doubles, { seed: 1, numRuns: 2000 }),
    );
    const values = [0, -0, 1, 1e-4, 9.999e-5, 1e-5, 1e-7, 1e15, 1e16, 1e21, 0.1 + 0.2, 5e-324, ...random];
    const bits = Buffer.from(new Float64Array(values).buffer).toString("hex");
    const script = "import array; print(json.dumps(list(array.array('d', bytes.fromhex(input())))), end='')";
    expect(pythonJson(values)).toBe(python(script, bits));
  });

  test("escapes text as Python does", () => {
    const everyUnit = Array.from({ length: 0x10000 }, (_, unit) => String.fromCharCode(unit)).join("");
    const value = { 'ké"y': [everyUnit, "😀", "", true, null, {}, []] };
    expect(pythonJson(value)).toBe(python("print(json.dumps(json.load(sys.stdin)), end='')", JSON.stringify(value)));
  });
});

describe.each(["2025", "2026"] as const)("the %s layout", (layout) => {
  test("is read, and written back byte for byte", async () => {
    const artifact = await read(fixture(layout));
    expect(artifact.resolved.scores.get("VALVE-SAFE")?.score).toBe(0.75);
    expect(artifact.resolved.items.get("VALVE-SPRING")?.references[0]?.origin).toBe("spring.txt");
    expect(artifact.needs?.graph.childrenOf("USE-INSTALL")).toEqual(["USE-UPRIGHT"]);
    expect(writeArtifact(artifact, layout)).toBe(fixture(layout));
  });

  test("fits the published schema", () => {
    expect(fitsSchema("artifact", JSON.parse(fixture(layout)))).toBe(true);
    expect(fitsSchema("artifact", JSON.parse(fixture(layout).replace('"dot_graph"', '"graph"')))).toBe(false);
  });

  test("verifies with scores that Python held as ints beside floats", async () => {
    const [zero, tiny] = layout === "2025" ? ["0", "1e-05"] : ['[0, "Missing"]', '[1e-05, "Validator"]'];
    const text = release(fixture(layout), `r["scores"].update({"VALVE-SAFE": ${tiny}, "VALVE-WATCHDOG": ${zero}})`);
    for (const form of [text, python("print(json.dumps(json.load(sys.stdin), indent=2))", text)]) {
      const { scores } = (await read(form)).resolved;
      expect([...scores.values()].map(({ score }) => score)).toEqual([1e-5, 1, 0]);
    }
  });
});

test("an artifact saved in another way, or with more keys, reads the same", async () => {
  const pretty = JSON.stringify({ later: { version: 7 }, ...JSON.parse(fixture()) }, null, 2).replaceAll("\n", "\r\n");
  for (const content of [pretty, `\ufeff${pretty}`, Buffer.from(`\ufeff${pretty}`, "utf16le")]) {
    expect(writeArtifact(await read(content), "2026")).toBe(fixture());
  }
});

test.each([
  ["a raised score", "[0.75", "[0.95", /resolved\.sha/],
  ["a reworded claim", "within 50 ms", "within 5 ms", /item VALVE-WATCHDOG does not match its hash/],
  ["a claim made prose", '"normative": true', '"normative": false', /item VALVE-SAFE does not match/],
  ["a moved link", '-> \\"VALVE-SPRING', '-> \\"VALVE-NOTES', /resolved\.sha/],
  ["a reworded need", "within 5\\u00b0", "roughly", /need USE-UPRIGHT does not match its stamp/],
  ["a need without a node", '"name": "USE-CONTEXT"', '"name": "USE-OTHER"', /USE-OTHER is in needs\.items but not/],
  ["a link to prose", '-> \\"USE-UPRIGHT', '-> \\"USE-CONTEXT', /touches a non-normative item/],
  ["a cycle", '-> \\"USE-UPRIGHT', '-> \\"USE-INSTALL', /needs\.dot_graph: the graph has a cycle/],
  ["a wrong type", '"normative": false', '"normative": "no"', /resolved\.items\[1\]\.normative must be true or false/],
  ["a cut", /.{200}$/, "", /not valid JSON; it may be cut off/],
  ["no content", /.+/, "", /is empty/],
  ["other JSON", /.+/, "[]", /not an artifact/],
  ["an LFS pointer", /.+/, "version https://git-lfs.github.com/spec/v1\n", /LFS pointer/],
])("%s is refused", async (_, from, to, message) => {
  await expect(read(fixture().replace(from, to))).rejects.toThrow(message);
});

test("limits apply", async () => {
  await expect(read(fixture(), { ...DEFAULT_LIMITS, artifact_bytes: 100 })).rejects.toThrow(/limit of 100 bytes/);
  await expect(read(fixture(), { ...DEFAULT_LIMITS, items: 3 })).rejects.toThrow(/limit of 3/);
});

describeCorpus("trudag's artifacts", () => {
  test.each([
    ["2025", "tsf/parser-release/artifact.json"],
    ["2026", "artifacts/up-rust/TSF-eclipse-rust_needs.json"],
  ] as const)("%s verifies, and is written back byte for byte", async (layout, path) => {
    const text = readFileSync(corpusPath(path), "utf8");
    expect(writeArtifact(await read(text), layout)).toBe(text);
    await expect(read(text.replace(/("scores": \{"[^"]+": \[?)0/, "$11"))).rejects.toThrow(/resolved\.sha/);
  });
});
