import type { Node } from "web-tree-sitter";
import { extent, fieldText, firstAttribute, outermost, parameterNames, type Definition } from "./definition.ts";

const DECLARED: Record<string, Definition["kind"]> = {
  function_declaration: "function",
  generator_function_declaration: "function",
  method_definition: "function",
  function_signature: "prototype",
  method_signature: "prototype",
  abstract_method_signature: "prototype",
  class_declaration: "type",
  abstract_class_declaration: "type",
  interface_declaration: "type",
  enum_declaration: "type",
  type_alias_declaration: "type",
  internal_module: "namespace",
  module: "namespace",
};
/** Nodes that give a value a name, and the field that holds the name. */
const BINDINGS: Record<string, string> = {
  variable_declarator: "name",
  public_field_definition: "name",
  field_definition: "property",
  pair: "key",
  assignment_expression: "left",
};
const FUNCTIONS = ["arrow_function", "function_expression", "generator_function"];
const TRANSPARENT = ["parenthesized_expression", "as_expression", "satisfies_expression"];
const STATEMENTS = ["export_statement", "ambient_declaration", "expression_statement"];
const TEST =
  /^(?:[xf]?(?:describe|it)|x?test|context|suite|specify)(?:\s*\.\s*(?:only|skip|each|concurrent|failing|describe|serial|skipIf|runIf|for)\b.*)?$/s;

/** JavaScript and TypeScript, with or without JSX. */
export function javascriptDefinitions(root: Node): Definition[] {
  const nodes = root.descendantsOfType([...Object.keys(DECLARED), ...Object.keys(BINDINGS), "call_expression"]);
  return nodes.flatMap((node) => {
    if (node.type === "call_expression") return test(node) ?? [];
    return (node.type in BINDINGS ? binding(node) : declaration(node)) ?? [];
  });
}

function declaration(node: Node): Definition | undefined {
  const name = node.childForFieldName("name");
  if (!name) return undefined;
  const signature = node.childForFieldName("parameters") ? parameterNames(node) : undefined;
  const kind = DECLARED[node.type] ?? "function";
  return { kind, name: nameParts(name), ...(signature && { signature }), ...place(node) };
}

function binding(node: Node): Definition | undefined {
  const name = node.childForFieldName(BINDINGS[node.type] ?? "name");
  let value = node.childForFieldName("value") ?? node.childForFieldName("right");
  while (value && TRANSPARENT.includes(value.type)) value = value.firstNamedChild;
  if (!name || !value || name.type.endsWith("_pattern")) return undefined;
  const alone = node.type === "variable_declarator" && node.parent?.namedChildCount === 1;
  const found = { name: nameParts(name), ...place(alone ? node.parent : node) };
  if (FUNCTIONS.includes(value.type)) {
    const only = fieldText(value, "parameter");
    return { kind: "function", signature: only ? `(${only})` : parameterNames(value), ...found };
  }
  if (value.type === "class") return { kind: "type", ...found };
  if (value.type === "object") return { kind: "namespace", ...found };
  // A wrapped function, such as `memo(() => ...)`.
  const wrapped = value.childForFieldName("arguments")?.namedChildren.some(({ type }) => FUNCTIONS.includes(type));
  return wrapped ? { kind: "function", ...found } : undefined;
}

function test(call: Node): Definition | undefined {
  const [title, body] = call.childForFieldName("arguments")?.namedChildren ?? [];
  if (!title || !body || !TEST.test(fieldText(call, "function") ?? "")) return undefined;
  const name = /string$/.test(title.type) ? unquoted(title) : title.text;
  return { kind: "function", name: [name], ...place(call) };
}

function place(node: Node): { start: number; end: number } {
  const whole = outermost(node, STATEMENTS);
  return extent(firstAttribute(whole, "decorator"), whole);
}

function nameParts(name: Node): string[] {
  if (name.type === "string") return [unquoted(name)];
  if (name.type === "computed_property_name") return [name.text];
  return name.text.split(".").filter((part, index) => index === 0 || part !== "prototype");
}

function unquoted({ text }: Node): string {
  return text.slice(1, -1).replace(/\\(["'`\\])/g, "$1");
}
