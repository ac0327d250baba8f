// Writes a JSON Schema for each entry of schema-table.ts, and the server's OpenAPI document,
// into schemas/, or into the folder given.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { toJsonSchema } from "@valibot/to-json-schema";
import { build } from "esbuild";
import { root } from "./root.mjs";

const outdir = process.argv[2] ?? join(root, "schemas");

// Node 20 cannot import TypeScript.
const { outputFiles } = await build({
  entryPoints: [join(root, "scripts/schema-table.ts")],
  bundle: true,
  write: false,
  format: "esm",
  platform: "node",
  // The routes' modules look for files beside themselves as they load, which a data: address has no room for.
  define: { "import.meta.url": JSON.stringify(import.meta.url) },
  banner: { js: `const require = (await import("node:module")).createRequire(${JSON.stringify(import.meta.url)});` },
});
const { SCHEMAS, OPENAPI } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);

const files = Object.entries(SCHEMAS).map(([name, definition]) => {
  // A schema describes the file as written. Checks that are code have no JSON Schema form.
  const { $schema, ...rules } = toJsonSchema(definition, { typeMode: "input", ignoreActions: ["check", "raw_check"] });
  return [`${name}.schema.json`, `${JSON.stringify({ $schema, title: `Surety ${name}`, ...rules }, null, 2)}\n`];
});
files.push(["openapi.json", `${JSON.stringify(OPENAPI, null, 2)}\n`]);

mkdirSync(outdir, { recursive: true });
for (const file of readdirSync(outdir)) if (file.endsWith(".schema.json")) rmSync(join(outdir, file));
for (const [file, text] of files) writeFileSync(join(outdir, file), text);
