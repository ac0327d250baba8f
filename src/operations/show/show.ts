import * as v from "valibot";
import type { Case } from "../../case/case.ts";
import { staleTermsOf } from "../../case/terms.ts";
import type { Diagnostic } from "../../core/model/diagnostic.ts";
import type { Link } from "../../core/model/graph.ts";
import { LINK_STATUSES } from "../../core/model/reviews.ts";
import { defineOperation } from "../operation.ts";
import { acceptedBy } from "../review/reviewers.ts";
import { reviewer, type Reviewer } from "../review/schema.ts";
import { about, diagnostics, link, list, names, text, version } from "../schema-parts.ts";

const shownItem = v.object({
  name: text,
  path: text,
  reviewed: v.boolean(),
  terms_reviewed: v.optional(v.pipe(v.boolean(), v.description("Only under strict."))),
  statement: text,
  parents: names,
  children: names,
  reviewer: about(reviewer, "Who last accepted its text and references."),
  terms_reviewer: v.optional(about(reviewer, "Only under strict: who last accepted its terms.")),
  links: about(list(v.object({ ...link.entries, reviewer })), "Who last accepted each of its links."),
});

/** Absent unless a reference of one of the items cannot be resolved. */
const problems = v.optional(diagnostics);

export const showItemOperation = defineOperation({
  summary: "Show items' review status, parents and children",
  input: v.object({ items: names }),
  output: v.object({ version, items: list(shownItem), problems }),
  async run(open, input) {
    const { graph, settings } = open.project;
    open.project.requireItems(input.items);
    const part = await open.only(input.items);
    const stale = await staleTermsOf(part);
    const linksOf = (name: string): Link[] => [...graph.linksTo(name), ...graph.linksFrom(name)];
    const accepted = await acceptedBy(part, [...part.items.keys()], [...part.items.keys()].flatMap(linksOf));
    const known = (found: Reviewer | undefined): Reviewer => found ?? { gap: "never-reviewed" };
    const items = Array.from(part.items.values(), ({ name, path, text: statement }) => {
      const [parents, children] = [graph.parentsOf(name), graph.childrenOf(name)];
      const terms = settings.strict ? { terms_reviewed: !stale.has(name) } : {};
      const people = {
        reviewer: known(accepted.text.get(name)),
        ...(settings.strict && { terms_reviewer: known(accepted.terms.get(name)) }),
        links: linksOf(name).map((stored) => ({
          parent: stored.parent,
          child: stored.child,
          reviewer: known(accepted.links.get(stored)),
        })),
      };
      return { name, path, reviewed: part.reviews.isReviewed(name), ...terms, statement, parents, children, ...people };
    });
    return { version: 1, items, ...problemsOf(part) };
  },
});

export const itemPathsOperation = defineOperation({
  summary: "Find items' files, even those that cannot be parsed",
  input: v.object({ items: names }),
  output: v.object({ version, paths: names }),
  async run({ project }, { items }) {
    project.requireItems(items);
    // Reading those that have no single file fails, and says why.
    await project.readItems(items.filter((name) => project.locate(name) === undefined));
    return { version: 1, paths: items.map((name) => project.locate(name) ?? "") };
  },
});

export const showLinkOperation = defineOperation({
  summary: "Show a link's status and weight",
  input: link,
  output: v.object({
    version,
    ...link.entries,
    status: v.picklist(LINK_STATUSES),
    weight: v.optional(v.number()),
    problems,
  }),
  async run(open, { parent, child }) {
    open.project.requireItems([parent, child]);
    const stored = open.project.graph.link(parent, child);
    const part = await open.only(stored ? [parent, child] : []);
    const weight = stored && Number(stored.attributes.weight ?? 1);
    return { version: 1, parent, child, status: part.reviews.linkStatus(parent, child), weight, ...problemsOf(part) };
  },
});

function problemsOf(part: Case): { problems?: readonly Diagnostic[] } {
  return part.problems.length > 0 ? { problems: part.problems } : {};
}
