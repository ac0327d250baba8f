// Each command runs on two copies of one project, which differ in all that must not show.
import * as fs from "node:fs";
import { expect, test } from "@jest/globals";
import { caseForReaders, READERS, titleOf, WRITERS } from "./faults/writers.ts";
import { Repo, scratchFolder } from "./support/repo.ts";

const LATER = `
  const ahead = 400 * 86_400_000 + 3_723_000;
  globalThis.Date = class extends Date {
    constructor(...given) { super(...(given.length > 0 ? given : [Date.now()])); }
    static now() { return super.now() + ahead; }
  };`;
const HERE = { TZ: "UTC", LC_ALL: "C", USER: "one" };
const ELSEWHERE = {
  TZ: "Pacific/Chatham",
  LC_ALL: "tr_TR.UTF-8",
  USER: "another",
  NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(LATER)}`,
};

async function outcome(start: Repo, line: string, folder: string, env: Record<string, string>) {
  const repo = new Repo(`${scratchFolder()}/${folder}`);
  fs.cpSync(start.root, repo.root, { recursive: true, verbatimSymlinks: true });
  const run = await repo.run(line, { env });
  // The one exception: trudag's dump has a place for the folder.
  if (line.startsWith("score --dump")) repo.edit("scores.json", `"Repository root": ${JSON.stringify(repo.root)},`, "");
  return { line, ...run, files: repo.snapshot() };
}

async function expectSameBytes(start: Repo, line: string) {
  const here = await outcome(start, line, "one", HERE);
  // Two equal refusals would show nothing. Findings are no refusal.
  expect(here).toMatchObject({ code: /^(lint|check)/.test(line) && here.stdout.includes("unreviewed-item") ? 2 : 0 });
  expect(await outcome(start, line, "un autre/dépôt", ELSEWHERE)).toEqual(here);
}

let forReaders: Promise<Repo> | undefined;

const REPORTS = ["status", "score", "history", "explain TOP-A", "diff HEAD", "lint", "review --show"];

test.each([...READERS, ...REPORTS.map((line) => `${line} --format json`)])(
  "reading with %s gives the same bytes in another folder, time zone, locale and year",
  async (line) => {
    // An edit gives the reports something to say.
    forReaders ??= caseForReaders().then((repo) => {
      repo.commit();
      return repo.write({ "log.txt": "One fails.\n" });
    });
    await expectSameBytes(await forReaders, line);
  },
);

// The server is left out: its port and its token are meant to differ.
test.each(WRITERS.filter(({ request }) => !request).map((writer) => [titleOf(writer), writer] as const))(
  "writing with %s gives the same bytes in another folder, time zone, locale and year",
  async (_, { prepare, line }) => {
    await expectSameBytes(await prepare(), line);
  },
);
