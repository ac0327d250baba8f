import { Composer, isAlias, isMap, isNode, isScalar, isSeq, Lexer, type Document } from "yaml";
import { FIXED_LIMITS } from "../../../core/model/limits.ts";
import { lookalikeAdvice } from "../../../core/model/wording.ts";
import { aliasTargets, checkAliases, placeAt, refuseDepth, shallowTokens } from "../../../core/syntax/yaml/tree.ts";
import type { YamlPath } from "../../../core/syntax/yaml/values.ts";
import { quote, type Problems } from "./reading.ts";

/** A YAML value with its offset. Scalars are text as typed, and an empty one has none of the three. */
export interface Value {
  readonly offset: number;
  readonly text?: string;
  readonly list?: readonly Value[];
  readonly map?: ReadonlyMap<string, Entry>;
}

/** A value in a map. */
export interface Entry extends Value {
  readonly keyOffset: number;
}

// The library's own check for repeated keys takes quadratic time.
const OPTIONS = { schema: "failsafe", uniqueKeys: false } as const;

const offsetOf = (node: unknown, otherwise: number): number =>
  (isNode(node) ? node.range?.[0] : undefined) ?? otherwise;

function parseDocument(text: string, problems: Problems): Document.Parsed {
  const tokens = shallowTokens(new Lexer().lex(text), FIXED_LIMITS.yaml_depth, (offset) =>
    refuseDepth(FIXED_LIMITS, placeAt({ text, file: problems.file, firstLine: 1 }, offset)),
  );
  const [document, second] = new Composer(OPTIONS).compose(tokens, true, text.length);
  if (second) problems.add(second.range[0], "a second YAML document starts here", "keep only one");
  // The composer was told to give one even for an empty text.
  return document as Document.Parsed;
}

export function parseValue(text: string, problems: Problems): Value {
  const document = parseDocument(text, problems);
  if (text.trimStart().startsWith("```"))
    problems.stop(0, "the YAML is not valid: it starts with backticks", "remove the lines of backticks round it");
  for (const { pos, message, code } of document.errors) {
    const line = text.slice(text.lastIndexOf("\n", pos[0]) + 1, pos[0] + 200).split("\n", 1)[0] ?? "";
    const nextStep = /^ *\t/.test(line) || code === "TAB_AS_INDENT" ? "indent with spaces" : lookalikeAdvice(line);
    problems.add(pos[0], `the YAML is not valid: ${message}`, nextStep ?? "correct it here");
  }
  problems.check();
  checkAliases(document.contents, FIXED_LIMITS, { text, file: problems.file, firstLine: 1 });
  const targets = aliasTargets(document.contents);
  let budget = 100_000 + 10 * text.length;

  function convert(node: unknown, near: number, depth: number): Value {
    const offset = offsetOf(node, near);
    if (depth > FIXED_LIMITS.yaml_depth || budget-- < 0) {
      problems.stop(offset, "the YAML is nested too deeply, or its aliases repeat too much", "write it more plainly");
    }
    if (isAlias(node)) {
      if (!targets.get(node))
        problems.add(offset, `alias ${quote(node.source)} has no anchor`, "put the text in quotes");
      return convert(targets.get(node), offset, depth + 1);
    }
    if (isSeq(node)) return { offset, list: node.items.map((item) => convert(item, offset, depth + 1)) };
    if (isMap(node)) {
      const map = new Map<string, Entry>();
      const own = new Set<string>();
      for (const { key, value } of node.items) {
        const keyOffset = offsetOf(key, offset);
        const name = isScalar(key) ? key.source : convert(key, offset, depth + 1).text;
        const entry = { ...convert(value, keyOffset, depth + 1), keyOffset };
        if (name === undefined) problems.add(keyOffset, "this key is not text", "put it in quotes");
        else if (isScalar(key) && key.type === "PLAIN" && /^\s/.test(name))
          problems.add(keyOffset, `key ${quote(name)} is indented with a no-break or wide space`, "use plain spaces");
        else if (name === "<<" && isScalar(key) && key.type === "PLAIN") {
          for (const merged of entry.list ?? [entry]) {
            for (const [inherited, item] of merged.map ?? []) if (!map.has(inherited)) map.set(inherited, item);
          }
        } else {
          if (own.has(name)) problems.add(keyOffset, `key ${quote(name)} is repeated`, "join the two entries");
          own.add(name);
          map.set(name, entry);
        }
      }
      return { offset, map };
    }
    if (!isScalar(node)) return { offset };
    const typed = node.source ?? "";
    return node.type === "PLAIN" && /^(?:~|null|Null|NULL)?$/.test(typed) ? { offset } : { offset, text: typed };
  }
  return convert(document.contents, 0, 0);
}

/** Finds the value at a path, or the nearest one above it. */
export function offsetFinder(text: string, problems: Problems): (path: YamlPath) => number {
  const document = parseDocument(text, problems);
  const find = (path: YamlPath): number =>
    path.length === 0 ? 0 : offsetOf(document.getIn(path, true), find(path.slice(0, -1)));
  return find;
}
