import * as fs from "node:fs";
import { join } from "node:path";
import { corpusPath } from "../../../support/corpus.ts";

export function corpusFrontmatter() {
  const folder = corpusPath("tsf");
  return fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => /\/project\/.*-.*\.md$/.test(path))
    .flatMap(
      (path) =>
        /^---\n([^]*?\n)---/.exec(fs.readFileSync(join(folder, path), "utf8").replaceAll("\r\n", "\n"))?.[1] ?? [],
    );
}
