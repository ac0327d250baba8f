import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "@jest/globals";
import type { Page } from "playwright-core";
import { button, seriousFindings, useBrowser } from "../../support/browser.ts";
import { Repo, scratchFolder } from "../../support/repo.ts";

const { open } = useBrowser();
const MARKUP = "</script><img src=x onerror=alert(1)>";

// a ← b ← c ↔ d, and e alone. By hand: the complete extensions are {e}, {a, c, e} and {b, d, e}.
const BRAKES = `
exhibit: |
  # Braking release
  ${MARKUP}
arguments:
  a: { summary: The brakes are safe, step: 1, sets: claim, details: { rule: Stops within 40 m } }
  b: { summary: They fade when hot, step: 5, sets: doubt }
  c: { summary: The heat test passed, step: 7, sets: [claim, test], anchor: bottom }
  d: { summary: The rig was not calibrated, sets: doubt }
  e: { summary: "${MARKUP}" }
attacks: { b: a, c: [b, d], d: c }
decisions:
  Can we release?: { criterion: a }
  Must we release?: { criterion: a, quantifier: all }
`;

async function report(name: string, text: string) {
  const folder = scratchFolder();
  writeFileSync(join(folder, name), text);
  await new Repo().ok(["argue", join(folder, name), "--html", join(folder, "report.html")]);
  return join(folder, "report.html");
}
let brakes: string;
beforeAll(async () => void (brakes = await report("brakes.yaml", BRAKES)));

const settled = (page: Page) =>
  page.waitForFunction(() => document.querySelector("h1") && !document.querySelector("[aria-busy=true]"));
async function texts(page: Page, selector: string) {
  await settled(page);
  return page.locator(selector).allTextContents();
}
async function drawn(page: Page, which = "") {
  await settled(page);
  return page
    .locator(`[data-argument]${which}`)
    .evaluateAll((all) => all.map((g) => g.getAttribute("data-argument")).join(""));
}
async function box(page: Page, id: string) {
  await settled(page);
  return (await page.locator(`[data-argument=${id}]`).boundingBox())!;
}
const sets = (page: Page, semantics: string) => texts(page, `[data-semantics=${semantics}] .extension`);
const answers = (page: Page) => texts(page, ".decision .badge");

test("steps and sets change the graph, the extensions and the decisions", async () => {
  const page = await open(brakes);
  expect(await sets(page, "preferred")).toEqual(["{a, c, e}", "{b, d, e}"]);
  expect(await answers(page)).toEqual(["Yes", "No"]);
  await button(page, "First step").click();
  expect([await drawn(page), await drawn(page, "[data-fresh]"), await answers(page)]).toEqual([
    "a",
    "",
    ["Yes", "Yes"],
  ]);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  expect([await drawn(page), await drawn(page, "[data-fresh]"), await answers(page)]).toEqual([
    "ab",
    "b",
    ["No", "No"],
  ]);
  await button(page, "Next step").click();
  expect(await drawn(page, "[data-fresh]")).toBe("cde");
  await page.getByLabel("doubt").uncheck();
  expect([await sets(page, "preferred"), await answers(page)]).toEqual([["{a, c, e}"], ["Yes", "Yes"]]);
  await page.getByLabel("unassigned").uncheck();
  await page.getByLabel("claim").uncheck();
  expect([await drawn(page), await answers(page)]).toEqual(["c", ["No", "No"]]);
  await page.getByLabel("test", { exact: true }).uncheck();
  expect(await sets(page, "preferred")).toEqual(["{}"]);
  await page.getByLabel("Select all").check();
  expect(await drawn(page)).toBe("abcde");
});

test("rows appear on demand, a click highlights, and text stays text", async () => {
  const page = await open(brakes);
  expect(await sets(page, "complete")).toEqual([]);
  await page.getByLabel("Show all").check();
  expect(await sets(page, "complete")).toEqual(["{a, c, e}", "{b, d, e}", "{e}"]);
  await page.getByLabel("admissible").check();
  expect(await sets(page, "admissible")).toHaveLength(10);
  const first = page.locator("[data-semantics=preferred] .extension").first();
  for (const expected of ["ace", "", "ace"]) {
    await first.click();
    expect(await drawn(page, "[data-highlighted]")).toBe(expected);
  }
  expect(await seriousFindings(page)).toEqual([]);
  await button(page, "Previous step").click();
  expect(await drawn(page, "[data-highlighted]")).toBe("");
  expect(await texts(page, ".exhibit")).toEqual([expect.stringContaining(`# Braking release\n${MARKUP}`)]);
  expect(await page.locator("img").count()).toBe(0);
});

