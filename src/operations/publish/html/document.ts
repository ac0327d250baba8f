import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

export function asset(name: string): string {
  return readFileSync(new URL(`web/${name}`, import.meta.url), "utf8");
}

/** Safe inside a script element. */
export function json(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}

/** esbuild escapes the closing tag. The opening of a comment could still hide it from the parser. */
export function inlineScript(script: string): string {
  return script.replaceAll("<!--", "\\x3C!--");
}

export function hashSource(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

export function page(title: string, allowed: string, head: string, body: readonly string[]): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; ${allowed}; img-src data:; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="Surety">
<title>${title.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</title>
<link rel="icon" href="data:,">
${head}
</head>
<body>
<div id="report"></div>
<noscript>This report needs JavaScript. It uses no network.</noscript>
${body.join("\n")}
</body>
</html>
`;
}
