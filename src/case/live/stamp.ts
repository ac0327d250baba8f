import { lstatSync, realpathSync, statSync } from "node:fs";

/** What the file system says of a path. Its text differs once the file has been written. */
export interface Stamp {
  readonly text: string;
  readonly kind: "file" | "folder" | "none";
  /** It has another name, under which it may change. */
  readonly linked: boolean;
  /** Written so lately that another write could get the same time. */
  readonly young: boolean;
}

const NONE: Stamp = { text: "", kind: "none", linked: false, young: false };
const TICK_MS = 12;
const COARSE_TICK_MS = 2100;

/** With `indirect`, a link may lie on the way to it. */
export function stampOf(file: string, indirect: boolean): Stamp {
  try {
    const own = lstatSync(file, { throwIfNoEntry: false });
    if (!own) return NONE;
    const isLink = own.isSymbolicLink();
    const stats = isLink ? statSync(file, { throwIfNoEntry: false }) : own;
    if (!stats) return { ...NONE, linked: true };
    if (stats.isDirectory()) return { ...NONE, kind: "folder", linked: isLink };
    const { ino, size, mtimeMs, ctimeMs, nlink } = stats;
    const text = `${ino} ${size} ${mtimeMs} ${ctimeMs} ${isLink || indirect ? realpathSync.native(file) : ""}`;
    const young = Math.abs(Date.now() - ctimeMs) < (ctimeMs % 1000 === 0 ? COARSE_TICK_MS : TICK_MS);
    return { text, kind: "file", linked: isLink || nlink > 1, young };
  } catch {
    return NONE;
  }
}
