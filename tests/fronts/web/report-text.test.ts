import { expect, test } from "@jest/globals";
import { figure, term } from "../../../src/fronts/web/report/format.ts";
import { claimHref, parseRoute } from "../../../src/fronts/web/report/route.ts";
import { markdownHtml } from "../../../src/fronts/web/ui/markdown.ts";

test.each([
  [0, "0.000", "0"],
  [1, "1.000", "1"],
  [10, "10.000", "10"],
  [0.25, "0.250", "0.25"],
  [0.9996, ">0.999", "0.9996"],
  [1 - 1e-8, ">0.999", ">0.99999"],
  [1e-8, "<0.001", "<0.00001"],
])("%d is shown as %s, and as %s in a sum", (value, short, long) => {
  expect([figure(value), term(value)]).toEqual([short, long]);
});

test.each(["A-B", "a/b?c#d%e f", "Größe-1"])("the link to %s leads back to it", (name) => {
  for (const key of ["", "lib-1"]) expect(parseRoute(claimHref(key, name))).toMatchObject({ key, page: "claim", name });
});

test.each([
  ["<script>x</script> vector<int>", "<p>&lt;script&gt;x&lt;/script&gt; vector&lt;int&gt;</p>"],
  ["![a <b>](https://example.org/a.png)", '<p><span class="muted">[image: a &lt;b&gt;]</span></p>'],
  ["[near](../a.md)", '<p><span title="../a.md">near</span></p>'],
  ["[far](https://example.org)", '<p><a href="https://example.org" rel="noreferrer">far</a></p>'],
  ["# Title", '<p class="heading">Title</p>'],
  ["| a |\n| -: |", '<table>\n<thead>\n<tr>\n<th class="right">a</th>\n</tr>\n</thead>\n</table>'],
])("markdown loads nothing and stays text: %j", (source, html) => {
  expect(markdownHtml(source).trim()).toBe(html);
});
