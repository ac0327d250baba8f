import { readFileSync } from "node:fs";
import type { Framework } from "../../notations/argumentation/framework.ts";
import { asset, hashSource, inlineScript, json, page } from "../publish/html/document.ts";
import { pollingScript, type Reload } from "../../notations/argumentation/text/reload-script.ts";

/** The report of a framework as one file that needs no network. */
export function argueHtml(
  framework: Framework,
  title: string,
  { reload }: { reload?: Reload | undefined } = {},
): string {
  const [script, style] = [inlineScript(asset("argue.js")), asset("argue.css")];
  const wasm = readFileSync(new URL("cadical.wasm", import.meta.url), "base64");
  const data = json({ framework, worker: asset("argue-worker.js"), wasm });
  const polling = reload && pollingScript(reload);
  const watching = polling === undefined ? "" : ` ${hashSource(polling)} 'self' file:`;
  const allowed = `script-src ${hashSource(script)}${watching} 'wasm-unsafe-eval'; worker-src blob:; style-src ${hashSource(style)}`;
  const body = [`<script type="application/json" id="data">${data}</script>`, `<script>${script}</script>`];
  if (polling !== undefined) body.push(`<script>${polling}</script>`);
  return page(title, allowed, `<style>${style}</style>`, body);
}
