import type { Page } from "playwright-core";

export const textOf = (page: Page) => page.locator("textarea").inputValue();
export const stateIs = (page: Page, state: string) =>
  page.locator(".file-state").getByText(state, { exact: true }).waitFor();
export const textIs = (page: Page, text: string) =>
  page.waitForFunction((wanted) => document.querySelector("textarea")?.value === wanted, text);

export async function append(page: Page, text: string) {
  await page.locator("textarea").press("Control+End");
  await page.keyboard.insertText(text);
}

/** The line that the caret is on, from 1. */
export const caretLine = (page: Page) =>
  page
    .locator("textarea")
    .evaluate((area: HTMLTextAreaElement) => area.value.slice(0, area.selectionStart).split("\n").length);
