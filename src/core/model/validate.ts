import { safeParse, type BaseIssue, type GenericSchema, type InferOutput } from "valibot";
import { formatPath, isRecord, type YamlPath } from "../syntax/yaml/values.ts";
import { problem, SuretyError, type Diagnostic, type Place } from "./diagnostic.ts";
import { commaAdvice, lookalikeAdvice, SPLIT_NUMBER, suggest } from "./wording.ts";

/**
 * The checked value, or a `SuretyError` with its first 100 faults. A message given to a schema should start with "must",
 * as in "must be a number from 0 to 1".
 */
export async function validate<Schema extends GenericSchema>(
  schema: Schema,
  value: unknown,
  locate: (path: YamlPath) => Promise<Place>,
  code: string,
): Promise<InferOutput<Schema>> {
  const result = safeParse(schema, value);
  if (result.success) return result.output;
  throw new SuretyError(await describeIssues(schema, result.issues, locate, code));
}

type Issue = BaseIssue<unknown>;

interface Fault {
  readonly issue: Issue;
  readonly path: YamlPath;
}

/** The parts of a valibot schema that hold other schemas. */
interface Shape {
  readonly type: string;
  readonly entries?: Readonly<Record<string, Shape>>;
  readonly wrapped?: Shape;
  readonly options?: readonly Shape[];
  readonly item?: Shape;
  readonly value?: Shape;
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: "text",
  number: "a number",
  boolean: "true or false",
  Object: "a map",
  Array: "a list",
};

/** To place a fault takes a pass over the text. */
const MOST_FAULTS = 100;

export async function describeIssues(
  schema: Shape,
  issues: readonly Issue[],
  locate: (path: YamlPath) => Promise<Place>,
  code: string,
): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  for (const fault of issues.flatMap((issue) => faultsOf(issue, [])).slice(0, MOST_FAULTS)) {
    const [message, nextStep] = describe(schema, fault);
    diagnostics.push(problem(code, message, nextStep, await locate(fault.path)));
  }
  return diagnostics.sort((a, b) => (a.at?.line ?? 0) - (b.at?.line ?? 0));
}

/** Where one choice of a union got inside the value, its faults say more than "none of these". */
function faultsOf(issue: Issue, above: YamlPath): Fault[] {
  const path = [...above, ...(issue.path ?? []).map(({ key }) => (typeof key === "number" ? key : String(key)))];
  const inner = (issue.issues ?? []).filter((choice) => choice.path);
  return inner.length > 0 ? inner.flatMap((choice) => faultsOf(choice, path)) : [{ issue, path }];
}

function describe(schema: Shape, fault: Fault): [message: string, nextStep: string] {
  const { issue, path } = fault;
  const name = formatPath(path) || "the document";
  const step = issue.path?.at(-1);
  if (step?.origin === "key" && issue.type.endsWith("object")) {
    const key = String(step.key);
    if (issue.expected !== "never") {
      const typo = suggest(key, Object.keys(step.input as object));
      return [`${name} is missing`, typo ? `add it; is "${typo}" a misspelling?` : "add it"];
    }
    if (isSplitNumber(key, step.value)) return [`${name} is not a known key`, SPLIT_NUMBER];
    const known = knownKeys(schema, path.slice(0, -1));
    const meant = suggest(key, known);
    return [`${name} is not a known key`, meant ? `did you mean "${meant}"?` : `use one of: ${known.join(", ")}`];
  }
  return [`${name} ${requirement(issue)}, but is ${shown(issue.input)}`, advice(fault)];
}

function requirement({ message, kind, type, expected }: Issue): string {
  if (!message.startsWith("Invalid ")) return message.startsWith("must ") ? message : `is wrong: ${message}`;
  if (kind === "schema" && expected) {
    const choices = expected.replace(/^\((.*)\)$/, "$1").split(" | ");
    return `must be ${choices.map((choice) => TYPE_NAMES[choice] ?? choice).join(" or ")}`;
  }
  if (type === "non_empty") return "must not be empty";
  if (type === "regex" && expected) return `must match ${expected}`;
  if (type.endsWith("integer")) return "must be a whole number";
  if (!expected) return `must be a valid ${type === "check" ? "value" : type.replaceAll("_", " ")}`;
  const bound = expected.replace(">=", "at least ").replace("<=", "at most ").replace(">", "above ");
  return `must ${type.endsWith("length") ? "have a length of" : "be"} ${bound}`;
}

/** In braces, `a: 0,5` is two entries, the second a key without a value. */
function isSplitNumber(key: unknown, value: unknown): boolean {
  return value === null && typeof key === "string" && /^\d+%?$/.test(key);
}

/** In brackets, `0,5` is a zero and then a five. */
function holdsSplitNumber(list: unknown): boolean {
  if (!Array.isArray(list) || list.length < 3) return false;
  return list.some((entry, at) => list[at - 1] === 0 && /^[1-9]\d*(?:;|$)/.test(String(entry)));
}

function textAdvice(input: string, expected: string): string | undefined {
  const bare = /^(?:true|false)$/i.test(input) ? /boolean/ : /^(?:\d*\.)?\d+$/.test(input) ? /number|^\d/ : undefined;
  if (bare?.test(expected) && !expected.includes("string")) return "remove the quotes";
  return commaAdvice(input) ?? lookalikeAdvice(input);
}

function advice({ issue: { input, expected, path: steps }, path }: Fault): string {
  const forText = typeof input === "string" ? textAdvice(input, expected ?? "") : undefined;
  if (forText !== undefined) return forText;
  if (isSplitNumber(path.at(-1), input) || holdsSplitNumber(steps?.at(-1)?.input)) return SPLIT_NUMBER;
  if (input === null) return "give it a value, or remove it";
  if (expected === "string" && typeof input !== "object") return "put it in quotes";
  if (expected === "Array") return 'write each entry on its own line, after "- "';
  return "correct the value";
}

function shown(value: unknown): string {
  if (value === null || value === undefined) return "empty";
  if (Array.isArray(value)) return "a list";
  if (isRecord(value)) return Object.keys(value).length > 0 ? "a map" : "an empty map";
  if (typeof value === "string" && value.length > 60) return `${JSON.stringify(value.slice(0, 60))}...`;
  return typeof value === "number" ? String(value) : JSON.stringify(value);
}

function knownKeys(shape: Shape | undefined, path: YamlPath): string[] {
  if (!shape) return [];
  if (shape.wrapped) return knownKeys(shape.wrapped, path);
  if (shape.options) return [...new Set(shape.options.flatMap((option) => knownKeys(option, path)))];
  const [key, ...rest] = path;
  if (key === undefined) return Object.keys(shape.entries ?? {});
  return knownKeys(shape.entries?.[key] ?? shape.item ?? shape.value, rest);
}
