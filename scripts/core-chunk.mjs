import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { root } from "./root.mjs";

const EVERYDAY_COMMANDS = ["src/fronts/cli/commands/score.ts", "src/fronts/cli/commands/manage/lint.ts"];

/**
 * esbuild makes a chunk for each set of files that the same lazy imports reach, which would spread the everyday code
 * over dozens of chunks at a millisecond each. Once every other file imports all of that code, it is one chunk.
 */
export async function coreChunk() {
  const core = await everydayFiles();
  return {
    name: "core-chunk",
    setup(builder) {
      builder.onResolve({ filter: /^surety:core$/ }, () => ({ path: "core", namespace: "surety" }));
      builder.onLoad({ filter: /^core$/, namespace: "surety" }, () => ({
        contents: [...core].map((path) => `import ${JSON.stringify(path)};`).join(""),
        resolveDir: root,
      }));
      builder.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        if (core.has(path) || !path.startsWith(join(root, "src"))) return undefined;
        return { contents: `import "surety:core";${readFileSync(path, "utf8")}`, loader: "ts" };
      });
    },
  };
}

/** The source files that those commands always load. */
async function everydayFiles() {
  const lazyStaysOut = {
    name: "lazy-stays-out",
    setup: (builder) =>
      builder.onResolve({ filter: /./ }, ({ kind }) => (kind === "dynamic-import" ? { external: true } : undefined)),
  };
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: EVERYDAY_COMMANDS,
    outdir: "unused",
    write: false,
    bundle: true,
    platform: "node",
    packages: "external",
    metafile: true,
    plugins: [lazyStaysOut],
  });
  const files = Object.keys(metafile.inputs).filter((path) => !EVERYDAY_COMMANDS.includes(path));
  return new Set(files.map((path) => join(root, path)));
}
