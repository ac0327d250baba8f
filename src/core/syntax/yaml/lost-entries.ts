import type { Diagnostic } from "../../model/diagnostic.ts";
import type { YamlText } from "./values.ts";

const KEY_LINE = /^([ -]*)["']?([^\s:#"'-][^:\r\n"']*)(?:["'] *)?:(?!\S)/gm;
const FLOW_TOKEN = /[{}]|(?<=[{,])\s*["']?([^\s:,{}"'][^:,{}"']*)(?:["'] *)?:/g;
const SPLIT_NUMBER = /\d,\d+%?\s*[,}]/;

/**
 * What valid YAML drops without a word: the first of two equal keys, and in braces the digits after a decimal comma.
 * The parser is loaded only if the text may have such a mistake.
 */
export async function lostEntries(yaml: YamlText, code: string): Promise<Diagnostic[]> {
  return mayLoseEntries(yaml.text) ? (await import("./find-lost.ts")).findLost(yaml, code) : [];
}

export function mayLoseEntries(text: string): boolean {
  return repeatsInBlock(text) || (text.includes("{") && (SPLIT_NUMBER.test(text) || repeatsInBraces(text)));
}

function repeatsInBlock(text: string): boolean {
  const maps: { indent: number; keys: Set<string> }[] = [];
  KEY_LINE.lastIndex = 0;
  for (let match = KEY_LINE.exec(text); match; match = KEY_LINE.exec(text)) {
    const [, lead = "", key = ""] = match;
    // A dash starts a new map at this depth.
    const deepest = lead.includes("-") ? lead.length - 1 : lead.length;
    while ((maps.at(-1)?.indent ?? -1) > deepest) maps.pop();
    const map = maps.at(-1);
    if (map?.indent !== lead.length) maps.push({ indent: lead.length, keys: new Set([key.trimEnd()]) });
    else if (!isNew(key, map.keys)) return true;
  }
  return false;
}

function repeatsInBraces(text: string): boolean {
  const maps: Set<string>[] = [];
  for (const [token, key] of text.matchAll(FLOW_TOKEN)) {
    if (token === "{") maps.push(new Set());
    else if (key === undefined) maps.pop();
    else if (!isNew(key, maps.at(-1) ?? new Set())) return true;
  }
  return false;
}

function isNew(key: string, keys: Set<string>): boolean {
  return keys.size < keys.add(key.trimEnd()).size;
}
