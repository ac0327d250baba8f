import { GSN_DRAFT, GSN_DRAWING, type GsnDrawing } from "../../../core/protocol/files.ts";
import { Watcher } from "../../../system/files/watch.ts";
import { runJob } from "../jobs/pool.ts";
import { defineRoute, type Route, type Service, type Site } from "../route.ts";

/** Tells the pages when a file changes that a draft was drawn from. */
class UsedFiles implements Service {
  readonly #watchers = new Map<string, Watcher>();
  readonly #site: Site;

  constructor(site: Site) {
    this.#site = site;
  }

  watch(path: string, inputs: readonly string[]): void {
    const watcher =
      this.#watchers.get(path) ??
      new Watcher(() => {
        // The next drawing reports its input files again, and they may be in new folders.
        this.#watchers.get(path)?.clear();
        this.#site.announce("file", { path });
      });
    this.#watchers.set(path, watcher);
    for (const input of inputs) watcher.add(input);
  }

  close(): void {
    for (const watcher of this.#watchers.values()) watcher.clear();
  }
}

const usedFiles = (site: Site): UsedFiles => new UsedFiles(site);

export const GSN_ROUTES: readonly Route[] = [
  defineRoute({
    method: "POST",
    path: "/api/gsn",
    summary: "Check and draw a GSN module as if its text were saved at the path",
    answer: "The views as SVG, none if there is an error, and the findings",
    output: GSN_DRAWING,
    // It writes nothing, but a draft can name any file of the project as its stylesheet.
    token: true,
    input: GSN_DRAFT,
    async handle(call): Promise<GsnDrawing> {
      const { input, site } = call;
      const { inputs, ...drawing } = await runJob(call, "gsn", { ...input, root: site.workspace.root });
      site.shared(usedFiles).watch(input.path, inputs);
      return drawing;
    },
  }),
];
