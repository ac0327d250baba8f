import { spawnSync } from "node:child_process";
import { expect, test } from "@jest/globals";

function fuzz(...words: string[]) {
  return spawnSync(process.execPath, ["tests/fuzz/run.mjs", ...words], { encoding: "utf8" });
}

test("a short run finds no fault in any parser", () => {
  const { stdout, stderr, status } = fuzz("--seed", "1", "--runs", "200", "--stretched", "0");
  expect(stdout + stderr).not.toContain("FAULT");
  expect(status).toBe(0);
  // A target whose every input is refused would check nothing.
  expect(stdout).toMatch(/ \d+ read/);
  expect(stdout).not.toContain(" 0 read");
}, 600_000);

test("the fuzzer finds each kind of planted fault, shrinks it, and says how to replay it", () => {
  const options = ["--seed", "1", "--runs", "100", "--stretched", "1", "--seconds", "0.5"];
  const { stdout, status } = fuzz("--table", "tests/fuzz/planted.ts", ...options);
  expect(status).toBe(1);
  expect(stdout).toMatch(/FAULT in crash\ninput: "\("\nSyntaxError/);
  expect(stdout).toMatch(/FAULT in no-place\n.*\n.*no place for: wrong/);
  expect(stdout).toMatch(/FAULT in overflow\n.*\nRangeError/);
  expect(stdout).toMatch(/FAULT in hang\ninput: "x{60}!"\nhang/);
  expect(stdout).toMatch(/FAULT in misread\ninput: "\("\nAssertionError/);

  const replay = /replay: npm run fuzz -- (crash .*)/.exec(stdout)?.[1] ?? "";
  expect(fuzz(...replay.split(" ")).stdout).toMatch(/FAULT in crash\ninput: "\("[^]*\n1 inputs, 1 faults/);
});
