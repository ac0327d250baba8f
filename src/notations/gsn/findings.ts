import type { Diagnostic, Place, Severity } from "../../core/model/diagnostic.ts";
import { suggest } from "../../core/model/wording.ts";
import { linkedIds, type GsnElement, type NodeType } from "./model.ts";

export interface GsnFinding extends Diagnostic {
  /** gsn2x's id of the check, such as C03. */
  readonly check?: string;
  readonly module?: string;
}

/** What a finding is about. */
export interface Subject {
  readonly at?: Place;
  readonly module?: string;
  readonly item?: string;
}

const WARNINGS = new Set(["V02", "V05", "V08", "V11", "C11"]);

/** A finding of one of gsn2x's checks. */
export function checkFinding(check: string, subject: Subject, message: string, nextStep: string): GsnFinding {
  const severity: Severity = WARNINGS.has(check) ? "warning" : "error";
  return { code: `gsn-${check.toLowerCase()}`, check, severity, message, nextStep, ...subject };
}

export function about(element: GsnElement, key?: string, entry?: string): Subject {
  return { module: element.module, item: element.id, at: element.place(key, entry) };
}

/** With its article: "a counter goal". */
export function typeName(type: NodeType): string {
  return `${type === "Assumption" ? "an" : "a"} ${type.replace(/\B[A-Z]/, " $&").toLowerCase()}`;
}

/** A next step for the unknown `id`, which the element `asker` names. */
export type Advise = (id: string, otherwise: string, asker?: string) => string;

/** Each suggestion looks at every id, so only so many are made. */
const MOST_SUGGESTIONS = 100;

export function adviser(elements: ReadonlyMap<string, GsnElement>): Advise {
  let left = MOST_SUGGESTIONS;
  let ids: string[] | undefined;
  return (id, otherwise, asker) => {
    if (left-- <= 0) return otherwise;
    if (!ids) {
      // A mistyped id leaves the intended element unreferenced, so unreferenced ids win a tie.
      const linked = new Set([...elements.values()].flatMap(linkedIds));
      ids = [...elements.keys()].sort((a, b) => Number(linked.has(a)) - Number(linked.has(b)));
    }
    const nearest = suggest(
      id,
      ids.filter((known) => known !== asker && known !== id),
    );
    if (nearest?.normalize() === id.normalize()) return "it is defined in another Unicode form: copy the id from there";
    return nearest === undefined ? otherwise : `did you mean ${nearest}?`;
  };
}
