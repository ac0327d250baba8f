import type { Node } from "web-tree-sitter";
import { extent, fieldText, outermost, parameterNames, type Definition } from "./definition.ts";

export function pythonDefinitions(root: Node): Definition[] {
  return root.descendantsOfType(["class_definition", "function_definition"]).map((node) => {
    const whole = outermost(node, ["decorated_definition"]);
    const found = { name: [fieldText(node, "name") ?? ""], ...extent(whole) };
    if (node.type === "class_definition") return { kind: "type", ...found };
    const isStub = whole.namedChildren.some(
      ({ type, text }) => type === "decorator" && /^@(\w+\.)?overload\b/.test(text),
    );
    return { kind: isStub ? "prototype" : "function", signature: parameterNames(node), ...found };
  });
}
