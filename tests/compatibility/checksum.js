import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";

/** One hash over the names and bytes of all files in a folder. */
export function checksumOf(folder) {
  const hash = createHash("sha256");
  for (const path of fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).sort()) {
    if (!fs.statSync(join(folder, path)).isFile()) continue;
    const bytes = fs.readFileSync(join(folder, path));
    hash.update(`${path}\0${bytes.length}\0`).update(bytes);
  }
  return hash.digest("hex");
}
