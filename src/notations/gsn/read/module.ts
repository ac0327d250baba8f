import { problem, warning, type Diagnostic, type Place } from "../../../core/model/diagnostic.ts";
import type { GsnFinding } from "../findings.ts";
import type { GsnElement, GsnModule } from "../model.ts";
import { isWord, plainRecord, type GsnDocument } from "./document.ts";
import { readElement } from "./element.ts";
import { countOf, Fields, wordsIn, type Reading } from "./fields.ts";
import { MODULE_KEYS } from "./keys.ts";
import type { Entries } from "./simple.ts";

export interface ModuleFile {
  readonly module: GsnModule;
  readonly elements: readonly GsnElement[];
  readonly uses: readonly { readonly path: string; readonly at: Place }[];
  readonly findings: readonly GsnFinding[];
}

const EXTENDS_KEYS: ReadonlySet<string> = new Set(["module", "develops"]);

export function readModule(
  top: Entries,
  file: string,
  placeOf: GsnDocument["placeOf"],
  layers: readonly string[],
): ModuleFile {
  const found: Diagnostic[] = [];
  const reading: Reading = { placeOf, layers, report: (finding) => found.push(finding) };
  const block = top.get("module");
  const fields = new Fields("the module", block?.key, block?.value ?? null, reading);
  const given = fields.text("name");
  const name = given === undefined || given === "" ? file.replace(/[.\-/\\:'"~ ]/g, "_") : given;
  if (block && name !== given) {
    const nextStep = "add one: gsn2x ignores a block without it";
    found.push(warning("gsn-module-name", "The module block has no name.", nextStep, fields.place()));
  }
  const brief = fields.text("brief");
  const charWrap = fields.count("charWrap") ?? countOf(fields.value("wordWrap"));
  const rankIncrement = fields.count("rankIncrement");
  const horizontalIndex = fields.horizontalIndex();
  const module: GsnModule = {
    name,
    file,
    stylesheets: fields.paths("stylesheets").map(({ text }) => text),
    extends: readExtends(fields, reading),
    information: fields.others(MODULE_KEYS),
    ...(brief !== undefined && { brief }),
    ...(charWrap !== undefined && { charWrap }),
    ...(rankIncrement !== undefined && { rankIncrement }),
    ...(horizontalIndex && { horizontalIndex }),
    ...(block && { written: { ...plainRecord(fields.entries), ...(horizontalIndex && { horizontalIndex }) } }),
    place: (key, entry) => fields.place(key, entry),
  };
  const uses = fields.paths("uses").map((word) => ({ path: besideFile(file, word.text), at: placeOf(word) }));
  const elements: GsnElement[] = [];
  for (const [id, entry] of top) {
    if (id === "module") continue;
    const ofElement: Reading = { ...reading, report: (finding) => found.push({ ...finding, item: id }) };
    const element = readElement(entry, name, ofElement);
    // Plain text under an id with no known prefix is a key that lost its indentation, not an element.
    if (element.type !== undefined || !(isWord(entry.value) || Array.isArray(entry.value))) elements.push(element);
  }
  return { module, elements, uses, findings: found.map((finding) => ({ ...finding, module: name })) };
}

function readExtends(block: Fields, reading: Reading): GsnModule["extends"] {
  const value = block.value("extends");
  if (value === null) return [];
  return (Array.isArray(value) ? value : [value]).flatMap((entry) => {
    const head = wordsIn(entry)[0] ?? block.entries.get("extends")?.key;
    const fields = new Fields("an entry of extends", head, entry, reading);
    fields.others(EXTENDS_KEYS);
    const module = fields.text("module");
    if (module !== undefined && fields.entries.has("develops")) return [{ module, develops: fields.lists("develops") }];
    const nextStep = "write it like {module: Main, develops: {G1: [G2]}}";
    reading.report(
      problem("gsn-value", "An entry of extends needs both module and develops.", nextStep, fields.place()),
    );
    return [];
  });
}

function besideFile(file: string, path: string): string {
  if (/^(?:[A-Za-z]:)?\//.test(path)) return path;
  return file.slice(0, Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\")) + 1) + path;
}
