import type { Case } from "../../../case/case.ts";
import { CitedFile } from "../../../case/evidence/references/file.ts";
import { resolveReference } from "../../../case/evidence/resolve.ts";
import type { Citation, EvidenceContext, ResolvedReference } from "../../../case/evidence/types.ts";
import { parseItem } from "../../../case/project/item-file.ts";
import type { Project } from "../../../case/project/project.ts";
import { termsContext } from "../../../case/terms.ts";
import { diagnosticsOf, fail, failOnAny, warning } from "../../../core/model/diagnostic.ts";
import { itemHash, linkHash, sha256 } from "../../../core/model/hash.ts";
import type { Item } from "../../../core/model/item.ts";
import type { Reviews } from "../../../core/model/reviews.ts";
import { renamedTerms, termsHash, termsOf } from "../../../core/model/terms.ts";
import { GraphEditor } from "../../../core/syntax/dot/editor.ts";
import { localTarget, type Renaming } from "./rewrite.ts";

/** The project as it will be. */
export interface Outcome {
  readonly renaming: Renaming;
  /** The new content of each file that changes or moves, by its old path. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly context: EvidenceContext;
}

export interface Rehashed {
  /** As they are before the rename. */
  readonly reviews: Reviews;
  /** By old name, for the items whose hash changes. Nothing but the rename goes into the difference. */
  readonly hashes: ReadonlyMap<string, string>;
}

/** Plugins read the disk, so only these can be resolved before the files are written. */
const PARTIAL_TYPES = ["section", "lines", "value", "symbol", "glob"];

export async function rehash(open: Case, items: ReadonlyMap<string, Item>, outcome: Outcome): Promise<Rehashed> {
  const { project } = open;
  const { graph } = project;
  const { renaming, files } = outcome;
  const isEdited = (path: string | undefined): boolean => path !== undefined && files.has(path);
  const isTouched = ({ path, references }: Item): boolean =>
    isEdited(path) || references.some((reference) => isEdited(localTarget(reference, project)));
  const withNeighbours = (some: readonly Item[]): Set<string> =>
    new Set(some.flatMap(({ name }) => [name, ...graph.parentsOf(name), ...graph.childrenOf(name)]));
  const candidates = [...items.values()].filter(
    (item) => isTouched(item) || item.references.some(({ type }) => type === "glob"),
  );
  const { reviews, references, problems } = await open.only(withNeighbours(candidates));
  // Without their hashes there is no telling which reviews hold, and so none could be kept.
  const needed = withNeighbours(candidates.filter(isTouched));
  const blocking = problems.filter(({ item = "" }) => needed.has(item) && graph.node(item)?.attributes.sha);
  failOnAny(blocking.map((fault) => ({ ...fault, severity: "error" })));

  const hashes = new Map<string, string>();
  for (const old of candidates) {
    if (reviews.hashOf(old.name) === undefined) continue;
    const [name, path] = old.name === renaming.from ? [renaming.to, renaming.newPath] : [old.name, old.path];
    const bytes = files.get(old.path);
    const item = bytes ? await parseItem(name, path, bytes, project.settings.limits) : old;
    const shas: string[] = [];
    for (const [index, cited] of references.get(old.name)?.entries() ?? []) {
      const [was, reference] = [old.references[index], item.references[index]];
      if (!was || !reference) throw new Error(`${name} lost a reference`);
      const mayChange = was.type === "glob" || isEdited(localTarget(was, project));
      shas.push(mayChange ? await shaAfter(cited, { item, index, reference }, outcome) : cited.sha);
    }
    const hash = itemHash(item, shas);
    if (hash !== reviews.hashOf(old.name)) hashes.set(old.name, hash);
  }
  return { reviews, hashes };
}

/** Where more than the name would change, this is the old hash, so that the review lapses. */
async function shaAfter(cited: ResolvedReference, citation: Citation, outcome: Outcome): Promise<string> {
  const { renaming, files, context } = outcome;
  const { name, path } = citation.item;
  const bytes = cited instanceof CitedFile && files.get(cited.origin);
  if (bytes) {
    if (sha256(await cited.content()) === cited.sha) return sha256(bytes);
    // The review is of the file as Git commits it.
    return sha256(Buffer.from(Buffer.from(bytes).toString("latin1").replaceAll("\r\n", "\n"), "latin1"));
  }
  if (PARTIAL_TYPES.includes(cited.type)) {
    const now = await resolveReference(citation, context).catch((error: unknown) => {
      const cause = diagnosticsOf(error).map(({ message }) => message);
      const message = `the rename would break a reference of ${name}: ${cause.join("; ")}`;
      fail("rename-breaks-reference", message, "make that reference independent of the name first", { file: path });
    });
    // A glob's files are in the order of their names.
    const gist = async (reference: ResolvedReference): Promise<string> => {
      const text = renaming.inText(Buffer.from(await reference.content()).toString());
      return text.split("\n").sort().join("\n");
    };
    if (now.sha === cited.sha || (await gist(now)) === (await gist(cited))) return now.sha;
  }
  const message = `the rename may change what ${name} cites as ${cited.origin}, and so void its review`;
  context.runtime.log.report(warning("review-not-kept", message, `run: surety review ${name}`, { file: path }));
  return cited.sha;
}

/** The text of the graph file with the new name, in which exactly those records hold that held before. */
export function renameInGraph(
  project: Project,
  items: ReadonlyMap<string, Item>,
  { reviews, hashes }: Rehashed,
  { from, to }: Renaming,
): string {
  const { graph } = project;
  const editor = new GraphEditor(project.stored.file);
  const renamed = (name: string): string => (name === from ? to : name);
  const node = graph.node(from);
  if (node) {
    editor.removeNodes([from]);
    editor.setNode(to, node.attributes);
    for (const { parent, child, attributes } of [...graph.linksTo(from), ...graph.linksFrom(from)])
      editor.setLink(renamed(parent), renamed(child), attributes);
  }
  for (const [name, hash] of hashes) {
    const sha = carried(graph.node(name)?.attributes.sha, reviews.isReviewed(name), hash);
    editor.setNode(renamed(name), { sha });
  }
  for (const link of graph.links.filter(({ parent, child }) => hashes.has(parent) || hashes.has(child))) {
    const [above, below] = [link.parent, link.child].map((name) => hashes.get(name) ?? reviews.hashOf(name));
    if (above === undefined || below === undefined) continue;
    const sha = carried(link.attributes.sha, reviews.isSound(link), linkHash(above, below));
    editor.setLink(renamed(link.parent), renamed(link.child), { sha });
  }
  const context = termsContext(project, items);
  for (const item of items.values()) {
    const stored = graph.node(item.name)?.attributes.terms;
    if (stored === undefined) continue;
    const terms = termsOf(item, context);
    const [before, after] = [termsHash(terms), termsHash(renamedTerms(terms, renamed))];
    if (after !== undefined && after !== before)
      editor.setNode(renamed(item.name), { terms: carried(stored, stored === before, after) });
  }
  return editor.toString();
}

/** An outdated hash stays, since it leads to the reviewed version. It is cleared if the rename would make it valid. */
export function carried(stored: string | undefined, wasValid: boolean, fresh: string): string | undefined {
  if (wasValid) return fresh;
  return stored === fresh ? "" : stored;
}
