import { posix } from "node:path";
import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { markdownPages } from "../../../src/operations/publish/markdown/pages.ts";
import { prose } from "../../../src/operations/publish/markdown/prose.ts";
import { AWKWARD, oddNames, sample, SOURCE } from "./markdown-sample.ts";

const reader = new MarkdownIt({ html: true });
const { escapeHtml, unescapeAll } = reader.utils;
const page = (name: string, options = {}) => markdownPages(sample, options).get(name) ?? "";

function anchorsOf(content: string, plain: boolean) {
  if (!plain) return [...content.matchAll(/^### .* \{: #(\S+)/gm)].map((match) => match[1]);
  return [...content.matchAll(/^#+ (.*)/gm)].map(([, title = ""]) =>
    unescapeAll(title)
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

describe("the MkDocs report", () => {
  test("has trudag's files, headings and attribute lists", () => {
    expect([...markdownPages(sample).keys()]).toEqual(
      expect.arrayContaining([
        "nav.md",
        "dashboard.md",
        ...["all", "evidence", "expectations"].map((n) => `figs/${n}_hist.svg`),
      ]),
    );
    expect(page("TOP.md")).toContain(
      '\n### TOP-1 | Reviewed: ✔ | Score: 0.77005 ### {: #top-1 data-toc-label="TOP-1" ',
    );
    expect(page("SUB.md")).toContain("\n### SUB-2 | Reviewed: ⨯ | Score: 0.0 ### {: #sub-2 ");
    expect(page("SUB.md")).toContain(
      '- `src/b.c`\n\n\t??? "Click to view reference"\n\n\t\t````c\n\t\t#include <stdio.h>',
    );
    const summary = page("trustable_report_for_My_Pump.md");
    expect(summary).toContain("\n## Compliance for SUB ");
    expect(summary).toContain("| 0.77 | Validator | ✔ Item Reviewed<br>⨯ All Children Linked |");
    expect(summary).toContain("* _Commit date/time: 2026-06-26 11:54:41 UTC_");
  });

  test("gives Jinja no tag but its own pairs", () => {
    for (const content of markdownPages(sample).values())
      expect(content.replace(/^\{% raw %\}$([^]*?)^\{% endraw %\}$/gm, "$1")).not.toMatch(/\{[{%#]/);
  });

  test("shows bounds, standing, defeaters, waivers and sensitivity", () => {
    expect(page("TOP.md")).toContain("Standing: in doubt<br>Bounds: 0.6 to 0.9");
    expect(page("TOP.md")).toMatch(/\*\*Defeaters:\*\*[^]*\[SUB-3\].*\| open \|/);
    expect(page("SUB.md")).toContain("Waived because: No network.");
    expect(page("SUB.md")).toContain("| [TOP-1](TOP.md#top-1) | 0.5 |");
    expect(page("SUB.md")).toContain("Cited: [LIB-1](cited/lib/LIB.md#lib-1), LIB-HIDDEN");
  });

  test("adds prose and figures only on request", () => {
    expect(page("TOP.md")).not.toContain("Background.");
    expect(page("TOP.md", { allBodies: true })).toContain("Background.");
    expect(page("figs/TOP-1.svg")).toBe("");
    expect(page("figs/TOP-1.svg", { figures: true })).toContain("SUB-A_1");
  });
});

test("the plain report has none of MkDocs's syntax, and shows users' text as written", () => {
  const [top = "", sub = ""] = ["TOP.md", "SUB.md"].map((name) => reader.render(page(name, { plain: true })));
  expect(top + sub).not.toMatch(/\{: |\{style|\{class|\?\?\?|!!!|\{% raw|<script|<b>/);
  expect(top).toContain(`<p>${escapeHtml(AWKWARD)} and <code>a | {{ b }}</code> and a lone \` tick, <strong>bold`);
  expect(top).toContain(`<td><code>x|y</code></td>`);
  expect(sub).toContain(`<td>${escapeHtml(AWKWARD)}</td>`);
  expect(sub).toContain(`<code class="language-cpp">${escapeHtml(SOURCE)}\n</code>`);
});

describe.each([false, true])("with plain %s", (plain) => {
  test.each([sample, oddNames])("no link of $name is dead, and no name collides or leaves the folder", (report) => {
    const pages = markdownPages(report, { plain, figures: true });
    const paths = [...pages.keys()];
    expect(new Set(paths.map((path) => path.toLowerCase())).size).toBe(paths.length);
    expect(paths.filter((path) => !/^(?:cited\/lib\/)?(?:figs\/)?(?!con\.)[^./][^/]*$/i.test(path))).toEqual([]);
    expect(pages.get("nav.md")).toContain("[Dashboard](dashboard.md)");
    const reached = new Set(["nav.md"]);
    for (const [path, content] of pages) {
      const anchors = path.includes("trustable_report") ? [] : anchorsOf(content, plain);
      expect(new Set(anchors).size).toBe(anchors.length);
      for (const [, bracketed, bare = "", anchor] of content.matchAll(
        /\]\((?!https:)(?:<(.*)>|([^)#]*))(?:#([^)]*))?\)/g,
      )) {
        const file = bracketed ?? bare;
        const target = posix.join(posix.dirname(path), decodeURIComponent(file));
        reached.add(target);
        if (anchor) expect(anchorsOf(pages.get(target) ?? "", plain)).toContain(anchor);
      }
    }
    expect([...reached].sort()).toEqual(paths.sort());
  });

  test("no statement makes HTML, a heading or a template tag, or swallows what follows", () => {
    const pieces = [
      "<i>",
      "`",
      "```",
      "\n",
      "\n\n",
      "    ",
      "- ",
      "> ",
      "# ",
      "|",
      "{{",
      "{",
      "%",
      "*",
      "\\",
      "[a](b)",
      "a",
      "===",
      "!!! note\n",
      "&lt;i>",
    ];
    const statements = fc.array(fc.constantFrom(...pieces), { maxLength: 25, size: "max" });
    const holds = fc.property(statements, (parts) => {
      const written = prose(parts.join(""), { dialect: plain ? "plain" : "mkdocs", resolve: () => undefined });
      const html = reader.render(`${written}\n\nEnd`);
      expect(html).not.toMatch(/<i>|<h\d|<a /);
      expect(html).toMatch(/<p>End<\/p>\n$/);
      if (!plain) expect(written).not.toMatch(/\{[{%#]/);
    });
    fc.assert(holds, { seed: 7, numRuns: 400 });
  });
});
