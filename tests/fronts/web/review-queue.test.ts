import { expect, test } from "@jest/globals";
import type { Page } from "playwright-core";
import { seriousFindings, useBrowser } from "../../support/browser.ts";
import { cites, createCase } from "../../support/cases.ts";
import { Repo } from "../../support/repo.ts";
import { serve } from "../../support/server.ts";

const { visit } = useBrowser();

const LOG = "start\nthe rate is at most 5 ml/h\nend\n";
const unreviewed = () =>
  createCase(
    { "TOP-1": "", "EV-1": `${cites("one.txt")}score: 0.8`, "EV-2": `${cites("two.txt")}score: 0.6` },
    ["TOP-1 -> EV-1", "TOP-1 -> EV-2"],
    { "one.txt": LOG, "two.txt": LOG },
  );

async function reviewed() {
  const repo = await unreviewed().reviewAll();
  repo.commit();
  return repo;
}

const openQueue = async (repo: Repo) => visit(`${(await serve(repo)).url}#/review`);
const pane = (page: Page) => page.getByRole("region", { name: "Under review" });
const texts = (page: Page, selector: string) => pane(page).locator(selector).allTextContents();

/** Waits until `subject` is on screen and may be accepted. */
async function offered(page: Page, subject: string) {
  await pane(page)
    .filter({ has: page.getByRole("heading", { level: 2, name: subject, exact: true }) })
    .getByRole("button", { name: "Accept", disabled: false })
    .waitFor();
}

/** A request is sent at once, so this list shows whether a key did anything. */
async function watchEdits(page: Page) {
  await page.evaluate(() => {
    const [real, sent] = [fetch, [] as unknown[]];
    const spy: typeof fetch = (address, options) => {
      if (address === "/api/edit") sent.push(options?.body);
      return real(address, options);
    };
    Object.assign(window, { fetch: spy, sent });
  });
  return () => page.evaluate<string[]>("new Promise((later) => setTimeout(() => later(sent), 50))");
}

test("evidence changes on disk, and the key clears the queue as the command line would", async () => {
  const repo = await reviewed();
  const page = await openQueue(repo);
  await page.getByRole("heading", { name: "Nothing awaits review" }).waitFor();

  repo.edit("one.txt", "5 ml/h", "50 ml/h <b>\u202e");
  const twin = Repo.copyOf(repo.root);
  await offered(page, "EV-1");
  expect((await repo.run("lint")).code).toBe(2);
  expect(await texts(page, "tbody tr:nth-child(2) td")).toEqual([
    "2",
    "the rate is at most 5 ml/h",
    "2",
    "the rate is at most 50 ml/h <b>U+202E",
  ]);
  expect(await texts(page, "del mark")).toEqual(["5"]);
  expect(await pane(page).textContent()).toContain("Reviewed by tester");
  expect(await seriousFindings(page)).toEqual([]);

  await page.keyboard.press("j");
  await offered(page, "TOP-1 → EV-1");
  await page.keyboard.press("k");
  for (const subject of ["EV-1", "TOP-1 → EV-1"]) {
    await offered(page, subject);
    await page.keyboard.press("a");
  }
  await page.getByRole("heading", { name: "Nothing awaits review" }).waitFor();
  await repo.ok("lint");
  await twin.ok("manage set-item --links EV-1");
  expect(repo.snapshot()).toEqual(twin.snapshot());
});

test("a first review is shown whole, and only a plain press on a painted entry accepts", async () => {
  const repo = unreviewed();
  const page = await openQueue(repo);
  await page.getByRole("button", { name: /^EV-1 / }).click();
  await offered(page, "EV-1");
  expect(await texts(page, "td.line")).toEqual(expect.arrayContaining(["EV-1 holds.", ...LOG.trimEnd().split("\n")]));
  const sent = await watchEdits(page);

  for (const key of ["Control+a", "Alt+a", "Meta+a", "Shift+A"]) await page.keyboard.press(key);
  await page.evaluate(() => dispatchEvent(new KeyboardEvent("keydown", { key: "a", repeat: true })));
  await page.getByRole("combobox").first().press("a");
  // The next entry is in the document, but no frame has shown it.
  const unpainted = await page.evaluate(async () => {
    dispatchEvent(new KeyboardEvent("keydown", { key: "j" }));
    for (let turn = 0; turn < 20; turn++) await Promise.resolve();
    dispatchEvent(new KeyboardEvent("keydown", { key: "a" }));
    return document.querySelector(".review-pane h2")?.textContent;
  });
  expect(unpainted).toBe("EV-2");
  expect(await sent()).toEqual([]);

  await offered(page, "EV-2");
  await page.getByRole("button", { name: "Accept" }).dblclick();
  await page.getByText("Recorded your review of EV-2.").waitFor();
  expect(await sent()).toHaveLength(1);
  expect((await repo.unreviewed()).sort()).toEqual(["EV-1", "TOP-1"]);
});

test("a change between showing and accepting records nothing", async () => {
  const repo = (await reviewed()).edit("one.txt", "5 ml", "6 ml");
  const graph = repo.read(".dotstop.dot");
  const page = await openQueue(repo);
  await offered(page, "EV-1");
  const sent = await watchEdits(page);

  expect(await texts(page, "ins mark")).toEqual(["6"]);

  // The page hears of it in time. A request under way meanwhile may blank the old version, but never shows the new.
  repo.edit("one.txt", "6 ml", "7 ml");
  await page.getByRole("alert").getByText("changed on disk").waitFor();
  expect(await texts(page, "ins mark")).not.toContain("7");
  await page.keyboard.press("a");
  expect(await sent()).toEqual([]);
  await page.keyboard.press("n");
  await offered(page, "EV-1");
  expect(await texts(page, "ins mark")).toEqual(["7"]);

  // The file changes while the request is on its way.
  await page.route("**/api/edit", (route) => (repo.edit("one.txt", "7 ml", "8 ml"), route.continue()), { times: 1 });
  const [refusal] = await Promise.all([page.waitForResponse("**/api/edit"), page.keyboard.press("a")]);
  expect(refusal.status()).toBe(409);
  await pane(page).getByText("no review of it was recorded").waitFor();
  await page.getByRole("button", { name: "Show the new version" }).waitFor();
  expect(await texts(page, "ins mark")).not.toContain("8");
  expect(repo.read(".dotstop.dot")).toBe(graph);

  await page.getByRole("button", { name: "Show the new version" }).click();
  await offered(page, "EV-1");
  expect(await texts(page, "ins mark")).toEqual(["8"]);
  await page.keyboard.press("a");
  await offered(page, "TOP-1 → EV-1");
  expect(await repo.unreviewed()).toEqual([]);
});

test("changed terms are listed, and lost evidence cannot be accepted", async () => {
  const repo = await unreviewed().write({ "surety.yaml": "strict: true\n" }).reviewAll();
  repo.commit();
  repo.edit("items/EV-1.md", "0.8", "0.95");
  const page = await openQueue(repo);
  await offered(page, "EV-1");
  expect(await texts(page, ".terms li")).toEqual([expect.stringMatching(/^score: 0\.8 \S+ 0\.95$/)]);
  await page.keyboard.press("a");
  await page.getByRole("heading", { name: "Nothing awaits review" }).waitFor();
  await repo.ok("lint");

  repo.remove("two.txt");
  await pane(page).getByText("cannot be accepted until").waitFor();
  expect(await page.getByRole("button", { name: "Accept", exact: true }).isDisabled()).toBe(true);
});
