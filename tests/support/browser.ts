import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { afterAll, afterEach, beforeAll, describe, expect } from "@jest/globals";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { launchChromium } from "./chromium.js";
import { findChromium } from "./find-chromium.js";

const AXE = createRequire(import.meta.url).resolve("axe-core/axe.min.js");

/** For browser tests outside tests/fronts/web, which is left out whole when there is no Chromium. */
export const describeBrowser = findChromium() ? describe : describe.skip;

type VisitOptions = BrowserContextOptions & { refusals?: number[] };

/**
 * Gives the tests of a file a way to open pages, from disk or from the server, in Chromium.
 * A test fails if one of its pages logs an error, opens a dialog, misses a file or asks the network for anything.
 */
export function useBrowser() {
  let browser: Browser | undefined;
  const faults: string[] = [];
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());
  afterEach(async () => {
    await Promise.all(browser?.contexts().map((context) => context.close()) ?? []);
    expect(faults.splice(0)).toEqual([]);
  });

  async function open(file: string, hash = "", options: BrowserContextOptions = {}) {
    const page = await browser!.newPage({ viewport: { width: 1280, height: 900 }, offline: true, ...options });
    page.setDefaultTimeout(20_000);
    page.on("console", (message) => message.type() === "error" && faults.push(`console: ${message.text()}`));
    page.on("pageerror", (error) => faults.push(`exception: ${error.message}`));
    page.on(
      "request",
      (request) => /^(file|data|blob):/.test(request.url()) || faults.push(`request: ${request.url()}`),
    );
    page.on("requestfailed", (request) => faults.push(`failed: ${request.url()}`));
    page.on("dialog", (dialog) => {
      faults.push(`dialog: ${dialog.message()}`);
      void dialog.dismiss();
    });
    await page.goto(pathToFileURL(file).href + hash);
    return page;
  }

  /**
   * Opens an address of `surety serve`, which is then the only origin that the page may ask.
   * Chromium logs each refusal as an error; those with a status in `refusals` are expected.
   */
  async function visit(url: string, { refusals = [400, 409, 422], ...options }: VisitOptions = {}) {
    const { origin } = new URL(url);
    const context = await browser!.newContext({ viewport: { width: 1280, height: 900 }, ...options });
    context.setDefaultTimeout(20_000);
    context.on("console", (message) => {
      const text = message.text();
      const status = Number(/^Failed to load resource: .* status of (\d+)/.exec(text)?.[1]);
      // A test may stop the server before its page closes.
      const expected = refusals.includes(status) || /^Failed to load resource: net::ERR_(CONN|INCOMPLETE)/.test(text);
      if (message.type() === "error" && !expected) faults.push(`console: ${text}`);
    });
    context.on("weberror", (error) => faults.push(`exception: ${error.error().message}`));
    context.on("request", (request) => {
      const address = request.url();
      if (!/^(data|blob):/.test(address) && !address.startsWith(`${origin}/`)) faults.push(`request: ${address}`);
    });
    context.on("dialog", (dialog) => {
      if (dialog.type() !== "beforeunload") faults.push(`dialog: ${dialog.message()}`);
      // The test may have answered it.
      (dialog.type() === "beforeunload" ? dialog.accept() : dialog.dismiss()).catch(() => undefined);
    });
    const page = await context.newPage();
    await page.goto(url);
    return page;
  }
  return { open, visit, faults };
}

/** What axe-core finds serious or critical on the page as it stands, in light and in dark. */
export async function seriousFindings(page: Page) {
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(readFileSync(AXE, "utf8"));
  const findings: string[] = [];
  // Only colours differ between the two. Preloading would be a request of axe-core's own.
  for (const [colorScheme, only] of [
    ["dark", "runOnly: ['color-contrast']"],
    ["light", ""],
  ] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate<import("axe-core").AxeResults>(
      `axe.run({ preload: false, resultTypes: ["violations"], ${only} })`,
    );
    for (const { id, impact, nodes } of violations) {
      if (impact !== "serious" && impact !== "critical") continue;
      findings.push(`${colorScheme} ${id}: ${nodes[0]?.html.slice(0, 200)} ${nodes[0]?.failureSummary}`);
    }
  }
  return findings;
}

export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
