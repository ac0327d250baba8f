import { formatPlace, problem, type Diagnostic, type Place } from "../../../core/model/diagnostic.ts";
import { didYouMean, suggest } from "../../../core/model/wording.ts";
import type { Datum } from "./data.ts";
import { cardinalityOf, dataName, describeCardinality, fillTokens } from "./notation.ts";

/** The whole data file, or one entry of a list in it. */
export interface Scope {
  readonly data: Datum;
  readonly outer?: Scope;
  /** Ends the id of each element made in it. */
  readonly suffix: string;
}

const MOST_PROBLEMS = 100;

/** Looks up a pattern's tokens and options in its data, and records what is missing, wrong or unused. */
export class Bindings {
  readonly problems: Diagnostic[] = [];
  readonly #reported = new Set<string>();
  readonly #used = new Set<Datum>();
  readonly #asked = new Set<string>();
  readonly #entries = new Set<Datum>();

  constructor(data: Datum) {
    this.#entries.add(data);
  }

  report(code: string, message: string, nextStep: string, datum: Datum): void {
    if (this.problems.length >= MOST_PROBLEMS) return;
    const key = `${formatPlace(datum.place())} ${message}`;
    if (!this.#reported.has(key)) this.problems.push(problem(code, message, nextStep, datum.place()));
    this.#reported.add(key);
  }

  /** The nearest scope that has the name gives its value. */
  find(scope: Scope, name: string): Datum | undefined {
    this.#asked.add(name);
    const datum = scope.data.map?.get(dataName(name));
    if (!datum) return scope.outer && this.find(scope.outer, name);
    this.#used.add(datum);
    return datum;
  }

  missing(scope: Scope, name: string, what: string, form: string): void {
    if (this.problems.length >= MOST_PROBLEMS) return;
    const unused = [...(scope.data.map ?? [])].flatMap(([key, datum]) => (this.#used.has(datum) ? [] : key));
    const near = suggest(name, unused);
    const nextStep = `add "${name}: ${form}" here${near === undefined ? "" : `; is ${near} a slip for it?`}`;
    this.report("gsn-missing-data", `the data does not give ${what}`, nextStep, scope.data);
  }

  fill(scope: Scope, value: unknown, where: () => Place): unknown {
    return fillTokens(value, (token) => {
      const datum = this.find(scope, token);
      if (!datum) this.missing(scope, token, `{${token}}, used at ${formatPlace(where())}`, "TEXT");
      else if (!datum.text) this.report("gsn-bad-data", `${token} is a token, and needs text`, "give it one", datum);
      return datum?.text ?? `{${token}}`;
    });
  }

  /** Whether the data takes an option or an alternative. A list takes it unless it is empty. */
  takes(scope: Scope, id: string, repeats: boolean): boolean | undefined {
    const datum = this.find(scope, id);
    if (!datum) return undefined;
    if (/^(?:false|no)$/i.test(datum.text ?? "")) return false;
    if (repeats) return datum.list?.length !== 0;
    if (!/^(?:true|yes)$/i.test(datum.text ?? ""))
      this.report(
        "gsn-bad-data",
        `${id} is neither true nor false`,
        "write one of them, and its tokens beside it",
        datum,
      );
    return true;
  }

  /** One scope for each copy of the element. */
  copies(scope: Scope, id: string): Scope[] | undefined {
    const datum = this.find(scope, id);
    if (!datum) this.missing(scope, id, `the copies of ${id}`, "[ENTRY, ...]");
    else if (!datum.list) this.report("gsn-bad-data", `${id} repeats, and needs a list`, "give an entry a copy", datum);
    const taken = new Set<string>();
    return datum?.list?.flatMap((data, index) => {
      if (!data.map) {
        this.report("gsn-bad-data", `this entry of ${id} is not a map`, 'write it as "- token: value"', data);
        return [];
      }
      const given = data.map.get("id");
      if (given) this.#used.add(given);
      const name = given ? (given.text ?? "").normalize() : String(index + 1);
      if (!/^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*$/u.test(name))
        this.report("gsn-bad-data", `"${name}" cannot end an id`, "use letters, digits, - and _", given ?? data);
      if (taken.has(name)) {
        this.report("gsn-bad-data", `two entries of ${id} have the id ${name}`, "change one", given ?? data);
        return [];
      }
      taken.add(name);
      this.#entries.add(data);
      return { data, outer: scope, suffix: `${scope.suffix}.${name}` };
    });
  }

  count(scope: Scope, count: number, label: string | undefined, what: string, where: () => Place, at: Datum): void {
    const filled = String(this.fill(scope, label ?? "", where));
    if (filled !== (label ?? "") && !/^\d/.test(filled))
      this.report("gsn-bad-data", `the label "${filled}" of the ${what} is no number`, "give its token one", at);
    if (/^\d+[.,]\d+$/.test(filled))
      this.report("gsn-bad-data", `the label "${filled}" of the ${what} is no whole number`, "write 2, or 1..3", at);
    const allowed = cardinalityOf(filled);
    if (count >= allowed.least && count <= allowed.most) return;
    const nextStep = `give ${describeCardinality(allowed)}, as ${formatPlace(where())} asks`;
    this.report("gsn-cardinality", `the data gives ${count} of the ${what}`, nextStep, at);
  }

  /** Unused data may be a hazard or a piece of evidence that the case would silently omit. */
  reportUnused(): void {
    for (const entry of this.#entries)
      for (const [name, datum] of entry.map ?? []) {
        if (this.#used.has(datum)) continue;
        const otherwise = "remove it, or take the option or alternative that needs it";
        const nextStep = this.#asked.has(name) ? otherwise : didYouMean(name, this.#asked, otherwise);
        this.report("gsn-unused-data", `nothing in the expansion uses ${name}`, nextStep, datum);
      }
  }
}
