import { readCase } from "../../../case/open.ts";
import type { Project } from "../../../case/project/project.ts";
import type { Workspace } from "../../../case/project/workspace.ts";
import { GRAPH_FILES, linkLabel } from "../../../core/model/graph.ts";
import type { Queue, QueueEntry } from "../../../core/protocol/review.ts";
import { redactorFor } from "../../../operations/publish/report/redact.ts";
import { reportChange } from "../../../operations/publish/report/reviews.ts";
import { describeAwaiting, findAwaiting } from "../../../operations/review/pending.ts";
import type { LinkEnd, PendingItem, PendingLink } from "../../../operations/review/schema.ts";
import { basisLines, GAP_TEXT, termsLines } from "../../../operations/review/text.ts";
import { WorkTree } from "../../../system/files/work-tree.ts";
import { reportingTo } from "./preview.ts";

/** Past this, further entries wait until the first are dealt with. */
const MOST_CHARACTERS = 8_000_000;

type Side = (name: string, end: LinkEnd) => QueueEntry["sides"][number];

/** History is asked about the first `limit` alone. Each entry's text, changes and hash come from one reading. */
export async function reviewQueue(workspace: Workspace, limit: number): Promise<Queue> {
  if (!new WorkTree(workspace.root).exists(GRAPH_FILES[workspace.graph]))
    return { entries: [], total: 0, problems: [] };
  return readCase(reportingTo([], workspace), async (open) => {
    const awaiting = await findAwaiting(open);
    const names = awaiting.names.slice(0, limit);
    const pending = await describeAwaiting({
      ...awaiting,
      names,
      links: awaiting.links.slice(0, limit - names.length),
    });
    const { items } = awaiting.open;
    const redact = redactorFor(open.context, items.values());
    const side: Side = (name, { text, changes }) => ({
      name,
      text,
      // As in the terminal, what changed is never cut: only a long reference that is shown whole.
      changes: changes.map((one) => reportChange(one, redact, one.part !== "reference" || one.kind === "changed")),
    });
    const entries = [
      ...pending.items.map((item) =>
        itemEntry(
          item,
          side(item.name, {
            text: items.get(item.name)?.text ?? "",
            changes: [...item.changes, ...(item.inputs?.changes ?? [])],
          }),
          open.project,
        ),
      ),
      ...pending.links.map((link) => linkEntry(link, side)),
    ];
    let size = 0;
    const end = entries.findIndex((entry) => (size += JSON.stringify(entry).length) > MOST_CHARACTERS);
    return {
      entries: end < 0 ? entries : entries.slice(0, end + 1),
      total: awaiting.names.length + awaiting.links.length,
      problems: pending.problems.map((fault) => ({ ...fault, message: redact.all(fault.message) })),
    };
  });
}

function itemEntry(item: PendingItem, side: ReturnType<Side>, { graph, settings }: Project): QueueEntry {
  const { name, hash, terms } = item;
  const [heading = "", ...changes] = terms ? termsLines(terms) : [];
  const lost =
    terms?.gap && terms.gap !== "never-reviewed" && `The reviewed terms cannot be found: ${GAP_TEXT[terms.gap]}`;
  const termsHash = terms ? terms.hash : settings.strict && graph.node(name)?.attributes.terms;
  return {
    subject: name,
    basis: sentences([...basisLines(item), ...(lost ? [lost] : [])]),
    sides: [side],
    terms: terms && changes.length === 0 ? [`${heading} none`] : changes.map((line) => line.trim()),
    ...(hash !== null && {
      accept: {
        kind: "accept-item",
        name,
        hash,
        ...(termsHash ? { terms: termsHash } : {}),
        ...(item.inputs && { inputs: item.inputs.hash }),
      },
    }),
  };
}

function linkEntry(link: PendingLink, side: Side): QueueEntry {
  const { parent, child, hash, ends } = link;
  return {
    subject: linkLabel(link),
    basis: sentences(basisLines(link)),
    sides: [side(parent, ends.parent), side(child, ends.child)],
    terms: [],
    ...(hash !== null && { accept: { kind: "accept-link", parent, child, hash } }),
  };
}

function sentences(lines: readonly string[]): string {
  return lines.map((line) => (line.endsWith(".") ? line : `${line}.`)).join(" ");
}
