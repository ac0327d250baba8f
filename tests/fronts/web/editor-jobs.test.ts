import { expect, test } from "@jest/globals";
import { parse } from "yaml";
import { button, seriousFindings, useBrowser } from "../../support/browser.ts";
import { cites, createCase, reviewedCase, sha256 } from "../../support/cases.ts";
import { Repo } from "../../support/repo.ts";
import { serve } from "../../support/server.ts";
import { edit, fill, form, openClaim, save, shows, submit } from "./editor.ts";

const { visit } = useBrowser();

test("a case is built from nothing and reviewed, and the command line agrees", async () => {
  const repo = Repo.create({ "design.md": "# Design\n\n## Alarms\n\nIt sounds within 2 s.\n\n## Colour\n\nBlue.\n" });
  const page = await visit((await serve(repo)).url);
  await button(page, "Start a case here").click();
  await fill(page, { Statement: "The pump is **safe**.", Document: "pump", Id: "safe" });
  expect(await form(page).locator("strong").textContent()).toBe("safe");
  await save(page);
  await edit(page, "Completeness", { Completeness: "0.5" });
  await edit(page, "Add sub-claim", { Statement: "The alarm sounds." });
  await page.getByRole("heading", { name: "PUMP-ALARM_SOUNDS" }).waitFor();

  await button(page, "Attach reference").click();
  await form(page).getByLabel("What to cite").selectOption("section");
  await fill(page, { Path: "design.md", Heading: "Alarm" });
  await form(page).getByRole("alert").waitFor();
  await fill(page, { Heading: "Alarms", Why: "Sets the delay" });
  await form(page).getByText("It sounds within 2 s.").waitFor();
  expect(await form(page).textContent()).not.toContain("Blue");
  expect(await seriousFindings(page)).toEqual([]);
  await save(page);
  await edit(page, "Score", { Expert: "safety", Score: "0.8" });
  expect((await repo.run("lint")).code).toBe(2);

  await page.getByRole("link", { name: "Review 3" }).click();
  for (const left of [3, 2, 1]) {
    await page.getByRole("heading", { name: `Review ${left}` }).waitFor();
    await page.getByRole("button", { name: /^Accept/ }).click();
  }
  await shows(page, "Nothing awaits review");
  await page.getByRole("link", { name: "Overview" }).click();
  await shows(page, "Nothing in the case stands in the way of shipping");
  await shows(page, "0.400");

  expect(repo.read("claims/PUMP-ALARM_SOUNDS.md")).toContain("heading: Alarms");
  expect((await repo.run("lint")).code).toBe(0);
  expect((await repo.run("score")).stdout).toMatch(/PUMP-SAFE = 0\.4\b/);
}, 90_000);

