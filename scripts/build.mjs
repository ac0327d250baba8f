// Bundles the command and the library, with every package they use.
// Usage: build.mjs           the package's dist/, with type declarations and licence notices
//        build.mjs FOLDER    a quick copy to test or profile, with meta.json to say what each chunk holds
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { build } from "esbuild";
import { coreChunk } from "./core-chunk.mjs";
import { copyDrawingAssets } from "./drawing-assets.mjs";
import { copyGrammars } from "./grammars.mjs";
import { root } from "./root.mjs";
import { buildWeb } from "./web.mjs";

const [folder] = process.argv.slice(2);
const outdir = resolve(folder ?? join(root, "dist"));

rmSync(outdir, { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: {
    cli: "src/fronts/cli/start.ts",
    index: "src/index.ts",
    "job-worker": "src/fronts/server/jobs/worker.ts",
    "live-worker": "src/fronts/server/live/worker.ts",
    "live-background": "src/fronts/server/live/background-process.ts",
  },
  // Chunks lie flat in this folder, so each finds host/ beside itself.
  outdir,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  metafile: true,
  plugins: [await coreChunk()],
  // Bundled CommonJS packages still require Node's own modules.
  banner: { js: 'import{createRequire as __cr}from"node:module";const require=__cr(import.meta.url);' },
});
const host = join(root, "src/case/plugins/python/host");
cpSync(host, join(outdir, "host"), { recursive: true, filter: (path) => basename(path) !== "__pycache__" });
copyGrammars(join(outdir, "grammars"));
copyDrawingAssets(outdir);
cpSync(join(root, "src/case/plugins/javascript/host"), join(outdir, "host"), { recursive: true });
const web = await buildWeb(join(outdir, "web"));

if (folder) {
  writeFileSync(join(outdir, "meta.json"), JSON.stringify(metafile));
} else {
  const { thirdPartyNotices } = await import("./notices.mjs");
  const { writeDeclarations } = await import("./declarations.mjs");
  writeFileSync(
    join(outdir, "THIRD-PARTY-NOTICES.txt"),
    thirdPartyNotices({ outputs: { ...metafile.outputs, ...web.outputs } }),
  );
  writeDeclarations(join(outdir, "types"));
}
