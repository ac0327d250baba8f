import * as fs from "node:fs";
import { expect, test } from "@jest/globals";
import { cites, itemFile, reviewedCase } from "../../support/cases.ts";
import { copyOf } from "../../support/live.ts";
import { serve } from "../../support/server.ts";

const junit = (fails: boolean) => `<testsuite><testcase name="t">${fails ? "<failure/>" : ""}</testcase></testsuite>`;

test("after any edits on disk, the case is what the command line says", async () => {
  const repo = await reviewedCase(
    {
      "A-TOP": "",
      "A-FILE": `${cites("logs/a.txt")}score: 0.8`,
      "A-LINK": `${cites("link.txt")}score: 0.6`,
      "A-GLOB": 'references: [{type: glob, pattern: "src/**/*.c"}]\nscore: 0.9',
      "A-TEST": 'evidence: {type: junit, configuration: {path: "out/*.xml"}}\nscore: 0.7',
    },
    ["A-FILE", "A-LINK", "A-GLOB", "A-TEST"].map((name) => `A-TOP -> ${name}`),
    { "logs/a.txt": "0", "logs/b.txt": "0", "link.txt": "0", "src/a.c": "0", "out/a.xml": junit(false) },
  );
  fs.symlinkSync("logs/b.txt", repo.remove("link.txt").path("link.txt"));
  const start = repo.commit();
  let seed = 10;
  const random = (below: number) => (seed = (seed * 48271) % 2147483647) % below;
  const remove = (path: string) => fs.rmSync(repo.path(path), { recursive: true, force: true });
  const byRename = (path: string, text: string) =>
    fs.renameSync(repo.write({ [`${path}~`]: text }).path(`${path}~`), repo.path(path));
  const edits: (() => unknown)[] = [
    () => repo.write({ "logs/a.txt": String(random(2)) }),
    () => byRename("logs/b.txt", String(random(2))),
    () => repo.remove("logs").write({ "logs/a.txt": String(random(2)), "logs/b.txt": String(random(2)) }),
    () => {
      const { atime, mtime } = fs.statSync(repo.path("logs/a.txt"));
      fs.utimesSync(repo.write({ "logs/a.txt": String(random(9)) }).path("logs/a.txt"), atime, mtime);
    },
    () => repo.write({ [`src/new/${random(3)}/b.c`]: "0" }),
    () => remove("src/new"),
    () => repo.write({ ".gitignore": random(2) ? "src/new\n" : "" }),
    () => repo.write({ [`out/${"ab".charAt(random(2))}.xml`]: junit(random(2) === 0) }),
    () => byRename("items/A-TOP.md", itemFile("A-TOP holds.", `completeness: 0.${1 + random(9)}`)),
    () =>
      repo.write({
        "items/A-FILE.md": itemFile(`A-FILE ${random(2) ? "holds" : "fails"}.`, `${cites("logs/a.txt")}score: 0.5`),
      }),
    () => repo.write({ "surety.yaml": `combine: ${random(2) ? "max" : "mean"}\n` }),
    () => repo.reviewAll(),
    () => {
      repo.commit();
      repo.git("switch", "-q", "--detach", start);
    },
  ];
  const copy = copyOf(await serve(repo));
  const seen = new Set<string>();
  for (let round = 0; round < edits.length + 3; round++) {
    await copy.settled();
    for (let more = random(3); more > 0; more--) await edits[random(edits.length)]!();
    await edits[round % edits.length]!();
    const [scores, unreviewed] = await Promise.all([repo.scores(), repo.unreviewed()]);
    // The first settled answer must be right: none is waited out.
    const shown = await copy.settled();
    expect([round, shown.scores, shown.unreviewed.sort()]).toEqual([round, scores, unreviewed.sort()]);
    seen.add(JSON.stringify(scores));
  }
  expect(seen.size).toBeGreaterThan(6);
}, 120_000);
