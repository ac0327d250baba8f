import { basename, dirname, extname, isAbsolute, join, normalize, relative, resolve, sep } from "node:path";
import { countErrors, diagnosticsOf } from "../../core/model/diagnostic.ts";
import { decodeText } from "../../core/syntax/text.ts";
import { checkMasks } from "../../notations/gsn/checks/contents.ts";
import type { Stylesheet, ViewOptions } from "../../notations/gsn/draw/diagram.ts";
import { viewsOf, type GsnView } from "../../notations/gsn/draw/index.ts";
import type { GsnFinding } from "../../notations/gsn/findings.ts";
import type { GsnCase } from "../../notations/gsn/model.ts";
import { dumpYaml, evidenceList, statistics } from "../../notations/gsn/text/listings.ts";
import { commitInfo } from "../../system/git/commit-info.ts";
import { LAYOUT_SECONDS, layOutWithin } from "../../system/image/layout.ts";
import { readGsnFiles, readInput, type ReadOptions } from "./read.ts";
import { formatOf, writeGsnOutputs, type GsnOutput, type ImageFormat } from "./write.ts";

export interface GsnRequest extends ViewsRequest {
  readonly files: readonly string[];
  readonly mask: readonly string[];
  readonly failOnWarning: boolean;
  /** File names, or `-` for text to return. An output without a name is left out. */
  readonly evidence: string | undefined;
  readonly statistics: string | undefined;
  readonly dump: string | undefined;
}

export interface GsnResult {
  readonly findings: GsnFinding[];
  /** A line for each view and evidence list that was written. */
  readonly progress: string[];
  /** The outputs named `-`. */
  readonly returned: GsnOutput[];
}

/** Checks GSN files and, if there is no error, writes the views and lists. Errors are findings, and are not thrown. */
export async function runGsn(request: GsnRequest): Promise<GsnResult> {
  const inputs = new Set<string>();
  const onRead = (path: string): void => {
    inputs.add(path);
    request.onRead?.(path);
  };
  const result: GsnResult = { findings: [], progress: [], returned: [] };
  const add = (found: readonly GsnFinding[]): void => {
    for (const one of found) result.findings.push(request.failOnWarning ? { ...one, severity: "error" } : one);
  };
  try {
    const { gsn, findings } = await readGsnFiles(request.files, { ...request, onRead });
    add(findings);
    if (countErrors(findings) === 0) add(checkMasks(gsn, request.mask));
    if (countErrors(result.findings) > 0) return result;
    const outputs = [...(await drawViews(gsn, { ...request, onRead })), ...textOutputs(gsn, request)];
    const files = outputs.filter(({ path }) => path !== "-");
    const { progress, warnings } = await writeGsnOutputs(request.folder, files, inputs);
    add(warnings);
    return { ...result, progress, returned: outputs.filter(({ path }) => path === "-") };
  } catch (error) {
    add(diagnosticsOf(error));
    return result;
  }
}

function textOutputs(gsn: GsnCase, request: GsnRequest): GsnOutput[] {
  const { root, layers, exclude = [], mask, evidence, statistics: counts, dump } = request;
  const outputs: GsnOutput[] = [];
  if (evidence !== undefined) {
    const content = evidenceList(gsn, { layers, without: [...exclude, ...mask] });
    outputs.push({ kind: "evidence", path: join(root, basename(evidence)), content });
  }
  if (counts !== undefined) outputs.push({ kind: "statistics", path: counts, content: statistics(gsn) });
  if (dump !== undefined) outputs.push({ kind: "dump", path: dump, content: dumpYaml(gsn) });
  return outputs;
}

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

/** The pictures that were asked for, and the copies of the stylesheets that they import. */
export async function drawViews(gsn: GsnCase, request: ViewsRequest): Promise<GsnOutput[]> {
  const { folder, root, layers = [], mask = [], wrap, legend = "short", timeout = LAYOUT_SECONDS } = request;
  const views = request.formats.flatMap((format) => viewsIn(format, gsn, request));
  if (views.length === 0) return [];
  const sheets = readSheets(gsn, request);
  const commit = legend === "none" || !request.argument ? null : (await commitInfo({ root: folder })).sha?.slice(0, 7);
  const outputs: GsnOutput[] = [];
  let imported = false;
  for (const { path, title, draw } of views) {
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
    outputs.push({ kind: "view", path, title, content });
  }
  for (const sheet of imported ? sheets : []) {
    if ("copy" in sheet && resolve(folder, sheet.copy) !== sheet.source)
      outputs.push({ kind: "stylesheet", path: sheet.copy, content: sheet.bytes });
  }
  return outputs;
}

function viewsIn(format: ImageFormat, gsn: GsnCase, request: ViewsRequest): (GsnView & { path: string })[] {
  return viewsOf(gsn).flatMap((view) => {
    if (view.kind === "argument")
      return request.argument ? { ...view, path: viewPath(request.root, view.file, format) } : [];
    const name = request[view.kind];
    if (name === undefined) return [];
    return { ...view, path: join(request.root, basename(format === "svg" ? name : withExtension(name, format))) };
  });
}

function readSheets(gsn: GsnCase, request: ViewsRequest): Sheet[] {
  const names = [...request.stylesheets, ...[...gsn.modules.values()].flatMap(({ stylesheets }) => stylesheets)];
  const sheets = new Map<string, Sheet>();
  for (const name of names) {
    if (/^(?:https?|file):\/\//.test(name)) sheets.set(name, { url: name });
    else {
      const { bytes, identity } = readInput(name, request);
      const copy = join(request.root, basename(name));
      sheets.set(identity, { name, copy, source: resolve(request.folder, name), bytes });
    }
  }
  return [...sheets.values()];
}

function withExtension(path: string, format: ImageFormat): string {
  return `${path.slice(0, path.length - extname(path).length)}.${format}`;
}

/** Where a module's argument view goes: its file's path, under the output folder. */
function viewPath(root: string, file: string, format: ImageFormat): string {
  const path = withExtension(isAbsolute(file) ? basename(file) : normalize(file), format);
  const folder = join(root, ".", sep);
  if (folder === `.${sep}` || path.startsWith(folder)) return path;
  // A leading ".." would lead out of the folder that was asked for.
  return join(root, ...path.split(sep).filter((part) => part !== ".."));
}

/** The address of one file as seen from another. */
function addressFrom(from: string, to: string): string {
  return relative(dirname(from), to).split(sep).map(encodeURIComponent).join("/");
}
