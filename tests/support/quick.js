// Chooses the files of `npm run test:quick`: those that do not run the built command, and a sample of the others.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const TESTS = join(import.meta.dirname, "..");
const ENDING = ".test.ts";

/** Files that do run it. Between them they reach each front and nearly every command. */
const SAMPLE = [
  "example",
  "fronts/cli/json-outputs",
  "fronts/library/functions",
  "fronts/server/designer/routes",
  "fronts/server/guards",
  "variants/gsn",
];

/** Files that do not, yet take too long. */
const TOO_SLOW = ["core/score/large", "core/score/properties", "notations/gsn/layout"];

const STARTS_PROCESS =
  /node:child_process|support\/(server|browser|terminal)\.ts|\b(BIN|reviewedCase)\b|\.(ok|run|reviewAll|scores|unreviewed)\(/;

/** Looks in the file and in its helpers. Those in support/ serve both kinds of test, so only their use counts. */
function startsProcess(file) {
  const text = readFileSync(file, "utf8");
  const helpers = Array.from(text.matchAll(/ from "(\.[^"]+\.[jt]s)";$/gm), ([, path]) => join(dirname(file), path));
  const own = helpers.filter((path) => path.startsWith(TESTS) && !path.startsWith(import.meta.dirname));
  return STARTS_PROCESS.test(text) || own.filter(existsSync).some(startsProcess);
}

/** Paths below tests/, without `.test.ts`. */
export function quickTests() {
  const paths = readdirSync(TESTS, { recursive: true }).filter((path) => path.endsWith(ENDING));
  const all = paths.map((path) => path.slice(0, -ENDING.length));
  const missing = [...SAMPLE, ...TOO_SLOW].filter((name) => !all.includes(name));
  if (missing.length > 0) throw new Error(`tests/support/quick.js lists tests that are gone: ${missing.join(", ")}`);
  return all.filter(
    (name) => SAMPLE.includes(name) || !(TOO_SLOW.includes(name) || startsProcess(join(TESTS, name + ENDING))),
  );
}
