import { extname } from "node:path";
import { buffer } from "node:stream/consumers";
import { fail, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import type { Size } from "../../notations/draw/svg.ts";
import { missingGlyphs } from "../../notations/draw/text.ts";
import { writeOutputs, type OutputFile } from "../files/output.ts";
import { readAsset } from "../files/read.ts";

export const IMAGE_EXTENSIONS: readonly string[] = [".svg", ".png", ".pdf"];

const EARLIER_IMAGE = /^(?:.PNG|%PDF|\s*<(?:\?xml|svg|!DOCTYPE svg))/;
/** Below this, text of ordinary size cannot be read. */
const LEAST_SCALE = 0.7;

/** Writes what `svgDocument` made, in the format that the path's extension names. Returns warnings. */
export async function writeImage(root: string, path: string, svg: string): Promise<Diagnostic[]> {
  const { file, warnings } = await imageFile(path, svg);
  await writeOutputs(root, [file]);
  return warnings;
}

export async function imageFile(path: string, svg: string): Promise<{ file: OutputFile; warnings: Diagnostic[] }> {
  const extension = extname(path).toLowerCase();
  if (!IMAGE_EXTENSIONS.includes(extension))
    fail("cannot-write", `${path} names no image format`, `end it with one of ${IMAGE_EXTENSIONS.join(", ")}`);
  const warnings: Diagnostic[] = [];
  let content: string | Uint8Array = svg;
  if (extension === ".pdf") content = await renderPdf(svg, sizeOf(svg));
  if (extension === ".png") {
    const scale = pngScale(sizeOf(svg));
    if (scale < LEAST_SCALE) {
      const message = `${path} is shrunk to ${Math.floor(scale * 100)}% to fit in a PNG, so it is hard to read`;
      warnings.push(warning("image-shrunk", message, "write an SVG, or draw a part"));
    }
    content = await renderPng(svg, scale);
  }
  const missing = extension === ".svg" ? [] : missingGlyphs(svg);
  if (missing.length > 0) {
    const message = `the bundled font lacks characters such as ${missing.slice(0, 5).join(" ")}, so ${path} shows boxes for them`;
    warnings.push(warning("missing-glyphs", message, "write an SVG, which uses the viewer's fonts"));
  }
  return { file: { path, content, earlier: EARLIER_IMAGE }, warnings };
}

function sizeOf(svg: string): Size {
  const [, width, height] = /viewBox="0 0 (\d+) (\d+)"/.exec(svg) ?? [];
  return { width: Number(width), height: Number(height) };
}

/** Beyond these, viewers refuse the file or memory runs out. */
const LARGEST_PNG = { side: 32_000, pixels: 64e6 };

let resvgReady: Promise<void> | undefined;

/** Twice the SVG's size, for sharp text, where that fits. */
function pngScale({ width, height }: Size): number {
  return Math.min(2, LARGEST_PNG.side / Math.max(width, height), Math.sqrt(LARGEST_PNG.pixels / (width * height)));
}

async function renderPng(svg: string, scale: number): Promise<Uint8Array> {
  const { initWasm, Resvg } = await import("@resvg/resvg-wasm");
  await (resvgReady ??= initWasm(readAsset("index_bg.wasm")));
  // Without fonts the text vanishes, and no error says so.
  const font = { fontBuffers: [readAsset("DejaVuSans.ttf"), readAsset("DejaVuSans-Bold.ttf")] };
  const renderer = new Resvg(svg, { font, background: "#ffffff", fitTo: { mode: "zoom", value: scale } });
  const image = renderer.render();
  const png = image.asPng();
  image.free();
  renderer.free();
  return png;
}

/** The longest side, in points, that PDF readers accept. */
const LONGEST_PDF_SIDE = 14_400;
const POINTS_PER_PIXEL = 0.75;

/** One page of the drawing's own shape. Its text can be selected. */
async function renderPdf(svg: string, size: Size): Promise<Uint8Array> {
  const [{ default: PDFDocument }, { default: drawSvg }] = await Promise.all([
    import("pdfkit"),
    import("svg-to-pdfkit"),
  ]);
  const scale = Math.min(POINTS_PER_PIXEL, LONGEST_PDF_SIDE / Math.max(size.width, size.height));
  const document = new PDFDocument({
    size: [size.width * scale, size.height * scale],
    // The default font is not bundled.
    font: null,
    // The file's id is made from this, so it must not come from the clock.
    info: { Creator: "Surety", CreationDate: new Date(0) },
  });
  document.registerFont("regular", readAsset("DejaVuSans.ttf"));
  document.registerFont("bold", readAsset("DejaVuSans-Bold.ttf"));
  document.scale(scale);
  drawSvg(document, svg, 0, 0, { ...size, assumePt: true, fontCallback: (_, bold) => (bold ? "bold" : "regular") });
  document.end();
  return buffer(document);
}
