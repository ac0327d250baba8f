import {
  diagnosticsOf,
  fail,
  formatPlace,
  warning,
  type Diagnostic,
  type Place,
} from "../../../core/model/diagnostic.ts";
import type { Limits } from "../../../core/model/limits.ts";
import { unicodeTwins } from "../../../core/model/name.ts";
import { dependencyOrder, formatPath } from "../../../core/model/order.ts";
import { checkFinding, type GsnFinding } from "../findings.ts";
import type { GsnCase, GsnElement, GsnModule } from "../model.ts";
import { parseDocument } from "./document.ts";
import { readModule, type ModuleFile } from "./module.ts";
import type { Entries } from "./simple.ts";

/** `identity` is the same for every spelling of one file. Throws a SuretyError if the file cannot be read. */
export type ReadGsnFile = (path: string) => { readonly bytes: Uint8Array; readonly identity: string };

export interface ReadFiles {
  /** As written: `extends` is not applied. */
  readonly gsn: GsnCase;
  readonly files: readonly ModuleFile[];
  readonly findings: readonly GsnFinding[];
  /** False if a file could not be read, so that what seems to be missing may be in there. */
  readonly whole: boolean;
}

interface Request {
  readonly path: string;
  readonly at?: Place;
  readonly by?: string;
}
interface Loaded extends ModuleFile {
  readonly origin: string;
  /** Where it names each file that it uses, by identity. */
  readonly used: Map<string, Request>;
}

/** The files named, then those they use, breadth first. Each is read once, however often it is named. */
export function readFiles(
  paths: readonly string[],
  read: ReadGsnFile,
  layers: readonly string[],
  limits: Limits,
): ReadFiles {
  const findings: GsnFinding[] = [];
  const seen = new Set<string>();
  const loaded = new Map<string, Loaded>();
  const queue: Request[] = paths.map((path) => ({ path }));
  let whole = true;
  for (const request of queue) {
    const { path, at, by } = request;
    const explain = (fault: Diagnostic): Diagnostic =>
      fault.code === "yaml" ? { ...fault, message: `Failed to parse YAML from file ${path}: ${fault.message}` } : fault;
    try {
      const { bytes, identity } = read(path);
      if (by !== undefined) loaded.get(by)?.used.set(identity, request);
      if (seen.has(identity)) continue;
      seen.add(identity);
      const { root, repeatedKeys, placeOf } = parseDocument(bytes, path, limits);
      if (root !== null && !(root instanceof Map)) {
        const message = "its top level is not a map";
        fail("yaml", message, "start each element with its id and a colon, like G1:", placeOf(undefined));
      }
      for (const repeat of repeatedKeys) findings.push(explain(repeat));
      const file = readModule(root ?? (new Map() as Entries), path, placeOf, layers);
      loaded.set(identity, { ...file, origin: at?.file ?? "command line", used: new Map() });
      for (const used of file.uses) queue.push({ ...used, by: identity });
    } catch (error) {
      whole = false;
      for (const fault of diagnosticsOf(error))
        findings.push(explain(at && fault.at?.line === undefined ? { ...fault, at } : fault));
    }
  }
  const files = [...loaded.values()];
  const gsn = joinFiles(files, findings);
  return {
    gsn,
    files,
    whole,
    findings: [...findings, ...circlesOfUse(loaded), ...files.flatMap((file) => file.findings)],
  };
}

function joinFiles(files: readonly Loaded[], findings: GsnFinding[]): GsnCase {
  const named = new Map<string, Loaded>();
  const modules = new Map<string, GsnModule>();
  const elements = new Map<string, GsnElement>();
  for (const file of files) {
    const { name } = file.module;
    const first = named.get(name);
    if (first) {
      const subject = { module: name, at: file.module.place("name") };
      findings.push(
        checkFinding("C06", subject, alreadyPresent(file.module.file, first), "give each module its own name"),
      );
    } else {
      named.set(name, file);
      modules.set(name, file.module);
    }
    for (const element of file.elements) {
      const earlier = elements.get(element.id);
      if (earlier) {
        const message = `${element.id} is already defined in module ${earlier.module}, at ${formatPlace(earlier.place())}.`;
        const subject = { module: name, item: element.id, at: element.place() };
        findings.push(checkFinding("C07", subject, message, "rename or remove one: ids are unique across modules"));
      } else elements.set(element.id, element);
    }
  }
  const parts = [
    ...unicodeTwins(modules.values(), ({ name }) => name).map((twin) => [twin.name, twin.place("name")] as const),
    ...unicodeTwins(elements.values(), ({ id }) => id).map((twin) => [twin.id, twin.place()] as const),
  ];
  for (const [name, at] of parts)
    findings.push(
      warning("twin-names", `${name} is defined twice, in different Unicode forms.`, "rename or remove one", at),
    );
  return { modules, elements };
}

function circlesOfUse(loaded: ReadonlyMap<string, Loaded>): GsnFinding[] {
  const { cycles } = dependencyOrder(loaded.keys(), (identity) => [...(loaded.get(identity)?.used.keys() ?? [])]);
  return cycles.flatMap((cycle) => {
    const files = cycle.flatMap((identity) => loaded.get(identity) ?? []);
    const [first] = files;
    const closing = files.at(-2)?.used.get(cycle[0] ?? "");
    if (!first || !closing?.at) return [];
    const nextStep = `break the circle of uses: ${formatPath(files.map(({ module }) => module.file))}`;
    const subject = { module: first.module.name, at: closing.at };
    return checkFinding("C06", subject, alreadyPresent(closing.path, first), nextStep);
  });
}

function alreadyPresent(path: string, first: Loaded): string {
  return `Module in ${path} was already present in ${first.module.file} provided by ${first.origin}.`;
}
