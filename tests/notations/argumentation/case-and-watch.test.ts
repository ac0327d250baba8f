import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { describeBrowser, useBrowser } from "../../support/browser.ts";
import { reviewedCase } from "../../support/cases.ts";
import { BIN, Repo } from "../../support/repo.ts";

describeBrowser("--watch", () => {
  const { open } = useBrowser();

  test("reloads the open page at each save, and outlives a broken one", async () => {
    const repo = new Repo().write({ "a.apx": "arg(first)." });
    const args = ["argue", "a.apx", "--html", "out/a #1.html", "-o", "a.svg", "--watch"];
    const child = spawn(process.execPath, [BIN, ...args], { cwd: repo.root, env: repo.env });
    const closed = once(child, "close");
    let said = "";
    child.stderr.on("data", (data) => (said += String(data)));
    const built = async () => {
      while (!said.includes("Watching")) {
        const ended = await Promise.race([once(child.stderr, "data").then(() => false), closed.then(() => true)]);
        if (ended) throw new Error(`the command ended: ${said}`);
      }
      const all = said;
      said = "";
      return all;
    };
    try {
      await built();
      const page = await open(join(repo.root, "out/a #1.html"));
      await page.waitForSelector("[data-argument=first]");
      repo.write({ "a.apx": "arg(first). att(first," });
      expect(await built()).toContain("a.apx:1");
      expect(repo.read("a.svg")).toContain("first");
      repo.write({ "a.apx": "arg(first). arg(second)." });
      await page.waitForSelector("[data-argument=second]");
      expect(repo.read("a.svg")).toContain("second");
      await page.close();
    } finally {
      child.kill("SIGINT");
    }
    expect(await closed).toEqual([0, null]);
    expect(existsSync(join(repo.root, "out/a #1.html.reload.js"))).toBe(false);
  });
});

test("--case labels the project's claims by their standing", async () => {
  const repo = await reviewedCase(
    { "C-TOP": "", "C-A": "", "C-B": "", "C-C": "", "D-1": "defeats: [C-A]\nconfirmed: true", "D-2": "defeats: [C-B]" },
    ["C-TOP -> C-A", "C-TOP -> C-B", "C-TOP -> C-C"],
  );
  const { stdout } = await repo.run("argue --case --labellings --format json");
  const [{ in: accepted, ou, un }] = (JSON.parse(stdout) as { labellings: [Record<string, string[]>] }).labellings;
  expect([accepted, ou, un].map((names) => names!.toSorted())).toEqual([
    ["C-C", "D-1"],
    ["C-A", "C-TOP"],
    ["C-B", "D-2"],
  ]);
});
