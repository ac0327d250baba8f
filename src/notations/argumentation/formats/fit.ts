import { counted } from "../../../core/model/wording.ts";
import { hasWeight, SEMANTICS, type Argument, type Edge, type Framework } from "../framework.ts";
import { setsOf } from "../view.ts";
import type { Format } from "./detect.ts";
import { quote } from "./reading.ts";

/** Those that ArgBlazer knows. */
export const DECISION_SEMANTICS = SEMANTICS.slice(0, 6);

const RENAMES_SHOWN = 10;

/** The framework as `format` can hold it, and a phrase for each thing that is lost. */
export function fitTo(framework: Framework, format: Format): { fitted: Framework; lost: string[] } {
  const { arguments: declared, attacks, supports, decisions = [] } = framework;
  const lost: string[] = [];
  const lose = (count: number, one: string, many = `${one}s`): void => {
    if (count > 0) lost.push(counted(count, one, many));
  };
  const having = (key: keyof Argument): number => declared.filter((argument) => argument[key] !== undefined).length;
  const weighted = format === "designer" || format === "json";
  if (!weighted) {
    lose(supports.length, "support");
    lose(having("weight"), "argument weight");
    lose(attacks.filter(hasWeight).length, "attack weight");
  }
  if (format !== "yaml") {
    if (framework.exhibit) lost.push("the exhibit");
    lose(having("summary"), "summary", "summaries");
    lose(having("details"), "argument's details", "arguments' details");
    lose(having("step"), "step");
    lose(having("anchor"), "anchor");
    lose(setsOf(framework).length, "set");
  }
  const held = format === "yaml" ? decisions.filter(({ semantics }) => DECISION_SEMANTICS.includes(semantics)) : [];
  lose(decisions.length - held.length, "decision");
  if (format !== "json") {
    lose(having("note"), "note");
    lose(having("position"), "position");
    if (framework.name) lost.push("the project's name");
    if (framework.layout) lost.push("the layout");
  }

  const ids = declared.map(({ id }) => id);
  const names = namesFor(ids, format);
  const renames = ids.flatMap((id, index) =>
    id === names[index] ? [] : [`${quote(id)} is now ${names[index] ?? ""}`],
  );
  const shown = `(${renames.slice(0, RENAMES_SHOWN).join(", ")}${renames.length > RENAMES_SHOWN ? ", …" : ""})`;
  lose(renames.length, `name ${shown}`, `names ${shown}`);

  const renamed = declared.map((argument, index) => ({
    ...(weighted || format === "yaml" ? argument : {}),
    id: names[index] ?? argument.id,
  }));
  const bare = ({ from, to }: Edge): Edge => ({ from, to });
  const edges = weighted ? {} : { attacks: attacks.map(bare), supports: [] };
  return { fitted: { ...framework, arguments: renamed, ...edges, decisions: held }, lost };
}

/** A name that the format can hold never changes, and no two names become one. */
function namesFor(ids: readonly string[], format: Format): readonly string[] {
  if (format === "yaml") return ids;
  if (format === "i23") return ids.map((_, index) => String(index + 1));
  const unfit = format === "tgf" ? /^#|[\s\p{Cc}]/gu : /\W/gu;
  const taken = new Set(ids);
  const lastSuffix = new Map<string, number>();
  return ids.map((id) => {
    const stem = id.replace(unfit, "_") || "_";
    if (stem === id) return id;
    let name = stem;
    let suffix = lastSuffix.get(stem) ?? 1;
    while (taken.has(name)) name = `${stem}_${++suffix}`;
    lastSuffix.set(stem, suffix);
    taken.add(name);
    return name;
  });
}
