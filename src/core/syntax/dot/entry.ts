import type { GraphNode, Link } from "../../model/graph.ts";
import { renderLink, renderNode } from "./syntax.ts";

/** What one line of a graph file holds. */
export type Entry = GraphNode | Link;

export const linkKey = (parent: string, child: string): string => `${parent}\0${child}`;
export const keyOf = (entry: Entry): string => ("name" in entry ? entry.name : linkKey(entry.parent, entry.child));
export const render = (entry: Entry): string => ("name" in entry ? renderNode(entry) : renderLink(entry));
