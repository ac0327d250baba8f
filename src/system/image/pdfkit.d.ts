// These packages ship no types. Only the parts in use are declared.
declare module "pdfkit" {
  import { Readable } from "node:stream";

  export default class PDFDocument extends Readable {
    constructor(options: { size: [number, number]; font: null; info: Record<string, string | Date> });
    registerFont(name: string, font: Uint8Array): this;
    scale(factor: number): this;
    end(): void;
  }
}

declare module "svg-to-pdfkit" {
  import type PDFDocument from "pdfkit";

  interface Options {
    width: number;
    height: number;
    assumePt: boolean;
    fontCallback(family: string, bold: boolean): string;
  }

  export default function drawSvg(document: PDFDocument, svg: string, x: number, y: number, options: Options): void;
}
