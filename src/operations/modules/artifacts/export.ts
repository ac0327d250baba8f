import semver from "semver";
import * as v from "valibot";
import type { Case } from "../../../case/case.ts";
import { itemProblem } from "../../../case/evidence/item-problem.ts";
import type { ResolvedReference } from "../../../case/evidence/types.ts";
import { warnOfUncounted } from "../../../case/findings/strays.ts";
import { scoreCase, type Scoring } from "../../../case/scores.ts";
import {
  hashOfItem,
  type Artifact,
  type ArtifactItem,
  type ArtifactReference,
  type Section,
} from "../../../core/artifact/artifact.ts";
import type { ItemDetails } from "../../../core/artifact/extension.ts";
import { UNRESOLVED_SHA } from "../../../core/artifact/marks.ts";
import { publicPart, waivedNeeds } from "../../../core/artifact/public.ts";
import { commitDate, writeArtifact } from "../../../core/artifact/write.ts";
import { fail, failOnAny, problem, SuretyError, warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { Graph, GRAPH_FILES, linkLabel } from "../../../core/model/graph.ts";
import { judgementValue, type Item, type Reference } from "../../../core/model/item.ts";
import { inheritedBy } from "../../../core/score/inherited.ts";
import { writeOutput } from "../../../system/files/output.ts";
import type { Source } from "../../../system/files/source.ts";
import { commitInfo } from "../../../system/git/commit-info.ts";
import { defineOperation } from "../../operation.ts";
import { flag, version } from "../../schema-parts.ts";
import { exportMarks } from "./export-marks.ts";

const input = v.object({
  /** The name that consumers see. */
  projectName: v.string(),
  /** Without a file to write, the artifact is only returned. */
  file: v.optional(v.string()),
  /** 2025 is what trudag 2025.9.16 reads; 2026 is the default. */
  layout: v.optional(v.picklist(["2025", "2026"])),
  /** True by default. */
  validate: flag,
  /** Exports an item whose reference cannot be resolved, as unreviewed. */
  allowFailure: flag,
  /** The version of the release. */
  version: v.optional(v.pipe(v.string(), v.check(isReleaseVersion, "must be a semantic version, such as 1.2.0"))),
  /** Leaves out every item of the main graph that is not public. */
  publicOnly: flag,
});

export const exportOperation = defineOperation({
  summary: "Write the case, its scores and its needs to an artifact",
  input,
  output: v.object({ version, text: v.string() }),
  async run(open, options) {
    if (open.project.kind === "needs") fail("usage", "export always writes both graphs", "open the main graph");
    const text = await exportCase(open, options);
    if (options.file !== undefined) await writeOutput(open.workspace.root, options.file, text);
    return { version: 1, text };
  },
});

export function isReleaseVersion(version: string): boolean {
  return semver.valid(version) !== null;
}

/** What these cite is another publisher's, and is not passed on. */
const UPSTREAM_TYPES = ["module", "artifact"];

/** The text of the artifact of a case that was opened on its main graph. */
export async function exportCase(open: Case, options: v.InferOutput<typeof input>): Promise<string> {
  const { projectName, layout = "2026", validate = true, allowFailure = false, version, publicOnly } = options;
  // First, so that a mistake in a need costs no run of the validators.
  const needs = await exportNeeds(open, allowFailure);
  const scored = await scoreCase(open, { validate });
  await warnOfUncounted(open);
  const { graph, items } = await exportSection(open, allowFailure);
  const hashed = new Map([...items].map(([name, item]) => [name, { ...item, sha: hashOfItem(item) }]));
  const { sha, time, tag } = await commitInfo(open.project.source);
  const artifact: Artifact = {
    resolved: { graph, items: hashed, scores: scored.scores },
    ...(needs && { needs }),
    details: detailsOf(open, scored),
    marks: await exportMarks(open, scored, allowFailure),
    metadata: {
      project: projectName,
      commit: sha ?? "None",
      date: commitDate(time, layout),
      // What Git describes depends on the tags that a clone has, and a release is often tagged after its export.
      tag: version ?? tag ?? "None",
      validated: validate,
      ...(version !== undefined && { version }),
    },
  };
  if (layout === "2025" && !publicOnly && [...open.items.values()].some((item) => item.public)) {
    const message = "the 2025 layout cannot say what is public, so consumers may cite any item";
    open.context.runtime.log.report(warning("public-lost", message, "add --public-only, or leave out --legacy"));
  }
  const written = publicOnly ? publicPart(artifact) : artifact;
  for (const name of layout === "2025" ? waivedNeeds(artifact) : []) {
    const message = `the 2025 layout cannot say that ${name} is waived`;
    open.context.runtime.log.report(warning("waiver-lost", message, "tell your consumers, or leave out --legacy"));
  }
  for (const name of layout === "2025" ? [] : (written.withheldWaivers ?? [])) {
    const message = `the artifact names ${name} as waived, without its text or the reason`;
    open.context.runtime.log.report(warning("waiver-withheld", message, "to give both, set public: true on it"));
  }
  return writeArtifact(written, layout);
}

function detailsOf({ project: { graph, settings }, items }: Case, scoring: Scoring): Map<string, ItemDetails> {
  const details = new Map<string, ItemDetails>();
  for (const [name, { low, high, standing, state }] of scoring.scores) {
    const item = items.get(name);
    if (!item) continue;
    const { combine = settings.combine, defeats = [], strength = 1, accepted, waived } = item;
    details.set(name, {
      low,
      high,
      standing,
      combine: graph.linksFrom(name).length > 0 ? combine : undefined,
      completeness: judgementValue(item.completeness),
      ...(defeats.length > 0 && { defeats: [...defeats], state, strength, accepted }),
      waived,
      // The statement is another publisher's, and so is a name that it did not make public.
      doubts: inheritedBy(scoring, name)?.defeaters?.map((one) => ({
        via: [one.module, ...(one.via ?? [])],
        name: one.statement === undefined ? undefined : one.name,
        state: one.state,
      })),
      public: item.public,
    });
  }
  for (const item of items.values()) {
    if (item.public && !item.normative)
      details.set(item.name, { low: 0, high: 0, standing: "unsupported", public: true });
  }
  return details;
}

async function exportNeeds(main: Case, allowFailure: boolean): Promise<Section | undefined> {
  const open = await (await main.other())?.read();
  if (!open) {
    failOnAny(await misnamedNeeds(main.project.source));
    return undefined;
  }
  const scored = [...open.items.values()].filter((need) => need.score !== undefined || need.evidence.length > 0);
  failOnAny(await Promise.all(scored.map(scoredNeed)));
  const section = await exportSection(open, allowFailure);
  // Every need gets a stamp in the artifact, so one that was imported with its own needs another mark.
  const nodes = section.graph.nodes.map((node) =>
    node.attributes.stamp === undefined ? node : { ...node, attributes: { ...node.attributes, passed_on: "true" } },
  );
  return { ...section, graph: new Graph(nodes, section.graph.links) };
}

function scoredNeed(need: Item): Promise<Diagnostic> {
  const key = need.score === undefined ? "evidence" : "score";
  const fault = problem("scored-need", "only the consumer can score a need", "remove that key");
  return itemProblem(need, [key], `the need ${need.name} has "${key}"`, fault);
}

async function exportSection(open: Case, allowFailure: boolean): Promise<Section> {
  const { problems } = open;
  if (problems.length > 0 && !allowFailure) {
    const nextStep = "mend the references, or export their items as unreviewed with --allow-failure";
    throw new SuretyError([...problems, problem("export-failed", "no artifact was written", nextStep)]);
  }
  for (const fault of problems) open.context.runtime.log.report({ ...fault, severity: "warning" });
  warnOfFindings(open);

  const items = new Map<string, ArtifactItem>();
  // Many items may cite one file.
  const shown = new Map<ResolvedReference, ArtifactReference>();
  for (const { name, text, normative, references: written } of open.items.values()) {
    const resolved = open.references.get(name);
    const references = resolved ? [] : written.map(unresolved);
    for (const cited of resolved ?? []) {
      const entry = shown.get(cited) ?? (await exported(cited));
      shown.set(cited, entry);
      references.push(entry);
    }
    items.set(name, { name, text, normative, references });
  }
  return { graph: open.project.graph, items };
}

async function exported(cited: ResolvedReference): Promise<ArtifactReference> {
  const { type, sha, origin } = cited;
  if (!UPSTREAM_TYPES.includes(type)) return { type, sha, origin, markdown: await cited.markdown() };
  return { type, sha, origin: "upstream", markdown: "Claims of another case, which are not passed on.\n" };
}

/** The cause stays out: it may hold a path or an address of the exporting machine. */
function unresolved({ type }: Reference): ArtifactReference {
  const markdown = "This item's references could not be resolved when it was exported.\n";
  return { type, sha: UNRESOLVED_SHA, origin: "unresolved", markdown };
}

function warnOfFindings({ project, context, reviews }: Case): void {
  const surety = project.kind === "needs" ? "surety --needs" : "surety";
  const warn = (code: string, message: string, command: string, line: number | undefined): void => {
    const at = { file: project.graphPath, line };
    context.runtime.log.report(warning(code, message, `review it, then run: ${surety} manage ${command}`, at));
  };
  for (const name of reviews.unreviewedItems()) {
    warn("unreviewed-item", `${name} is exported unreviewed`, `set-item ${name}`, project.graph.node(name)?.line);
  }
  for (const link of reviews.suspectLinks()) {
    const command = `set-link ${link.parent} ${link.child}`;
    warn("suspect-link", `the link ${linkLabel(link)} is exported as suspect`, command, link.line);
  }
}

const NEAR_NAME = /^\s*[._]?needs?\.(?:dot|gv)(?:\.txt)?[\s.]*$/i;

/** Files at the root that look meant as the needs graph. Without it an artifact asks nothing of its consumers. */
async function misnamedNeeds(source: Source): Promise<Diagnostic[]> {
  const near = source.list(() => true).filter((path) => NEAR_NAME.test(path));
  if (source.wantsPrefetch) await source.prefetch(near);
  // A plot may be called needs.dot too, but has no such header.
  const isGraph = (path: string): boolean =>
    // Without its zero bytes, UTF-16 reads as ASCII.
    path.startsWith(".") || source.read(path).toString("latin1").replaceAll("\0", "").includes("generated by dotstop");
  return near
    .filter(isGraph)
    .sort()
    .map((file) => {
      const message = `the needs graph must be called ${GRAPH_FILES.needs}, so the needs in this file would not be exported`;
      return problem("misnamed-needs", message, `rename it to ${GRAPH_FILES.needs}, or move it to a folder`, { file });
    });
}
