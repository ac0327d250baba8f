import { spawn } from "node:child_process";
import { truncateSync } from "node:fs";
import { expect } from "@jest/globals";
import { BIN, type Repo, type Run } from "../support/repo.ts";

export const MIB = 1024 * 1024;

/** Only a kill switch: a refusal takes a small part of it. */
const CPU_SECONDS = 30;
const REPORT_PEAK = `data:text/javascript,${encodeURIComponent(
  'import { writeSync } from "node:fs"; process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));',
)}`;

/** Runs the built command, which must stay under so many MiB: the heap is capped, and the peak of all is checked. */
export async function runCapped(repo: Repo, args: string, mib = 160): Promise<Run> {
  const node = [process.execPath, `--max-old-space-size=${mib}`, "--import", REPORT_PEAK, BIN, ...args.split(" ")];
  // Without the last word the shell would become Node, which would then inherit this process's peak.
  const child = spawn("sh", ["-c", `ulimit -t ${CPU_SECONDS}; "$@"; exit`, "sh", ...node], {
    cwd: repo.root,
    env: repo.env,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const texts = ["", "", "", ""];
  child.stdio.forEach((stream, at) => stream?.on("data", (chunk) => (texts[at] = `${texts[at]}${String(chunk)}`)));
  const code = await new Promise<number | null>((resolve) => child.on("close", resolve));
  const [, stdout = "", stderr = "", kib] = texts;
  if (!kib) throw new Error(`surety ${args} was killed: ${stderr.slice(0, 500)}`);
  expect(Number(kib) / 1024).toBeLessThan(mib);
  return { code, stdout, stderr };
}

export function expectRefusal({ code, stdout, stderr }: Run, setting: string, limit: number, exit = 1): void {
  expect(stdout + stderr).toMatch(new RegExp(`over the limit of ${limit}\\b`));
  expect(stdout + stderr).toContain(`limits.${setting} in surety.yaml`);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(code).toBe(exit);
}

/** Pads a file with zeros that take no room on the disk. */
export function makeSparse(repo: Repo, path: string, bytes: number): void {
  if (!repo.exists(path)) repo.write({ [path]: "" });
  truncateSync(repo.path(path), bytes);
}

export function oneItem(frontmatter: string): Record<string, string> {
  return { ".dotstop.dot": 'digraph G {\n"A-1";\n}\n', "A-1.md": `---\n${frontmatter}\n---\n\nIt holds.\n` };
}

export function lines(count: number, make: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => `${make(index)}\n`).join("");
}
