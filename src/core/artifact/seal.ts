import { sha256 } from "../model/hash.ts";
import { pythonJson, type PythonValue } from "./python-json.ts";
import type { ArtifactJson } from "./schema.ts";

type Items = readonly { readonly sha: string }[];

/** The value of `resolved.sha`. */
export function sealOf(dotGraph: string, items: Items, scores: PythonValue): string {
  return sha256(dotGraph + items.map(({ sha }) => sha).join("") + pythonJson(scores));
}

/** `text` is the JSON that `resolved` was parsed from. */
export function isSealed(resolved: ArtifactJson["resolved"], text: string): boolean {
  if (matchesSeal(resolved, text)) return true;
  // A formatter may have sorted the keys. Scores are written in the order of the items.
  const position = new Map(resolved.items.map(({ name }, index) => [name, index]));
  const scores = Object.entries(resolved.scores).sort(([a], [b]) => (position.get(a) ?? 0) - (position.get(b) ?? 0));
  return matchesSeal({ ...resolved, scores: Object.fromEntries(scores) }, text);
}

function matchesSeal({ dot_graph, items, scores, sha }: ArtifactJson["resolved"], text: string): boolean {
  if (sealOf(dot_graph, items, scores) === sha) return true;
  // Python tells 1 from 1.0, and JSON.parse does not, so the text must say which scores were ints.
  const ints = namesWithIntScores(text);
  const typed = Object.entries(scores).map(([name, score]): [string, PythonValue] => {
    const asWritten = (value: number): PythonValue =>
      ints.has(pythonJson(name)) && Number.isInteger(value) ? BigInt(value) : value;
    return [name, typeof score === "number" ? asWritten(score) : [asWritten(score[0]), score[1]]];
  });
  return ints.size > 0 && sealOf(dot_graph, items, Object.fromEntries(typed)) === sha;
}

const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
const SCORE = String.raw`\s*(${STRING})\s*:\s*(?:\[\s*)?(-?\d+)([.eE][-+\deE]*)?\s*(?:,\s*${STRING}\s*\]\s*)?,?`;

/** Each name in quotes, as Python escapes it. */
function namesWithIntScores(text: string): Set<string> {
  const names = new Set<string>();
  const entry = new RegExp(SCORE, "y");
  for (const opening of text.matchAll(/[{,]\s*"scores"\s*:\s*\{/g)) {
    entry.lastIndex = opening.index + opening[0].length;
    for (let match = entry.exec(text); match; match = entry.exec(text)) {
      const [, name = '""', , fraction] = match;
      if (fraction === undefined) names.add(pythonJson(JSON.parse(name) as string));
    }
  }
  return names;
}
