import { basename, dirname, extname, isAbsolute, join, normalize, relative, sep } from "node:path";

export const IMAGE_FORMATS = ["svg", "png", "pdf", "dot"] as const;
export type ImageFormat = (typeof IMAGE_FORMATS)[number];

export function withExtension(path: string, format: ImageFormat): string {
  return `${path.slice(0, path.length - extname(path).length)}.${format}`;
}

export function formatOf(path: string): ImageFormat {
  return IMAGE_FORMATS.find((format) => extname(path).toLowerCase() === `.${format}`) ?? "svg";
}

/** Where a module's argument view goes: its file's path, under the output folder. */
export function viewPath(root: string, file: string, format: ImageFormat): string {
  const path = withExtension(isAbsolute(file) ? basename(file) : normalize(file), format);
  const folder = join(root, ".", sep);
  if (folder === `.${sep}` || path.startsWith(folder)) return path;
  // A leading ".." would lead out of the folder that was asked for.
  return join(root, ...path.split(sep).filter((part) => part !== ".."));
}

/** The address of one file as seen from another. */
export function addressFrom(from: string, to: string): string {
  return relative(dirname(from), to).split(sep).map(encodeURIComponent).join("/");
}
