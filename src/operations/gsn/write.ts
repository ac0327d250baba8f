import { extname, resolve } from "node:path";
import { fail, type Diagnostic } from "../../core/model/diagnostic.ts";
import { foldName } from "../../core/model/name.ts";
import { writeOutputs, type OutputFile } from "../../system/files/output.ts";
import { imageFile } from "../../system/image/write.ts";

export const IMAGE_FORMATS = ["svg", "png", "pdf", "dot"] as const;
export type ImageFormat = (typeof IMAGE_FORMATS)[number];

export function formatOf(path: string): ImageFormat {
  return IMAGE_FORMATS.find((format) => extname(path).toLowerCase() === `.${format}`) ?? "svg";
}

/** For each kind, how to tell an earlier result from a user's own file, and its progress line. */
const KINDS = {
  view: { earlier: /^\s*(?:<(?:\?xml|svg|!DOCTYPE svg)|digraph)/, doing: "Rendering" },
  stylesheet: { earlier: /^/, doing: undefined },
  evidence: { earlier: /^\s*List of Evidence/, doing: "Writing evidence" },
  statistics: { earlier: /^\s*Statistics/, doing: undefined },
  dump: { earlier: /^\s*--- # /, doing: undefined },
} as const;

export interface GsnOutput {
  readonly kind: keyof typeof KINDS;
  readonly path: string;
  /** Of a view, such as "Architecture". */
  readonly title?: string;
  /** SVG text, for a PNG or a PDF too. */
  readonly content: string | Uint8Array;
}

/** Writes nothing if two outputs share a path, or one would replace an input. */
export async function writeGsnOutputs(
  folder: string,
  outputs: readonly GsnOutput[],
  inputs: ReadonlySet<string>,
): Promise<{ progress: string[]; warnings: Diagnostic[] }> {
  const taken = new Map<string, string>();
  for (const { path } of outputs) {
    const full = resolve(folder, path);
    if (inputs.has(full))
      fail("cannot-write", `${path} is both an input and an output`, "give the output another name");
    const first = taken.get(foldName(full));
    if (first !== undefined) {
      const twin = resolve(folder, first) === full ? "" : `, which on Windows or macOS is the same file as ${first}`;
      fail("cannot-write", `two outputs would be written to ${path}${twin}`, "rename one, or its input");
    }
    taken.set(foldName(full), path);
  }
  const warnings: Diagnostic[] = [];
  const files: OutputFile[] = [];
  for (const { kind, path, content } of outputs) {
    if (kind === "view" && typeof content === "string" && ["png", "pdf"].includes(formatOf(path))) {
      const image = await imageFile(path, content);
      files.push(image.file);
      warnings.push(...image.warnings);
    } else files.push({ path, content, earlier: KINDS[kind].earlier });
  }
  await writeOutputs(folder, files);
  const progress = outputs.flatMap(({ kind, path }) => (KINDS[kind].doing ? `${KINDS[kind].doing} "${path}": OK` : []));
  return { progress, warnings };
}
