import { isAlias, isScalar, isSeq, type ParsedNode, type Scalar, type YAMLMap } from "yaml";
import { fail } from "../../../core/model/diagnostic.ts";
import type { Limits } from "../../../core/model/limits.ts";
import { kindOf } from "../../../core/syntax/yaml/scalar.ts";
import { checkAliases, parseTree, placeAt } from "../../../core/syntax/yaml/tree.ts";
import { exactNumber, type Member, type Value } from "./value.ts";

/** Numbers that YAML 1.1 and 1.2 read alike. */
const DECIMAL = /^[-+]?(?:0|[1-9]\d*|\d+\.\d*(?:[eE][-+]\d+)?)$|^\.\d+(?:[eE][-+]\d+)?$/;
const HEXADECIMAL = /^0x[\da-fA-F]+$/;
const NUMBER_IN_YAML_1_2 = /^(?:[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|0o[0-7]+)$/;

/** Aliases and merge keys are resolved, and any tag is kept. It is undefined for an empty document. */
export function yamlValue(text: string, file: string, limits: Limits): Value | undefined {
  const yaml = { text, file, firstLine: 1 };
  const anchors = new Map<string, { value?: Value }>();
  function refuse(node: ParsedNode, message: string, nextStep: string): never {
    fail("yaml", message, nextStep, placeAt(yaml, node.range[0]));
  }

  function read(node: ParsedNode | null): Value {
    if (node === null) return { kind: "word", text: "null" };
    if (isAlias(node)) {
      const target = anchors.get(node.source)?.value;
      return target ?? refuse(node, `the alias *${node.source} has no finished anchor above it`, "write the value out");
    }
    const slot: { value?: Value } = {};
    if (node.anchor) anchors.set(node.anchor, slot);
    if (isScalar(node)) slot.value = scalarOf(node);
    else if (isSeq(node)) slot.value = { kind: "list", items: node.items.map(read), tag: node.tag };
    else slot.value = { kind: "map", members: membersOf(node), tag: node.tag };
    return slot.value;
  }

  function membersOf(map: YAMLMap.Parsed): Member[] {
    let members: Member[] = [];
    let merged: Value[] | undefined;
    for (const pair of map.items) {
      const [key, value] = [read(pair.key), read(pair.value)];
      if (isScalar(pair.key) && pair.key.type === "PLAIN" && pair.key.source === "<<") {
        if (merged) refuse(pair.key, "a map has << more than once", "merge a list of maps: <<: [*a, *b]");
        merged = value.kind === "list" ? value.items : [value];
      } else if (key.kind === "string" || key.kind === "word") {
        const spelt = key.kind === "string" ? JSON.stringify(key.text) : key.text;
        const name = isScalar(pair.key) ? pair.key.source : key.text;
        members.push({ name, key: key.tag ? `!<${key.tag}> ${spelt}` : spelt, value });
      } else refuse(pair.key, "a key cannot be a list or a map", "put it in quotes if it is text");
    }
    for (const other of merged ?? []) {
      if (other.kind !== "map") refuse(map, "<< can merge only maps", "give it an alias to a map, or a list of those");
      const taken = new Set(members.map(({ key }) => key));
      members = members.concat(other.members.filter(({ key }) => !taken.has(key)));
    }
    return members;
  }

  const root = parseTree(yaml, limits);
  checkAliases(root, limits, yaml);
  return root === null || root.range[0] === root.range[1] ? undefined : read(root);
}

function scalarOf({ source, type, tag }: Scalar.Parsed): Value {
  if (tag === "tag:yaml.org,2002:str") return { kind: "string", text: source };
  if (tag || type !== "PLAIN") return { kind: "string", text: source, tag };
  if (DECIMAL.test(source)) return { kind: "word", text: exactNumber(source) };
  if (HEXADECIMAL.test(source)) return { kind: "word", text: exactNumber(String(BigInt(source))) };
  const kind = kindOf(source);
  if (kind === "null") return { kind: "word", text: "null" };
  if (kind === "bool") return { kind: "word", text: source.toLowerCase() };
  // Readers disagree on `no`, `010`, `1e3` and dates, so each equals only itself.
  return { kind: kind === "str" && !NUMBER_IN_YAML_1_2.test(source) ? "string" : "word", text: source };
}
