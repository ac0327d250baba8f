import { Language, Parser, type Tree } from "web-tree-sitter";
import { readAsset } from "../../../system/files/read.ts";

export type Grammar = "c" | "cpp" | "python" | "rust" | "javascript" | "typescript" | "tsx";

let started: Promise<void> | undefined;
const parsers = new Map<Grammar, Promise<Parser>>();

async function createParser(grammar: Grammar): Promise<Parser> {
  await (started ??= Parser.init({ wasmBinary: readAsset("grammars/web-tree-sitter.wasm") }));
  return new Parser().setLanguage(await Language.load(readAsset(`grammars/tree-sitter-${grammar}.wasm`)));
}

/** The caller deletes the tree. */
export async function parse(text: string, grammar: Grammar): Promise<Tree> {
  const parser = parsers.get(grammar) ?? createParser(grammar);
  parsers.set(grammar, parser);
  const tree = (await parser).parse(text);
  if (!tree) throw new Error(`the ${grammar} parser gave no tree`);
  return tree;
}
