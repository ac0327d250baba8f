// Works the framework editor as a user does: with the mouse, at the places where things are drawn.
import { readFileSync } from "node:fs";
import { expect } from "@jest/globals";
import type { Page } from "playwright-core";
import { useBrowser } from "../../support/browser.ts";
import { Repo, type Files } from "../../support/repo.ts";
import { serve } from "../../support/server.ts";

const CY = "document.querySelector('.canvas')._cyreg.cy";

interface Drawn {
  label: string;
  x: number;
  y: number;
  fill: string;
}

/** Retries a check until it passes. */
export async function soon(check: () => unknown) {
  for (let tries = 200; ; tries--) {
    try {
      return await check();
    } catch (error) {
      if (tries === 0) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}

export function useDesigner() {
  const { visit } = useBrowser();
  return async (files: Files = {}, file = Object.keys(files)[0]) => {
    const repo = Repo.create(files);
    const server = await serve(repo, file === undefined ? [] : [file]);
    const page = await visit(`${server.origin}/framework?token=${server.token}${file ? `&file=${file}` : ""}`);
    await page.getByRole("textbox").first().waitFor();
    return { repo, page, ...handsOn(page) };
  };
}

function handsOn(page: Page) {
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const text = page.getByLabel("Statements");
  /** From the canvas's corner. */
  const drawn = (kind: "argument" | "mark" = "argument") =>
    page.evaluate<Drawn[]>(
      `${CY}.nodes('.${kind}').map((n) => ({ label: n.data('label'), ...n.renderedPosition(), fill: n.style('background-color') }))`,
    );
  const placeOf = async (name: string) => (await drawn()).find(({ label }) => label.split("\n")[0] === name)!;
  async function point({ x, y }: { x: number; y: number }) {
    const box = (await page.locator(".canvas").boundingBox())!;
    await page.evaluate("new Promise(requestAnimationFrame)");
    await page.mouse.move(box.x + x, box.y + y, { steps: 2 });
  }
  async function click(place: { x: number; y: number }, which: "left" | "right" = "left") {
    await point(place);
    await page.mouse.down({ button: which });
    await page.mouse.up({ button: which });
  }
  async function confirm(fields: Record<string, string>) {
    for (const [label, value] of Object.entries(fields)) await page.getByRole("dialog").getByLabel(label).fill(value);
    await page.keyboard.press("Enter");
  }
  return {
    button,
    text,
    drawn,
    placeOf,
    point,
    click,
    confirm,
    hasText: (expected: string) => soon(async () => expect(await text.inputValue()).toBe(expected)),
    async addArgument(x: number, y: number, fields: Record<string, string>) {
      await click({ x, y });
      await confirm(fields);
    },
    async addEdge(from: string, type: "Attack" | "Support", to: string, fields: Record<string, string> = {}) {
      await click(await placeOf(from));
      await click(await placeOf(to));
      await page.getByRole("radio", { name: type }).check();
      await confirm(fields);
    },
    async edgeMenu(index: number) {
      await page.evaluate("new Promise(requestAnimationFrame)");
      await click(await page.evaluate(`${CY}.edges()[${index}].renderedMidpoint()`), "right");
    },
    choose: (name: string) => page.getByRole("menuitem", { name }).click(),
    async redraw(statements: string) {
      await text.fill(statements);
      await button("Redraw").click();
    },
    async download(name: string) {
      const [file] = await Promise.all([page.waitForEvent("download"), button(name).click()]);
      const bytes = readFileSync(await file.path());
      return { name: file.suggestedFilename(), bytes, text: bytes.toString() };
    },
    async importFile(name: string, content: string) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button("Import…").click()]);
      await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
    },
    listed: (region: "Labellings" | "Filter") =>
      page.getByRole("region", { name: region }).locator("li code").allTextContents(),
  };
}
