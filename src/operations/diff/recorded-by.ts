import type { Case } from "../../case/case.ts";
import type { Pairing } from "../../case/compare/pairs.ts";
import { linkLabel } from "../../core/model/graph.ts";
import { inputsReviewer } from "../review/inputs.ts";
import { acceptedBy } from "../review/reviewers.ts";
import type { GraphChanges, RecordedBy } from "./case-diff.ts";

/** Who recorded each of these reviews, and when. */
export async function recordedBy(
  before: Case,
  after: Case,
  { pairs }: Pairing,
  recorded: GraphChanges["reviews"]["recorded"],
): Promise<RecordedBy[]> {
  const { graph } = after.project;
  const links = recorded.links.flatMap(({ parent, child }) => graph.link(parent, child) ?? []);
  const accepted = await acceptedBy(after, recorded.items, links);
  const origins = new Map(pairs.map(([old, { name }]) => [name, old.name]));
  const found: RecordedBy[] = [];
  for (const name of recorded.items) {
    const [was, is] = [before.project.graph.node(origins.get(name) ?? ""), graph.node(name)];
    const isNew = (key: string): boolean =>
      is?.attributes[key] !== undefined && is.attributes[key] !== was?.attributes[key];
    const [text, terms] = [accepted.text.get(name), accepted.terms.get(name)];
    // With no new hash, the item has gone back to what was reviewed earlier.
    if (text && (isNew("sha") || !(isNew("terms") || isNew("inputs"))))
      found.push({ subject: name, part: "text", reviewer: text });
    if (terms && isNew("terms")) found.push({ subject: name, part: "terms", reviewer: terms });
    if (was && isNew("inputs"))
      found.push({ subject: name, part: "inputs", reviewer: await inputsReviewer(after, name) });
  }
  for (const [link, reviewer] of accepted.links) found.push({ subject: linkLabel(link), part: "link", reviewer });
  return found;
}
