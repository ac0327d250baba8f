import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, symlinkSync } from "node:fs";
import { basename, resolve } from "node:path";
import { beforeAll, expect, test } from "@jest/globals";
import { createCase, itemFile } from "../support/cases.ts";
import { Repo } from "../support/repo.ts";
import { blocksOf } from "./pages.ts";

const copy = new Repo();

/** Each line of the diff is found by its text. One that is added follows the line before it, or else starts the file. */
function patch(path: string, diff: readonly string[]) {
  const lines = copy.read(path).split("\n");
  let at = 0;
  for (const line of diff.filter(Boolean)) {
    const text = line.slice(1);
    if (line.startsWith("+")) {
      lines.splice(at++, 0, text);
      continue;
    }
    expect(lines).toContain(text);
    at = lines.indexOf(text);
    if (line.startsWith("-")) lines.splice(at, 1);
    else at++;
  }
  copy.write({ [path]: lines.join("\n") });
}

beforeAll(() => {
  for (const name of ["bin", "src", "scripts", "package.json", "tsconfig.json"])
    cpSync(name, copy.path(name), { recursive: true, filter: (path) => basename(path) !== "node_modules" });
  symlinkSync(resolve("node_modules"), copy.path("node_modules"), "junction");
  for (const { language, text } of blocksOf("docs/architecture.md")) {
    const [first = "", ...rest] = text.split("\n");
    const path = first.replace("//", "").trim();
    if (language === "diff") patch(path, rest);
    else copy.write({ [path]: text });
  }
  execFileSync(process.execPath, ["scripts/build.mjs", "dist"], { cwd: copy.root });
});

const surety = ({ root, env }: Repo, command: string) =>
  spawnSync(process.execPath, [copy.path("bin/surety.js"), ...command.split(" ")], {
    cwd: root,
    env,
    encoding: "utf8",
  });

test("the recipe's reference type loses its review with the first line, and with no other", () => {
  const repo = createCase({ "A-1": "references: [{type: first-line, path: log.txt}]" }, [], { "log.txt": "a\nb\n" });
  expect(surety(repo, "manage set-item A-1").status).toBe(0);
  expect(surety(repo.write({ "log.txt": "a\nc\n" }), "manage lint").status).toBe(0);
  expect(surety(repo.write({ "log.txt": "c\nb\n" }), "manage lint").stderr).toContain("Unreviewed Item: A-1");
});

test("the recipe's format lists what the recipe's rule finds", () => {
  const repo = createCase({ "A-1": "", "A-2": "" }).write({ "items/A-2.md": itemFile("It stops within TBD ms.") });
  const rows = surety(repo, "lint --format csv").stdout.split("\n");
  expect(rows[0]).toBe("file,code,message");
  expect(rows.filter((row) => row.includes("TBD"))).toEqual(["items/A-2.md,unfinished-statement,A-2 holds TBD"]);
});

test("the library offers the recipe's operation", () => {
  const { root } = createCase({ "A-1": "", "A-2": "" }, ["A-1 -> A-2"]);
  const program = `const open = await (await import("./dist/index.js")).openCase(process.argv[1]);
    console.log((await open.run("leaves", {})).names.join());`;
  const args = ["--input-type=module", "-e", program, root];
  expect(execFileSync(process.execPath, args, { cwd: copy.root, encoding: "utf8" })).toBe("A-2\n");
});
