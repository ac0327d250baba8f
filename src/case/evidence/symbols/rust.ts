import type { Node } from "web-tree-sitter";
import { extent, fieldText, firstAttribute, parameterNames, type Definition } from "./definition.ts";

const TYPES = ["struct_item", "enum_item", "union_item", "trait_item", "mod_item", "macro_definition"];

export function rustDefinitions(root: Node): Definition[] {
  return root.descendantsOfType([...TYPES, "impl_item", "function_item", "function_signature_item"]).map((node) => {
    const place = extent(firstAttribute(node, "attribute_item"), node);
    if (node.type === "impl_item") {
      const [type = "", trait] = ["type", "trait"].map((field) => bareName(node.childForFieldName(field)));
      if (trait === undefined) return { kind: "type", name: [`impl ${type}`], scopes: [[type]], ...place };
      return { kind: "type", name: [`impl ${trait} for ${type}`], scopes: [[type, trait], [type]], ...place };
    }
    const name = [fieldText(node, "name") ?? ""];
    // `mod x;` holds none of the module's code.
    if (node.type === "mod_item" && !node.childForFieldName("body")) return { kind: "namespace", name, ...place };
    if (TYPES.includes(node.type)) return { kind: "type", name, ...place };
    const kind = node.type === "function_item" ? "function" : "prototype";
    return { kind, name, signature: parameterNames(node), ...place };
  });
}

/** A type without its path, reference or generic arguments. */
function bareName(type: Node | null): string | undefined {
  const inner = type?.childForFieldName("type") ?? type?.childForFieldName("name");
  return inner ? bareName(inner) : type?.text;
}
