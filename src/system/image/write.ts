import { extname } from "node:path";
import { fail, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import type { Size } from "../../notations/draw/layout.ts";
import { missingGlyphs } from "../../notations/draw/text.ts";
import { writeOutputs, type OutputFile } from "../files/output.ts";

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
  if (extension === ".pdf") content = await (await import("./pdf.ts")).renderPdf(svg, sizeOf(svg));
  if (extension === ".png") {
    const { pngScale, renderPng } = await import("./png.ts");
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
