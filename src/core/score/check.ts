import { problem, type Diagnostic } from "../model/diagnostic.ts";
import { linkLabel } from "../model/graph.ts";
import { judgementValue, placeOfKey, type Item } from "../model/item.ts";
import { dependencyOrder, formatPath } from "../model/order.ts";
import { commaAdvice, didYouMean } from "../model/wording.ts";
import { parseWeight, WEIGHT_RANGE } from "./combine.ts";
import { defeatersAgainst, restsOn } from "./defeaters.ts";
import { TOLERANCE, type Argument } from "./types.ts";

/** Finding a near name takes a pass over all the others. */
const MOST_SUGGESTIONS = 20;

/** All that keeps a case from being scored, given a graph of sound shape. */
export function checkScoring(argument: Argument): Diagnostic[] {
  const { graph, graphPath, items } = argument;
  const faults: Diagnostic[] = [];
  for (const link of graph.links) {
    const { weight } = link.attributes;
    if (weight === undefined || parseWeight(weight) !== undefined) continue;
    const message = `the weight of ${linkLabel(link)} is "${weight}", and must be ${WEIGHT_RANGE}`;
    const at = { file: graphPath, line: link.line };
    const nextStep = commaAdvice(weight) ?? "correct it, or delete it for 1";
    faults.push({ ...problem("bad-weight", message, nextStep, at), item: link.parent });
  }
  for (const item of items.values()) {
    if (item.bounds !== undefined) checkBounds(item, item.bounds, faults);
    if (item.defeats !== undefined) checkDefeats(item, item.defeats, argument, faults);
    if (item.accepted !== undefined && item.strength === undefined) {
      const message = `${item.name} is accepted but has no strength, so it could take its claim's whole score`;
      faults.push(fault(item, "accepted", "accepted-without-strength", message, "add strength: above 0, at most 1"));
    }
  }
  checkCycles(argument, faults);
  return faults;
}

function fault(item: Item, key: string, code: string, message: string, nextStep: string): Diagnostic {
  return { ...problem(code, message, nextStep, placeOfKey(item, key)), item: item.name };
}

function checkBounds(item: Item, [low, high]: readonly [number, number], faults: Diagnostic[]): void {
  const score = judgementValue(item.score);
  if (score === undefined) {
    const message = `${item.name} has bounds but no expert score for them to enclose`;
    faults.push(fault(item, "bounds", "bad-bounds", message, "add a score, or delete the bounds"));
  } else if (score < low - TOLERANCE || score > high + TOLERANCE) {
    const message = `the bounds [${low}, ${high}] of ${item.name} do not enclose its score, ${Number(score.toPrecision(12))}`;
    faults.push(fault(item, "bounds", "bad-bounds", message, "widen the bounds, or correct the score"));
  }
}

function checkDefeats(item: Item, claims: readonly string[], argument: Argument, faults: Diagnostic[]): void {
  const { graph, graphPath, items } = argument;
  const report = (message: string, nextStep: string): void =>
    void faults.push(fault(item, "defeats", "bad-defeats", message, nextStep));
  if (!item.normative && claims.length > 0)
    report(`${item.name} is not normative, so its doubt would not count`, 'set "normative: true", or delete defeats');
  for (const claim of new Set(claims)) {
    if (!graph.node(claim)) {
      const names = faults.length < MOST_SUGGESTIONS ? graph.names() : [];
      const nextStep = didYouMean(claim, names, "name an item of this graph, or delete the name");
      report(`${item.name} defeats ${claim}, which is not in ${graphPath}`, nextStep);
    } else if (items.get(claim)?.normative === false) {
      report(`${item.name} defeats ${claim}, which is not normative and has no score`, "name a normative item");
    }
  }
}

function checkCycles(argument: Argument, faults: Diagnostic[]): void {
  const { items } = argument;
  for (const cycle of dependencyOrder(defeatersAgainst(items).keys(), restsOn(argument)).cycles) {
    const index = cycle.findIndex((name, at) => items.get(cycle[at + 1] ?? "")?.defeats?.includes(name));
    const defeater = index < 0 ? undefined : items.get(cycle[index + 1] ?? "");
    if (!defeater) continue;
    const message = `${defeater.name} defeats ${cycle[index] ?? ""}, which closes a cycle: ${formatPath(cycle)}`;
    const nextStep = "a doubt cannot be answered by the claim that it doubts: remove a link or a name in defeats";
    faults.push(fault(defeater, "defeats", "defeats-cycle", message, nextStep));
  }
}