test("links, weights, references, names and defeaters reach the files, and undo takes each back", async () => {
  const repo = await reviewedCase({ "A-TOP": "", "A-ONE": cites("a.txt", "b.txt"), "B-TWO": "" }, ["A-TOP -> A-ONE"], {
    "a.txt": "a\n",
    "b.txt": "b\n",
  });
  const states = [repo.snapshot()];
  const page = await visit((await serve(repo)).url);
  const graph = () => repo.read(".dotstop.dot");
  const step = async (work: Promise<void>) => {
    await work;
    states.push(repo.snapshot());
  };
  await openClaim(page, "A-TOP");
  await button(page, "Link").click();
  await fill(page, { "Find the other claim": "two" });
  await form(page)
    .getByRole("radio", { name: /^B-TWO/ })
    .check();
  await form(page).locator(".quoted").getByText("B-TWO holds.").waitFor();
  await step(save(page));
  expect(graph()).toMatch(/"A-TOP" -> "B-TWO" \[sha="?[0-9a-f]{64}/);
  await step(edit(page, "Weight A-TOP → B-TWO", { Weight: "3" }));
  expect(graph()).toMatch(/"A-TOP" -> "B-TWO".*weight="?3/);
  await step(edit(page, "Unlink A-TOP → A-ONE"));
  expect(graph()).not.toContain('-> "A-ONE"');
  await step(edit(page, "Raise defeater", { "The doubt": "Air goes unseen.", Name: "A-AIR", Strength: "0.5" }));
  expect(repo.read("items/A-AIR.md")).toMatch(/defeats:\s+- A-TOP\nstrength: 0.5\n[^]*Air goes unseen/);
  await openClaim(page, "A-ONE");
  await step(edit(page, "Detach a.txt"));
  expect(repo.read("items/A-ONE.md").match(/\w\.txt/g)).toEqual(["b.txt"]);
  await step(edit(page, "Rename", { "New name": "A-FIRST" }));
  expect([repo.exists("items/A-ONE.md"), repo.exists("items/A-FIRST.md")]).toEqual([false, true]);
  await page.getByRole("heading", { name: "A-FIRST" }).waitFor();
  await step(edit(page, "Remove"));
  expect(graph()).not.toContain("A-FIRST");

  // In a field, the keys are the field's.
  await page.getByLabel("Search").press("Control+z");
  await page.getByRole("heading", { level: 1 }).click();
  for (const before of states.toReversed().slice(1)) {
    const answer = page.waitForResponse("**/api/revert");
    await page.keyboard.press("Control+z");
    await answer;
    expect(repo.snapshot()).toEqual(before);
  }
  for (const after of states.slice(1)) {
    const answer = page.waitForResponse("**/api/revert");
    await (after === states[1] ? button(page, "Redo").click() : page.keyboard.press("Control+Shift+z"));
    await answer;
    expect(repo.snapshot()).toEqual(after);
  }
}, 90_000);

test("each type of reference previews what it cites, and is written with the right keys", async () => {
  const repo = createCase({ "A-ONE": "" }, [], {
    "a.c": "int first;\nint stop(void) { return 7; }\n",
    "limits.json": '{"rate": 1200}',
  });
  Repo.create({ "far.txt": "From afar.\n" }, repo.path("other")).commit();
  const page = await visit(`${(await serve(repo)).url}#/claim/A-ONE`);
  for (const [type, fields, cited] of [
    ["lines", { Path: "a.c", From: "1", To: "stop" }, "int first"],
    ["value", { Path: "limits.json", Pointer: "/rate" }, "1200"],
    ["glob", { Pattern: "*.json" }, "limits.json"],
    ["symbol", { Path: "a.c", Name: "stop" }, "return 7"],
    ["git", { Repository: "other", Revision: "main", Path: "far.txt" }, "From afar."],
  ] as const) {
    await button(page, "Attach reference").click();
    await form(page).getByLabel("What to cite").selectOption(type);
    await fill(page, fields);
    if (type === "git") await button(page, "Fetch a preview").click();
    await form(page).getByLabel("Preview").getByText(cited).first().waitFor();
    await save(page);
  }
  expect(parse(repo.read("items/A-ONE.md").split("---")[1]!)).toMatchObject({
    references: [
      { type: "lines", path: "a.c", from: 1, to: "stop" },
      { type: "value", path: "limits.json", pointer: "/rate" },
      { type: "glob", pattern: "*.json" },
      { type: "symbol", path: "a.c", name: "stop" },
      { type: "git", repo: "other", rev: "main", path: "far.txt" },
    ],
  });
}, 90_000);

test("a waiver awaits review, and is withdrawn where it was given", async () => {
  const repo = createCase({ "UP.A-NEED": "", "UP.A-PART": "" }, ["UP.A-NEED -> UP.A-PART"], {
    "surety.yaml": "strict: true\n",
  });
  for (const name of ["UP.A-NEED", "UP.A-PART"])
    repo.edit(".dotstop.dot", `\n"${name}" [sha=""`, `\n"${name}" [sha="", stamp="${sha256(`${name} holds.`)}"`);
  await repo.reviewAll();
  const before = repo.snapshot();
  const page = await visit((await serve(repo)).url);
  const notice = page.getByText("Its terms await review");
  await openClaim(page, "UP.A-NEED");
  await edit(page, "Waive", { Reason: "Not sold there" });
  expect(repo.read("items/UP.A-NEED.md")).toContain("waived: Not sold there\n");
  await notice.waitFor();
  await openClaim(page, "UP.A-PART");
  await page.locator(".lead").getByText("waived need").waitFor();
  expect([await button(page, "Withdraw waiver").count(), await notice.count()]).toEqual([0, 0]);
  await openClaim(page, "UP.A-NEED");
  await edit(page, "Withdraw waiver");
  await notice.waitFor({ state: "detached" });
  expect(repo.snapshot()).toEqual(before);
}, 60_000);

test("hostile text stays text, in forms, previews, refusals and pages", async () => {
  const hostile = '<img src=x onerror="alert(1)"><script>alert(2)</script> [go](javascript:alert(3))';
  const repo = createCase({ "A-ONE": "" }, [], { "page.html": hostile });
  const page = await visit((await serve(repo)).url);
  const live = () => page.locator("#report :is(img, script, [onerror], a[href^=javascript])").count();
  await openClaim(page, "A-ONE");
  await button(page, "Reword").click();
  await fill(page, { Statement: hostile });
  expect(await form(page).getByLabel("Preview").textContent()).toContain("<script>alert(2)</script>");
  expect(await live()).toBe(0);
  await save(page);
  await edit(page, "Score", { Expert: hostile, Score: "1" });
  await button(page, "Attach reference").click();
  await fill(page, { Path: hostile, Why: hostile });
  await submit(page);
  await form(page).getByRole("alert").getByText("<img").first().waitFor();
  expect(await live()).toBe(0);
  await fill(page, { Path: "page.html" });
  await save(page);
  await shows(page, "page.html");
  expect(await live()).toBe(0);
  expect(repo.read("items/A-ONE.md")).toContain(`\n${hostile}\n`);
}, 60_000);
