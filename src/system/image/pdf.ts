import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";
import drawSvg from "svg-to-pdfkit";
import type { Size } from "../../notations/draw/layout.ts";
import { readAsset } from "../files/read.ts";

/** The longest side, in points, that PDF readers accept. */
const LONGEST_SIDE = 14_400;
const POINTS_PER_PIXEL = 0.75;

/** One page of the drawing's own shape. Its text can be selected. */
export function renderPdf(svg: string, size: Size): Promise<Uint8Array> {
  const scale = Math.min(POINTS_PER_PIXEL, LONGEST_SIDE / Math.max(size.width, size.height));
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
