// Today's build opens what each release wrote, and must answer as that release did. See docs/testing.md.
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { BIN, scratchFolder } from "../support/repo.ts";
import { CHANGES } from "./changes.ts";
import { checksumOf } from "./checksum.js";
import { applyChanges, differences, type Answer, type Recorded } from "./compare.ts";
import { play } from "./sandbox.js";

const RELEASES = "fixtures/releases";

/** A recording never changes, and so neither does its line here. A new answer belongs in changes.ts. */
const CHECKSUMS = {
  "99c0cf7": "030814b483942bdfab29dcd3ac9bd7b80a240fc5beb4fc0bc5c6177c596d686d",
};

type Scenes = Record<string, { id?: string; step: { request?: string }; answer?: Answer }[]>;

const releases = fs.readdirSync(RELEASES);
const scenes = releases.flatMap((release) =>
  fs.readdirSync(join(RELEASES, release)).flatMap((project) => {
    const fixture = join(RELEASES, release, project);
    const all = JSON.parse(fs.readFileSync(join(fixture, "answers.json"), "utf8")) as Scenes;
    return Object.entries(all).map(([scene, entries]) => ({
      release,
      title: `${project}/${scene}`,
      fixture,
      steps: entries.map(({ step }) => step),
      recorded: entries.map(({ id, answer }): Recorded | undefined => answer && { release, id: id!, answer }),
    }));
  }),
);
const { expected, unused } = applyChanges(
  scenes.flatMap(({ recorded }) => recorded.filter((one) => one !== undefined)),
  CHANGES,
);

test("no recording has been edited, added or removed", () => {
  expect(Object.fromEntries(releases.map((name) => [name, checksumOf(join(RELEASES, name))]))).toEqual(CHECKSUMS);
});

test("each listed change has a reason, and applies to the answers that it names", () => {
  expect(CHANGES.filter(({ reason, answers }) => reason.trim() === "" || answers.length === 0)).toEqual([]);
  expect(unused).toEqual([]);
});

describe.each(releases)("release %s", (name) => {
  const own = scenes.filter(({ release }) => release === name);

  test("each of its routes is asked", () => {
    const routes = own.flatMap(({ recorded }) => recorded).find((one) => one?.id.endsWith("GET /openapi.json"));
    const asked = own.flatMap(({ steps }) => steps.map(({ request }) => request?.split("?")[0]));
    expect(asked).toEqual(expect.arrayContaining(routes!.answer.offers as string[]));
  });

  test.each(own)("$title answers the same", async ({ fixture, steps, recorded }) => {
    const today = (await play(dirname(dirname(BIN)), fixture, steps, scratchFolder())) as Answer[];
    const report = recorded.flatMap((one, index) => {
      const diff = one && differences(expected.get(one)!, today[index]!);
      return diff ? [`Answer: ${one.id}\n${diff}`] : [];
    });
    // Thrown, since a matcher would quote and cut the diffs.
    if (report.length > 0)
      throw new Error(`${report.join("\n")}\nIf this is meant, list it in tests/compatibility/changes.ts.`);
    expect(today).toHaveLength(recorded.length);
  });
});
