import { readFileSync } from "node:fs";
import { Language, Parser, type Tree } from "web-tree-sitter";

export type Grammar = "c" | "cpp" | "python" | "rust" | "javascript" | "typescript" | "tsx";

let started: Promise<void> | undefined;
const parsers = new Map<Grammar, Promise<Parser>>();

/** The build puts these beside the chunks. */
function wasm(name: string): Uint8Array {
  return readFileSync(new URL(`grammars/${name}.wasm`, import.meta.url));
}

async function createParser(grammar: Grammar): Promise<Parser> {
  await (started ??= Parser.init({ wasmBinary: wasm("web-tree-sitter") }));
  return new Parser().setLanguage(await Language.load(wasm(`tree-sitter-${grammar}`)));
}

/** The caller deletes the tree. */
export async function parse(text: string, grammar: Grammar): Promise<Tree> {
  const parser = parsers.get(grammar) ?? createParser(grammar);
  parsers.set(grammar, parser);
  const tree = (await parser).parse(text);
  if (!tree) throw new Error(`the ${grammar} parser gave no tree`);
  return tree;
}
