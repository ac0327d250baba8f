import semver from "semver";
import * as v from "valibot";
import type { Case } from "../../case/case.ts";
import { moduleArtifactBytes, modulePin, moduleRequest, sourceKind } from "../../case/evidence/modules/pinned.ts";
import { copyPath, LOCK_FILE, readLock, type ModulePin } from "../../case/evidence/remote/lock.ts";
import { isUnreachable } from "../../case/evidence/remote/resolve.ts";
import type { EvidenceContext } from "../../case/evidence/types.ts";
import { trimNewlines } from "../../case/project/item-layout.ts";
import type { Project } from "../../case/project/project.ts";
import { SETTINGS_FILE, type ModuleRequest } from "../../case/project/settings.ts";
import type { Section } from "../../core/artifact/artifact.ts";
import { readArtifact } from "../../core/artifact/read.ts";
import { diagnosticsOf, fail, problem, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import { GRAPH_FILES, linkLabel } from "../../core/model/graph.ts";
import { sha256 } from "../../core/model/hash.ts";
import { compareText } from "../../core/model/name.ts";
import { needNames } from "../../core/model/needs.ts";
import { toLf } from "../../core/syntax/text.ts";
import { defineOperation } from "../operation.ts";
import { diagnostics, list, names, text, version } from "../schema-parts.ts";
import { splitLink } from "./artifacts/import-needs.ts";
import { qualified } from "./artifacts/namespace.ts";
import { checkRequest, fetchTagged, findRelease, listVersions, versionTags } from "./sources/release.ts";

const listedModule = v.object({
  name: text,
  kind: v.picklist(["git", "http", "folder", "file"]),
  source: text,
  range: v.nullable(text),
  version: v.nullable(text),
  revision: v.nullable(text),
  sha: v.nullable(text),
  /** `changed` is other content with no newer version; `unknown` means that the source did not answer. */
  state: v.picklist(["current", "outdated", "changed", "unknown", "unpinned", "live"]),
  /** Newest first. */
  newer: names,
  /** The newest of them in the range, which an update would take. */
  wanted: v.nullable(text),
});

export type ListedModule = v.InferOutput<typeof listedModule>;

export const moduleListOperation = defineOperation({
  summary: "Show each module's version, and the newer ones",
  input: v.object({}),
  output: v.object({ version, modules: list(listedModule), problems: diagnostics }),
  async run({ context }) {
    const requests = Object.entries(context.settings.modules ?? {}).sort(([a], [b]) => compareText(a, b));
    const rows = await Promise.all(requests.map(([name, request]) => describe(name, request, context)));
    return { version: 1, modules: rows.map(([module]) => module), problems: rows.flatMap(([, ...notes]) => notes) };
  },
});

async function describe(
  name: string,
  request: ModuleRequest,
  context: EvidenceContext,
): Promise<[ListedModule, ...Diagnostic[]]> {
  const kind = sourceKind(request, context.source);
  const pin = kind === "folder" ? undefined : await modulePin(name, context);
  const { source, version: range = null } = request;
  const { version = null, revision = null, sha = null } = pin ?? {};
  const row = { name, kind, source, range, version, revision, sha, newer: [], wanted: null };
  if (!pin) return [{ ...row, state: kind === "folder" ? "live" : "unpinned" }];
  try {
    const only = kind === "git" ? undefined : await findRelease({ ...request, version: undefined }, context);
    const offered = only ? [only.version ?? ""] : await listVersions(request, context);
    const newer = offered.filter((one) => isNewer(one, version, range));
    const wanted = newer.find((one) => semver.satisfies(one, range ?? "*")) ?? null;
    const state = newer.length > 0 ? "outdated" : only && sha256(only.bytes) !== sha ? "changed" : "current";
    return [{ ...row, newer, wanted, state }];
  } catch (error) {
    const notes = diagnosticsOf(error).map(({ code, message, nextStep }) =>
      warning(code, `newer versions of ${name} are unknown: ${message}`, nextStep),
    );
    return [{ ...row, state: "unknown" }, ...notes];
  }
}

/** A pre-release counts only where the range asks for it. */
function isNewer(offered: string, pinned: string | null, range: string | null): boolean {
  if (!semver.valid(offered) || (semver.prerelease(offered) && !semver.satisfies(offered, range ?? "*"))) return false;
  return pinned === null || !semver.valid(pinned) || semver.gt(offered, pinned);
}

/** `source_checked` says whether the pinned release could be compared with its source. */
const verified = v.object({ name: text, ok: v.boolean(), source_checked: v.boolean(), problems: diagnostics });

type VerifiedModule = v.InferOutput<typeof verified>;

export const moduleVerifyOperation = defineOperation({
  summary: "Check modules against the lock and their sources, and their needs against upstream's",
  /** With no names, all that the settings or the lock have. */
  input: v.object({ names: v.optional(list(text)) }),
  output: v.object({ version, modules: list(verified) }),
  run: async (open, { names = [] }) => ({ version: 1, modules: await verifyModules(open, names) }),
});

async function verifyModules(open: Case, names: readonly string[]): Promise<VerifiedModule[]> {
  const { project, context } = open;
  const listed = Object.keys(project.settings.modules ?? {});
  const locked = [...(await readLock(project.source)).modules.keys()];
  for (const name of names) if (!locked.includes(name)) moduleRequest(name, project.settings);
  const graphs = (await open.graphs()).map((one) => one.project);
  const chosen = [...new Set(names.length > 0 ? names : [...listed, ...locked])].sort();
  return Promise.all(
    chosen.map(async (name) => {
      if (listed.includes(name)) return verifyModule(name, graphs, context);
      const message = `the module ${name} is pinned, but is not in ${SETTINGS_FILE}`;
      const stray = problem("stale-lock", message, `run: surety module remove ${name}`, { file: LOCK_FILE });
      return { name, ok: false, source_checked: false, problems: [stray] };
    }),
  );
}

async function verifyModule(
  name: string,
  graphs: readonly Project[],
  context: EvidenceContext,
): Promise<VerifiedModule> {
  const { source, settings, runtime } = context;
  const request = moduleRequest(name, settings);
  const isFolder = sourceKind(request, source) === "folder";
  const pin = isFolder ? undefined : await modulePin(name, context);
  const problems: Diagnostic[] = [];
  let checked = false;
  try {
    const bytes = await moduleArtifactBytes(name, context);
    const file = pin ? copyPath(pin.sha) : request.source;
    const { needs } = await readArtifact(bytes, file, settings.limits, (note) => runtime.log.report(note));
    checked = isFolder;
    if (needs) problems.push(...(await verifyNeeds(name, needs, graphs)));
  } catch (error) {
    problems.push(...diagnosticsOf(error));
  }
  try {
    checkRequest(request, source);
    if (pin) {
      checkPinMeets(name, request, pin);
      const fault = await compareWithSource(name, request, pin, context);
      checked = true;
      if (fault) problems.push(fault);
    }
  } catch (error) {
    const unchecked = ({ code, message, nextStep }: Diagnostic): Diagnostic =>
      warning(code, `the source of ${name} is out of reach, so only the rest was checked: ${message}`, nextStep);
    problems.push(...diagnosticsOf(error).map((fault) => (isUnreachable(fault) ? unchecked(fault) : fault)));
  }
  return { name, ok: problems.every(({ severity }) => severity !== "error"), source_checked: checked, problems };
}

function checkPinMeets(name: string, { source, version }: ModuleRequest, pin: ModulePin): void {
  if (pin.source === source && (version === undefined || semver.satisfies(pin.version ?? "", version))) return;
  const message = `the pinned ${pin.source === source ? "version" : "source"} of ${name} is not what ${SETTINGS_FILE} asks for`;
  fail("stale-lock", message, `run: surety module update ${name}`, { file: LOCK_FILE });
}

async function compareWithSource(
  name: string,
  request: ModuleRequest,
  pin: ModulePin,
  context: EvidenceContext,
): Promise<Diagnostic | undefined> {
  const nextStep = `ask its publisher why, then see what changed: surety module update ${name} --dry-run`;
  const changed = ({ bytes, file }: { bytes: Uint8Array; file: string }): Diagnostic | undefined =>
    sha256(bytes) === pin.sha
      ? undefined
      : problem("artifact-changed", `${file} is no longer the artifact that was pinned for ${name}`, nextStep);
  if (sourceKind(request, context.source) !== "git") {
    return changed(await findRelease({ ...request, version: undefined }, context));
  }
  const now = (await versionTags(request, context)).find(({ tag }) => tag === pin.tag);
  if (!now || now.revision !== pin.revision) {
    const fate = now
      ? `has moved from ${pin.revision?.slice(0, 12) ?? "no commit"} to ${now.revision.slice(0, 12)}`
      : "is gone";
    return problem("tag-moved", `the tag ${pin.tag ?? "(none)"} of ${name} ${fate}`, nextStep);
  }
  if (now.version !== pin.version) {
    const message = `${name} is pinned as version ${pin.version ?? "(none)"}, which is not that of its tag ${now.tag}`;
    return problem("stale-lock", message, `run: surety module update ${name}`, { file: LOCK_FILE });
  }
  return changed(await fetchTagged(request, now, context));
}

/** Holds the project's needs against the artifact itself: a stamp could be edited along with the text. */
async function verifyNeeds(namespace: string, needs: Section, graphs: readonly Project[]): Promise<Diagnostic[]> {
  const problems: Diagnostic[] = [];
  const update = `run: surety module update ${namespace}`;
  const restore = `restore it from Git, or ${update}`;
  const present = graphs.flatMap(({ graph }) => graph.nodes);
  const names = needNames(namespace, needs.graph.nodes, present);
  const local = (name: string): string => names.get(name)?.name ?? qualified(namespace, name);
  const homeOf = (name: string): Project | undefined => graphs.find(({ graph }) => graph.node(name));
  for (const need of needs.items.values()) {
    const name = local(need.name);
    const report = (code: string, fault: string, nextStep: string, file: string): void => {
      problems.push({ ...problem(code, `the need ${name} ${fault}`, nextStep, { file }), item: name });
    };
    const home = homeOf(name);
    const item = home?.itemFiles.pathsOf(name).length ? (await home.readItems([name])).get(name) : undefined;
    if (!home || !item) {
      const nextStep = `${restore}; one that you will not meet takes a reason under waived`;
      report("need-missing", home ? "has no file" : "is in no graph", nextStep, home?.graphPath ?? GRAPH_FILES.main);
    } else if (item.text !== trimNewlines(toLf(need.text))) {
      const nextStep = `restore its text from Git; if upstream changed it, ${update}`;
      report("need-reworded", "is not worded as upstream asks", nextStep, item.path);
    } else if (need.normative && !item.normative) {
      report("need-normative", "is normative upstream but not here", 'set "normative: true"', item.path);
    } else if (home.graph.node(name)?.attributes.stamp !== sha256(need.text)) {
      report("need-stamp", "does not have upstream's stamp", restore, home.graphPath);
    }
  }
  for (const link of needs.graph.links) {
    const [parent, child] = [local(link.parent), local(link.child)];
    const home = homeOf(parent);
    const childsHome = homeOf(child);
    if (!home || !childsHome || home.graph.link(parent, child)) continue;
    const label = linkLabel({ parent, child });
    const missing = problem("need-link", `upstream's link ${label} is missing`, restore, { file: home.graphPath });
    problems.push(home === childsHome ? missing : splitLink(label, home.graphPath));
  }
  return problems;
}
