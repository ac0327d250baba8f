import fs from "node:fs";
import { expect, test } from "@jest/globals";
import { writePages } from "../../../src/operations/publish/report/write-pages.ts";
import { sha256 } from "../../support/cases.ts";
import { Repo } from "../../support/repo.ts";

const OLD = "# Old\n\n<!-- Written by surety publish -->\n";
const MANIFEST = "out/.surety-pages.json";

function publish(repo: Repo, pages: Record<string, string>, form: "markdown" | "html" = "markdown") {
  return writePages(new Map(Object.entries(pages)), { root: repo.root, folder: "out", form, items: ["out/A-1.md"] });
}

test("only changed pages are written, and only stale, unedited pages of the same form go", () => {
  const repo = new Repo().write({ "out/notes.md": "mine" });
  publish(repo, { "index.html": "site" }, "html");
  publish(repo, { "A.md": "a", "B.md": "b", "C.md": "c", "figs/x.svg": "<svg/>" });
  repo.edit("out/C.md", "c", "edited");
  const result = publish(repo, { "A.md": "a", "B.md": "new" });
  expect(result).toMatchObject({ written: ["B.md"], unchanged: ["A.md"], removed: ["figs/x.svg"] });
  expect(result.problems.map(({ code }) => code)).toEqual(["edited-page"]);
  const left = [".surety-pages.json", "A.md", "B.md", "C.md", "index.html", "notes.md"];
  expect(fs.readdirSync(repo.path("out")).sort()).toEqual(left);
});

test("a manifest of version 1 is read, also once Git has converted the page's line ends", () => {
  const manifest = fs.readFileSync("fixtures/formats/pages-v1.json");
  const repo = new Repo().write({ [MANIFEST]: manifest, "out/OLD.md": OLD.replaceAll("\n", "\r\n") });
  expect(publish(repo, {}).removed).toEqual(["OLD.md"]);
});

test("a manifest cannot remove what is outside the folder, behind a link, an item or not a page", () => {
  const repo = new Repo().write({ "other/x.md": OLD, "out/A-1.md": OLD, "out/mine.md": "mine" });
  fs.symlinkSync("../other", repo.path("out/link"));
  const paths = ["../other/x.md", repo.path("other/x.md"), "link/x.md", "A-1.md", "mine.md"];
  const pages = paths.map((path) => ({ path, form: "markdown", sha: sha256(path === "mine.md" ? "mine" : OLD) }));
  repo.write({ [MANIFEST]: JSON.stringify({ version: 1, pages }) });
  expect(publish(repo, {}).removed).toEqual([]);
  expect(["other/x.md", "out/A-1.md", "out/mine.md"].map((path) => repo.read(path))).toEqual([OLD, OLD, "mine"]);
});

test("a user's file or an item is not overwritten, but trudag's page is", () => {
  const repo = new Repo().write({ "out/nav.md": "mine", "out/A-1.md": "item" });
  expect(() => publish(repo, { "A.md": "a", "nav.md": "nav" })).toThrow("no page of an earlier report");
  expect(repo.exists("out/A.md")).toBe(false);
  repo.write({ "out/trustable_report_for_X.md": "" });
  expect(() => publish(repo, { "A-1.md": "page" })).toThrow("is an item");
  expect(publish(repo, { "nav.md": "nav" }).written).toEqual(["nav.md"]);
});

test("a newer manifest is refused, and a damaged one is replaced", () => {
  expect(() => publish(new Repo().write({ [MANIFEST]: '{"version": 2}' }), {})).toThrow("newer Surety");
  expect(publish(new Repo().write({ [MANIFEST]: "<<<<<<<" }), {}).problems[0]?.code).toBe("bad-manifest");
});
