import { expect, test } from "@jest/globals";
import { excerptContent, excerptOf } from "../../../src/core/artifact/excerpt.ts";
import { readArtifact } from "../../../src/core/artifact/read.ts";
import type { Diagnostic } from "../../../src/core/model/diagnostic.ts";
import { DEFAULT_LIMITS } from "../../../src/core/model/limits.ts";
import { cites, reviewedCase } from "../../support/cases.ts";
import { fixture, release } from "./support.ts";

const text = fixture("surety-v1");
const read = (json: string, warnings: Diagnostic[] = []) =>
  readArtifact(Buffer.from(json), "a.json", DEFAULT_LIMITS, (note) => warnings.push(note));

test("the key is read back, and has no part in a reference's hash", async () => {
  const [plain, extended] = [await read(fixture()), await read(text)];
  expect(extended.details?.get("VALVE-SAFE")).toEqual({ low: 0.75, high: 0.75, standing: "upheld" });
  const [before, after] = [plain, extended].map(({ resolved }) =>
    excerptContent(excerptOf(resolved, ["VALVE-SAFE"], "")),
  );
  expect(after).toBe(before);
});

test("an edit of it is refused, and so is one from another release", async () => {
  await expect(read(text.replace('"low": 0.5', '"low": 0.4'))).rejects.toThrow("surety.sha");
  await expect(read(release(text, 'r["scores"]["VALVE-SAFE"][0] = 0.1'))).rejects.toThrow("surety.sha");
});

test("a newer version is ignored with a warning", async () => {
  const warnings: Diagnostic[] = [];
  const artifact = await read(release(text, 'a["surety"] = {"version": 2, "items": []}'), warnings);
  expect([artifact.details, warnings.map(({ code }) => code)]).toEqual([undefined, ["newer-artifact"]]);
});

test("bounds and defeaters are exported", async () => {
  const items = {
    "A-1": `score: {a: 0.5, b: 1}\n${cites("e.txt")}`,
    "D-1": "defeats: [A-1]\nstrength: 0.5\naccepted: Sehr selten, höchstens 1 %.",
  };
  const repo = await reviewedCase(items, [], { "e.txt": "e" });
  await repo.ok("export --artifact a.json -P a");
  expect(Object.fromEntries((await read(repo.read("a.json"))).details!)).toMatchObject({
    "A-1": { low: 0.25, high: 0.5 },
    "D-1": { defeats: ["A-1"], state: "accepted", strength: 0.5, accepted: "Sehr selten, höchstens 1 %." },
  });
});
