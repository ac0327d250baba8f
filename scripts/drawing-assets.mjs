import { copyFileSync } from "node:fs";
import { basename, join } from "node:path";
import { root } from "./root.mjs";

/** The files that PNG output, PDF output and the SAT solver load from beside the chunks, by the folder of their package. */
export const DRAWING_ASSETS = {
  "node_modules/dejavu-fonts-ttf": ["ttf/DejaVuSans.ttf", "ttf/DejaVuSans-Bold.ttf"],
  "node_modules/@resvg/resvg-wasm": ["index_bg.wasm"],
  "node_modules/unicode-properties": ["data.trie"],
  "node_modules/cadical-wasm": ["dist/cadical.wasm"],
};

export function copyDrawingAssets(target) {
  for (const [folder, files] of Object.entries(DRAWING_ASSETS)) {
    for (const file of files) copyFileSync(join(root, folder, file), join(target, basename(file)));
  }
}
