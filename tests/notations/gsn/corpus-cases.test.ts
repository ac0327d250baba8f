import * as fs from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "@jest/globals";
import { corpusPath, describeCorpus } from "../../support/corpus.ts";
import { scratchFolder } from "../../support/repo.ts";
import { runGsn } from "./run.ts";

interface Case {
  name: string;
  cwd: string;
  args: string[];
  exitCode: number;
  diagnostics: { severity: string; check: string | null; module: string | null; kind?: string }[];
  outputs: string[];
  stdoutEquals?: string;
  fileEquals?: Record<string, string>;
}

/** gsn2x drops the rest of a file after a repeated id, and then calls its module empty. */
const QUIRKS: Record<string, string> = {
  validate_multiple_only_error: "empty-module",
  validate_multiple_only_error_exclude: "empty-module",
};

/** How each message without a check id is known. */
const KINDS: Record<string, RegExp> = {
  "unreadable-file": /Failed to open file/,
  "no-index-file": /index\.gsn\.yaml not found/,
  "no-elements": /no (input )?element/i,
  "empty-module": /does not contain elements|no elements/,
  "yaml-error": /\.yaml:\d+.*Failed to parse YAML from file/,
  "reserved-layer": /layer/i,
  "unused-layer": /layer/i,
};

const filesIn = (folder: string) =>
  fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => fs.statSync(join(folder, path)).isFile());
const linesOf = (text: string) => text.trimEnd().split(/\r?\n/);

describeCorpus("gsn2x's cases", () => {
  const source = corpusPath("gsn");
  const read = (path: string) => fs.readFileSync(join(source, path), "utf8");
  const cases = process.env.SURETY_CORPUS ? (JSON.parse(read("cases.json")) as { cases: Case[] }).cases : [];
  const inputs = cases.length > 0 ? filesIn(source).filter((path) => /\.(yaml|css)$/.test(path)) : [];
  let root = "";

  test("are all there", () => {
    expect(cases).toHaveLength(108);
  });

  for (const { name, cwd, args, exitCode, diagnostics, outputs, stdoutEquals, fileEquals = {} } of cases) {
    test(name, async () => {
      if (root === "") {
        root = scratchFolder();
        for (const path of inputs) {
          fs.mkdirSync(dirname(join(root, path)), { recursive: true });
          fs.writeFileSync(join(root, path), read(path));
        }
      }
      const made = () => filesIn(root).filter((path) => !inputs.includes(path));
      for (const path of made()) fs.rmSync(join(root, path));
      const run = await runGsn(join(root, cwd), args);
      expect(run).toMatchObject({ code: exitCode });
      const left = linesOf(run.stderr);
      for (const { severity, check, module, kind = "" } of diagnostics) {
        if (QUIRKS[name] === kind) continue;
        const start = [severity === "error" ? "Error:" : "Warning:", module && `(${module})`, check && `(${check}):`];
        const prefix = start.filter(Boolean).join(" ");
        const index = left.findIndex((line) => line.startsWith(prefix) && (check !== null || KINDS[kind]!.test(line)));
        if (index < 0) throw new Error(`no ${prefix} ${kind} in:\n${run.stderr}`);
        left.splice(index, 1);
      }
      const written = made().map((path) => relative(cwd, path));
      expect(written.sort()).toEqual([...outputs].sort());
      if (stdoutEquals) expect(linesOf(run.stdout)).toEqual(linesOf(read(stdoutEquals)));
      for (const [path, expected] of Object.entries(fileEquals))
        expect(linesOf(fs.readFileSync(join(root, cwd, path), "utf8"))).toEqual(linesOf(read(expected)));
    });
  }
});
