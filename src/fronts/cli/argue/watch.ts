import { existsSync, realpathSync } from "node:fs";
import { basename, resolve } from "node:path";
import type { Log } from "../../../case/project/workspace.ts";
import { diagnosticsOf } from "../../../core/model/diagnostic.ts";
import { EARLIER_STAMP, stampScript, type Reload } from "../../../notations/argumentation/text/reload-script.ts";
import { removeQuietly } from "../../../system/files/local-state.ts";
import { writeOutput } from "../../../system/files/output.ts";
import { repeatUntilInterrupted } from "../../../system/files/watch.ts";

/** Builds at once and at each save, until Ctrl-C. A failed build is reported, and leaves the last one in place. */
export async function watchFramework(
  file: string,
  html: string | undefined,
  log: Log,
  build: (reload: Reload | undefined) => Promise<unknown>,
): Promise<void> {
  const stampPath = html === undefined ? undefined : resolve(`${html}.reload.js`);
  let stamped: string | undefined;
  const run = async (dependOn: (path: string) => void): Promise<void> => {
    dependOn(resolve(file));
    if (existsSync(file)) dependOn(realpathSync(file));
    const stamp = String(Date.now());
    try {
      await build(stampPath === undefined ? undefined : { file: basename(stampPath), stamp });
      // After the page, so that a reload finds the new one.
      if (stampPath !== undefined) await writeOutput(".", stampPath, stampScript(stamp), EARLIER_STAMP);
      stamped = stampPath;
    } catch (error) {
      for (const diagnostic of diagnosticsOf(error)) log.report(diagnostic);
    }
  };
  await repeatUntilInterrupted(run, () => log.info("Watching for changes. Ctrl-C ends it."));
  if (stamped !== undefined) await removeQuietly(stamped);
}
