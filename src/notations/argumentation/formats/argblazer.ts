import { Document, isScalar, Scalar, visit } from "yaml";
import { fail, warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { append } from "../../../core/model/order.ts";
import { suggest } from "../../../core/model/wording.ts";
import type { Argument, Decision, Edge, Framework } from "../framework.ts";
import { DECISION_SEMANTICS } from "./fit.ts";
import { Problems, quote, withoutRepeats } from "./reading.ts";
import { parseValue, type Entry, type Value } from "./yaml-tree.ts";

const isEmpty = ({ text, list, map }: Value): boolean => text === undefined && !list && !map;

/** Reads values of the expected kind, and records an error for any other. */
class Reader extends Problems {
  readonly ignored: [message: string, nextStep: string][] = [];

  textOf(value: Value | undefined, what: string): string | undefined {
    if (value && value.text === undefined && !isEmpty(value))
      this.add(value.offset, `${what} is not text`, "put it in quotes");
    return value?.text;
  }

  mapOf(value: Value | undefined, what: string): ReadonlyMap<string, Entry> {
    if (value && !value.map && !isEmpty(value))
      this.add(value.offset, `${what} is not a map`, 'write "key: value" lines');
    return value?.map ?? new Map<string, Entry>();
  }

  /** Unknown keys are ignored, as in ArgBlazer. One that looks like a typo would silently change the answer. */
  fieldsOf(value: Value | undefined, what: string, known: readonly string[]): ReadonlyMap<string, Entry> {
    const fields = this.mapOf(value, what);
    for (const [key, entry] of fields) {
      if (known.includes(key)) continue;
      const near = suggest(key, known);
      const afterComma = /^\d+$/.test(key) && isEmpty(entry);
      if (near === undefined && !afterComma) continue;
      const nextStep = afterComma ? "if it follows a decimal comma, write a point" : `did you mean ${near ?? ""}?`;
      this.ignored.push([`the key ${quote(key)} of ${what} is ignored`, nextStep]);
    }
    return fields;
  }

  oneOf<T extends string>(value: Value | undefined, what: string, choices: readonly T[]): T | undefined {
    const text = this.textOf(value, what);
    const choice = choices.find((known) => known === text);
    if (value && text !== undefined && !choice) {
      this.add(value.offset, `unknown ${what} ${quote(text)}`, `use one of: ${choices.join(", ")}`);
    }
    return choice;
  }
}

const itemsOf = (value?: Value): readonly Value[] => value?.list ?? (value && !isEmpty(value) ? [value] : []);

export function readArgBlazer(text: string, file: string, warnings: Diagnostic[]): Framework {
  const { rest, typed } = takeExhibit(text);
  const reader = new Reader(text, file);
  const top = reader.fieldsOf(parseValue(rest, reader), "the file", ["exhibit", "arguments", "attacks", "decisions"]);
  const declared = [...reader.mapOf(top.get("arguments"), '"arguments"')].map(([id, entry]) =>
    readArgument(id, entry, reader),
  );
  if (declared.length === 0) {
    reader.stop(
      top.get("arguments")?.keyOffset ?? 0,
      '"arguments" is missing or empty',
      "declare at least one argument",
    );
  }
  const positions = new Map(declared.map(({ id }, position) => [id, position]));
  const find = (value: Value): number => {
    const position = value.text === undefined ? undefined : positions.get(value.text);
    if (value.text === undefined)
      reader.add(value.offset, "this is not an id", "name one argument, in quotes if need be");
    else if (position === undefined) reader.undeclared(value.offset, value.text);
    return position ?? 0;
  };

  const attacks: Edge[] = [];
  const written = top.get("attacks");
  for (const [id, targets] of written?.map ?? []) {
    const from = find({ text: id, offset: targets.keyOffset });
    for (const target of itemsOf(targets)) attacks.push({ from, to: find(target) });
  }
  for (const pair of written?.map ? [] : itemsOf(written)) {
    const [from, to, surplus] = pair.list ?? [];
    if (from && to && !surplus) attacks.push({ from: find(from), to: find(to) });
    else reader.add(pair.offset, "this is not an attack", 'write "- [attacker, target]" or "attacker: [targets]"');
  }

  const decisions: Decision[] = [];
  for (const [question, entry] of reader.mapOf(top.get("decisions"), '"decisions"')) {
    const fields = reader.fieldsOf(entry, `decision ${quote(question)}`, ["criterion", "quantifier", "semantics"]);
    const criterion = fields.get("criterion");
    if (!criterion || isEmpty(criterion)) {
      warnings.push(
        warning("skipped-decision", `decision ${quote(question)} is skipped`, "give it a criterion", { file }),
      );
      continue;
    }
    find(criterion);
    const quantifier = reader.oneOf(fields.get("quantifier"), "quantifier", ["some", "at least one", "all", "none"]);
    decisions.push({
      question,
      criterion: criterion.text ?? "",
      quantifier: quantifier === "all" || quantifier === "none" ? quantifier : "some",
      semantics: reader.oneOf(fields.get("semantics"), "semantics", DECISION_SEMANTICS) ?? "preferred",
    });
  }
  const exhibit = typed ?? reader.textOf(top.get("exhibit"), '"exhibit"');
  reader.check();
  for (const [message, nextStep] of reader.ignored) warnings.push(warning("ignored-key", message, nextStep, { file }));
  return {
    arguments: declared,
    attacks: withoutRepeats(attacks, declared.length),
    supports: [],
    ...(exhibit !== undefined && exhibit !== "" && { exhibit }),
    ...(decisions.length > 0 && { decisions }),
  };
}

function readArgument(id: string, entry: Entry, reader: Reader): Argument {
  if (id === "") reader.add(entry.keyOffset, "the id is empty", "name the argument");
  const fields = reader.fieldsOf(entry, `argument ${quote(id)}`, ["summary", "details", "step", "anchor", "sets"]);
  const summary = reader.textOf(fields.get("summary"), '"summary"');
  const details = fields.get("details");
  const step = fields.get("step");
  const number = step && !isEmpty(step) ? (step.text?.trim() ? Number(step.text) : NaN) : undefined;
  if (step && !Number.isFinite(number ?? 0))
    reader.add(step.offset, '"step" is not a number', "write one, such as 2 or 1.5, with no comma");
  const anchor = reader.oneOf(fields.get("anchor"), "anchor", ["top", "bottom"]);
  const sets = [...new Set(itemsOf(fields.get("sets")).flatMap((set) => reader.textOf(set, "a set's name") ?? []))];
  return {
    id,
    ...(summary !== undefined && { summary }),
    ...(details && !isEmpty(details) && { details: plain(details) }),
    ...(number !== undefined && { step: number }),
    ...(anchor && { anchor }),
    ...(sets.length > 0 && { sets }),
  };
}

function plain({ text, list, map }: Value): unknown {
  if (map) return Object.fromEntries([...map].map(([key, value]) => [key, plain(value)]));
  return list?.map(plain) ?? text ?? "";
}

/** YAML would fold an unquoted exhibit's lines and drop its `#` text, so it is cut out first. Offsets stay as they are. */
function takeExhibit(text: string): { rest: string; typed?: string } {
  const match = /(?<=^|\n)exhibit:(?=\s)([^\n]*(?:(?:\n(?:#[^\n]*)?)*\n[ \t][^\n]*)*)/.exec(text);
  const value = match?.[1];
  if (!match || value === undefined || /^\s*(?:["'&*!]|(?:~|null)\s*$)/.test(value)) return { rest: text };
  const [first = "", ...others] = value.split("\n");
  const lines = others.filter((line) => !line.startsWith("#"));
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  const head = /^\s*[|>][-+\d]*\s*(?:#.*)?$/.test(first) ? "" : first.trim();
  const typed = [head, ...lines.map((line) => line.slice(indent))].join("\n").replace(/^\n+/, "").trimEnd();
  const start = match.index + "exhibit:".length;
  return { rest: text.slice(0, start) + value.replace(/[^\n]/g, " ") + text.slice(start + value.length), typed };
}

function writeExhibit(exhibit: string): string {
  const block = `exhibit: |\n${exhibit.replace(/[^\n]+/g, "  $&")}\n`;
  const survives = !/^\s|[^\n\P{Cc}]/u.test(exhibit) && takeExhibit(block).typed === exhibit;
  return survives ? block : `exhibit: ${JSON.stringify(exhibit)}\n`;
}

export function writeArgBlazer({ arguments: declared, attacks, exhibit, decisions = [] }: Framework): string {
  if (declared.length === 0)
    fail("empty-framework", "ArgBlazer YAML needs at least one argument", "choose another format");
  const fields = declared.map(({ id, summary, details, step, anchor, sets }): [string, object | null] => {
    const given = Object.entries({ summary, details, step, anchor, sets }).filter(([, value]) => value !== undefined);
    return [id, given.length > 0 ? Object.fromEntries(given) : null];
  });
  // The map form, since ArgBlazer refuses pairs.
  const targets = new Map<string, string[]>();
  for (const { from, to } of attacks) append(targets, declared[from]?.id ?? "", declared[to]?.id ?? "");
  const questions = decisions.map(({ question, ...decision }) => [question, decision] as const);
  const document = new Document(
    {
      arguments: new Map(fields),
      ...(targets.size > 0 && { attacks: targets }),
      ...(questions.length > 0 && { decisions: new Map(questions) }),
    },
    { aliasDuplicateObjects: false, compat: "yaml-1.1" },
  );
  visit(document, {
    Seq(_, list, path) {
      if (path[3] === document.get("attacks")) list.flow = true;
    },
    Pair(_, { key }) {
      if (isScalar(key) && /^(?:<<$|\s)/.test(String(key.value))) key.type = Scalar.QUOTE_DOUBLE;
    },
  });
  const body = document.toString({ nullStr: "", lineWidth: 0, flowCollectionPadding: false, blockQuote: false });
  return (exhibit ? writeExhibit(exhibit) : "") + body;
}
