import { expect, test } from "@jest/globals";
import { button, seriousFindings, useBrowser } from "../../support/browser.ts";
import { cites, createCase, reviewedCase } from "../../support/cases.ts";
import { serve } from "../../support/server.ts";
import { edit, fill, form, openClaim, shows, submit } from "./editor.ts";
import { card, shownCards } from "./site.ts";

const { visit } = useBrowser();
const APPLY = "Apply mine to this version";

test("two pages that edit at once lose nothing", async () => {
  const repo = createCase({ "A-ONE": "" });
  const { url } = await serve(repo);
  const [first, second] = [await visit(`${url}#/claim/A-ONE`), await visit(`${url}#/claim/A-ONE`)];
  await button(second, "Reword").click();
  await fill(second, { Statement: "The second's words." });
  await edit(first, "Reword", { Statement: "The first's words." });
  // The page behind the form catches up; the form's version does not.
  await second.locator(".statement").getByText("The first's words.").waitFor();
  await submit(second);
  await form(second).getByLabel("The other version").getByText("The first's words.").waitFor();
  expect(await form(second).getByLabel("Statement").inputValue()).toBe("The second's words.");
  expect(repo.read("items/A-ONE.md")).toContain("The first's words.");
  expect(await seriousFindings(second)).toEqual([]);

  // Consent covers the version shown, and no later one.
  await edit(first, "Score", { Expert: "first", Score: "0.7" });
  await button(second, APPLY).click();
  await form(second).getByText("Expert scores: first 0.7").waitFor();
  expect(repo.read("items/A-ONE.md")).toContain("The first's words.");
  await button(second, APPLY).click();
  await shows(first, "The second's words.");

  await button(first, "Undo").click();
  await first.getByText("Cannot undo").waitFor();
  expect(repo.read("items/A-ONE.md")).toMatch(/first: 0.7\n[^]*The second's words/);
}, 60_000);

test("the reference that was chosen is the one detached, though the list has shifted", async () => {
  const files = { "a.txt": "a", "b.txt": "b", "c.txt": "c" };
  const repo = createCase({ "A-ONE": cites(...Object.keys(files)) }, [], files);
  const page = await visit(`${(await serve(repo)).url}#/claim/A-ONE`);
  await button(page, "Detach b.txt").click();
  await form(page).waitFor();
  repo.edit("items/A-ONE.md", "  - type: file\n    path: a.txt\n", "");
  await submit(page);
  await button(page, APPLY).click();
  await form(page).waitFor({ state: "detached" });
  expect(repo.read("items/A-ONE.md").match(/\w\.txt/g)).toEqual(["c.txt"]);
}, 60_000);

test("unsaved input outlasts Escape, Back and its item, and closing the page warns", async () => {
  const repo = createCase({ "A-ONE": "", "A-TWO": "" });
  const page = await visit((await serve(repo)).url);
  await openClaim(page, "A-ONE");
  await button(page, "Reword").click();
  await fill(page, { Statement: "Hard-won words." });
  for (let times = 0; times < 3; times++) await page.keyboard.press("Escape");
  await button(page, "Keep editing").click();
  await page.goBack();
  await repo.ok("manage remove-item A-ONE");
  await form(page).getByText("A-ONE is no longer in the case").waitFor();
  expect(await form(page).getByLabel("Statement").inputValue()).toBe("Hard-won words.");
  const warning = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  expect((await warning).type()).toBe("beforeunload");
}, 60_000);

test("the graph follows the disk, and keeps what is open and its zoom", async () => {
  const names = ["A-1", "A-2", "A-3", "A-4"];
  const links = ["A-1 -> A-2", "A-2 -> A-3", "A-3 -> A-4"];
  const repo = await reviewedCase(Object.fromEntries(names.map((name) => [name, ""])), links);
  const page = await visit(`${(await serve(repo)).url}#/graph`);
  for (const name of ["A-2", "A-3"]) await card(page, name).press("ArrowRight");
  await page.getByLabel("Zoom out").click();
  repo.edit("items/A-3.md", "A-3 holds.", "Changed on disk.");
  await shows(page, "Changed on disk.");
  expect(await shownCards(page)).toEqual(names);
  await button(page, "80%").waitFor();
  await page.getByRole("link", { name: "Review 3" }).waitFor();
  await page.getByRole("link", { name: "GSN", exact: true }).click();
  await shows(page, "Changed on disk.");
  repo.edit("items/A-3.md", "Changed on disk.", "Once more.");
  await shows(page, "Once more.");
  await page.getByRole("link", { name: "Print" }).click();
  await shows(page, "Once more.");
  repo.edit("items/A-3.md", "Once more.", "And again.");
  await page.locator(".statement").getByText("And again.").waitFor();
}, 60_000);

test("validators are cancelled and run from the page", async () => {
  const script = 'setInterval(() => require("fs").existsSync("go") && process.exit(0), 20)';
  const repo = await reviewedCase({ "A-ONE": "evidence: {type: command, configuration: {name: wait}}" }, [], {
    "surety.yaml": JSON.stringify({ commands: { wait: [process.execPath, "-e", script] } }),
    ".gitignore": "go\n",
  });
  const page = await visit(`${(await serve(repo)).url}#/claim/A-ONE`);
  await button(page, "Cancel").click();
  await page.getByText("Validators are due for 1 claim").waitFor();
  await page.locator(".lead").getByText("0 to 1.000", { exact: true }).waitFor();
  await page.getByText("Its score is a range from 0 until its validators have run").waitFor();
  repo.write({ go: "" });
  await button(page, "Run validators").click();
  await page.locator(".lead").getByText("1.000", { exact: true }).waitFor();
  await page.getByText("Its score is a range from 0 until its validators have run").waitFor({ state: "detached" });
}, 60_000);

test("with one item half typed, the rest is shown, and each score that it might lower is a range", async () => {
  const leaf = (score: number) => `${cites("a.txt")}score: ${score}`;
  const repo = await reviewedCase(
    { "A-TOP": "", "A-ONE": leaf(0.8), "A-TWO": leaf(0.6), "A-NEW": leaf(1) },
    ["A-TOP -> A-ONE", "A-TOP -> A-TWO", "A-TOP -> A-NEW"],
    { "a.txt": "a" },
  );
  repo.edit("items/A-TWO.md", "score: 0.6", "score: [").edit("items/A-NEW.md", "holds", "held");
  const server = await serve(repo);
  const page = await visit(server.url);
  const lead = (text: string) => page.locator(".lead").getByText(text, { exact: true }).waitFor();
  await page
    .getByRole("alert")
    .getByText(/items\/A-TWO\.md:\d+/)
    .waitFor();
  await page.locator(".verdict").getByText("Not ready to ship").waitFor();
  await page.locator(".verdict").getByText("2 items await review").waitFor();
  await page.getByText("0 to 0.267").first().waitFor();
  await page.goto(`${server.origin}/#/claim/A-ONE`);
  await lead("0 to 0.800");
  repo.edit("items/A-TWO.md", "score: [", "score: 0.6");
  await lead("0.800");
}, 60_000);

test("where validators make a score rise, no page shows a fall", async () => {
  const repo = await reviewedCase({ "A-ONE": `${cites("a.txt")}score: 0.5` }, [], {
    "a.txt": "a",
    "surety.yaml": JSON.stringify({ commands: { pass: [process.execPath, "-e", ""] } }),
  });
  repo.commit();
  const server = await serve(repo);
  const page = await visit(`${server.url}#/claim/A-ONE`);
  const lead = (text: string) => page.locator(".lead").getByText(text, { exact: true }).waitFor();
  await lead("0.500");
  repo.edit("items/A-ONE.md", "score: 0.5", "evidence: {type: command, configuration: {name: pass}}");
  expect(await repo.scores()).toEqual({ "A-ONE": 1 });
  await lead("0 to 1.000");
  await page.goto(`${server.origin}/#/changes`);
  await page.getByText("was 0.5, now between 0.0 and 1.0").first().waitFor();
  expect(await page.locator(".uncommitted").textContent()).not.toContain("down");
}, 60_000);

test("no verdict is shown for a broken case or without the server, and a missing token is named", async () => {
  const repo = await reviewedCase({ "A-ONE": `score: 1\n${cites("a.txt")}` }, [], { "a.txt": "a" });
  const server = await serve(repo);
  const page = await visit(server.origin);
  const verdict = (text: string) => page.locator(".verdict").getByText(text).waitFor();
  await page.getByRole("alert").getByText("You can read, but not edit").waitFor();
  await verdict("Nothing in the case stands in the way");
  const graph = repo.read(".dotstop.dot");
  repo.write({ ".dotstop.dot": `${graph}<<<<<<<` });
  await verdict("No verdict while the case cannot be read");
  await page
    .getByRole("alert")
    .getByText(/\.dotstop\.dot:\d+/)
    .waitFor();
  repo.write({ ".dotstop.dot": graph });
  await verdict("Nothing in the case stands in the way");
  await server.stop();
  await verdict("No verdict without the server");
  repo.edit("items/A-ONE.md", "holds", "held");
  await serve(repo, ["--port", new URL(server.origin).port]);
  await verdict("Not ready to ship");
}, 60_000);
