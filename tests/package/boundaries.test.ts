import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "@jest/globals";
import { Repo } from "../support/repo.ts";

test("the import check refuses each kind of crossing, and nothing else", () => {
  const imports = {
    "core/model/hash.ts": ["node:crypto", "node:os"],
    "core/model/up.ts": ["../../system/files.ts"],
    "core/disk.ts": ["node:fs"],
    "notations/git.ts": ["simple-git"],
    "system/files.ts": ["node:fs", "simple-git", "../core/model/hash.ts"],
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
    "pure-without-io-packages src/notations/git.ts",
    "pure-without-node src/core/disk.ts",
    "room-core src/core/model/up.ts",
    "web-imports-pure src/fronts/web/page.ts",
  ]);
});
