import { warning } from "../../../core/model/diagnostic.ts";
import { didYouMean } from "../../../core/model/wording.ts";
import type { GsnFinding } from "../findings.ts";
import { RELATIONS, type GsnCase, type GsnElement } from "../model.ts";
import { cardinalityOf, tokensIn } from "./notation.ts";

type Report = (check: `P0${number}`, text: string, nextStep: string, key: string, id?: string) => void;

const MAY_BE_PUBLIC = new Set<unknown>(["Goal", "Solution", "Context", "Assumption", "Justification"]);

/** All are warnings: gsn2x accepts any value under these keys. */
export function checkPatterns(gsn: GsnCase): GsnFinding[] {
  const elements = [...gsn.elements.values()];
  const modulesWith = (test: (element: GsnElement) => unknown): Set<string> =>
    new Set(elements.filter(test).map(({ module }) => module));
  const patterns = modulesWith((each) => each.uninstantiated ?? each.multiplicity ?? each.optional ?? each.choice);
  const interfaces = modulesWith((each) => each.public);
  const contracts = new Set(elements.flatMap(({ type, refersTo }) => (type === "Contract" ? (refersTo ?? []) : [])));
  const findings: GsnFinding[] = [];
  for (const element of elements) {
    const report: Report = (check, text, nextStep, key, id) => {
      const found = warning(`gsn-${check.toLowerCase()}`, text, nextStep, element.place(key, id));
      findings.push({ ...found, check, module: element.module, item: element.id });
    };
    if (patterns.has(element.module)) {
      checkMarks(element, report);
      checkTokens(element, report);
    }
    checkModular(element, gsn, contracts.has(element.module), report);
    checkCitations(element, gsn, interfaces, report);
  }
  return findings;
}

function checkMarks(element: GsnElement, report: Report): void {
  const { id, supportedBy, multiplicity, optional = [], choice } = element;
  const related = [...supportedBy, ...element.inContextOf, ...(element.challenges ?? [])];
  const lists = [
    ["multiplicity", [...(multiplicity?.keys() ?? [])], related, "is not related to it"],
    ["optional", optional, related, "is not related to it"],
    ["choice", choice?.among ?? [], supportedBy, "does not support it"],
  ] as const;
  for (const [key, marked, allowed, fault] of lists) {
    const known = new Set(allowed);
    for (const other of marked.filter((each) => !known.has(each))) {
      const nextStep = didYouMean(other, known, "add the relation, or remove the id");
      report("P01", `${id} names ${other} under ${key}, but ${other} ${fault}`, nextStep, key, other);
    }
  }
  for (const [other, { label = "" }] of multiplicity ?? []) {
    const { least, most } = cardinalityOf(label);
    if (least > most || most === 0)
      report("P02", `"${label}" allows ${id} no copy of ${other}`, "write a range such as 1..3", "multiplicity", other);
  }
  if (!choice) return;
  const count = choice.among.length;
  const { least, most, outOf = count } = cardinalityOf(choice.label);
  if (count < 2)
    report("P02", `the choice of ${id} has fewer than two alternatives`, "add one, or use optional", "choice");
  else if (least > Math.min(most, count) || most === 0 || outOf !== count) {
    const text = `"${choice.label ?? ""}" does not fit the ${count} alternatives of ${id}`;
    report("P02", text, `write a label such as "1 of ${count}"`, "choice");
  }
}

function checkTokens({ id, uninstantiated, written, text, title }: GsnElement, report: Report): void {
  const [shown] = tokensIn([text, title]);
  if (uninstantiated && tokensIn(written).length === 0)
    report("P03", `${id} is uninstantiated, but has no {token}`, "add one, or remove the mark", "uninstantiated");
  if (!uninstantiated && shown !== undefined)
    report("P04", `${id} has the token {${shown}}, but is not uninstantiated`, "add uninstantiated: true", "text");
}

function checkModular(element: GsnElement, gsn: GsnCase, inContract: boolean, report: Report): void {
  const { id, type, module, refersTo } = element;
  if (element.public && (inContract || !MAY_BE_PUBLIC.has(type))) {
    const reason = inContract ? "a contract has no interface" : "its type cannot be part of an interface";
    report("P05", `${id} is public, but ${reason}`, "remove the mark", "public");
  }
  if (element.toBeSupportedByContract) {
    const supportedAtHome = element.supportedBy.some((other) => gsn.elements.get(other)?.module === module);
    const fault =
      type === "Goal" ? (element.undeveloped ? "undeveloped" : supportedAtHome && "already supported") : "no goal";
    if (fault)
      report(
        "P06",
        `${id} is to be supported by contract, but is ${fault}`,
        "remove the mark",
        "toBeSupportedByContract",
      );
  }
  if (refersTo === undefined) return;
  if (refersTo === module) report("P07", `${id} refers to its own module`, "name another module", "refersTo");
  else if (!gsn.modules.has(refersTo) && tokensIn(refersTo).length === 0) {
    const nextStep = didYouMean(refersTo, gsn.modules.keys(), "add its file to uses");
    report("P07", `${id} refers to the module ${refersTo}, which is not loaded`, nextStep, "refersTo");
  }
  if (inContract)
    report("P08", `${id} refers to a whole module from inside a contract`, "cite its public elements", "refersTo");
}

function checkCitations(element: GsnElement, gsn: GsnCase, interfaces: ReadonlySet<string>, report: Report): void {
  const { id, type, module } = element;
  for (const key of RELATIONS)
    for (const cited of element[key].flatMap((other) => gsn.elements.get(other) ?? [])) {
      const isSupport = key === "supportedBy";
      if (cited.refersTo !== undefined && (isSupport ? type !== "Goal" : cited.type === "Contract")) {
        const text = `${cited.id} is a ${cited.type === "Contract" ? "contract" : "module"} reference, and cannot ${isSupport ? "support" : "be the context of"} ${id}`;
        report("P08", text, "let it support a goal", key, cited.id);
      }
      // A module with no public mark at all has declared no interface.
      if (cited.module === module || !interfaces.has(cited.module) || cited.public) continue;
      const develops = gsn.modules.get(cited.module)?.extends.some((each) => each.develops.has(id));
      if (!develops) {
        const text = `${id} cites ${cited.id}, which is not public in ${cited.module}`;
        report("P09", text, `add public: true to ${cited.id}`, key, cited.id);
      }
    }
}
