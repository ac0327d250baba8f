import { CitedFile } from "../../../case/evidence/references/file.ts";
import { fileArtifact, moduleArtifact } from "../../../case/evidence/references/upstream.ts";
import { resolveReference } from "../../../case/evidence/resolve.ts";
import type { Citation, EvidenceContext, ResolvedReference } from "../../../case/evidence/types.ts";
import { diagnosticsOf } from "../../../core/model/diagnostic.ts";
import { sha256 } from "../../../core/model/hash.ts";
import type { Item, Reference } from "../../../core/model/item.ts";
import type { CaseReport, Fallacy, ReportReference } from "../../../core/protocol/report.ts";
import { projectPath } from "../../../system/files/paths.ts";
import { Contents } from "./contents.ts";
import { nestedReport } from "./nested.ts";
import type { Redactor } from "./redact.ts";

/** Gathers what a case's references show, and the reports of the artifacts that they cite. */
export class References {
  readonly contents = new Contents();
  readonly nested = new Map<string, CaseReport>();
  readonly #files = new Map<ResolvedReference, number>();
  readonly #context: EvidenceContext;
  readonly #redact: Redactor;

  constructor(context: EvidenceContext, redact: Redactor) {
    this.#context = context;
    this.#redact = redact;
  }

  /** Without `resolved`, some reference is broken, and each is tried alone so that the others still show. */
  async of(item: Item, resolved: readonly ResolvedReference[] | undefined): Promise<ReportReference[]> {
    const shown: ReportReference[] = [];
    for (const [index, reference] of item.references.entries())
      shown.push(await this.#show({ item, index, reference }, resolved?.[index]));
    return shown;
  }

  /** No review covers a fallacy, so its reference runs no plugin and fetches nothing. */
  async fallaciesOf(item: Item): Promise<Fallacy[]> {
    const fallacies: Fallacy[] = [];
    for (const [id, { description = "", reference }] of Object.entries(item.fallacies ?? {})) {
      const shown =
        reference?.type === "file"
          ? await this.#show({ item, index: 0, reference })
          : reference && {
              ...this.#written(reference),
              content: this.contents.addSummary("Its content is not shown."),
            };
      fallacies.push({ id, description, reference: shown });
    }
    return fallacies;
  }

  async #show(citation: Citation, known?: ResolvedReference): Promise<ReportReference> {
    const written = this.#written(citation.reference);
    try {
      const cited = known ?? (await resolveReference(citation, this.#context));
      const origin = cited instanceof CitedFile ? cited.origin : this.#redact.all(cited.origin);
      const roots = citation.reference.roots as string[];
      const nested = await this.#nestedFor(citation.reference, cited);
      // The table of an excerpt lists all beneath the roots, public or not.
      const content = nested?.upstream?.publicOnly
        ? this.contents.addSummary(`Cites ${roots.join(", ")} of ${nested.name}.`)
        : await this.#contentOf(cited);
      const report = nested && { key: nested.key, roots };
      return { ...written, origin, content, report, ...(cited.onCopy && { onCopy: true }) };
    } catch (error) {
      const messages = diagnosticsOf(error).map(({ message }) => message);
      return { ...written, problem: this.#redact.all(messages.join("; ")) };
    }
  }

  #written({ type, why, format, path, url, name }: Reference): ReportReference {
    const origin = [path, url, name].find((value) => typeof value === "string") ?? type;
    return {
      type,
      origin: this.#redact.all(origin),
      ...(typeof why === "string" && { why }),
      ...(typeof format === "string" && { format }),
    };
  }

  async #contentOf(cited: ResolvedReference): Promise<number> {
    if (!(cited instanceof CitedFile)) return this.contents.add(this.#redact.quoted(await cited.markdown()));
    const index = this.#files.get(cited) ?? this.contents.add(this.#redact.secrets(await cited.markdown()));
    this.#files.set(cited, index);
    return index;
  }

  async #nestedFor({ type, name, path, roots }: Reference, cited: ResolvedReference): Promise<CaseReport | undefined> {
    if ((type !== "module" && type !== "artifact") || !Array.isArray(roots)) return undefined;
    const source = type === "module" ? String(name) : projectPath(this.#context.source.root, String(path));
    // A plugin may have taken the type's name for something else.
    if (!cited.origin.startsWith(`${roots.join(", ")} in `)) return undefined;
    // The hash keeps names apart that differ only in case or punctuation, whatever else is cited.
    const key = `${source.replace(/[^A-Za-z0-9]+/g, "_").slice(-40)}-${sha256(`${type} ${source}`).slice(0, 8)}`;
    let report = this.nested.get(key);
    if (!report) {
      const artifact = await (type === "module" ? moduleArtifact : fileArtifact)(source, this.#context);
      report = nestedReport(artifact, key, { kind: type, source: this.#redact.all(source) });
      this.nested.set(key, report);
    }
    return report;
  }
}
