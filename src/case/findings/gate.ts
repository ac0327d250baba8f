import { posix, resolve } from "node:path";
import { problem, type Diagnostic } from "../../core/model/diagnostic.ts";
import { GRAPH_FILES } from "../../core/model/graph.ts";
import { computeScores } from "../../core/score/score.ts";
import { gitTop, isInGitFolder, isWithin, realFolder, relativePath } from "../../system/files/paths.ts";
import type { Case } from "../case.ts";
import { moduleRuntime, sourceKind } from "../evidence/modules/pinned.ts";
import type { Validation } from "../evidence/validators/run.ts";
import { readCase } from "../open.ts";
import { quietLog } from "../project/workspace.ts";
import {
  measuredItems,
  scoreInput,
  scoringFaults,
  validateItems,
  validatorRange,
  type ScoreOptions,
  type Scoring,
} from "../scores.ts";
import { asErrors, checkedRules } from "./findings.ts";
import { placeInSettings, withRanges } from "./places.ts";
import { baseOf, findingsSince, readCaseAt, type Base } from "./since.ts";

export interface GateOptions extends Pick<ScoreOptions, "results"> {
  /** The merge base. What it had too is left out. */
  readonly commit?: string | undefined;
  /** The case's scores, if the caller has them. If they are provisional, no module's validators are run either. */
  readonly scoring?: Scoring | undefined;
}

export interface GateFindings {
  /** Of the graph that the case looks at. */
  readonly own: readonly Diagnostic[];
  /** Of the other graph and the folder modules, with paths from this case's root. */
  readonly elsewhere: readonly Diagnostic[];
  /** How many were left out, because the merge base had them too. */
  readonly known: number;
  /** Those that were checked, each with what it finds. None, if a part could not be read. */
  readonly rules: Record<string, string>;
}

interface Part {
  readonly findings: readonly Diagnostic[];
  readonly known: number;
  /** Absent if an item could not be read, since no rule has seen that item. */
  readonly rules?: Record<string, string> | undefined;
}

/** One way through the folder modules, which visits each once. */
interface Walk {
  readonly commit: string | undefined;
  readonly validate: boolean;
  readonly home: string;
  readonly top: string;
  readonly seen: Set<string>;
}

/** All that `check` reports. It fails on the errors, and a report's verdict lists them. */
export async function gateFindings(open: Case, options: GateOptions = {}): Promise<GateFindings> {
  const validate = options.scoring?.provisional !== true;
  const [own, ...others] = await checkGraphs(open, options, validate);
  if (folderModules(open).length > 0) {
    const { source } = open.project;
    const home = realFolder(await source.folder());
    const top = resolve(home, relativePath(source.root, gitTop(source.root) ?? source.root));
    others.push(...(await checkModules(open, { commit: options.commit, validate, home, top, seen: new Set([home]) })));
  }
  const parts = [own, ...others];
  return {
    own: own.findings,
    elsewhere: others.flatMap(({ findings }) => findings),
    known: parts.reduce((sum, { known }) => sum + known, 0),
    rules: parts.every(({ rules }) => rules) ? (own.rules ?? {}) : {},
  };
}

function checkGraphs(open: Case, options: GateOptions, validate: boolean): Promise<[Part, ...Part[]]> {
  const { commit, scoring, results } = options;
  const both = async (baseFor: (graph: Case) => Base | Promise<Base>): Promise<[Part, ...Part[]]> => {
    const check = async (graph: Case, given?: Scoring): Promise<Part> =>
      checkGraph(graph, await baseFor(graph), () => given ?? scoresOf(graph, validate, results));
    const own = await check(open, scoring);
    const other = await open.other("any");
    if (!other) return [own];
    const second = await check(other);
    // Some rules look at the settings or at all files, and so find the same from either graph.
    const keyOf = ({ code, message, at }: Diagnostic): string => JSON.stringify([code, message, at?.file, at?.line]);
    const said = new Set(own.findings.map(keyOf));
    return [own, { ...second, findings: second.findings.filter((finding) => !said.has(keyOf(finding))) }];
  };
  if (commit === undefined) return both(() => ({ gate: open.project.settings, found: [], notes: [] }));
  return readCaseAt(open, commit, (past) => both((graph) => baseOf(graph, past, commit)));
}

