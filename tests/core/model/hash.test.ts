import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, jest, test } from "@jest/globals";
import { parseItem } from "../../../src/case/project/item-file.ts";
import { itemHash, linkHash, sha256 as hashOfContent } from "../../../src/core/model/hash.ts";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";
import { sha256 } from "../../support/cases.ts";
import { corpusPath, describeCorpus } from "../../support/corpus.ts";

async function hashOf(name: string, file: string | Buffer, files: Record<string, string> = {}) {
  const item = await parseItem(name, `${name}.md`, Buffer.from(file), DEFAULT_LIMITS);
  return itemHash(
    item,
    item.references.map(({ path }) => hashOfContent(files[String(path).replace("./", "")]!)),
  );
}

const FILE = "---\nnormative: true\n---\n\nIt stops.\nIn 5 µs.\n";
const utf16 = () => Buffer.from(`\ufeff${FILE}`, "utf16le");

test.each<[string, string | Buffer]>([
  ["LF", FILE],
  ["CRLF", FILE.replaceAll("\n", "\r\n")],
  ["CR", FILE.replaceAll("\n", "\r")],
  ["a byte-order mark", `\ufeff${FILE}`],
  ["UTF-16LE", utf16()],
  ["UTF-16BE", utf16().swap16()],
  ["a licence above", `<!--\nLicence\n---\n-->\n${FILE}`],
  ["more newlines", `${FILE.replace("\n\n", "\n\n\n")}\n\n`],
  ["no keys", FILE.replace("normative: true\n", "")],
  ["unhashed keys, and dashes among them", FILE.replace("true", "on\n# --- \nscore: '0.3'\nnote: a --- b")],
])("an item saved with %s has the same hash", async (_, file) => {
  expect(await hashOf("A-1", file)).toBe(sha256("A-1", "It stops.\nIn 5 µs.", Uint8Array.of(1)));
});

test("blanks round the text, the normative byte and each reference in order are hashed", async () => {
  const file = "---\nnormative: false\nreferences: [{type: file, path: b}, {type: file, path: a}]\n--- \n\tText \n";
  expect(await hashOf("A-1", file, { a: "one", b: "two\r\n" })).toBe(
    sha256("A-1", " \n\tText ", Uint8Array.of(0), sha256("two\r\n"), sha256("one")),
  );
});

test("a link's hash is over the bytes of both digests, parent first", () => {
  expect(linkHash("01".repeat(32), "fe".repeat(32))).toBe(sha256(Buffer.alloc(32, 1), Buffer.alloc(32, 254)));
});

test("a Node from before 20.12, which has no crypto.hash, gives the same hash", async () => {
  jest.unstable_mockModule("node:crypto", () => ({ createHash }));
  jest.resetModules();
  const older = await import("../../../src/core/model/hash.ts");
  jest.unstable_unmockModule("node:crypto");
  // The first example of FIPS 180.
  expect(older.sha256("abc")).toBe("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
});

describeCorpus("trudag's vectors", () => {
  test("all match", async () => {
    const { item, files, cases, link } = JSON.parse(readFileSync(corpusPath("tsf/hash-vectors.json"), "utf8"));
    expect(cases.length).toBeGreaterThan(25);
    for (const vector of cases)
      expect([vector.case, await hashOf(item, vector.file, files)]).toEqual([vector.case, vector.sha]);
    expect(linkHash(link.parent_sha, link.child_sha)).toBe(link.sha);
  });
});
