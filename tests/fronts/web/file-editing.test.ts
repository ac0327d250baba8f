import { expect, test } from "@jest/globals";
import type { Page } from "playwright-core";
import { button, seriousFindings, useBrowser } from "../../support/browser.ts";
import { Repo } from "../../support/repo.ts";
import { serve } from "../../support/server.ts";
import { append, stateIs, textIs, textOf } from "./text-page.ts";

const { visit } = useBrowser();
const FILE = "case.gsn.yaml";
const TEXT = "G1:\n  text: Safe\n  undeveloped: true\n";

async function start(content = TEXT) {
  const repo = Repo.create({ [FILE]: content });
  const server = await serve(repo, [FILE]);
  const page = await visit(server.url);
  await textIs(page, TEXT);
  return { repo, server, page };
}
async function secondTab(page: Page, url: string) {
  const other = await page.context().newPage();
  await other.goto(url);
  await textIs(other, TEXT);
  return other;
}
const version = (page: Page, name: string) => page.getByRole("group", { name }).textContent();

test("a save keeps the line ends, and changes on disk appear", async () => {
  const { repo, page } = await start(TEXT.replaceAll("\n", "\r\n"));
  await append(page, "# é\n");
  await stateIs(page, "Unsaved changes");
  await page.keyboard.press("Control+s");
  await stateIs(page, "Saved");
  expect(repo.read(FILE)).toBe("G1:\r\n  text: Safe\r\n  undeveloped: true\r\n# é\r\n");

  repo.write({ [FILE]: `# disk\n${TEXT}` });
  await textIs(page, `# disk\n${TEXT}`);
  await stateIs(page, "Saved");

  repo.remove(FILE);
  await button(page, "Save mine again").click();
  await stateIs(page, "Saved");
  expect(repo.read(FILE)).toBe(`# disk\n${TEXT}`);
});

test("a stale save is refused and shows both versions, even if no event came", async () => {
  const { repo, page } = await start();
  await page.route("**/api/events", () => undefined);
  await page.reload();
  await append(page, "# mine\n");
  repo.write({ [FILE]: `${TEXT}# theirs\n` });
  await button(page, "Save").click();
  await stateIs(page, "Conflict");
  expect([await version(page, "On disk"), await version(page, "Yours")]).toEqual([
    `${TEXT}# theirs\n`,
    `${TEXT}# mine\n`,
  ]);
  expect(repo.read(FILE)).toBe(`${TEXT}# theirs\n`);
  expect(await seriousFindings(page)).toEqual([]);

  // The choice covers only the version that was shown.
  repo.write({ [FILE]: `${TEXT}# later\n` });
  await button(page, "Save mine over it").click();
  await page.getByRole("group", { name: "On disk" }).getByText("# later").waitFor();
  expect(repo.read(FILE)).toBe(`${TEXT}# later\n`);

  await button(page, "Use the one on disk").click();
  await textIs(page, `${TEXT}# later\n`);
  await button(page, "Restore").click();
  await textIs(page, `${TEXT}# mine\n`);
  await stateIs(page, "Conflict");
});

test("two pages that edit at once lose nothing", async () => {
  const { repo, server, page } = await start();
  const other = await secondTab(page, server.url);
  await append(page, "# one\n");
  await append(other, "# two\n");
  await button(page, "Save").click();
  await stateIs(other, "Conflict");
  expect([repo.read(FILE), await textOf(other)]).toEqual([`${TEXT}# one\n`, `${TEXT}# two\n`]);
  await append(other, "# one\n");
  await button(other, "Save mine over it").click();
  await textIs(page, `${TEXT}# two\n# one\n`);
  expect(repo.read(FILE)).toBe(`${TEXT}# two\n# one\n`);
});

test("leaving with unsaved text warns, and each page's draft comes back", async () => {
  const { repo, server, page } = await start();
  const warnings: string[] = [];
  page.context().on("dialog", (dialog) => warnings.push(dialog.type()));
  await append(page, "# one\n");
  const other = await secondTab(page, server.url);
  await append(other, "# two\n");
  // The first page is still writing its draft.
  expect(await button(other, "Restore").count()).toBe(0);
  await Promise.all([other.waitForEvent("close"), other.close({ runBeforeUnload: true })]);
  await page.reload();
  expect(warnings).toEqual(["beforeunload", "beforeunload"]);
  await textIs(page, TEXT);

  await button(page, "Restore").nth(1).click();
  await textIs(page, `${TEXT}# one\n`);
  await button(page, "Restore").click();
  await textIs(page, `${TEXT}# two\n`);
  await button(page, "Discard").click();
  await button(page, "Save").click();
  await stateIs(page, "Saved");
  expect(repo.read(FILE)).toBe(`${TEXT}# two\n`);
  await page.reload();
  expect(warnings).toHaveLength(2);
  expect(await page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("draft")))).toEqual([]);
});

test("Save as refuses a file that exists, and a failed save keeps the text", async () => {
  const { repo, server, page } = await start();
  repo.write({ "other.yaml": "theirs" });
  await append(page, "# copy\n");
  await button(page, "Save as…").click();
  await page.getByLabel("Path in the project").fill("other.yaml");
  await page.keyboard.press("Enter");
  await page.getByText("other.yaml exists.").waitFor();
  await page.getByLabel("Path in the project").fill("sub/copy.gsn.yaml");
  await page.keyboard.press("Enter");
  await stateIs(page, "Saved");
  expect([FILE, "other.yaml", "sub/copy.gsn.yaml"].map((path) => repo.read(path))).toEqual([
    TEXT,
    "theirs",
    `${TEXT}# copy\n`,
  ]);
  await page.waitForURL(/file=sub%2Fcopy/);

  await server.stop();
  await append(page, "# more\n");
  await button(page, "Save").click();
  await page.getByText("Not saved: The server does not answer").waitFor();
  await stateIs(page, "Unsaved changes");
});

test("comments and indentation can be undone, and Tab lets go", async () => {
  const { page } = await start();
  const inText = () => page.evaluate(() => document.activeElement?.tagName === "TEXTAREA");
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
    return textOf(page);
  };
  await page.getByLabel("Theme").focus();
  await press("Tab");
  expect(await inText()).toBe(true);
  expect([await press("Tab"), await inText()]).toEqual([TEXT, false]);

  await page.locator("textarea").press("Control+Home");
  expect(await press("End", "Enter", "Tab", "a", "Enter")).toBe(TEXT.replace("\n", "\n  a\n  \n"));
  expect(await press("Control+z", "Control+z", "Control+z", "Control+z")).toBe(TEXT);
  const commented = "# G1:\n#   text: Safe\n#   undeveloped: true\n";
  expect(await press("Control+a", "Control+/")).toBe(commented);
  expect(await press("Control+/")).toBe(TEXT);
  expect(await press("Shift+Tab")).toBe("G1:\ntext: Safe\nundeveloped: true\n");
  expect(await press("Control+z", "Control+z")).toBe(commented);
  expect(await press("Control+Shift+z")).toBe(TEXT);
  expect([await press("Escape", "Tab"), await inText()]).toEqual([TEXT, false]);
});
