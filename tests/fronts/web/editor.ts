import type { Page } from "playwright-core";
import { button } from "../../support/browser.ts";

export const form = (page: Page) => page.getByRole("dialog");

export const shows = (page: Page, text: string | RegExp) => page.getByRole("main").getByText(text).first().waitFor();

export async function openClaim(page: Page, name: string) {
  await page.evaluate((name) => (location.hash = `#/claim/${name}`), name);
  await page.getByRole("heading", { name, exact: true, level: 1 }).waitFor();
}

export async function fill(page: Page, fields: Record<string, string>) {
  for (const [label, value] of Object.entries(fields)) await form(page).getByLabel(label, { exact: true }).fill(value);
}

export const submit = (page: Page) => form(page).locator("[type=submit]").click();

export async function save(page: Page) {
  await submit(page);
  await form(page).waitFor({ state: "detached" });
}

/** Opens a form by its button, fills it in and saves it. */
export async function edit(page: Page, action: string, fields: Record<string, string> = {}) {
  await button(page, action).click();
  await fill(page, fields);
  await save(page);
}
