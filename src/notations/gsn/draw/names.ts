import type { GsnCase } from "../model.ts";

export const LEGEND_ID = "node_gsn_module";
const RESERVED = /^(?:node_gsn_module|module_icon|acp|defeated_cross|\w+_arrow(?:_start)?)$/;

export function slug(name: string): string {
  return name.toLowerCase().replace(/[.\-/\\:'"~\s]/g, "_");
}

/** Hands out each SVG id once. */
export class SvgIds {
  private readonly taken: Set<string>;

  constructor(taken: Iterable<string> = []) {
    this.taken = new Set(taken);
  }

  unique(wanted: string): string {
    let id = wanted;
    for (let count = 2; this.exact(id) === undefined; count++) id = `${wanted}_${count}`;
    return id;
  }

  /** Nothing, if that id cannot be had. */
  exact(id: string): string | undefined {
    if (id === "" || /\s/.test(id) || this.taken.has(id) || RESERVED.test(id)) return undefined;
    this.taken.add(id);
    return id;
  }
}

const known = new WeakMap<GsnCase, ReadonlyMap<string, string>>();

/** The SVG id of each element. It is the same in every view, so that links between views find it. */
export function svgIdsOf(gsn: GsnCase): ReadonlyMap<string, string> {
  const ids = new SvgIds();
  const table =
    known.get(gsn) ?? new Map([...gsn.elements.keys()].sort().map((id) => [id, ids.unique(`node_${slug(id)}`)]));
  known.set(gsn, table);
  return table;
}
