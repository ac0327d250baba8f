import { basename, posix, relative, resolve } from "node:path";
import { readCase } from "../../../case/open.ts";
import type { Runtime } from "../../../case/project/workspace.ts";
import { scoreCase } from "../../../case/scores.ts";
import { diagnosticsOf, fail, SuretyError, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { gitTop, isInGitFolder, isWithin, realFolder } from "../../../system/files/paths.ts";
import type { Source } from "../../../system/files/source.ts";
import { exportCase } from "../artifacts/export.ts";

/** The projects whose exports wait for this one, and the top of their repository. */
interface Trail {
  readonly top: string;
  readonly roots: readonly string[];
}

/** The artifact of a project in another folder of the repository, as `source` has it. */
export async function exportFolder(source: Source, folder: string, outer: Runtime, trail?: Trail): Promise<Uint8Array> {
  const home = realFolder(await source.folder());
  const top = trail?.top ?? resolve(home, relative(source.root, gitTop(source.root) ?? source.root));
  const roots = [...(trail?.roots ?? []), home];
  const root = realFolder(resolve(home, folder));
  if (!isWithin(top, root) || isInGitFolder(root.slice(top.length))) {
    const nextStep = "export that project, and add its artifact or its git+ address";
    fail("outside-project", `the folder ${folder} is outside this repository`, nextStep);
  }
  if (roots.includes(root)) {
    const circle = [...roots.slice(roots.indexOf(root)), root].map((one) => relative(top, one) || ".");
    const message = `folder modules depend on each other in a circle: ${circle.join(" -> ")}`;
    fail("module-cycle", message, "remove one of these modules");
  }
  const placed = (note: Diagnostic): Diagnostic => ({
    ...note,
    message: `in ${folder}: ${note.message}`,
    ...(note.at && { at: { ...note.at, file: posix.join(folder, note.at.file) } }),
  });
  const { log } = outer;
  const runtime: Runtime = {
    ...outer,
    log: {
      report: (note) => log.report(placed(note)),
      info: (message) => log.info(message),
      debug: (message) => log.debug(message),
      progress: (message) => log.progress(message),
    },
    exportFolder: (inner, next) => exportFolder(inner, next, runtime, { top, roots }),
  };
  const options = { projectName: basename(root), layout: "2026", validate: true, allowFailure: false } as const;
  try {
    return await readCase({ root, graph: "main", runtime }, async (open) => {
      const text = await exportCase(open, options);
      runtime.moduleResults?.set(root, (await scoreCase(open, options)).validated);
      return Buffer.from(text);
    });
  } catch (error) {
    throw new SuretyError(diagnosticsOf(error).map(placed));
  }
}
