// Usage: npm run mutate -- [PART...] [--incremental]
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { Stryker } from "@stryker-mutator/core";
import { PARTS } from "./parts.js";

const OUTPUT = ".mutation";
const { values, positionals } = parseArgs({ allowPositionals: true, options: { incremental: { type: "boolean" } } });
const unknown = positionals.find((part) => !Object.hasOwn(PARTS, part));
if (unknown !== undefined) {
  console.error(`There is no part "${unknown}". Name any of: ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}

const optionsFor = (part) => ({
  mutate: PARTS[part].files,
  thresholds: { high: 100, low: PARTS[part].least, break: PARTS[part].least },
  ignorePatterns: ["/*", "!/src", "!/tests", "!/fixtures", "!/scripts", "!/package.json"],
  tempDirName: `${OUTPUT}/work`,
  cleanTempDir: "always",
  disableTypeChecks: false,
  testRunner: "jest",
  testRunnerNodeArgs: ["--experimental-vm-modules", "--no-warnings"],
  jest: {
    enableFindRelatedTests: false,
    // Without the usual set-up, which builds the command: a mutant is seen only in the test's own process.
    config: {
      roots: ["<rootDir>/tests"],
      testMatch: [`**/tests/mutation/${part}.ts`],
      extensionsToTreatAsEsm: [".ts"],
      transform: { "\\.ts$": "<rootDir>/tests/support/transform.cjs" },
      testEnvironment: join(import.meta.dirname, "stop-at-failure.cjs"),
      testTimeout: 120_000,
    },
  },
  coverageAnalysis: "perTest",
  concurrency: 1,
  // Node never frees the modules of a finished run.
  maxTestRunnerReuse: 60,
  // A timeout counts as caught, so a busy machine must not cause one.
  timeoutMS: 120_000,
  dryRunTimeoutMinutes: 15,
  incremental: true,
  force: !values.incremental,
  incrementalFile: `${OUTPUT}/${part}.json`,
  reporters: ["progress-append-only", "clear-text"],
  clearTextReporter: { reportTests: false, logTests: false },
});

mkdirSync(OUTPUT, { recursive: true });
process.env.SURETY_TEST_FOLDER = realpathSync(mkdtempSync(join(tmpdir(), "surety-mutants-")));
// The result must not rest on files that only some machines have.
delete process.env.SURETY_CORPUS;
process.on("exit", () => rmSync(process.env.SURETY_TEST_FOLDER, { recursive: true, force: true }));
for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  await new Stryker(optionsFor(part)).runMutationTest();
}
