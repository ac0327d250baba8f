import { isAlias, isMap, isScalar, isSeq, type Alias, type ParsedNode, type Scalar, type YAMLMap } from "yaml";
import { fail, type Place } from "../../model/diagnostic.ts";
import type { Limits } from "../../model/limits.ts";
import { toLf } from "../text.ts";
import { kindOf, scalarValue, type ScalarKind } from "./scalar.ts";
import { aliasTargets, parseTree, placeAt, refuseAliases, refuseDepth } from "./tree.ts";
import type { YamlText } from "./values.ts";

type Entry = [key: unknown, value: unknown];

/** What to make of scalars and maps. Entries come in file order; of two equal keys, the last counts. */
export interface ValueMaker {
  readonly scalar: (kind: ScalarKind, source: string, node: Scalar.Parsed) => unknown;
  /** The first `merged` entries came through `<<`. */
  readonly map: (entries: Entry[], merged: number) => unknown;
}

const PLAIN_VALUES: ValueMaker = {
  scalar: scalarValue,
  map: (entries) => Object.fromEntries(entries.map(([key, value]) => [String(key), value])),
};
const STANDARD_TAG = "tag:yaml.org,2002:";
/** For the alias limit, an alias counts once more for each block of this many values that it repeats. */
const VALUES_PER_ALIAS = 1000;

function isMergeKey(key: ParsedNode): boolean {
  return isScalar(key) && key.type === "PLAIN" && key.source === "<<";
}

/** Reads any YAML as PyYAML's safe loader does. */
export function fullYaml(yaml: YamlText, limits: Limits, make: ValueMaker = PLAIN_VALUES): unknown {
  const normalised = { ...yaml, text: toLf(yaml.text) };
  return new TreeReader(normalised, limits, make).read(parseTree(normalised, limits));
}

class TreeReader {
  readonly #yaml: YamlText;
  readonly #limits: Limits;
  readonly #make: ValueMaker;
  #targets = new Map<Alias, ParsedNode | undefined>();
  readonly #expanding: Alias.Parsed[] = [];
  #aliases = 0;
  #repeatedValues = 0;

  constructor(yaml: YamlText, limits: Limits, make: ValueMaker) {
    this.#yaml = yaml;
    this.#limits = limits;
    this.#make = make;
  }

  read(root: ParsedNode | null): unknown {
    this.#targets = aliasTargets(root);
    return this.#value(root, 1);
  }

  #value(node: ParsedNode | null, depth: number): unknown {
    if (node === null) return null;
    const [outer] = this.#expanding;
    // The value that an alias names is counted with the alias.
    const isRepeated = outer && node !== this.#targets.get(this.#expanding.at(-1) ?? outer);
    if (isRepeated && ++this.#repeatedValues % VALUES_PER_ALIAS === 0) this.#countAlias(outer);
    if (isAlias(node)) return this.#expand(node, (target) => this.#value(target, depth));
    if (isScalar(node)) return this.#make.scalar(this.#kind(node), node.source, node);
    if (depth > this.#limits.yaml_depth) refuseDepth(this.#limits, this.#place(node));
    const tags = isMap(node) ? ["map", "set"] : ["seq", "omap", "pairs"];
    if (node.tag && !tags.some((tag) => node.tag === STANDARD_TAG + tag)) this.#refuseTag(node);
    if (isMap(node)) {
      const entries = this.#entries(node, depth);
      return this.#make.map(entries, entries.length - node.items.filter(({ key }) => !isMergeKey(key)).length);
    }
    return node.items.map((item) => this.#value(item, depth + 1));
  }

  #entries(map: YAMLMap.Parsed, depth: number): Entry[] {
    const merged: Entry[][] = [];
    const own: Entry[] = [];
    for (const { key, value } of map.items) {
      if (isMergeKey(key)) merged.push(this.#merged(value ?? key, depth));
      else if (isScalar(isAlias(key) ? this.#targets.get(key) : key)) {
        own.push([this.#value(key, depth + 1), this.#value(value, depth + 1)]);
      } else fail("yaml", "a key cannot be a list or a map", "put it in quotes if it is text", this.#place(key));
    }
    return merged.flat().concat(own);
  }

  /** The entries that `<<` brings in. Of several maps the first wins, so it comes last. */
  #merged(node: ParsedNode, depth: number): Entry[] {
    if (isAlias(node)) return this.#expand(node, (target) => this.#merged(target, depth));
    if (isMap(node)) return this.#entries(node, depth);
    if (isSeq(node)) return node.items.toReversed().flatMap((item) => this.#merged(item, depth));
    fail("yaml", "<< can merge only maps", "give it an alias to a map, or a list of those", this.#place(node));
  }

  #expand<T>(alias: Alias.Parsed, read: (target: ParsedNode) => T): T {
    const name = alias.source;
    const target = this.#targets.get(alias);
    if (!target) {
      const nextStep = `define &${name} above it, or put the text in quotes`;
      fail("yaml", `the alias *${name} has no anchor`, nextStep, this.#place(alias));
    }
    if (this.#expanding.includes(alias)) {
      fail("yaml", `the alias *${name} is part of its own value`, "write the value out", this.#place(alias));
    }
    if (this.#expanding.push(alias) > this.#limits.yaml_depth) refuseDepth(this.#limits, this.#place(alias));
    this.#countAlias(alias);
    const value = read(target);
    this.#expanding.pop();
    return value;
  }

  #countAlias(alias: Alias.Parsed): void {
    if (++this.#aliases <= this.#limits.yaml_aliases) return;
    refuseAliases(this.#limits, this.#place(this.#expanding[0] ?? alias));
  }

  #kind(node: Scalar.Parsed): ScalarKind {
    if (!node.tag || node.tag === "!") return node.type === "PLAIN" ? kindOf(node.source) : "str";
    const tag = node.tag.replace(STANDARD_TAG, "");
    if (tag === "str" || tag === "binary" || tag === "null") return tag;
    if (tag === "float" && /^[-+]?\d+(?:[eE][-+]?\d+)?$/.test(node.source)) return tag;
    const kind = kindOf(node.source);
    return kind === tag ? kind : this.#refuseTag(node);
  }

  #refuseTag(node: ParsedNode): never {
    const message = `the tag ${(node.tag ?? "").replace(STANDARD_TAG, "!!")} is unknown or does not fit its value`;
    fail("yaml", message, "remove it, or put the text in quotes", this.#place(node));
  }

  #place(node: ParsedNode): Place {
    return placeAt(this.#yaml, node.range[0]);
  }
}
