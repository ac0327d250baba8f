import { execFile, execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { beforeAll, describe, expect, jest, test } from "@jest/globals";
import { followReadme, followTutorial, IN_A_CLONE } from "../docs/first-steps.ts";
import { Reader } from "../docs/reader.ts";
import { createCase } from "../support/cases.ts";
import { Repo, scratchFolder } from "../support/repo.ts";

jest.setTimeout(900_000);

/** One item, which a Python validator scores 3/8. */
function pluginCase() {
  return createCase({ "A-1": "evidence:\n  type: measured\n  configuration:\n    passed: 3\n" }, [], {
    ".dotstop_extensions/validators.py": "def measured(configuration):\n    return configuration['passed'] / 8, []\n",
  });
}

/** A user's shell: without the variables and the tools that `npm test` adds. */
const env = {
  ...Object.fromEntries(
    Object.entries(new Repo().env).filter(([name]) => !/^npm_(?!config_)|^npm_config_\w*prefix$/.test(name)),
  ),
  PATH: process.env
    .PATH!.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
};

async function run(cwd: string, command: string, ...args: string[]) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

/** An exit code of 0 from npm does not show that a command was installed, so this runs it, Python and all. */
async function expectToWork(prefix: string) {
  const project = pluginCase();
  const surety = join(prefix, "bin/surety");
  await run(project.root, surety, "manage", "set-item", "A-1");
  expect(await run(project.root, surety, "score")).toBe("A-1 = 0.375\n");
}

let origin: Repo;

/** The work tree as it stands, uncommitted changes too. */
beforeAll(() => {
  origin = Repo.create();
  const paths = execFileSync("git", ["ls-files", "-coz", "--exclude-standard"], { encoding: "utf8" }).split("\0");
  for (const path of paths.filter((path) => existsSync(path))) cpSync(path, origin.path(path));
  origin.commit();
});

function freshClone() {
  const clone = new Repo();
  clone.git("clone", "-q", origin.root, ".");
  return clone;
}

test("the README and the tutorial work from a fresh clone, and change no file of it", async () => {
  const [clone, prefix] = [freshClone(), scratchFolder()];
  const bin = join(prefix, "bin");
  const reader = new Reader(clone.root, bin, { ...env, npm_config_prefix: prefix });
  // This is itself a test of that suite, so one file stands for the whole.
  const [scores] = await reader.follow(IN_A_CLONE, (command) =>
    Promise.resolve(command.replace(/^npm test/, "$& -- ci-totals")),
  );
  expect(scores!.match(/^\S+ = [01]\.\d+$/gm)!.length).toBeGreaterThanOrEqual(10);
  expect(clone.git("status", "--porcelain")).toBe("");
  expect(existsSync(join(bin, "surety"))).toBe(true);
  await followReadme(bin, env);
  await followTutorial(bin, env);
});

test("npm test on a fresh clone sets up and runs tests", async () => {
  const results = await run(freshClone().root, "npm", "test", "-s", "--", "--json", "ci-totals");
  expect(results).toContain('"success":true');
});

test("the command works when installed from a Git URL", async () => {
  const prefix = scratchFolder();
  await run(prefix, "npm", "install", "-g", "--prefix", prefix, `git+${pathToFileURL(origin.root).href}`);
  await expectToWork(prefix);
});

describe("the packed tarball", () => {
  let tarball: string;
  let builtByCi: boolean;
  const consumer = new Repo().write({ "package.json": '{ "type": "module" }' });
  const installed = consumer.path("node_modules/surety");

  beforeAll(async () => {
    const clone = freshClone();
    await run(clone.root, "npm", "ci");
    builtByCi = clone.exists("dist/cli.js");
    const folder = scratchFolder();
    tarball = join(folder, (await run(clone.root, "npm", "pack", "-s", "--pack-destination", folder)).trim());
    clone.remove(".");
    await run(consumer.root, "npm", "install", "--offline", tarball);
  });

  test("comes from a clone that npm ci has built", () => {
    expect(builtByCi).toBe(true);
  });

  test("gives a command that works, as the README and the tutorial say", async () => {
    const prefix = scratchFolder();
    await run(prefix, "npm", "install", "-g", "--offline", "--prefix", prefix, tarball);
    await expectToWork(prefix);
    await followReadme(join(prefix, "bin"), env);
    await followTutorial(join(prefix, "bin"), env);
  });

  test("needs no other package, and holds only what users need", () => {
    expect(readdirSync(consumer.path("node_modules")).filter((name) => !name.startsWith("."))).toEqual(["surety"]);
    const expected = ["LICENSE", "NOTICE", "README.md", "bin", "dist", "docs", "package.json", "schemas"];
    expect(readdirSync(installed).sort()).toEqual(expected);
  });

  test("carries the licences of what it bundles", () => {
    const notices = readFileSync(join(installed, "dist/THIRD-PARTY-NOTICES.txt"), "utf8");
    for (const name of ["yargs", "yaml", "gray-matter", "simple-git", "valibot"]) {
      expect(notices).toMatch(new RegExp(`^${name} \\d`, "m"));
    }
    expect(notices).toContain(readFileSync("node_modules/yaml/LICENSE", "utf8").trim());
    expect(notices).not.toMatch(/^jest /m);
  });

  test("is a library whose types a strict TypeScript project accepts", async () => {
    consumer.write({ "main.ts": readFileSync("tests/package/consumer.ts") });
    const flags = [
      "--strict",
      "--module",
      "nodenext",
      "--typeRoots",
      resolve("node_modules/@types"),
      "--types",
      "node",
    ];
    await run(consumer.root, resolve("node_modules/.bin/tsc"), ...flags, "main.ts");
    const project = await pluginCase().reviewAll();
    expect(await run(consumer.root, process.execPath, "main.js", project.root)).toBe("0.375\n");
  });
});
