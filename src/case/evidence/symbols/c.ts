import type { Node } from "web-tree-sitter";
import { recovered } from "./c-recovery.ts";
import { extent, fieldText, isComment, outermost, type Definition } from "./definition.ts";
import type { Token } from "./tokens.ts";

const TYPES = ["class_specifier", "struct_specifier", "union_specifier", "enum_specifier"];
const FUNCTIONS = ["function_definition", "declaration", "field_declaration"];
const WRAPPERS = ["template_declaration", "friend_declaration", "linkage_specification"];

/** C and C++. */
export function cDefinitions(root: Node, tokens: readonly Token[], text: string): Definition[] {
  const tests = testMacros(tokens);
  const testEnds = new Set(tests.map(({ end }) => end));
  const others = root
    .descendantsOfType([...TYPES, ...FUNCTIONS, "type_definition", "namespace_definition"])
    .flatMap((node) => definitionOf(node) ?? [])
    .filter(({ end }) => !testEnds.has(end));
  return [...tests, ...(root.hasError ? recovered(others, tokens, text) : others)];
}

function definitionOf(node: Node): Definition | undefined {
  const place = extent(outermost(node, WRAPPERS));
  if (node.type === "namespace_definition")
    return { kind: "namespace", name: nameParts(fieldText(node, "name")), ...place };
  if (TYPES.includes(node.type)) {
    const name = fieldText(node, "name");
    if (!name || !node.childForFieldName("body")) return undefined;
    const whole = node.parent?.type === "type_definition" ? extent(node.parent) : place;
    return { kind: "type", name: nameParts(name), ...whole };
  }
  const type = node.childForFieldName("type");
  const chain = declarators(node);
  const name = chain.at(-1);
  if (!name) return undefined;
  if (node.type === "type_definition" && type) {
    const isNewName = type.childForFieldName("body") && fieldText(type, "name") !== name.text;
    return isNewName
      ? { kind: "type", name: [name.text], scopes: fieldText(type, "name") ? [[]] : [[name.text]], ...place }
      : undefined;
  }
  const isDefined = node.type === "function_definition";
  const conversion = name.descendantsOfType("abstract_function_declarator")[0];
  const call = conversion ?? chain.findLast(({ type }) => type === "function_declarator");
  if (!call) {
    // `class EXPORT Pump { ... }` reads as a function without parameters.
    return isDefined && type && TYPES.includes(type.type)
      ? { kind: "type", name: nameParts(name.text), ...place }
      : undefined;
  }
  const isPointer = !conversion && chain.slice(chain.indexOf(call)).some(({ type }) => type === "pointer_declarator");
  if (isPointer) return undefined;
  const written = conversion ? name.text.slice(0, conversion.startIndex - name.startIndex) : name.text;
  const kind = !isDefined ? "prototype" : type ? "function" : "constructor";
  return { kind, name: nameParts(written), signature: signatureOf(call), ...place };
}

/** The declarators from the outermost to the name. */
function declarators(node: Node): Node[] {
  const unlabelled = /^(abstract_)?(reference|parenthesized|attributed|variadic)_declarator$/.test(node.type);
  const inner = unlabelled
    ? node.namedChildren.find(({ type }) => /declarator$|identifier$|_name$|^template_function$/.test(type))
    : node.childForFieldName("declarator");
  if (!inner) return [];
  return inner.type.endsWith("declarator") ? [inner, ...declarators(inner)] : [inner];
}

const spacedOnce = (text: string): string => text.replace(/\s+/g, " ").trim();

/** `a::B<T>::f` as a, B and f. */
function nameParts(written = ""): string[] {
  const [, path = "", operator = ""] = /^(.*?)(\boperator\b.*)?$/s.exec(written) ?? [];
  let bare = path;
  while (/<[^<>]*>/.test(bare)) bare = bare.replace(/<[^<>]*>/g, "");
  // Of several words, the first are macros that the parser took for part of the name.
  const parts = bare.split("::").map((part) => part.replace(/~\s+/, "~").trim().split(/\s+/).at(-1) ?? "");
  return [...parts, spacedOnce(operator).replace(/ (?!\w)/g, "")].filter(Boolean);
}

/** A parameter without its name and default. */
function typeOf(parameter: Node): string {
  const name = declarators(parameter).find(({ type }) => type === "identifier");
  const end = parameter.children.find(({ type }) => type === "=")?.startIndex ?? parameter.endIndex;
  const start = parameter.startIndex;
  const text = parameter.text.slice(0, end - start);
  const bare = name ? text.slice(0, name.startIndex - start) + text.slice(name.endIndex - start) : text;
  return spacedOnce(bare).replace(/ (?=[*&[])/g, "");
}

/** The parameters' types, without names and defaults, and the qualifiers of a method. */
function signatureOf(call: Node): string {
  const parameters = call.childForFieldName("parameters")?.children ?? [];
  const types = parameters.filter((node) => (node.isNamed || node.type === "...") && !isComment(node)).map(typeOf);
  const qualifiers = call.namedChildren.filter(({ type }) => type === "type_qualifier" || type === "ref_qualifier");
  return [`(${types.join(", ").replace(/^void$/, "")})`, ...qualifiers.map(({ text }) => text)].join(" ");
}

/** GoogleTest, Unity's fixtures and CppUTest: the arguments are the suite and the test. */
const NAMED = /^(TEST|TEST_F|TEST_P|TYPED_TEST|TYPED_TEST_P|IGNORE_TEST)$/;
/** Catch2 and doctest: the first string is the title. */
const TITLED =
  /^(CATCH_|DOCTEST_)?((TEMPLATE_(PRODUCT_|LIST_)?)?TEST_CASE(_METHOD|_FIXTURE|_TEMPLATE)?|TEST_SUITE|SECTION|SUBCASE|SCENARIO(_METHOD)?|(AND_)?(GIVEN|WHEN|THEN))$/;

/** Tests of the form `MACRO(...) { ... }`. That is not C++ until it is expanded, so they are read from the tokens. */
function testMacros(tokens: readonly Token[]): Definition[] {
  return tokens.flatMap(({ text: macro, start }, index): Definition[] => {
    const open = tokens[index + 1];
    if (open?.text !== "(" || open.partner === undefined || !(NAMED.test(macro) || TITLED.test(macro))) return [];
    const body = tokens[open.partner + 1];
    if (body?.text !== "{") return [];
    const words = tokens.slice(index + 2, open.partner).map(({ text }) => text);
    const name = NAMED.test(macro) ? words.join("").split(",") : title(words);
    // An unclosed body runs to the end of the file, and is refused if it is cited.
    return name ? [{ kind: "function", name, start, end: (tokens.at(body.partner ?? -1) ?? body).end }] : [];
  });
}

function title(words: string[]): string[] | undefined {
  const first = words.findIndex((word) => word.startsWith('"'));
  if (first < 0) return undefined;
  const after = words.findIndex((word, index) => index > first && !word.startsWith('"'));
  const pieces = words.slice(first, after < 0 ? undefined : after);
  return [pieces.map((piece) => piece.slice(1, -1).replace(/\\(["\\])/g, "$1")).join("")];
}
