import { expect, test } from "@jest/globals";
import type { Page } from "playwright-core";
import { seriousFindings, useBrowser } from "../../support/browser.ts";
import { cites, reviewedCase } from "../../support/cases.ts";
import { serve } from "../../support/server.ts";

const { visit } = useBrowser();

/** TOP-1 is the mean of MID-1 and EV-3. MID-1 is 0.9 × EV-1 × EV-2. */
async function openCase(hash: string) {
  const leaf = (score: number) => `${cites("log.txt")}score: ${score}`;
  const repo = await reviewedCase(
    {
      "TOP-1": "",
      "MID-1": "combine: product\ncompleteness: 0.9",
      "EV-1": leaf(0.8),
      "EV-2": leaf(0.5),
      "EV-3": leaf(0.6),
    },
    ["TOP-1 -> MID-1", "TOP-1 -> EV-3", "MID-1 -> EV-1", "MID-1 -> EV-2"],
    { "log.txt": "passed\n" },
  );
  repo.commit();
  return { repo, page: await visit((await serve(repo)).url + hash) };
}

async function effects(page: Page) {
  await page.locator(".outcome[aria-busy=false]").waitFor();
  const rows = await page.locator(".effects tbody tr").allInnerTexts();
  return rows.map((row) => row.replace(/[\s✓!]+/g, " ").trim());
}

const slide = (page: Page, name: string, to: string) => page.getByRole("slider", { name }).fill(to);

test("sliders show what would follow, and leave every file as it was", async () => {
  const { repo, page } = await openCase("#/what-if");
  const before = repo.snapshot();
  const AS_IT_IS = ["TOP-1 0.480 upheld 0.480 upheld none"];
  expect(await effects(page)).toEqual(AS_IT_IS);
  await page.getByText("Hypothetical: nothing here is saved.").waitFor();

  await slide(page, "Score of EV-2", "1");
  expect(await effects(page)).toEqual([
    "TOP-1 0.480 upheld 0.660 upheld +0.180",
    "EV-2 0.500 upheld 1.000 upheld +0.500",
    "MID-1 0.360 upheld 0.720 upheld +0.360",
  ]);

  await page.getByLabel("Add an item").fill("mid");
  await page.keyboard.press("Enter");
  await slide(page, "Completeness of MID-1", "0.5");
  await slide(page, "Score of EV-3", "0");
  expect(await effects(page)).toEqual([
    "TOP-1 0.480 upheld 0.200 unsupported −0.280",
    "EV-3 0.600 upheld 0.000 unsupported −0.600",
    "EV-2 0.500 upheld 1.000 upheld +0.500",
    "MID-1 0.360 upheld 0.400 upheld +0.040",
  ]);
  expect(await seriousFindings(page)).toEqual([]);

  await page.getByRole("button", { name: "Reset" }).click();
  expect(await effects(page)).toEqual(AS_IT_IS);
  expect(await page.getByRole("slider", { name: "Score of EV-2" }).inputValue()).toBe("0.5");
  expect(repo.snapshot()).toEqual(before);
  expect(repo.git("status", "--porcelain")).toBe("");
});

test("a late answer gives way to the newest question, and to the files", async () => {
  const { repo, page } = await openCase("#/what-if");
  let release = (): void => undefined;
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.route("**/api/what-if", (route) => held.then(() => route.continue()), { times: 1 });
  const first = page.waitForResponse((response) => response.request().postData()?.includes("0.1") ?? false);
  await slide(page, "Score of EV-3", "0.1");
  await slide(page, "Score of EV-3", "0.9");
  release();
  await (await first).finished();
  expect((await effects(page))[0]).toBe("TOP-1 0.480 upheld 0.630 upheld +0.150");

  repo.edit("items/EV-1.md", "0.8", "0.4");
  await page.getByRole("cell", { name: "0.390" }).waitFor();
  expect((await effects(page))[0]).toBe("TOP-1 0.390 upheld 0.540 upheld +0.150");
});

test("while a validator has yet to run, its claims are ranges, and are in no histogram", async () => {
  const repo = await reviewedCase(
    { "TOP-1": "", "EV-1": `${cites("log.txt")}score: 0.6`, "EV-2": "evidence: {type: probe, configuration: {}}" },
    ["TOP-1 -> EV-1", "TOP-1 -> EV-2"],
    { "log.txt": "passed\n", ".dotstop_extensions/validators.py": "" },
  );
  const page = await visit(`${(await serve(repo)).url}#/what-if`);
  await slide(page, "Score of EV-1", "1");
  expect(await effects(page)).toEqual([
    "TOP-1 0.300 to 0.800 at worst unsupported 0.500 to 1.000 at worst unsupported not known",
    "EV-1 0.600 upheld 1.000 upheld +0.400",
  ]);
  await page.evaluate("location.hash = '#/'");
  await page.getByText("Left out until the validators run: 2 claims.").waitFor();
});
