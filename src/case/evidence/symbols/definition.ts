import type { Node } from "web-tree-sitter";

/** Something named in a file. Offsets are in UTF-16 units, and `end` is exclusive. */
export interface Definition {
  /** A namespace only qualifies names. A prototype is cited only if the file does not define it. */
  readonly kind: "namespace" | "type" | "function" | "constructor" | "prototype";
  /** Its name, in parts: as written when a language finds it, fully qualified in an outline. */
  readonly name: readonly string[];
  /** The parts that it adds to the names inside it, if not its own name. Each is an alternative. */
  readonly scopes?: readonly (readonly string[])[];
  /** What tells overloads apart, such as `(int, char*) const`. */
  readonly signature?: string;
  readonly start: number;
  readonly end: number;
}

export function extent(first: Node, last: Node = first): { start: number; end: number } {
  return { start: first.startIndex, end: last.endIndex };
}

export function fieldText(node: Node, field: string): string | undefined {
  return node.childForFieldName(field)?.text;
}

export function isComment(node: { type: string }): boolean {
  return node.type.endsWith("comment");
}

/** The outermost of the nodes of these types that directly wrap `node`. */
export function outermost(node: Node, wrappers: readonly string[]): Node {
  const { parent } = node;
  return parent && wrappers.includes(parent.type) ? outermost(parent, wrappers) : node;
}

/** The first of the attributes or decorators that stand before `node`, else `node`. */
export function firstAttribute(node: Node, type: string): Node {
  let first = node;
  for (let at = node.previousNamedSibling; at && (at.type === type || isComment(at)); at = at.previousNamedSibling) {
    if (at.type === type) first = at;
  }
  return first;
}

/** A signature made of the parameters' names. */
export function parameterNames(node: Node): string {
  const parameters = node.childForFieldName("parameters")?.namedChildren.filter((child) => !isComment(child)) ?? [];
  return `(${parameters.map(({ text }) => text.replace(/\s*[:=].*/s, "")).join(", ")})`;
}
