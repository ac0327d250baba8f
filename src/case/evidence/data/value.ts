// JSON and YAML values with nothing rounded or dropped. `valueText` is hashed: a change to it voids reviews.
import { fail } from "../../../core/model/diagnostic.ts";
import { refuseOverLimit, type Limits } from "../../../core/model/limits.ts";
import { compareText } from "../../../core/model/name.ts";

export interface Member {
  /** What a pointer calls it. */
  readonly name: string;
  /** The key's canonical text, which tells `1` from `"1"`. */
  readonly key: string;
  readonly value: Value;
}

export type Value = { readonly tag?: string } & (
  | { readonly kind: "string"; readonly text: string }
  /** A number, boolean or null, in canonical spelling. */
  | { readonly kind: "word"; readonly text: string }
  | { readonly kind: "list"; readonly items: Value[] }
  | { readonly kind: "map"; readonly members: Member[] }
);

const MOST_ZEROS = 30n;
const VALUES_PER_ALIAS = 100;

/** One spelling for each decimal number, with every digit kept. */
export function exactNumber(written: string): string {
  const [, sign = "", whole = "", fraction = "", power = "0"] =
    /^(?:\+|(-))?(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i.exec(written) ?? [];
  const significant = (whole + fraction).replace(/^0+/, "");
  const digits = significant.replace(/(?<!0)0+$/, "");
  if (digits === "") return `${sign}0`;
  const point = BigInt(significant.length - fraction.length) + BigInt(power);
  if (point < -MOST_ZEROS || point > BigInt(digits.length) + MOST_ZEROS) {
    return `${sign}${digits.slice(0, 1)}.${digits.slice(1) || "0"}e${point > 0n ? "+" : ""}${point - 1n}`;
  }
  const at = Number(point);
  if (at <= 0) return `${sign}0.${"0".repeat(-at)}${digits}`;
  return sign + (at >= digits.length ? digits.padEnd(at, "0") : `${digits.slice(0, at)}.${digits.slice(at)}`);
}

/** Sorted keys, and a line for each scalar and each line of a string. `fileLength` bounds what is not an alias. */
export function valueText(root: Value, file: string, fileLength: number, limits: Limits): string {
  const lines: string[] = [];
  let allowed = fileLength + limits.yaml_aliases * VALUES_PER_ALIAS;
  function write(label: string, value: Value, depth: number): void {
    if (depth > limits.yaml_depth) refuseOverLimit(limits, "yaml_depth", "the nesting of the value", { file });
    if (--allowed < 0) refuseOverLimit(limits, "yaml_aliases", "what the value's aliases repeat", { file });
    const line = (rest: string): void => {
      const words = [label, value.tag && `!<${value.tag}>`, rest].filter(Boolean).join(" ");
      if (words) lines.push("  ".repeat(Math.max(0, depth - 1)) + words);
    };
    if (value.kind === "word") line(value.text);
    else if (value.kind === "string") {
      const parts = value.text.split(/(?<=\n)/).map((part) => JSON.stringify(part));
      line(parts.length > 1 ? "|" : JSON.stringify(value.text));
      if (parts.length > 1) for (const part of parts) lines.push("  ".repeat(depth) + part);
    } else if (value.kind === "list") {
      line(value.items.length > 0 ? "" : "[]");
      for (const item of value.items) write("-", item, depth + 1);
    } else {
      line(value.members.length > 0 ? "" : "{}");
      const members = value.members.toSorted((a, b) => compareText(a.key, b.key));
      for (const [index, member] of members.entries()) {
        if (member.key === members[index - 1]?.key) refuseRepeatedKey(member.name, file);
        write(`${member.key}:`, member.value, depth + 1);
      }
    }
  }
  write("", root, 0);
  return `${lines.join("\n")}\n`;
}

/** Parsers differ on which of the values counts. */
export function refuseRepeatedKey(name: string, file: string): never {
  fail("ambiguous-target", `a map of ${file} has the key ${JSON.stringify(name)} more than once`, "keep only one");
}
