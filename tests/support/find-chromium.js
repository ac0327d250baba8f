import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

export const NO_CHROMIUM = "no Chromium is on PATH. Install one, or set SURETY_CHROMIUM to its path";

/** The Chromium that SURETY_CHROMIUM names, else the one on PATH, if any. */
export function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env.SURETY_CHROMIUM || candidates.find(existsSync);
}
