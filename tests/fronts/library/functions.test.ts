import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { findUnreviewed, recordReview, scoreProject, SuretyError } from "../../../src/index.ts";
import { OPERATIONS } from "../../../src/operations/table.ts";
import { cites, createCase, itemFile, reviewedCase } from "../../support/cases.ts";

test("a program can find, review and score", async () => {
  const { root } = createCase({ "A-1": "score: 1", "A-2": `${cites("log.txt")}score: 0.8` }, ["A-1 -> A-2"], {
    "log.txt": "ok",
  });
  expect(await findUnreviewed(root)).toEqual({
    unreviewed_items: ["A-1", "A-2"],
    suspect_links: [{ parent: "A-1", child: "A-2" }],
    problems: [],
  });
  await recordReview(root, ["A-1", "A-2"], { links: true });
  const codes: string[] = [];
  const { scores } = await scoreProject(root, { onDiagnostic: ({ code }) => codes.push(code) });
  expect(scores).toMatchObject([
    { id: "A-1", score: 0.8 },
    { id: "A-2", score: 0.8 },
  ]);
  expect(codes).toEqual(["score-on-claim"]);
  await expect(recordReview(root, ["A-3"])).rejects.toThrow(SuretyError);
});

test("a program is told of a missed minimum and of an uncounted doubt, as the command is", async () => {
  const repo = await reviewedCase({ "A-1": `${cites("log.txt")}score: 0.8` }, [], { "log.txt": "ok" });
  repo.write({ "surety.yaml": "minimum: { A-1: 0.9 }\n", "items/D-1.md": itemFile("It may not.", "defeats: [A-1]") });
  const codes: string[] = [];
  const report = await scoreProject(repo.root, { onDiagnostic: ({ code }) => codes.push(code) });
  expect(report.unmet_minimums).toMatchObject([{ code: "below-minimum", item: "A-1" }]);
  expect(codes).toEqual(["stray-defeater"]);
  expect(report).toEqual(JSON.parse((await repo.run("score --format json")).stdout));
  const { unmet_minimums } = await scoreProject(repo.root, { validate: false });
  expect(unmet_minimums).toMatchObject([{ code: "unchecked-minimum" }]);
});

test("a refusal by the system is a SuretyError too", async () => {
  const root = createCase({ "A-1": "" }).path(".dotstop.dot/below");
  for (const call of [findUnreviewed, scoreProject, (at: string) => recordReview(at, ["A-1"])])
    await expect(call(root)).rejects.toThrow(SuretyError);
});

test("the manual names all that the library exports, and every option", () => {
  const source = ["src/index.ts", "src/fronts/library/assurance-case.ts", "src/fronts/library/workspace.ts"]
    .map((path) =>
      readFileSync(path, "utf8").replace(/^export (?:async )?function (?:workspaceAt|withSuretyErrors).*/gm, ""),
    )
    .join("\n");
  const listed = [...source.matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(([, names]) =>
    names!.match(/\b(?!type\b)\w+/g)!,
  );
  const declared = source.match(/(?<=^export (?:async function|interface) |readonly )\w+(?=[ (?:])/gm)!;
  const names = [...listed, ...declared, ...Object.keys(OPERATIONS)];
  expect(names).toEqual(expect.arrayContaining(["SuretyError", "PluginContext", "scoreProject", "offline"]));
  const manual = readFileSync("docs/library.md", "utf8");
  expect(names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(manual))).toEqual([]);
});
