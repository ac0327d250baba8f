import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@jest/globals";
import { Repo } from "../support/repo.ts";

test("the import check refuses each kind of crossing, and nothing else", () => {
  const imports = {
    "core/model/hash.ts": ["node:crypto", "node:os"],
    "core/model/up.ts": ["../../system/files.ts"],
    "core/disk.ts": ["node:fs"],
    "notations/git.ts": ["simple-git"],
    "system/files.ts": ["node:fs", "../core/model/hash.ts"],
    "system/git/git.ts": ["simple-git"],
    "system/git/other.ts": ["simple-git", "node:child_process"],
    "system/process/run.ts": ["node:child_process"],
    "system/http/client.ts": ["undici", "node:https"],
    "case/download.ts": ["undici"],
    "operations/socket.ts": ["node:net"],
    "fronts/server/http.ts": ["node:http", "node:net"],
    "case/a.ts": ["./b.ts"],
    "case/b.ts": ["./a.ts"],
    "fronts/web/page.ts": ["../../system/files.ts"],
    "misc/stray.ts": ["node:fs"],
    "fronts/cli/run.ts": ["../../system/files.ts"],
    "index.ts": ["./fronts/cli/run.ts"],
  };
  const repo = new Repo().write({ "package.json": readFileSync("package.json") });
  for (const [path, names] of Object.entries(imports)) {
    repo.write({ [`src/${path}`]: names.map((name) => `import "${name}";\n`).join("") });
  }
  symlinkSync(resolve("node_modules"), repo.path("node_modules"));
  const args = ["src", "--config", resolve(".dependency-cruiser.cjs"), "--preserve-symlinks", "--output-type", "json"];
  const { stdout } = spawnSync(resolve("node_modules/.bin/depcruise"), args, { cwd: repo.root, encoding: "utf8" });
  const violations: { rule: { name: string }; from: string }[] = JSON.parse(stdout).summary.violations;
  expect(violations.map(({ rule, from }) => `${rule.name} ${from}`).sort()).toEqual([
    "browser-without-hash src/fronts/web/page.ts",
    "hash-only-crypto src/core/model/hash.ts",
    "known-folders src/misc/stray.ts",
    "library-has-no-terminal src/index.ts",
    "no-circles src/case/a.ts",
    "one-git-module src/notations/git.ts",
    "one-git-module src/system/git/other.ts",
    "one-http-client src/case/download.ts",
    "one-listener src/operations/socket.ts",
    "one-process-module src/system/git/other.ts",
    "pure-without-io-packages src/notations/git.ts",
    "pure-without-node src/core/disk.ts",
    "room-core src/core/model/up.ts",
    "web-imports-pure src/fronts/web/page.ts",
  ]);
});

test("the lint refuses writing, watching and fetching outside their modules, and nothing else", () => {
  const repo = new Repo().write({
    "eslint.config.mjs": `export { ioBoundaries as default } from "${pathToFileURL(resolve("eslint.config.js"))}";`,
    "src/case/read.ts": 'import { existsSync, readFileSync } from "node:fs";',
    "src/case/write.ts": 'import { writeFileSync } from "node:fs";',
    "src/case/rename.ts": 'import { rename } from "node:fs/promises";',
    "src/case/whole.ts": 'import * as fs from "node:fs";',
    "src/case/default.ts": 'import fs from "node:fs";',
    "src/case/watch.ts": 'import { watch } from "node:fs";',
    "src/case/fetch.ts": "export const get = (url) => fetch(url);",
    "src/system/files/write.ts": 'import * as fs from "node:fs"; fs.rmSync("a");',
    "src/system/files/watch.ts": 'import { watch } from "node:fs";',
    "src/system/git/named.ts": 'import { watch as follow } from "node:fs";',
    "src/system/git/whole.ts": 'import * as fs from "node:fs"; fs.watchFile("a");',
    "src/system/http/client.ts": "export const get = (url) => fetch(url);",
  });
  const args = ["src", "--format", "json"];
  const { stdout } = spawnSync(resolve("node_modules/.bin/eslint"), args, { cwd: repo.root, encoding: "utf8" });
  const results: { filePath: string; messages: { ruleId: string }[] }[] = JSON.parse(stdout);
  const found = results.flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId }) => `${ruleId} ${relative(repo.root, filePath)}`),
  );
  expect(found.sort()).toEqual([
    "no-restricted-globals src/case/fetch.ts",
    "no-restricted-imports src/case/default.ts",
    "no-restricted-imports src/case/rename.ts",
    "no-restricted-imports src/case/watch.ts",
    "no-restricted-imports src/case/whole.ts",
    "no-restricted-imports src/case/write.ts",
    "no-restricted-syntax src/system/git/named.ts",
    "no-restricted-syntax src/system/git/whole.ts",
  ]);
});
