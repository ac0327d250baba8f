import { openProject, type Project } from "../../case/project/project.ts";
import { GRAPH_FILES } from "../../core/model/graph.ts";

/** A module's need may have been moved to the other graph, and either may cite the module. */
export async function bothGraphs(project: Project): Promise<Project[]> {
  const { source, graphPath } = project;
  const other = graphPath === GRAPH_FILES.main ? "needs" : "main";
  return source.exists(GRAPH_FILES[other]) ? [project, await openProject(source, other)] : [project];
}
