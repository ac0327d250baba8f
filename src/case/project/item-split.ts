import matter from "gray-matter";
import { layoutOf, yamlStartOf, type ItemLayout } from "./item-layout.ts";

/** gray-matter's time grows with the square of a run of blank lines. */
const MOST_CHARACTERS = 4000;
/** Its YAML is not PyYAML's, so it only splits. Given any options, it also keeps nothing in its cache. */
const SPLIT_ONLY = { engines: { yaml: () => ({}) } };
const WHOLE_LINE_OF_DASHES = /(?<=\n)-{3,}[ \t]*(?![^\r\n])/y;

/** As `layoutOf`, by gray-matter wherever that gives trudag's answer. Hashes rest on the exact text. */
export function splitItem(content: string, file: string): ItemLayout {
  // gray-matter allows nothing above the dashes, and would run what follows `---js`. So it is given plain dashes.
  const yamlStart = yamlStartOf(content, file);
  const yaml = matter(`---\n${content.slice(yamlStart, yamlStart + MOST_CHARACTERS)}`, SPLIT_ONLY).matter;
  const yamlEnd = (WHOLE_LINE_OF_DASHES.lastIndex = yamlStart + yaml.length);
  // Unlike trudag, it ends the frontmatter at `---more` or at the end of the file, and takes no lone CR for a line end.
  const agrees = WHOLE_LINE_OF_DASHES.test(content) && !yaml.includes("\r---");
  return agrees ? { yamlStart, yamlEnd, textStart: yamlEnd + 3 } : layoutOf(content, file, yamlStart);
}
