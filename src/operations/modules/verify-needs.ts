import { trimNewlines } from "../../case/project/item-layout.ts";
import type { Project } from "../../case/project/project.ts";
import type { Section } from "../../core/artifact/artifact.ts";
import { problem, type Diagnostic } from "../../core/model/diagnostic.ts";
import { GRAPH_FILES, linkLabel } from "../../core/model/graph.ts";
import { sha256 } from "../../core/model/hash.ts";
import { needNames } from "../../core/model/needs.ts";
import { toLf } from "../../core/syntax/text.ts";
import { qualified } from "./artifacts/import-target.ts";

/** Holds the project's needs against the artifact itself: a stamp could be edited along with the text. */
export async function verifyNeeds(
  namespace: string,
  needs: Section,
  graphs: readonly Project[],
): Promise<Diagnostic[]> {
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
    if (!home || home !== homeOf(child) || home.graph.link(parent, child)) continue;
    const message = `upstream's link ${linkLabel({ parent, child })} is missing`;
    problems.push(problem("need-link", message, restore, { file: home.graphPath }));
  }
  return problems;
}
