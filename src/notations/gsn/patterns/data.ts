import { isAlias, isMap, isScalar, isSeq, type ParsedNode } from "yaml";
import { fail, type Place } from "../../../core/model/diagnostic.ts";
import { FIXED_LIMITS } from "../../../core/model/limits.ts";
import { checkAliases, parseTree, placeAt } from "../../../core/syntax/yaml/tree.ts";
import { dataName } from "./notation.ts";

const DATA_VERSION = 1;

/** A value of a data file. Scalars stay as they were typed, so that version 1.10 is not 1.1. */
export interface Datum {
  readonly text?: string;
  readonly list?: readonly Datum[];
  readonly map?: ReadonlyMap<string, Datum>;
  readonly place: () => Place;
}

export function readPatternData(text: string, file: string): Datum {
  const yaml = { text, file, firstLine: 1 };
  const anchors = new Map<string, Datum>();
  const placeOf = (node: ParsedNode): Place => placeAt(yaml, node.range[0]);

  function read(node: ParsedNode | null, named: ParsedNode): Datum {
    let known: Place | undefined;
    const datum = { ...contentOf(node), place: () => (known ??= placeOf(named)) };
    if (node?.anchor) anchors.set(node.anchor, datum);
    return datum;
  }

  function contentOf(node: ParsedNode | null): Omit<Datum, "place"> {
    if (node === null) return {};
    if (isAlias(node))
      return (
        anchors.get(node.source) ?? fail("yaml", `*${node.source} has no anchor`, "define it above", placeOf(node))
      );
    if (isScalar(node))
      return node.type === "PLAIN" && /^(?:|~|null)$/.test(node.source) ? {} : { text: node.source.trimEnd() };
    if (isSeq<ParsedNode>(node)) return { list: node.items.map((item) => read(item, item)) };
    const map = new Map<string, Datum>();
    for (const { key, value } of node.items) {
      if (!isScalar(key)) fail("yaml", "this key is not a name", "write it without braces or brackets", placeOf(key));
      const name = dataName(key.source);
      if (map.has(name)) fail("yaml", `${name} is given twice`, "keep only one", placeOf(key));
      map.set(name, read(value, key));
    }
    return { map };
  }

  const root = parseTree(yaml, FIXED_LIMITS);
  checkAliases(root, FIXED_LIMITS, yaml);
  if (root === null) return { map: new Map(), place: () => ({ file, line: 1 }) };
  if (!isMap(root)) fail("gsn-bad-data", "the data is not a map", "write one `name: value` a line", placeOf(root));
  return read(root, root);
}

/** The data without its `version`, which must be one that this release reads. */
export function withoutVersion(data: Datum): Datum {
  const version = data.map?.get("version");
  if (!version) return data;
  const { text = "" } = version;
  if (/^\d+$/.test(text) && Number(text) > DATA_VERSION) {
    const message = `this data is of version ${text}, and this Surety reads up to ${DATA_VERSION}`;
    fail("gsn-data-version", message, "upgrade Surety", version.place());
  }
  if (text !== String(DATA_VERSION)) {
    const nextStep = `write version: ${DATA_VERSION}, or remove it`;
    fail("gsn-data-version", "version names no version of the data format", nextStep, version.place());
  }
  return { ...data, map: new Map([...(data.map ?? [])].filter(([name]) => name !== "version")) };
}
