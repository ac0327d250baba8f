import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findChromium, NO_CHROMIUM } from "./find-chromium.js";

// Each run builds its own copy of the command, so it never tests a stale dist/.
export default function setUp() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "surety-test-")));
  process.env.SURETY_TEST_FOLDER = folder;
  for (const name of ["bin", "package.json"]) cpSync(name, join(folder, "package", name), { recursive: true });
  execFileSync(process.execPath, ["scripts/build.mjs", join(folder, "package/dist")], { stdio: "inherit" });
  if (!process.env.SURETY_CORPUS) console.log("\nSURETY_CORPUS is not set: the tests on real projects are skipped.");
  if (!findChromium()) console.log(`\nThe browser tests are skipped: ${NO_CHROMIUM}.`);
}
