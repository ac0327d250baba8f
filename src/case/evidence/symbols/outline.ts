import { posix } from "node:path";
import { Language, Parser, type Node, type Tree } from "web-tree-sitter";
import { fail } from "../../../core/model/diagnostic.ts";
import { readAsset } from "../../../system/files/read.ts";
import { cDefinitions } from "./c.ts";
import { outsideDirectives } from "./c-recovery.ts";
import type { Definition } from "./definition.ts";
import { javascriptDefinitions } from "./javascript.ts";
import { pythonDefinitions } from "./python.ts";
import { rustDefinitions } from "./rust.ts";
import { paired, tokensOf, type Token } from "./tokens.ts";

export type Grammar = "c" | "cpp" | "python" | "rust" | "javascript" | "typescript" | "tsx";

export interface CodeSymbol extends Definition {
  /** Every qualified name that it goes by; `name` is the first. */
  readonly names: readonly (readonly string[])[];
}

/** What is kept of a parsed file. */
export interface Outline {
  readonly path: string;
  readonly text: string;
  readonly grammar: Grammar;
  readonly symbols: readonly CodeSymbol[];
  readonly tokens: readonly Token[];
  /** The offsets at which the parser met a syntax error, in order. */
  readonly errors: readonly number[];
}

type FindDefinitions = (root: Node, tokens: readonly Token[], text: string) => Definition[];

const LANGUAGES: Record<Grammar, { extensions: string; definitions: FindDefinitions }> = {
  c: { extensions: "c", definitions: cDefinitions },
  cpp: { extensions: "h cc cpp cxx c++ hh hpp hxx h++ inl ipp tpp tcc ino", definitions: cDefinitions },
  python: { extensions: "py pyi", definitions: pythonDefinitions },
  rust: { extensions: "rs", definitions: rustDefinitions },
  javascript: { extensions: "js mjs cjs jsx", definitions: javascriptDefinitions },
  typescript: { extensions: "ts mts cts", definitions: javascriptDefinitions },
  tsx: { extensions: "tsx", definitions: javascriptDefinitions },
};

/** The grammar that `language` names, else the one for the file's extension. */
export function grammarOf(path: string, language: unknown): Grammar {
  const grammars = Object.keys(LANGUAGES) as Grammar[];
  const wanted = language ?? posix.extname(path).slice(1).replace(/^C$/, "cpp").toLowerCase();
  const grammar = grammars.find((name) =>
    [name, ...LANGUAGES[name].extensions.split(" ")].some((word) => word === wanted),
  );
  if (grammar) return grammar;
  const message =
    language == null ? `cannot tell the language of ${path}` : `there is no parser for ${JSON.stringify(language)}`;
  fail("unknown-language", message, `set language to one of ${grammars.join(", ")}, or use a lines reference`);
}

export async function parseOutline(path: string, text: string, grammar: Grammar): Promise<Outline> {
  let tree = await parse(text, grammar);
  if (path.endsWith(".h") && grammar === "cpp" && mayBeC(tree)) {
    const asC = await parse(text, "c");
    const isC = errorsIn(asC.rootNode).length < errorsIn(tree.rootNode).length;
    (isC ? tree : asC).delete();
    if (isC) [tree, grammar] = [asC, "c"];
  }
  try {
    const root = tree.rootNode;
    const all = tokensOf(root, text);
    const tokens = paired(grammar === "c" || grammar === "cpp" ? outsideDirectives(all, text) : all);
    const symbols = qualified(LANGUAGES[grammar].definitions(root, tokens, text));
    return { path, text, grammar, symbols, tokens, errors: errorsIn(root) };
  } finally {
    tree.delete();
  }
}

function mayBeC({ rootNode }: Tree): boolean {
  const onlyCpp = ["namespace_definition", "template_declaration", "access_specifier"];
  return rootNode.hasError && rootNode.descendantsOfType(onlyCpp).length === 0;
}

function errorsIn(root: Node): number[] {
  const errors: number[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const faulty = node.children.filter((child) => child.hasError);
    if (node.isError || (node.hasError && faulty.length === 0)) errors.push(node.startIndex);
    for (const child of faulty) pending.push(child);
  }
  return errors.sort((a, b) => a - b);
}

/** Puts before each name the names of the definitions that hold it. */
function qualified(definitions: Definition[]): CodeSymbol[] {
  const symbols: CodeSymbol[] = [];
  const open: { end: number; kind: Definition["kind"]; scopes: (readonly string[])[] }[] = [];
  for (const found of definitions.sort((a, b) => a.start - b.start || b.end - a.end)) {
    while ((open.at(-1)?.end ?? Infinity) < found.end) open.pop();
    const outer = open.at(-1);
    const within = (own: readonly (readonly string[])[]): string[][] =>
      (outer?.scopes ?? [[]]).flatMap((scope) => own.map((parts) => [...scope, ...parts]));
    const names = within([found.name]);
    // In a body, `Lock lock(mutex);` looks like a prototype.
    const isVariable = found.kind === "prototype" && (outer?.kind === "function" || outer?.kind === "constructor");
    if (found.kind !== "namespace" && !isVariable) symbols.push({ ...found, name: names[0] ?? found.name, names });
    open.push({ end: found.end, kind: found.kind, scopes: found.scopes ? within(found.scopes) : names });
  }
  return symbols;
}

let started: Promise<void> | undefined;
const parsers = new Map<Grammar, Promise<Parser>>();

async function createParser(grammar: Grammar): Promise<Parser> {
  await (started ??= Parser.init({ wasmBinary: readAsset("grammars/web-tree-sitter.wasm") }));
  return new Parser().setLanguage(await Language.load(readAsset(`grammars/tree-sitter-${grammar}.wasm`)));
}

/** The caller deletes the tree. */
async function parse(text: string, grammar: Grammar): Promise<Tree> {
  const parser = parsers.get(grammar) ?? createParser(grammar);
  parsers.set(grammar, parser);
  const tree = (await parser).parse(text);
  if (!tree) throw new Error(`the ${grammar} parser gave no tree`);
  return tree;
}
