import {
  Composer,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  Parser,
  visit,
  type Alias,
  type CST,
  type Pair,
  type ParsedNode,
} from "yaml";
import { fail, SuretyError, type Place } from "../../model/diagnostic.ts";
import { DEFAULT_LIMITS, refuseOverLimit, type Limits } from "../../model/limits.ts";
import { lookalikeAdvice } from "../../model/wording.ts";
import { columnOf, lineAt } from "../text.ts";
import { kindOf, scalarValue } from "./scalar.ts";
import type { YamlPath, YamlText } from "./values.ts";

export type ParsedPair = Pair<ParsedNode, ParsedNode | null>;

/** For text that has already been read under the project's own limits. */
export const RELAXED_LIMITS: Limits = { ...DEFAULT_LIMITS, yaml_depth: 500, yaml_aliases: 100_000 };

const ADVICE: Readonly<Record<string, string>> = {
  TAB_AS_INDENT: "indent with spaces",
  BLOCK_AS_IMPLICIT_KEY: 'put text that holds ": " in quotes, and line up the keys of one map',
  BAD_DQ_ESCAPE: "put text that holds backslashes in single quotes",
  BAD_SCALAR_START: "put the text in quotes",
};

/** The nodes of one document, with their offsets in the text. Every scalar is still text. */
export function parseTree(yaml: YamlText, limits: Limits): ParsedNode | null {
  const options = { schema: "failsafe", resolveKnownTags: false, uniqueKeys: false, keepSourceTokens: true };
  const [document, second] = new Composer(options).compose(tokensOf(yaml, limits), true, yaml.text.length);
  // PyYAML needs no blank before a comment that follows a quote or a bracket.
  const error = document?.errors.find(({ message }) => !message.startsWith("Comments must be separated"));
  if (error) {
    const nextStep =
      pastingAdvice(yaml.text, error.pos[0]) ??
      ADVICE[error.code] ??
      "check the indentation, quotes and brackets at this line and above it";
    fail("yaml", `this is not valid YAML: ${error.message}`, nextStep, placeAt(yaml, error.pos[0]));
  }
  if (second) fail("yaml", "a second YAML document starts here", "keep only one", placeAt(yaml, second.range[0]));
  return document?.contents ?? null;
}

/** Stray characters in text pasted from a web page or a chat. */
function pastingAdvice(text: string, offset: number): string | undefined {
  if (text.trimStart().startsWith("```")) return "remove the lines of backticks round it";
  return lookalikeAdvice(text.split(/\r\n?|\n/)[lineAt(text, offset) - 1] ?? "");
}

function tokensOf(yaml: YamlText, limits: Limits): Generator<CST.Token> {
  // A lone CR becomes LF, which keeps every offset.
  const lexemes = lenientLexer().lex(yaml.text.replace(/\r(?!\n)/g, "\n"));
  return shallowTokens(lexemes, limits.yaml_depth, (offset) => refuseDepth(limits, placeAt(yaml, offset)));
}

/** Stops runaway nesting before anything recurses: an overflow in the package can end the whole process. */
export function* shallowTokens(
  lexemes: Iterable<string>,
  depth: number,
  refuse: (offset: number) => never,
): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of lexemes) {
    yield* parser.next(lexeme);
    const { stack } = parser;
    // The stack also holds the document, and perhaps a scalar.
    if (stack.length > depth + 1 && stack.filter((token) => "items" in token).length > depth) refuse(parser.offset);
  }
  yield* parser.end();
}

/** What each alias stands for, in one pass. The package would walk the whole document for each. */
export function aliasTargets(root: ParsedNode | null): Map<Alias, ParsedNode | undefined> {
  const anchors = new Map<string, ParsedNode>();
  const targets = new Map<Alias, ParsedNode | undefined>();
  visit(root, {
    Node: (_, node) => {
      if (isAlias(node)) targets.set(node, anchors.get(node.source));
      else if (node.anchor) anchors.set(node.anchor, node as ParsedNode);
    },
  });
  return targets;
}

/** Enforces the alias limit for readers that do not. An alias counts once, plus once for each alias that it repeats. */
export function checkAliases(root: ParsedNode | null, limits: Limits, yaml: YamlText): void {
  const within = new Map<string, number>();
  let total = 0;
  function count(node: ParsedNode | null): void {
    if (isAlias(node)) {
      total += 1 + (within.get(node.source) ?? 0);
      if (total > limits.yaml_aliases) refuseAliases(limits, placeAt(yaml, node.range[0]));
      return;
    }
    const before = total;
    if (isMap(node)) node.items.flatMap(({ key, value }) => [key, value]).forEach(count);
    else if (isSeq<ParsedNode>(node)) node.items.forEach(count);
    if (node?.anchor) within.set(node.anchor, total - before);
  }
  count(root);
}

export function refuseAliases(limits: Limits, at: Place): never {
  refuseOverLimit(limits, "yaml_aliases", "the number of aliases, with all that they repeat,", at);
}

type LexerStep = "parseQuotedScalar" | "parseFlowCollection";

/**
 * PyYAML ignores indentation inside quotes and brackets. The package has no option for that, so its two private steps
 * are told to expect no indentation. Changing the text instead would move every offset.
 */
function lenientLexer(): Lexer {
  const lexer = new Lexer();
  const inner = lexer as unknown as { indentNext: number } & Record<LexerStep, () => Generator<string, unknown>>;
  for (const name of ["parseQuotedScalar", "parseFlowCollection"] as const) {
    const step = inner[name].bind(inner);
    inner[name] = function* () {
      const due = inner.indentNext;
      inner.indentNext = 0;
      const next = yield* step();
      inner.indentNext = due;
      return next;
    };
  }
  return lexer;
}

export function refuseDepth(limits: Limits, at: Place): never {
  refuseOverLimit(limits, "yaml_depth", "the nesting of this YAML", at);
}

export function placeAt({ text, file, firstLine }: YamlText, offset: number): Place {
  return { file, line: firstLine + lineAt(text, offset) - 1, column: columnOf(text, offset) + 1 };
}

/** The position in a map or list of the entry that counts for `key`, or -1. Of equal keys that is the last. */
export function indexOfEntry(node: ParsedNode | null, key: string | number): number {
  if (isMap(node)) return node.items.findLastIndex((pair) => keyOf(pair) === String(key));
  return isSeq(node) && typeof key === "number" && key in node.items ? key : -1;
}

export function keyOf({ key }: ParsedPair): string | undefined {
  if (!isScalar(key)) return undefined;
  return key.type === "PLAIN" && !key.tag ? String(scalarValue(kindOf(key.source), key.source)) : key.source;
}

// Cached, since one text often has several errors to locate.
let last: { text: string; root: ParsedNode | null } | undefined;

export function findPlace(yaml: YamlText, path: YamlPath): Place {
  let place: Place = { file: yaml.file, line: yaml.firstLine };
  try {
    if (last?.text !== yaml.text) last = { text: yaml.text, root: parseTree(yaml, RELAXED_LIMITS) };
  } catch (error) {
    if (error instanceof SuretyError) return place;
    throw error;
  }
  let node = last.root;
  for (const key of path) {
    const entry = isMap(node) || isSeq(node) ? node.items[indexOfEntry(node, key)] : undefined;
    if (!entry) break;
    place = placeAt(yaml, (isNode(entry) ? entry : entry.key).range[0]);
    node = isNode(entry) ? entry : entry.value;
  }
  return place;
}
