import { createHash } from "node:crypto";
import { beforeAll, expect, test } from "@jest/globals";
import lz from "lz-string";
import type { Page } from "playwright-core";
import { readLink } from "../../../src/fronts/web/playground/links.ts";
import { EXAMPLES, FIRST_EXAMPLE } from "../../../src/notations/argumentation/examples.ts";
import { button, seriousFindings, useBrowser } from "../../support/browser.ts";
import { Repo } from "../../support/repo.ts";
import { serve, type Server } from "../../support/server.ts";
import { append, caretLine, stateIs, textIs, textOf } from "./text-page.ts";

const { visit } = useBrowser();
const FILE = "private-name.yaml";
const TEXT = "arguments:\n  a:\n  b:\nattacks:\n  b: a\n";
let repo: Repo;
let server: Server;
beforeAll(async () => {
  repo = Repo.create({ [FILE]: TEXT });
  server = await serve(repo, [FILE]);
});

const shows = (page: Page, set: string) => page.locator("[data-semantics=grounded]").getByText(set).waitFor();
async function answers(page: Page, argument: string) {
  await page.locator(`[data-argument=${argument}]`).waitFor();
  await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
  return page.locator(".decision .badge").allTextContents();
}

test("the report follows the text, outlasts an error, and Ctrl+S saves", async () => {
  const page = await visit(server.url);
  await shows(page, "{b}");
  await append(page, "  c: b\n");
  await page.getByText("Out of date").waitFor();
  await shows(page, "{b}");
  await page.keyboard.press("Control+Home");
  await button(page, "Line 6").click();
  expect(await caretLine(page)).toBe(6);
  expect(await seriousFindings(page)).toEqual([]);

  const mended = "arguments:\n  a:\n  b:\n  c:\nattacks:\n  b: a\n  c: b\n";
  await page.locator("textarea").fill(mended);
  await page.keyboard.press("Control+s");
  await shows(page, "{a, c}");
  await stateIs(page, "Saved");
  expect([repo.read(FILE), await page.getByText("Out of date").count()]).toEqual([mended, 0]);
  repo.write({ [FILE]: TEXT });
  await shows(page, "{b}");
});

test("every example is valid and opens at its end, and loading one can be undone", async () => {
  // Worked out from the attacks: an argument to wait for, then the answers.
  const expected: Record<string, [string, ...string[]]> = {
    footbridge: ["paint", "Yes"],
    "cold-chain": ["vials", "No"],
    "night-shift": ["wedge", "No"],
    "two-gauges": ["trust", "Yes", "No", "Yes"],
    "three-audits": ["west", "No"],
  };
  expect(EXAMPLES.map(({ key }) => key)).toEqual(Object.keys(expected));
  const page = await visit(server.url);
  await append(page, "# mine\n");
  for (const [key, [argument, ...wanted]] of Object.entries(expected)) {
    await page.getByLabel("Examples").selectOption(key);
    expect([key, await answers(page, argument)]).toEqual([key, wanted]);
    expect(await page.getByLabel("Findings").count()).toBe(0);
    await button(page, "First step").click();
  }
  for (let left = EXAMPLES.length; left > 0; left--) await button(page, "Undo").click();
  expect([await textOf(page), repo.read(FILE)]).toEqual([`${TEXT}# mine\n`, TEXT]);
});

test("a share link carries the text and nothing else, up to its limit", async () => {
  const page = await visit(server.url, { permissions: ["clipboard-read", "clipboard-write"] });
  const added = "exhibit: 5 µg + <b>😀</b> & #1\n";
  await append(page, added);
  await button(page, "Share").click();
  await page.getByText("Link copied.").waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link).toBe(`${server.origin}/playground#yaml=${lz.compressToEncodedURIComponent(TEXT + added)}`);

  const reader = await visit(link);
  await reader.locator(".exhibit").getByText("5 µg + <b>😀</b> & #1").waitFor();
  await reader.keyboard.press("Control+s");
  await stateIs(reader, "Not on disk");
  expect([await textOf(reader), repo.read(FILE)]).toEqual([TEXT + added, TEXT]);
  await reader.getByLabel("Examples").selectOption("two-gauges");
  await button(reader, "Share").click();
  expect(await reader.getByLabel("Link").inputValue()).toBe(`${server.origin}/playground#example=two-gauges`);

  await append(page, `# ${createHash("shake256", { outputLength: 8000 }).digest("base64")}`);
  await button(page, "Share").click();
  await page.getByText("the limit is 8192").waitFor();
  expect(await page.getByLabel("Link").count()).toBe(0);
});

test("a link replaces neither a file nor unsaved text, and a bad one is reported", async () => {
  const page = await visit(`${server.origin}/playground?file=${FILE}#example=footbridge`);
  await textIs(page, TEXT);
  const [tab] = await Promise.all([page.context().waitForEvent("page"), page.getByText("in a new tab").click()]);
  await textIs(tab, FIRST_EXAMPLE.yaml);

  await append(tab, "# mine\n");
  await tab.evaluate(() => (location.hash = "example=cold-chain"));
  await tab.getByText("in a new tab").waitFor();
  await tab.evaluate(() => (location.hash = "example=nothing"));
  await tab.getByText('There is no example "nothing"').waitFor();
  expect(await textOf(tab)).toBe(`${FIRST_EXAMPLE.yaml}# mine\n`);

  await page.goto(`${server.origin}/playground#yaml=${lz.compressToEncodedURIComponent(TEXT).slice(0, -9)}`);
  await page.getByText("This link is damaged").waitFor();
  expect(repo.read(FILE)).toBe(TEXT);
});

test("a link cut at any place is damaged, and one that a mailer escaped is not", () => {
  const packed = lz.compressToEncodedURIComponent(FIRST_EXAMPLE.yaml);
  expect(packed).toContain("+");
  expect(readLink(`#yaml=${encodeURIComponent(packed)}`)).toEqual({ text: FIRST_EXAMPLE.yaml });
  for (let length = 0; length < packed.length; length++)
    expect(readLink(`#yaml=${packed.slice(0, length)}`)).toHaveProperty("fault");
});
