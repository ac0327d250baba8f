import { symlinkSync } from "node:fs";
import { expect, test } from "@jest/globals";
import type { Page } from "playwright-core";
import type { GsnDrawing } from "../../../src/core/protocol/files.ts";
import { button, seriousFindings, useBrowser } from "../../support/browser.ts";
import { Repo } from "../../support/repo.ts";
import { serve } from "../../support/server.ts";
import { append, caretLine, stateIs } from "./text-page.ts";

const { visit } = useBrowser();
const FILE = "top.gsn.yaml";
const TOP = "module:\n  name: Top\n  uses: [parts/low.gsn.yaml]\nG1:\n  text: Safe\n  supportedBy: [G2]\n";
const FILES = {
  [FILE]: TOP,
  "parts/low.gsn.yaml":
    "module:\n  name: Low\nG2:\n  text: Brakes hold\n  supportedBy: [Sn1]\nSn1:\n  text: Rig test\n",
};

/** Gives a way to wait until the picture on screen holds some words. The page may not fetch its own blobs. */
async function watchPictures(page: Page) {
  await page.addInitScript(`{
    const create = URL.createObjectURL;
    window.pictures = {};
    URL.createObjectURL = (blob) => {
      const url = create(blob);
      blob.text().then((text) => (pictures[url] = text));
      return url;
    };
  }`);
  await page.reload();
  return (words: string) =>
    page.waitForFunction((wanted) => {
      const { pictures } = window as unknown as { pictures: Record<string, string> };
      return pictures[document.querySelector(".sheet image")?.getAttribute("href") ?? ""]?.includes(wanted);
    }, words);
}

test("the diagram follows the text and the modules used, and findings lead to their lines", async () => {
  const repo = Repo.create(FILES);
  const page = await visit((await serve(repo, [FILE])).url);
  const drawn = await watchPictures(page);
  await drawn("Brakes hold");
  await append(page, "  inContextOf: [C1]\n");
  await page.getByText("Out of date").waitFor();
  await drawn("Safe");
  await page.keyboard.press("Control+Home");
  await button(page, "Line 7").click();
  expect(await caretLine(page)).toBe(7);
  expect(await seriousFindings(page)).toEqual([]);

  await append(page, "C1:\n  text: <script>alert(1)</script>\n  url: notes.html\n");
  await drawn("&lt;script&gt;");
  expect(await page.locator(".sheet :is(a, script)").count()).toBe(0);
  expect(repo.read(FILE)).toBe(TOP);
  await page.keyboard.press("Control+s");
  await stateIs(page, "Saved");
  expect(repo.read(FILE)).toContain("inContextOf: [C1]\nC1:");

  await page.getByLabel("View", { exact: true }).selectOption("Complete");
  await drawn("Rig test");
  for (const [from, to] of [
    ["Rig", "Road"],
    ["Road", "Track"],
  ] as const) {
    repo.edit("parts/low.gsn.yaml", from, to);
    await drawn(`${to} test`);
  }
  repo.edit("parts/low.gsn.yaml", "[Sn1]", "[Sn9]");
  await page.getByLabel("Findings").getByText("parts/low.gsn.yaml:5").waitFor();

  const width = async () => (await page.locator(".sheet").boundingBox())!.width;
  const fitted = await width();
  await button(page, "Zoom in").click();
  expect(await width()).toBeCloseTo(fitted * 1.25, 0);
  await button(page, "Fit").click();
  expect(await width()).toBeCloseTo(fitted, 0);
});

test("a new module starts without findings, and a newer text cancels the drawing of an older", async () => {
  const server = await serve(Repo.create(FILES));
  const page = await visit(`${server.origin}/gsn?token=${server.token}`);
  await page.getByText("No findings").waitFor();
  await page.route("**/api/gsn", () => undefined);
  const [held] = await Promise.all([page.waitForRequest("**/api/gsn"), append(page, "# one\n")]);
  const [failed] = await Promise.all([page.waitForEvent("requestfailed"), append(page, "# two\n")]);
  expect(failed).toBe(held);
});

test("POST /api/gsn draws what the command draws, and writes nothing", async () => {
  const repo = Repo.create({ ...FILES, "look.css": ".gsngoal { fill: gold }" });
  const server = await serve(repo, [FILE]);
  const before = repo.snapshot();
  const text = TOP.replace("Safe", "Safe enough").replace("  uses", "  stylesheets: [look.css]\n  uses");
  const { body } = await server.post<GsnDrawing>("/api/gsn", { path: FILE, text });
  expect(repo.snapshot()).toEqual(before);

  repo.write({ [FILE]: text });
  await repo.ok(["gsn", FILE, "--no-legend", "--embed-css"]);
  expect(body).toEqual({
    findings: [],
    views: [
      { name: "Module Top", svg: repo.read("top.gsn.svg") },
      { name: "Module Low", svg: repo.read("parts/low.gsn.svg") },
      { name: "Architecture", svg: repo.read("architecture.svg") },
      { name: "Complete", svg: repo.read("complete.svg") },
    ],
  });
  expect(body.views[0]?.svg).toContain("fill: gold");
});

test("POST /api/gsn wants the token, and reads nothing outside the root", async () => {
  const outside = Repo.create({ "far.yaml": "G9:\n  text: Far\n  undeveloped: true\n" }).path("far.yaml");
  const repo = Repo.create(FILES);
  symlinkSync(outside, repo.path("link.yaml"));
  const server = await serve(repo, [FILE]);
  expect((await server.post("/api/gsn", { path: FILE, text: TOP }, "")).status).toBe(403);
  expect((await server.post("/api/gsn", { path: "../new.yaml", text: TOP })).status).toBe(400);
  for (const key of ["uses", "stylesheets"]) {
    for (const path of [outside, "../absent.yaml", "link.yaml", ".git/config"]) {
      const text = `module:\n  name: Top\n  ${key}: ["${path}"]\nG1:\n  text: Safe\n  undeveloped: true\n`;
      const { body } = await server.post<GsnDrawing>("/api/gsn", { path: FILE, text });
      expect([key, path, body]).toMatchObject([key, path, { views: [], findings: [{ code: "outside-project" }] }]);
    }
  }
});
