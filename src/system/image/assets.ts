import { readFileSync } from "node:fs";

/** The build puts these beside the chunks. */
export function readAsset(name: "DejaVuSans.ttf" | "DejaVuSans-Bold.ttf" | "index_bg.wasm" | "cadical.wasm"): Buffer {
  return readFileSync(new URL(name, import.meta.url));
}
