import { expect, test } from "@jest/globals";
import { cites, createCase, reviewedCase } from "../../support/cases.ts";

test("import -R carries upstream's bounds, and follows them", async () => {
  const upstream = await reviewedCase({ "A-1": `${cites("a.txt")}score: 0.5\nbounds: [0.25, 0.75]` }, [], {
    "a.txt": "a",
  });
  const repo = createCase({});
  const imported = async () => {
    await upstream.ok("export --artifact a.json -P up");
    await repo.write({ "a.json": upstream.read("a.json") }).ok("import --artifact a.json -d up -n UP -R A-1");
    await repo.ok("manage set-item UP.A-1");
    return (JSON.parse((await repo.ok("score --format json")).stdout) as { scores: unknown[] }).scores[0];
  };
  expect(await imported()).toMatchObject({ score: 0.5, low: 0.25, high: 0.75 });
  repo.edit("up/UP.A-1.md", "0.25", "0.125");
  expect(await imported()).toMatchObject({ score: 0.5, low: 0.125, high: 0.75 });
  upstream.edit("items/A-1.md", /score:.*\n.*/, "score: 0.9");
  expect(await imported()).toMatchObject({ score: 0.9, low: 0.9, high: 0.9 });
});
