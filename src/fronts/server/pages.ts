import { readFile } from "node:fs/promises";
import { errorCode } from "../../core/model/diagnostic.ts";
import { HttpError } from "./route.ts";

export interface Content {
  readonly type: string;
  readonly body: string | Buffer;
}

/** By path. `entry` is a name in scripts/web.mjs. */
export const PAGES: ReadonlyMap<string, { readonly entry: string; readonly title: string }> = new Map([
  ["/", { entry: "editor", title: "Assurance case" }],
  ["/framework", { entry: "designer", title: "Framework" }],
  ["/playground", { entry: "playground", title: "Playground" }],
  ["/gsn", { entry: "gsn-editor", title: "GSN" }],
]);

const SCRIPT = "text/javascript; charset=utf-8";

/** All that is served from disk, so no request can name another file. */
const ASSETS = new Map<string, readonly [file: string, type: string]>([
  ["/assets/argue-worker.js", ["web/argue-worker.js", SCRIPT]],
  ["/assets/cadical.wasm", ["cadical.wasm", "application/wasm"]],
]);
for (const { entry } of PAGES.values()) {
  ASSETS.set(`/assets/${entry}.js`, [`web/${entry}.js`, SCRIPT]);
  ASSETS.set(`/assets/${entry}.css`, [`web/${entry}.css`, "text/css; charset=utf-8"]);
}

export function isStatic(path: string): boolean {
  return PAGES.has(path) || ASSETS.has(path);
}

export async function staticContent(path: string): Promise<Content> {
  const page = PAGES.get(path);
  if (page) return { type: "text/html; charset=utf-8", body: pageHtml(page.entry, page.title) };
  const asset = ASSETS.get(path);
  try {
    if (asset) return { type: asset[1], body: await readFile(new URL(asset[0], import.meta.url)) };
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
  }
  throw new HttpError(404, `This installation lacks ${path}. Install Surety again.`);
}

function pageHtml(entry: string, title: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Surety</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/assets/${entry}.css">
</head>
<body>
<div id="report"></div>
<noscript>The editor needs JavaScript.</noscript>
<script src="/assets/${entry}.js"></script>
</body>
</html>
`;
}
