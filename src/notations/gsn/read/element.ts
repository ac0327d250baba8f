import { didYouMean } from "../../../core/model/wording.ts";
import { checkFinding } from "../findings.ts";
import { NODE_TYPES, type Challenged, type GsnElement, type NodeType } from "../model.ts";
import { readPatternKeys } from "../patterns/keys.ts";
import { isWord, plainRecord } from "./document.ts";
import { countOf, Fields, flagOf, type Reading } from "./fields.ts";
import { ELEMENT_KEYS, SUGGESTED_ELEMENT_KEYS, typeByPrefix } from "./keys.ts";
import type { Entry } from "./simple.ts";

const FLAGS = ["undeveloped", "defeated", "public", "uninstantiated", "toBeSupportedByContract"];

export function readElement({ key, value }: Entry, module: string, reading: Reading): GsnElement {
  const id = key.text;
  const fields = new Fields(id, key, value, reading);
  const ids = (list: string): string[] => {
    const seen = new Set<string>();
    for (const word of fields.words(list)) {
      if (seen.has(word.text)) {
        const message = `${id} lists ${word.text} more than once in ${list}.`;
        reading.report(checkFinding("V05", { at: reading.placeOf(word) }, message, "remove the repeat"));
      }
      seen.add(word.text);
    }
    return [...seen].sort();
  };
  // gsn2x now takes the old keys for layers, so no value of theirs is an error.
  const level = fields.value("level");
  const charWrap = fields.count("charWrap") ?? countOf(fields.value("wordWrap"));
  const url = fields.text("url");
  fields.checkEscapes("url");
  const challenges = readChallenge(fields);
  const rankIncrement = fields.count("rankIncrement");
  const horizontalIndex = fields.horizontalIndex();
  // Spelled `True` or `yes`, a flag is still one.
  const flags = Object.fromEntries(
    FLAGS.flatMap((name) => {
      const flag = flagOf(fields.value(name));
      return flag === undefined ? [] : [[name, flag] as const];
    }),
  );
  const written = { ...plainRecord(fields.entries), ...flags, ...(horizontalIndex && { horizontalIndex }) };
  const type = readType(id, fields);
  return {
    id,
    module,
    type,
    text: fields.text("text") ?? "",
    supportedBy: ids("supportedBy"),
    inContextOf: ids("inContextOf"),
    undeveloped: fields.flag("undeveloped"),
    defeated: fields.flag("defeated"),
    defeatedRelation: ids("defeatedRelation"),
    acp: fields.lists("acp"),
    classes: fields.list("classes"),
    layers: fields.others(ELEMENT_KEYS, SUGGESTED_ELEMENT_KEYS),
    ...(challenges && { challenges }),
    ...(url !== undefined && { url }),
    ...(rankIncrement !== undefined && { rankIncrement }),
    ...(horizontalIndex && { horizontalIndex }),
    ...(isWord(level) && { level: level.text }),
    ...(charWrap !== undefined && { charWrap }),
    ...readPatternKeys(written, type),
    written,
    place: (name, entry) => fields.place(name, entry),
  };
}

function readType(id: string, fields: Fields): NodeType | undefined {
  const named = fields.text("nodeType");
  const type = NODE_TYPES.find((known) => known === named);
  if (named !== undefined && !type) {
    const nextStep = didYouMean(named, NODE_TYPES, `use one of ${NODE_TYPES.join(", ")}`);
    fields.refuse("nodeType", "a type of element", nextStep);
  }
  return named === undefined ? typeByPrefix(id) : type;
}

function readChallenge(fields: Fields): Challenged | undefined {
  const [target, ...more] = fields.list("challenges");
  if (target === undefined) return undefined;
  const [from = "", to, ...rest] = target.split("->").map((end) => end.trim());
  if (more.length > 0 || rest.length > 0 || from === "" || to === "") {
    const nextStep = "write G1 or G1 -> G2; a second target needs its own challenger";
    fields.refuse("challenges", "one element or one relation", nextStep);
  }
  return to ? [from, to] : [from];
}
