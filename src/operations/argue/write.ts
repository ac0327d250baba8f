import { existsSync, readFileSync, realpathSync } from "node:fs";
import { fail } from "../../core/model/diagnostic.ts";
import type { Framework } from "../../notations/argumentation/framework.ts";
import { pollingScript, type Reload } from "../../notations/argumentation/text/reload-script.ts";
import { writeOutput } from "../../system/files/output.ts";
import { asset, hashSource, inlineScript, json, page } from "../publish/html/document.ts";

export const EARLIER_FRAMEWORK = /^(?:arg\(|p af \d|arguments:|#$)/m;
const EARLIER_REPORT = /^\s*<!doctype html/i;

/** A conversion loses comments and perhaps more, so it must not overwrite its source. */
export function refuseToReplace(source: string, target: string | undefined): void {
  if (target !== undefined && existsSync(target) && existsSync(source) && realpathSync(target) === realpathSync(source))
    fail("cannot-write", `${target} is the file being read`, "choose another name");
}

/** Writes the interactive report, as one file that needs no network. */
export async function writeReport(framework: Framework, title: string, path: string, reload?: Reload): Promise<void> {
  const [script, style] = [inlineScript(asset("argue.js")), asset("argue.css")];
  const wasm = readFileSync(new URL("cadical.wasm", import.meta.url), "base64");
  const data = json({ framework, worker: asset("argue-worker.js"), wasm });
  const polling = reload && pollingScript(reload);
  const watching = polling === undefined ? "" : ` ${hashSource(polling)} 'self' file:`;
  const allowed = `script-src ${hashSource(script)}${watching} 'wasm-unsafe-eval'; worker-src blob:; style-src ${hashSource(style)}`;
  const body = [`<script type="application/json" id="data">${data}</script>`, `<script>${script}</script>`];
  if (polling !== undefined) body.push(`<script>${polling}</script>`);
  await writeOutput(".", path, page(title, allowed, `<style>${style}</style>`, body), EARLIER_REPORT);
}
