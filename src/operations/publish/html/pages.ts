import type { CaseReport } from "../../../core/protocol/report.ts";
import { INDEX_PART, splitReport } from "../../../core/protocol/report-parts.ts";
import { asset, hashSource, inlineScript, json, page } from "./document.ts";

/** The files of a site that opens from disk, by path. With `singleFile`, one index.html holds everything. */
export function htmlPages(report: CaseReport, { singleFile = false } = {}): Map<string, string> {
  const [script, style] = [asset("report.js"), asset("report.css")];
  const parts = [...splitReport(report)];
  if (singleFile) {
    const inline = inlineScript(script);
    const body = [
      ...parts.map(([name, value]) => `<script type="application/json" id="part-${name}">${json(value)}</script>`),
      `<script>${inline}</script>`,
    ];
    const allowed = `script-src ${hashSource(inline)}; style-src ${hashSource(style)}`;
    return new Map([["index.html", page(report.name, allowed, `<style>${style}</style>`, body)]]);
  }
  const head = '<link rel="stylesheet" href="assets/report.css">';
  const body = [`assets/${INDEX_PART}.js`, "assets/report.js"].map((path) => `<script src="${path}"></script>`);
  return new Map([
    ["index.html", page(report.name, "script-src 'self' file:; style-src 'self' file:", head, body)],
    ["assets/report.js", script],
    ["assets/report.css", style],
    // Scripts, since a page on disk may not fetch. JSON.parse is quicker than a literal, and keeps `__proto__` a key.
    ...parts.map(([name, value]): [string, string] => [
      `assets/${name}.js`,
      `(self.suretyParts ??= new Map()).set(${json(name)}, JSON.parse(${json(JSON.stringify(value))}));\n`,
    ]),
  ]);
}
