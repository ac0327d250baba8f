// What a report says, as plain JSON. Every string is a user's text unless its comment says otherwise.
// Look names up through a Map: an item may be called `constructor`.
import type { Combine, GsnRecord } from "../model/item.ts";
import type { Action, Missing } from "../score/explain/types.ts";
import type { DefeaterPart } from "../score/parts.ts";
import type { DefeaterState, Standing } from "../score/types.ts";

/** A case's report, or that of an artifact or module which it cites. */
export interface CaseReport {
  readonly version: 1;
  readonly name: string;
  /** Of a nested report: unique in the whole report, and made of `[A-Za-z0-9_-]`. Empty for the case itself. */
  readonly key: string;
  readonly upstream?: Upstream;
  /** Absent outside Git. `date` is in ISO 8601, or as an artifact words it. */
  readonly commit?: { readonly sha: string; readonly date?: string; readonly tag?: string; readonly dirty?: boolean };
  /** Validators were not run, so the scores may be too high. */
  readonly provisional: boolean;
  /** All items, prose too, by prefix and then in the report's order. */
  readonly claims: readonly Claim[];
  readonly links: readonly ReportLink[];
  readonly overview: Overview;
  /** One for each of `claims`, at the same index. */
  readonly details: readonly ClaimDetails[];
  /** What references show, each once however many cite it. */
  readonly contents: readonly Content[];
  readonly nested: readonly CaseReport[];
}

export interface Upstream {
  readonly kind: "module" | "artifact";
  /** The module's namespace, or the artifact's path. */
  readonly source: string;
  readonly release?: string;
  /** Whole sentences. */
  readonly warnings: readonly string[];
  /** Only what its publisher lets consumers cite is shown. */
  readonly publicOnly: boolean;
}

/** The light part of an item. Prose has score 0, which means nothing: check `normative`. */
export interface Claim {
  readonly name: string;
  /** Its document: the name up to the last dash. */
  readonly prefix: string;
  /** The first paragraph, on one line. */
  readonly summary: string;
  readonly normative: boolean;
  readonly reviewed: boolean;
  /** Under `strict`: its statement and references are reviewed, but its terms are not. */
  readonly termsDue?: boolean;
  readonly score: number;
  /** In the editor, while a file has a fault or validators have yet to run: the score lies from `score` to this. */
  readonly upTo?: number;
  /** With `--no-validate`, where `score` leaves the validators out: where the score lies with them. */
  readonly range?: readonly [low: number, high: number];
  readonly low: number;
  readonly high: number;
  /** One of `ORIGINS`; empty for prose and where an artifact does not say. */
  readonly origin: string;
  /** Absent for prose, and where an artifact does not say. */
  readonly standing?: Standing;
  readonly defeats?: readonly string[];
  readonly state?: DefeaterState;
  readonly need?: Need["status"];
  readonly level?: string;
  readonly group?: string;
  readonly order?: number;
  /** What a leaf rests on, in words: its solution in GSN. */
  readonly grounds?: string;
  readonly gsn?: GsnRecord;
}

export interface ReportLink {
  readonly parent: string;
  readonly child: string;
  readonly suspect: boolean;
  /** Absent if 1. */
  readonly weight?: number;
}

export interface Overview {
  /** Why not to ship, as whole sentences. Empty if nothing stands in the way. */
  readonly blockers: readonly string[];
  /** Normative, with no parent, and no defeater. Weakest first. */
  readonly top: readonly TopClaim[];
  readonly unreviewed: readonly string[];
  readonly suspect: readonly { readonly parent: string; readonly child: string }[];
  readonly defeaters: readonly Defeater[];
  readonly needs: readonly Need[];
  /** Largest gain first. `claim` is the top claim that would gain. */
  readonly actions: readonly ReportAction[];
  /** For histograms. Evidence has parents and no children; an expectation has children and no parent. */
  readonly scores: {
    readonly all: readonly number[];
    readonly evidence: readonly number[];
    readonly expectations: readonly number[];
    readonly experts: readonly { readonly expert: string; readonly scores: readonly number[] }[];
  };
  readonly history?: History;
  /** The items for which a stored copy stands in for a remote source. */
  readonly onCopy: readonly string[];
  /** Unresolved references, and the errors of `surety lint` that the lists above do not show. */
  readonly problems: readonly Problem[];
}

export interface TopClaim {
  readonly name: string;
  /** Where the rest of 1 went. */
  readonly missing?: Missing;
  /** The parts of `missing` that a waiver or a missing report accounts for. Largest first. */
  readonly losses?: readonly Loss[];
}

export interface Loss {
  /** A waiver's points are among `no_evidence`, and a missing report's among `weak_evidence`. */
  readonly kind: "waiver" | "missing_report";
  readonly item: string;
  readonly points: number;
  /** The waiver's reason, or which report was not found. */
  readonly why: string;
}

export interface ReportAction extends Omit<Action, "kind"> {
  readonly kind: Action["kind"] | Loss["kind"];
  readonly claim: string;
}

export interface Defeater {
  readonly name: string;
  readonly defeats: readonly string[];
  readonly state: DefeaterState;
  readonly strength: number;
  readonly accepted?: string;
}

export interface Need {
  readonly name: string;
  readonly status: "met" | "unmet" | "waived" | "passed on";
  readonly summary: string;
  /** Of a waiver. */
  readonly reason?: string;
  /** False if it is not among `claims`, and so has no page. */
  readonly listed: boolean;
}

