import type { Diagnostic } from "../../../core/model/diagnostic.ts";
import type { GsnRecord } from "../../../core/model/item.ts";
import type { GsnCase, GsnModule } from "../model.ts";
import { plainName, uniqueNames } from "./names.ts";
import { rolesOf } from "./roles.ts";

export interface ImportedItem {
  readonly name: string;
  readonly text: string;
  readonly frontmatter: Readonly<Record<string, unknown>> & { readonly gsn: GsnRecord };
  readonly children: readonly string[];
}

/** An item for each element, and a prose item for each module. `fileOf` gives the path to export a module to. */
export function itemsOf(
  gsn: GsnCase,
  fileOf: (module: GsnModule) => string,
): { items: ImportedItem[]; warnings: Diagnostic[] } {
  const { roles, warnings } = rolesOf(gsn);
  const [newPrefix, newName] = [uniqueNames(), uniqueNames()];
  const prefixes = new Map<string, string>();
  for (const { name, file, written } of gsn.modules.values()) {
    const label = written ? name : file.replace(/^.*[/\\]|(?:\.gsn)?\.\w+$/g, "");
    prefixes.set(name, newPrefix(plainName(label).toUpperCase()));
  }
  const nameIn = (module: string, id: string): string => newName(`${prefixes.get(module) ?? ""}-${plainName(id)}`);
  const names = new Map(Array.from(gsn.elements.values(), ({ id, module }) => [id, nameIn(module, id)]));
  const named = (ids: Iterable<string>): string[] => [...ids].flatMap((id) => names.get(id) ?? []);

  const items: ImportedItem[] = [];
  for (const { id, module, type, text, written } of gsn.elements.values()) {
    const [name, role] = [names.get(id), roles.get(id)];
    if (name === undefined || !role) continue;
    const { kind, children, defeats, confirmed, broken } = role;
    const keys = Object.entries(written).filter(([key]) => key !== "text");
    const body = text.replace(/^\n+/, "");
    const margins = [text.length - body.length, body.length - body.replace(/(?<!\n)\n+$/, "").length] as const;
    const record: GsnRecord = {
      ...{ version: 1, module, id, type },
      ...(keys.length > 0 && { keys: Object.fromEntries(keys) }),
      ...(margins.some(Boolean) && { margins }),
      ...(children.size > 0 && { children: [...children] }),
      ...(defeats.size > 0 && { defeats: [...defeats] }),
      ...(confirmed && { confirmed }),
    };
    const frontmatter = {
      normative: kind !== "prose",
      ...(defeats.size > 0 && { defeats: named(defeats) }),
      ...(confirmed && { confirmed }),
      ...(broken && { completeness: 0 }),
      gsn: record,
    };
    items.push({ name, text, frontmatter, children: named(children) });
  }
  for (const module of gsn.modules.values()) {
    const { name, written, brief } = module;
    const record: GsnRecord = { version: 1, module: name, file: fileOf(module), ...(written && { keys: written }) };
    const text = brief ?? `The GSN module ${name}.`;
    items.push({ name: nameIn(name, "MODULE"), text, frontmatter: { normative: false, gsn: record }, children: [] });
  }
  return { items, warnings };
}
