import { createTwoFilesPatch } from "diff";

/** The parts are named `code`, `stdout`, `stderr`, `file PATH`, `status`, `type`, `body`, `result`, `listing` and `offers`. */
export type Answer = Record<string, unknown>;
type Fields = Record<string, unknown>;

export type Change = {
  /** Ids as a failure prints them, in which `*` is any text. Each must name an answer that this entry changes. */
  readonly answers: string | readonly string[];
  /** The folder in fixtures/releases; by default, all. */
  readonly release?: string;
  /** `extended` is for an answer that says all that it did, and more. */
  readonly kind: "corrected" | "reworded" | "extended";
  readonly reason: string;
} & (
  | { readonly in?: string; readonly replace: string | RegExp; readonly with: string }
  | { readonly in?: string; readonly where: Fields; readonly set: Fields }
  | { readonly in: string; readonly at: string; readonly insert: readonly unknown[] }
  | { readonly in: string; readonly at?: string; readonly becomes: unknown }
);

const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const mapFields = (fields: Fields, change: (value: unknown, key: string) => unknown) =>
  Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, change(value, key)]));

/** Output and files that hold JSON are compared as JSON. */
function parsed(part: unknown): unknown {
  if (typeof part !== "string" || !/^[[{]/.test(part)) return part;
  try {
    return JSON.parse(part);
  } catch {
    return part;
  }
}

function withoutAddedKeys(today: unknown, recorded: unknown): unknown {
  if (Array.isArray(today) && Array.isArray(recorded))
    return today.map((entry, index) => withoutAddedKeys(entry, recorded[index]));
  if (!isFields(today) || !isFields(recorded)) return today;
  return mapFields(recorded, (value, key) => withoutAddedKeys(today[key], value));
}

const same = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other);
const shown = (part: unknown) => (typeof part === "string" ? part : `${JSON.stringify(part, null, 2) ?? "(absent)"}\n`);

/** A diff of each part that differs, or "" if today's answer will do. */
export function differences(expected: Answer, today: Answer): string {
  return [...new Set([...Object.keys(expected), ...Object.keys(today)])]
    .map((part) => {
      const [was, given] = [parsed(expected[part]), parsed(today[part])];
      // A list of commands, routes or exports may grow.
      const is =
        part === "offers" && Array.isArray(was) && Array.isArray(given)
          ? was.filter((entry) => given.includes(entry))
          : withoutAddedKeys(given, was);
      if (same(was, is)) return "";
      const patch = createTwoFilesPatch(`${part}, expected`, `${part}, today`, shown(was), shown(is), "", "", {
        context: 6,
      });
      return patch.replace(/^=+\n/, "");
    })
    .join("");
}

function everywhere(value: unknown, change: (value: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((entry) => everywhere(entry, change));
  return change(isFields(value) ? mapFields(value, (entry) => everywhere(entry, change)) : value);
}

function merged(value: unknown, set: unknown): unknown {
  if (!isFields(value) || !isFields(set)) return set;
  return { ...value, ...mapFields(set, (entry, key) => merged(value[key], entry)) };
}

/** A pointer that leads nowhere changes nothing, so its entry is reported as unused. */
function atPointer(value: unknown, [key, ...rest]: string[], change: Change): unknown {
  if (key === undefined) return "becomes" in change ? change.becomes : value;
  if (isFields(value))
    return mapFields(value, (entry, name) => (name === key ? atPointer(entry, rest, change) : entry));
  if (!Array.isArray(value)) return value;
  if (rest.length === 0 && "insert" in change)
    return value.toSpliced(key === "-" ? value.length : Number(key), 0, ...change.insert);
  return value.map((entry, index) => (String(index) === key ? atPointer(entry, rest, change) : entry));
}

function changedPart(part: unknown, change: Change): unknown {
  if ("replace" in change) {
    const { replace } = change;
    return everywhere(part, (text) => {
      if (typeof text !== "string") return text;
      return typeof replace === "string" ? text.split(replace).join(change.with) : text.replace(replace, change.with);
    });
  }
  if ("where" in change) {
    const fits = (value: unknown) => same(withoutAddedKeys(value, change.where), change.where);
    return everywhere(part, (value) => (fits(value) ? merged(value, change.set) : value));
  }
  const keys = (change.at ?? "").split("/").slice(1);
  return atPointer(
    part,
    keys.map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~")),
    change,
  );
}

function names(pattern: string, id: string) {
  const literal = (text: string) => text.replace(/[^\w\s]/g, "\\$&");
  return new RegExp(`^${pattern.split("*").map(literal).join(".*")}$`).test(id);
}

export interface Recorded {
  readonly release: string;
  readonly id: string;
  readonly answer: Answer;
}

/** What each recorded answer must be today, and the names in `changes` that change nothing. */
export function applyChanges(recorded: readonly Recorded[], changes: readonly Change[]) {
  const expected = new Map(recorded.map((one) => [one, mapFields(one.answer, parsed)]));
  const unused: string[] = [];
  for (const change of changes) {
    const patterns = [change.answers].flat();
    const changed = [...expected].filter(([{ release, id }, answer]) => {
      if ((change.release ?? release) !== release || !patterns.some((pattern) => names(pattern, id))) return false;
      const before = { ...answer };
      for (const part of change.in === undefined ? Object.keys(answer) : [change.in])
        answer[part] = changedPart(answer[part], change);
      return !same(before, answer);
    });
    const idle = patterns.filter((pattern) => !changed.some(([{ id }]) => names(pattern, id)));
    unused.push(...idle.map((pattern) => `${pattern} (${change.reason})`));
  }
  return { expected, unused };
}