type Scored = Scoring | undefined;

async function checkGraph(open: Case, base: Base, score: () => Scored | Promise<Scored>): Promise<Part> {
  try {
    await (await open.require()).read({ lenient: true });
    const baseline = { ...base, scoring: await score() };
    const { findings, known } = await findingsSince(open, baseline);
    // A case that cannot be scored has met no minimum, so no setting and no merge base excuses that.
    const unscorable = withRanges(open.project, scoringFaults(open), open.items).map((fault): Diagnostic => ({
      ...fault,
      code: "unscorable",
      severity: "error",
    }));
    return {
      findings: [...unscorable, ...findings.filter(({ code }) => code !== "unscorable")],
      known,
      rules: open.faults.length > 0 ? undefined : checkedRules(open, baseline),
    };
  } catch (error) {
    return { findings: asErrors(open, error), known: 0 };
  }
}

/** It goes on past a broken item, so that one run shows all that is wrong. */
async function scoresOf(open: Case, validate: boolean, results: GateOptions["results"]): Promise<Scored> {
  if (!validate) return undefined;
  if (open.project.kind === "needs") {
    const validated = new Map<string, never>();
    return { ...scoreInput(open, validated), validated, provisional: false, scores: validatorRange(open).worst };
  }
  const validated = await (results ?? validateAll)(open);
  const input = { ...scoreInput(open, validated), lenient: true };
  return { ...input, validated, provisional: false, scores: computeScores(input) };
}

/** Unreviewed leaves too, or an old finding that --since leaves out would hide a failed test. */
async function validateAll(open: Case): Promise<Map<string, Validation>> {
  const exported = open.runtime.moduleResults?.get(open.workspace.root) as Scoring["validated"] | undefined;
  const rest = measuredItems(open, true).filter(({ name }) => !exported?.has(name));
  return new Map([...(exported ?? []), ...(await validateItems(rest, open.context))]);
}

function folderModules({ project: { settings, source } }: Case): [namespace: string, folder: string][] {
  return Object.entries(settings.modules ?? {})
    .filter(([, request]) => sourceKind(request, source) === "folder")
    .map(([namespace, request]) => [namespace, request.source]);
}

async function checkModules(open: Case, walk: Walk): Promise<Part[]> {
  const { commit, validate, home, top, seen } = walk;
  const parts: Part[] = [];
  for (const [namespace, folder] of folderModules(open)) {
    const from = realFolder(await open.project.source.folder());
    const root = realFolder(resolve(from, folder));
    if (seen.has(root)) continue;
    seen.add(root);
    if (!isWithin(top, root) || isInGitFolder(root.slice(top.length))) {
      const message = `the folder ${folder} is outside this repository`;
      const nextStep = "export that project, and add its artifact or its git+ address";
      const fault = problem("outside-project", message, nextStep, placeInSettings(open, "modules", namespace));
      parts.push(placed({ findings: [fault], known: 0 }, relativePath(home, from)));
      continue;
    }
    // Its log would name files from its own root, and its export has said the same with the right paths.
    const runtime = { ...moduleRuntime(open.context), log: quietLog(open.runtime.log) };
    const check = async (module: Case): Promise<Part[]> => [
      ...(await checkGraphs(module, { commit }, validate)).map((part) => placed(part, relativePath(home, root))),
      ...(await checkModules(module, walk)),
    ];
    parts.push(...(await readCase({ root, graph: "main", runtime }, check, { tolerate: "any" })));
  }
  return parts;
}

/** A module's findings name no item, since this case may have another of that name. */
function placed(part: Part, folder: string): Part {
  if (folder === "") return part;
  const findings = part.findings.map(({ code, severity, message, nextStep, at = { file: GRAPH_FILES.main } }) => ({
    code,
    severity,
    message: `in ${folder}: ${message}`,
    nextStep: `in ${folder}: ${nextStep}`,
    at: { ...at, file: posix.join(folder, at.file) },
  }));
  return { ...part, findings };
}