export interface Problem {
  readonly code: string;
  readonly message: string;
  readonly item?: string;
}

export interface History {
  /** Oldest first. The last has the report's own scores. */
  readonly points: readonly HistoryPoint[];
  /** Top claims; with `--figures`, all. */
  readonly series: readonly Series[];
  /** Some validators were not run, so some scores are ranges. */
  readonly provisional: boolean;
}

interface HistoryPoint {
  readonly commit: string;
  /** In ISO 8601. */
  readonly date: string;
  readonly subject: string;
  /** Today's ignored files that it was read with. Empty if its code could have read any. */
  readonly borrowed?: readonly string[];
  /** It is no commit, but the case as the report has it. `commit` and `date` are those of the point before. */
  readonly present?: boolean;
}

interface Series {
  readonly name: string;
  /** For each point: the score, the lower end of its range, or null where it had none. */
  readonly scores: readonly (number | null)[];
  /** For each point: the upper end, or null where it is no range. Absent if none is. */
  readonly upTo?: readonly (number | null)[];
}

/** The heavy part of an item. */
export interface ClaimDetails {
  readonly name: string;
  /** Markdown. */
  readonly text: string;
  /** Its file, from the project's root. Absent in a nested report, like `sum`. */
  readonly path?: string;
  readonly sum?: Sum;
  readonly references: readonly ReportReference[];
  /** `expert` is empty for a bare number. */
  readonly experts: readonly { readonly expert: string; readonly score: number }[];
  readonly validators: readonly ValidatorReport[];
  readonly fallacies: readonly Fallacy[];
  readonly review: ReviewReport;
  /** With `--sensitivity`: how fast each top claim above it rises with this score. Largest first. */
  readonly sensitivity?: readonly { readonly claim: string; readonly value: number }[];
}

/** Unless it is unreviewed or waived (0), the score is `base` × `completeness` × each defeater's `factor`. */
export interface Sum {
  readonly combine: Combine;
  /** `value` is what the link carries: 0 if it is suspect. Empty for a leaf. */
  readonly children: readonly {
    readonly name: string;
    readonly weight: number;
    readonly value: number;
    readonly suspect: boolean;
  }[];
  /** Only a leaf's. */
  readonly experts?: number;
  readonly validators?: number;
  /** The children combined; or experts × validators, but 0 for a leaf with no evidence that counts. */
  readonly base: number;
  readonly completeness: number;
  readonly defeaters: readonly DefeaterPart[];
  /** The reason. */
  readonly waived?: string;
}

export interface ReportReference {
  readonly type: string;
  readonly origin: string;
  readonly why?: string;
  /** Meant as a link. Check its scheme. */
  readonly format?: string;
  /** An index into the report's `contents`. Absent if it cannot be resolved, and `problem` says why. */
  readonly content?: number;
  readonly problem?: string;
  readonly onCopy?: boolean;
  /** The `key` of one of `nested`, and the claims cited in it. */
  readonly report?: { readonly key: string; readonly roots: readonly string[] };
}

export interface Content {
  /** `code` is shown as it is. `markdown` comes from a plugin, a table or an artifact. `summary` is one plain sentence. */
  readonly kind: "code" | "markdown" | "summary";
  readonly text: string;
  /** Of code: a fence's label, mostly a file extension without its dot. */
  readonly language?: string;
  /** A plain sentence, if `text` is only the start. */
  readonly note?: string;
}

export interface ValidatorReport {
  readonly type: string;
  /** As indented JSON. */
  readonly configuration?: string;
  /** Absent if it was not run. */
  readonly score?: number;
  readonly bounds?: readonly [number, number];
  readonly markdown?: string;
  readonly measuredAt?: string;
  readonly messages: readonly { readonly severity: string; readonly text: string }[];
}

export interface Fallacy {
  readonly id: string;
  readonly description: string;
  readonly reference?: ReportReference;
}

/** The commit that recorded a review. `carried` says that a rename, a cosmetic change or a handover has kept it since. */
export interface RecordedBy {
  readonly author: string;
  readonly date: string;
  readonly commit: string;
  readonly carried: boolean;
}

export interface ReviewReport {
  /** Who recorded the last review, whether or not it still holds. */
  readonly by?: RecordedBy;
  /** Under `strict`, where terms are recorded: who accepted them, or a plain sentence on why nobody is named. */
  readonly terms?: { readonly by?: RecordedBy; readonly note?: string };
  /** Its links to children, where it is known who last accepted them. */
  readonly links?: readonly { readonly child: string; readonly suspect: boolean; readonly by: RecordedBy }[];
  /** A plain sentence on why `by` or the changes are not known. */
  readonly note?: string;
  /** Since a review that is now void. */
  readonly changes: readonly ReportChange[];
}

export interface ReportChange {
  readonly part: "name" | "text" | "normative" | "reference";
  readonly kind: "changed" | "added" | "removed" | "reordered" | "present";
  readonly origin?: string;
  readonly hunks: readonly Hunk[];
  readonly note?: string;
}

/** As in a unified diff: each line starts with a space, - or +. */
export interface Hunk {
  readonly oldStart: number;
  readonly oldLines: number;
  readonly newStart: number;
  readonly newLines: number;
  readonly lines: readonly string[];
}
