import { build } from "esbuild";
import { root } from "./root.mjs";

/** Browser code: each entry becomes NAME.js, and NAME.css if it imports styles. */
const ENTRIES = {
  report: "src/fronts/web/report/main.tsx",
  editor: "src/fronts/web/editor/main.tsx",
  designer: "src/fronts/web/designer/main.tsx",
  playground: "src/fronts/web/playground/main.tsx",
  "gsn-editor": "src/fronts/web/gsn-editor/main.tsx",
  argue: "src/fronts/web/argue/main.tsx",
  "argue-worker": "src/fronts/web/argue/worker.ts",
};

/** Returns the metafile. */
export async function buildWeb(outdir) {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: ENTRIES,
    outdir,
    bundle: true,
    // Browsers refuse modules on a page that is opened from disk.
    format: "iife",
    platform: "browser",
    target: "es2022",
    // The solver's loader has a branch for Node, which a browser never takes.
    external: ["node:module", "node:fs", "node:path", "node:url"],
    define: { "import.meta.url": "self.location.href" },
    minify: true,
    legalComments: "none",
    metafile: true,
    tsconfig: "src/fronts/web/tsconfig.json",
  });
  return metafile;
}
