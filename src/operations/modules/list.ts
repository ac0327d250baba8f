import semver from "semver";
import * as v from "valibot";
import { modulePin, sourceKind } from "../../case/evidence/modules/pinned.ts";
import type { EvidenceContext } from "../../case/evidence/types.ts";
import type { ModuleRequest } from "../../case/project/settings.ts";
import { diagnosticsOf, warning, type Diagnostic } from "../../core/model/diagnostic.ts";
import { sha256 } from "../../core/model/hash.ts";
import { compareText } from "../../core/model/name.ts";
import { defineOperation } from "../operation.ts";
import { diagnostics, list, names, text, version } from "../schema-parts.ts";
import { findRelease, listVersions } from "./sources/release.ts";

const listed = v.object({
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

export type ListedModule = v.InferOutput<typeof listed>;

export const moduleListOperation = defineOperation({
  summary: "Show each module's version, and the newer ones",
  input: v.object({}),
  output: v.object({ version, modules: list(listed), problems: diagnostics }),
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
