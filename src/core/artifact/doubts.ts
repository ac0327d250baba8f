import { summaryOf } from "../model/item.ts";
import { joined } from "../score/inherited.ts";
import { UNSETTLED_STATES, type Inherited, type UpstreamDefeater } from "../score/types.ts";
import type { Artifact } from "./artifact.ts";

/** The standing of a claim, and the open or confirmed defeaters of all that it rests on. `module` names the artifact. */
export function doubtsOf({ resolved, details, citable }: Artifact, root: string, module: string): Inherited {
  const standing = details?.get(root)?.standing;
  if (!details || !standing) return {};
  const beneath = resolved.graph.withDescendants([root]);
  const defeaters: UpstreamDefeater[] = [];
  for (const [name, { defeats = [], state: stated, doubts = [] }] of details) {
    if (beneath.has(name)) defeaters.push(...doubts.map((doubt) => ({ module, ...doubt })));
    const state = UNSETTLED_STATES.find((one) => one === stated);
    if (!state || !defeats.some((claim) => beneath.has(claim))) continue;
    const statement = (citable?.has(name) ?? true) ? summaryOf(resolved.items.get(name)?.text ?? "") : "";
    defeaters.push({ module, name, state, ...(statement && { statement }) });
  }
  // An earlier release's --public-only kept the standing, and no trace of its cause.
  const cause = standing === "defeated" ? "confirmed" : standing === "in doubt" ? "open" : undefined;
  if (cause && !defeaters.some(({ state }) => state === cause)) defeaters.push({ module, state: cause });
  return joined([{ standing, defeaters }]);
}
