import { initWasm, Resvg } from "@resvg/resvg-wasm";
import type { Size } from "../../notations/draw/layout.ts";
import { readAsset } from "../files/read.ts";

/** Beyond these, viewers refuse the file or memory runs out. */
const MOST = { side: 32_000, pixels: 64e6 };

let ready: Promise<void> | undefined;

/** Twice the SVG's size, for sharp text, where that fits. */
export function pngScale({ width, height }: Size): number {
  return Math.min(2, MOST.side / Math.max(width, height), Math.sqrt(MOST.pixels / (width * height)));
}

export async function renderPng(svg: string, scale: number): Promise<Uint8Array> {
  await (ready ??= initWasm(readAsset("index_bg.wasm")));
  // Without fonts the text vanishes, and no error says so.
  const font = { fontBuffers: [readAsset("DejaVuSans.ttf"), readAsset("DejaVuSans-Bold.ttf")] };
  const renderer = new Resvg(svg, { font, background: "#ffffff", fitTo: { mode: "zoom", value: scale } });
  const image = renderer.render();
  const png = image.asPng();
  image.free();
  renderer.free();
  return png;
}