test("anchors, zoom and panels follow the reader, and choices survive a reload", async () => {
  const page = await open(brakes);
  const fitted = await box(page, "a");
  expect(fitted.y).toBeLessThan((await box(page, "c")).y);
  await button(page, "Zoom in").click();
  expect((await box(page, "a")).width / fitted.width).toBeCloseTo(1.25, 1);
  await button(page, "Fit").click();
  await page.locator(".frame").press("ArrowLeft");
  expect((await box(page, "a")).x - fitted.x).toBeCloseTo(60, 0);

  await page.getByLabel("Rank", { exact: true }).selectOption("bottom");
  const [b, c, d] = [await box(page, "b"), await box(page, "c"), await box(page, "d")];
  expect(b.y + b.height / 2).toBeCloseTo(d.y + d.height / 2, 0);
  expect(c.y).toBeGreaterThan(d.y);

  const width = async () => (await page.locator(".frame").boundingBox())!.width;
  const before = await width();
  await page.getByLabel("Resize Graph and Extensions").press("ArrowRight");
  const resized = await width();
  expect(resized).toBeGreaterThan(before);
  await button(page, "Extensions").click();
  expect(await width()).toBeGreaterThan(resized + 100);

  await page.getByLabel("Detail", { exact: true }).selectOption("details");
  await page.getByLabel("Theme").selectOption("blue");
  await button(page, "First step").click();
  await page.reload();
  expect(await texts(page, "[data-argument]")).toEqual([expect.stringContaining("rule: Stops within 40 m")]);
  expect(await page.locator("select").evaluateAll((all) => all.map((one) => (one as HTMLSelectElement).value))).toEqual(
    ["details", "bottom", "blue"],
  );
});

test("a long list is capped and says so, and no extension differs from an empty one", async () => {
  // Forty mutual attacks have 3^40 complete extensions. The self-attacker leaves no stable one.
  const pairs = Array.from({ length: 40 }, (_, n) => `arg(p${n}). arg(q${n}). att(p${n},q${n}). att(q${n},p${n}).`);
  const page = await open(await report("pairs.apx", ["arg(z). att(z,z).", ...pairs].join("\n")));
  expect(await sets(page, "grounded")).toEqual(["{}"]);
  expect(await texts(page, "[data-semantics=stable] p")).toEqual(["There is no stable extension."]);
  expect(await texts(page, "[data-semantics=complete] .badge")).toEqual(["more than 50"]);
  await button(page, "List more").first().click();
  expect(new Set(await sets(page, "complete")).size).toBeGreaterThan(50);
  expect(await button(page, "Decisions").count()).toBe(0);
  await button(page, "First step").click();
  expect(await sets(page, "complete")).toEqual(["{}"]);
});

test("the page answers while the solver is stuck, and a new view ends that work", async () => {
  // A stable extension would put 15 pigeons into 14 holes, which a SAT solver takes very long to refute.
  const pigeons = Array.from({ length: 15 }, (_, n) => n);
  const lines = pigeons.flatMap((p) => [
    `arg(homeless${p}). att(homeless${p},homeless${p}).`,
    ...pigeons
      .slice(1)
      .flatMap((h) => [
        `arg(p${p}h${h}). att(p${p}h${h},homeless${p}).`,
        ...pigeons.filter((other) => other !== p).map((other) => `att(p${p}h${h},p${other}h${h}).`),
      ]),
  ]);
  const page = await open(await report("pigeons.apx", lines.join("\n")));
  await page.locator("[data-semantics=grounded] .extension").waitFor();
  expect(await page.locator("[data-semantics=stable] p").textContent()).toBe("Computing…");
  const ended = Promise.any(page.workers().map((worker) => new Promise((closed) => worker.once("close", closed))));
  await button(page, "First step").click();
  expect(await texts(page, "[data-semantics=stable] p")).toEqual(["There is no stable extension."]);
  await ended;
});
