import { basename, join, resolve } from "node:path";
import { decodeText } from "../../core/syntax/text.ts";
import { architectureView, argumentView, completeView } from "../../notations/gsn/draw/index.ts";
import type { Stylesheet, ViewOptions } from "../../notations/gsn/draw/options.ts";
import type { GsnCase } from "../../notations/gsn/model.ts";
import { commitInfo } from "../../system/git/commit-info.ts";
import { LAYOUT_SECONDS, layOutWithin } from "../../system/image/layout.ts";
import { addressFrom, formatOf, viewPath, withExtension, type ImageFormat } from "./names.ts";
import { readInput, type ReadOptions } from "./read.ts";
import type { GsnOutput } from "./write.ts";

export interface ViewsRequest extends Pick<ViewOptions, "layers" | "mask" | "wrap" | "legend">, ReadOptions {
  readonly folder: string;
  readonly root: string;
  readonly formats: readonly ImageFormat[];
  readonly argument: boolean;
  /** File names; a view without one is left out. */
  readonly complete: string | undefined;
  readonly architecture: string | undefined;
  readonly stylesheets: readonly string[];
  readonly embed: boolean;
  /** Seconds for each view. */
  readonly timeout?: number | undefined;
}

type Sheet =
  | { readonly url: string }
  | { readonly name: string; readonly copy: string; readonly source: string; readonly bytes: Uint8Array };
type Draw = (options: ViewOptions) => string;

/** The pictures that were asked for, and the copies of the stylesheets that they import. */
export async function drawViews(gsn: GsnCase, request: ViewsRequest): Promise<GsnOutput[]> {
  const { folder, root, layers = [], mask = [], wrap, legend = "short", timeout = LAYOUT_SECONDS } = request;
  const views = request.formats.flatMap((format) => viewsIn(format, gsn, request));
  if (views.length === 0) return [];
  const sheets = readSheets(gsn, request);
  const commit = legend === "none" || !request.argument ? null : (await commitInfo(folder)).sha?.slice(0, 7);
  const outputs: GsnOutput[] = [];
  let imported = false;
  for (const { path, draw } of views) {
    const format = formatOf(path);
    const embed = request.embed || format !== "svg";
    imported ||= !embed;
    const addressOf = (target: string): string => addressFrom(resolve(folder, path), resolve(folder, target));
    const options: ViewOptions = {
      format: format === "dot" ? "dot" : "svg",
      layers,
      mask,
      legend,
      ...(wrap !== undefined && { wrap }),
      ...(commit && { commit }),
      stylesheets: sheets.map((sheet): Stylesheet => {
        if ("url" in sheet) return { href: sheet.url };
        return embed ? { css: decodeText(sheet.bytes, sheet.name) } : { href: addressOf(sheet.copy) };
      }),
      linkTo: (name) => {
        const module = gsn.modules.get(name);
        return module && addressOf(viewPath(root, module.file, format === "pdf" ? "pdf" : "svg"));
      },
    };
    const content = layOutWithin(timeout, "split the module, or raise --timeout", () => draw(options));
    outputs.push({ kind: "view", path, content });
  }
  for (const sheet of imported ? sheets : []) {
    if ("copy" in sheet && resolve(folder, sheet.copy) !== sheet.source)
      outputs.push({ kind: "stylesheet", path: sheet.copy, content: sheet.bytes });
  }
  return outputs;
}

function viewsIn(format: ImageFormat, gsn: GsnCase, request: ViewsRequest): { path: string; draw: Draw }[] {
  const { root, argument, complete, architecture } = request;
  const overview = (name: string | undefined, draw: Draw): { path: string; draw: Draw }[] =>
    name === undefined || gsn.modules.size < 2
      ? []
      : [{ path: join(root, basename(format === "svg" ? name : withExtension(name, format))), draw }];
  return [
    ...(argument ? [...gsn.modules.values()] : []).map(({ name, file }) => ({
      path: viewPath(root, file, format),
      draw: (options: ViewOptions) => argumentView(gsn, name, options),
    })),
    ...overview(architecture, (options) => architectureView(gsn, options)),
    ...overview(complete, (options) => completeView(gsn, options)),
  ];
}

function readSheets(gsn: GsnCase, request: ViewsRequest): Sheet[] {
  const names = [...request.stylesheets, ...[...gsn.modules.values()].flatMap(({ stylesheets }) => stylesheets)];
  const sheets = new Map<string, Sheet>();
  for (const name of names) {
    if (/^(?:https?|file):\/\//.test(name)) sheets.set(name, { url: name });
    else {
      const { bytes, identity } = readInput(name, request);
      sheets.set(identity, {
        name,
        copy: join(request.root, basename(name)),
        source: resolve(request.folder, name),
        bytes,
      });
    }
  }
  return [...sheets.values()];
}
