import { isNode, isScalar, visit } from "yaml";
import { problem, type Diagnostic } from "../../model/diagnostic.ts";
import { SPLIT_NUMBER } from "../../model/wording.ts";
import { keyOf, parseTree, placeAt, RELAXED_LIMITS, type ParsedPair } from "./tree.ts";
import type { YamlText } from "./values.ts";

/** Finding each position takes a pass over the text. */
const MOST_FAULTS = 20;

/** For `lostEntries`. The text must be valid YAML. */
export function findLost(yaml: YamlText, code: string): Diagnostic[] {
  const faults: Diagnostic[] = [];
  const report = ({ key }: ParsedPair, message: string, nextStep: string): void => {
    if (faults.length < MOST_FAULTS) faults.push(problem(code, message, nextStep, placeAt(yaml, key.range[0])));
  };
  const written = ({ value }: ParsedPair): string =>
    value ? yaml.text.slice(value.range[0], value.range[1]).trim() : "";
  visit(parseTree(yaml, RELAXED_LIMITS), {
    Map: (_, map) => {
      const values = new Map<string, string>();
      for (const pair of map.items as ParsedPair[]) {
        const key = keyOf(pair);
        if (key === undefined || key === "<<") continue;
        if (map.flow && !isNode(pair.value) && isScalar(pair.key) && /^\d+%?$/.test(pair.key.source)) {
          const message = `the ${pair.key.source} after the comma is read as a key, not as part of a number`;
          report(pair, message, SPLIT_NUMBER);
        } else if ((values.get(key) ?? written(pair)) !== written(pair)) {
          const nextStep = 'keep one, or join their values; in a list, start each entry with "- "';
          report(pair, `the key ${key} is repeated, so its earlier value is ignored`, nextStep);
        }
        values.set(key, written(pair));
      }
    },
  });
  return faults;
}
