import { basename, resolve } from "node:path";
import { Case } from "../case.ts";
import { openEvidence } from "../evidence/context.ts";
import { LOCK_FILE } from "../evidence/remote/lock.ts";
import type { EvidenceContext } from "../evidence/types.ts";
import { openCachedProject } from "./sources.ts";
import type { Disk } from "./disk.ts";
import { gitFiles } from "./git-files.ts";
import { folderModules } from "./validator-inputs.ts";
import { SETTINGS_FILE } from "../project/settings.ts";
import type { Workspace } from "../project/workspace.ts";
import { measuredItems, scoreCase, type Scoring } from "../scores.ts";
import type { CaseReport } from "../../core/protocol/report.ts";
import { claimsOf, type Claims } from "../../operations/publish/report/claims.ts";
import { commitOf } from "../../operations/publish/report/history.ts";
import { redactorOf } from "../../operations/publish/report/redact.ts";
import { References } from "../../operations/publish/report/references.ts";
import { writeStateOf } from "../../system/files/journal.ts";
import { isWithin, projectPath } from "../../system/files/paths.ts";
import { gitTop } from "../../system/files/root.ts";
import type { Validations } from "./validators.ts";

export interface Reading {
  readonly open: Case;
  readonly scored: Scoring;
  readonly listed: Claims;
  readonly report: Omit<CaseReport, "overview">;
  /** A plugin or a folder module was read, and may rest on any file. */
  readonly unbounded: boolean;
  /** Ends its plugins. */
  readonly close: () => Promise<void>;
}

/** So that a run of saves does not ask a remote source each time. */
const FETCH_MS = 60_000;
const BUILT_IN_FETCH = /^fetch (?:url|git|gitlab) /;

/** Reads and scores the case, through the functions of the command line. */
export class Reader {
  readonly #workspace: Workspace;
  readonly #disk: Disk;
  readonly #validations: Validations;
  readonly #kept = new Map<string, { key: string; value: unknown }>();
  #fetchedAt = 0;

  constructor(workspace: Workspace, disk: Disk, validations: Validations) {
    this.#workspace = workspace;
    this.#disk = disk;
    this.#validations = validations;
  }

  fetchAgain(): void {
    this.#fetchedAt = 0;
  }

  async read(): Promise<Reading> {
    const { root, graph, runtime } = this.#workspace;
    const disk = this.#disk;
    const { head, others } = gitFiles(root);
    const gitState = [...head, ...others].map((path) => disk.use(path)).join();
    disk.use(projectPath(root, writeStateOf(root).journal));
    const project = await openCachedProject(disk, graph);
    const evidence = openEvidence({ source: project.source, settings: project.settings, runtime });
    try {
      const context = this.#withKeptFetches(evidence.context);
      const modules = folderModules(context);
      const outer = modules.map((folder) => resolve(root, folder)).filter((folder) => !isWithin(root, folder));
      const top = gitTop(root) ?? root;
      disk.followOuter(outer.filter((folder) => isWithin(top, folder)).map((folder) => projectPath(root, folder)));
      const open = await new Case({ workspace: this.#workspace, runtime, project }, context).require();
      const scored = await scoreCase(open, {
        validate: true,
        results: () => this.#validations.resultsFor(measuredItems(open, true), open),
      });
      const listed = await claimsOf(open, scored);
      const hasPlugins =
        runtime.plugins && disk.files.some((path) => path.startsWith(".dotstop_extensions/references."));
      const report = {
        ...{ version: 1 as const, name: basename(root), key: "", provisional: false },
        commit: await this.#keep("commit", gitState, () => commitOf(root)),
        ...{ claims: listed.claims, links: listed.links, details: [], contents: [] },
        nested: await this.#nested(open, listed, modules.length > 0),
      };
      return { open, scored, listed, report, unbounded: hasPlugins || modules.length > 0, close: evidence.close };
    } catch (error) {
      await evidence.close();
      throw error;
    }
  }

  #withKeptFetches(context: EvidenceContext): EvidenceContext {
    if (Date.now() - this.#fetchedAt > FETCH_MS) this.#fetchedAt = Date.now();
    const fetches = this.#keep("fetches", `${this.#fetchedAt} ${this.#pins()}`, () => new Map<string, unknown>());
    return {
      ...context,
      once<T>(key: string, make: () => T, dispose?: (made: T) => void | Promise<void>): T {
        if (!BUILT_IN_FETCH.test(key)) return context.once(key, make, dispose);
        if (!fetches.has(key)) fetches.set(key, make());
        return fetches.get(key) as T;
      },
    };
  }

  #nested(open: Case, { claims }: Claims, hasFolderModules: boolean): Promise<CaseReport[]> {
    const isUpstream = ({ type }: { type: string }): boolean => type === "module" || type === "artifact";
    const citing = claims
      .flatMap(({ name }) => open.items.get(name) ?? [])
      .filter((item) => item.references.some(isUpstream));
    const states = citing.map(({ name, references, frontmatter }) => [
      frontmatter,
      open.references.has(name),
      references.map(({ path }) => typeof path === "string" && this.#disk.use(projectPath(this.#disk.root, path))),
    ]);
    const key = JSON.stringify([states, this.#pins(), hasFolderModules && this.#disk.epoch]);
    return this.#keep("nested", key, async () => {
      const references = new References(open.context, redactorOf(open));
      for (const item of citing) await references.of(item, open.references.get(item.name));
      return [...references.nested.values()];
    });
  }

  #pins(): string {
    return [SETTINGS_FILE, LOCK_FILE].map((path) => this.#disk.use(path)).join();
  }

  #keep<T>(what: string, key: string, make: () => T): T {
    if (this.#kept.get(what)?.key !== key) this.#kept.set(what, { key, value: make() });
    return this.#kept.get(what)?.value as T;
  }
}
