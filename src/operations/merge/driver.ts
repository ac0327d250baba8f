import { readFileSync, realpathSync } from "node:fs";
import { diagnosticsOf, problem, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import { decodeText, encodeLike } from "../../core/syntax/text.ts";
import { replaceFiles } from "../../system/files/replace-files.ts";
import { runGitSync } from "../../system/git/git.ts";
import { mergeGraphFiles } from "./graph.ts";
import { mergeLocks } from "./lock.ts";
import { mapSides, type Sides } from "./three-way.ts";

const KINDS = {
  graph: { merge: mergeGraphFiles, check: "surety lint" },
  lock: { merge: mergeLocks, check: "surety refs list" },
};

/** Leaves the result in `paths.ours`, as Git asks of a driver. An error among the diagnostics means a conflict. */
export async function runMergeDriver(
  kind: keyof typeof KINDS,
  paths: Sides<string>,
  file: string,
): Promise<Diagnostic[]> {
  const { content, diagnostics } = await merged(kind, paths, file);
  if (content) replaceFiles([{ file: realpathSync(paths.ours), shown: file, content }], { durable: false });
  return diagnostics;
}

async function merged(
  kind: keyof typeof KINDS,
  paths: Sides<string>,
  file: string,
): Promise<{ content: Uint8Array | undefined; diagnostics: Diagnostic[] }> {
  const { merge, check } = KINDS[kind];
  const bytes = mapSides(paths, (path) => readFileSync(path));
  const settle = `keep one side between each set of conflict markers, git add the file, then run: ${check}`;
  try {
    const { text, clashes, notes } = await merge(
      mapSides(bytes, (content) => decodeText(content, file)),
      file,
    );
    const diagnostics = [
      ...notes.map((note) => warning("merge-review", note, "after the merge, run: surety review", { file })),
      ...clashes.map((clash) => problem("merge-clash", clash, settle, { file })),
    ];
    return { content: Buffer.from(encodeLike(bytes.ours, text)), diagnostics };
  } catch (error) {
    const causes = diagnosticsOf(error);
    // Git would otherwise leave our side alone in the file, and theirs would be easy to lose.
    const labels = ["-L", "ours", "-L", "base", "-L", "theirs"];
    const files = [paths.ours, paths.base, paths.theirs];
    const { code, stdout } = runGitSync(process.cwd(), ["merge-file", "--stdout", ...labels, "--", ...files]);
    return {
      // Up to 127, the code counts the conflicts.
      content: code !== undefined && code < 128 ? stdout : undefined,
      diagnostics: [
        ...causes,
        problem("merge-by-line", "the file could only be merged line by line", settle, { file }),
      ],
    };
  }
}
