import type { CaseReport, Claim } from "../../../core/protocol/report.ts";

export type Argument = Pick<CaseReport, "claims" | "links">;

/** A neighbouring claim, with the kind of link to it. */
export interface Branch {
  readonly claim: Claim;
  readonly link: "top" | "supports" | "suspect" | "defeats";
}

export interface Outline {
  readonly claims: ReadonlyMap<string, Claim>;
  /** Defeaters, then children. The top claims are below `TOP`. */
  readonly below: ReadonlyMap<string, readonly Branch[]>;
  readonly above: ReadonlyMap<string, readonly Branch[]>;
  /** The last step of a shortest way from the top to each claim. */
  readonly via: ReadonlyMap<string, { readonly parent: string; readonly branch: Branch }>;
}

/** No item has an empty name. */
export const TOP = "";

const outlines = new WeakMap<Argument, Outline>();

export function outlineOf(report: Argument): Outline {
  const outline = outlines.get(report) ?? buildOutline(report);
  outlines.set(report, outline);
  return outline;
}

function buildOutline(report: Argument): Outline {
  const claims = new Map(report.claims.map((claim) => [claim.name, claim]));
  const below = new Map(report.claims.map(({ name }): [string, Branch[]] => [name, []]));
  const above = new Map(report.claims.map(({ name }): [string, Branch[]] => [name, []]));
  const connect = (upper: string, lower: string, link: Branch["link"]) => {
    const [parent, child] = [claims.get(upper), claims.get(lower)];
    if (!parent || !child) return;
    below.get(upper)?.push({ claim: child, link });
    above.get(lower)?.push({ claim: parent, link });
  };
  for (const { name, defeats } of report.claims)
    for (const target of new Set(defeats)) connect(target, name, "defeats");
  for (const { parent, child, suspect } of report.links) connect(parent, child, suspect ? "suspect" : "supports");

  const tops: Branch[] = [];
  const via = new Map<string, { parent: string; branch: Branch }>();
  const descend = (starts: readonly Claim[]) => {
    const queue = starts.map((claim) => {
      const branch: Branch = { claim, link: "top" };
      tops.push(branch);
      via.set(claim.name, { parent: TOP, branch });
      return claim.name;
    });
    for (const parent of queue) {
      for (const branch of below.get(parent) ?? []) {
        if (via.has(branch.claim.name)) continue;
        via.set(branch.claim.name, { parent, branch });
        queue.push(branch.claim.name);
      }
    }
  };
  // Arguments come first, then lone claims, then prose.
  const rank = ({ name, normative }: Claim) => (!normative ? 2 : below.get(name)?.length === 0 ? 1 : 0);
  descend(report.claims.filter(({ name }) => above.get(name)?.length === 0).sort((a, b) => rank(a) - rank(b)));
  // Claims on a cycle have no top claim, but must still be listed.
  for (const claim of report.claims) if (!via.has(claim.name)) descend([claim]);
  return { claims, below: below.set(TOP, tops), above, via };
}
