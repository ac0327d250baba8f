import { diagnosticsOf, fail, type Severity } from "../../../core/model/diagnostic.ts";
import type { Item } from "../../../core/model/item.ts";
import { exactJson } from "../../../core/syntax/yaml/exact.ts";
import type { Citation, EvidenceContext, ResolvedReference } from "../../evidence/types.ts";
import { frontmatterOf } from "../../project/item-file.ts";
import type { Language } from "../calls.ts";
import { pythonFile, type PluginKind } from "../files.ts";
import { HostPool } from "../pool.ts";
import { NO_PYTHON, startHost } from "./interpreter.ts";

const PYTHON: Language = { name: "Python", start: startHost, file: pythonFile };

/** A validator that returns a dictionary may give more keys, which the caller checks. */
export interface PluginVerdict {
  /** As the validator gave it: it may be out of range, or NaN. */
  readonly score: number;
  readonly messages: { severity: Severity; text: string }[];
}

/** Python starts on first use, and ends with the run. */
export function pythonPlugins(context: EvidenceContext): PythonPlugins {
  return context.once(
    "python-plugins",
    () => new PythonPlugins(context),
    (plugins) => plugins.close(),
  );
}

/** The project's Python plugins. Failures are `SuretyError`s, to which the caller adds the item's name. */
class PythonPlugins {
  readonly #context: EvidenceContext;
  readonly #hosts: HostPool;
  readonly #resolved = new Map<string, Promise<ResolvedReference>>();

  constructor(context: EvidenceContext) {
    this.#context = context;
    this.#hosts = new HostPool(context, PYTHON, context.settings.python_parallel ? context.runtime.workers : 1);
  }

  async hasReferenceType(type: string): Promise<boolean> {
    return (await this.referenceTypes()).includes(type);
  }

  referenceTypes(): Promise<string[]> {
    return this.#names("references");
  }

  validatorNames(): Promise<string[]> {
    return this.#names("validators");
  }

  async resolve({ item, index, reference }: Citation): Promise<ResolvedReference> {
    const fallacy = Object.entries(item.fallacies ?? {}).find(([, entry]) => entry.reference === reference);
    const fields = await this.#exact(item, fallacy ? ["fallacies", fallacy[0], "reference"] : ["references", index]);
    if (fields === undefined) {
      fail("plugin-failed", "the reference is not in the frontmatter", "list it under references");
    }
    const key = JSON.stringify(fields);
    let resolved = this.#resolved.get(key);
    if (!resolved) this.#resolved.set(key, (resolved = this.#resolveFields(reference.type, fields)));
    return resolved;
  }

  /** Runs the validator of `item.evidence[index]`. */
  async validate(item: Item, index: number): Promise<PluginVerdict> {
    const name = item.evidence[index]?.type ?? "";
    const listed = Array.isArray(await this.#exact(item, ["evidence"]));
    const given = await this.#exact(
      item,
      listed ? ["evidence", index, "configuration"] : ["evidence", "configuration"],
    );
    const { score, ...rest } = await this.#hosts.call<Omit<PluginVerdict, "score"> & { score: string }>(
      `validator ${name}`,
      {
        kind: "validators",
        method: "validate",
        arguments: { name, configuration: given === undefined ? { map: [] } : given },
      },
    );
    return { score: Number(score), ...rest };
  }

  async pushScores(records: unknown[]): Promise<void> {
    await this.#hosts.callFirst("data_store_push", { kind: "data_store", method: "push", arguments: { records } });
  }

  pullScores(): Promise<unknown> {
    return this.#hosts.callFirst("data_store_pull", { kind: "data_store", method: "pull", arguments: {} });
  }

  close(): Promise<void> {
    return this.#hosts.close();
  }

  async #names(kind: PluginKind): Promise<string[]> {
    if (!this.#context.runtime.plugins) return [];
    try {
      return await this.#hosts.names(kind);
    } catch (error) {
      // With no Python there are no installed plugins, so it is an error only if the project has a plugin file.
      const noPython = diagnosticsOf(error)[0]?.code === NO_PYTHON;
      if (noPython && !this.#context.source.exists(pythonFile(kind))) return [];
      throw error;
    }
  }

  #exact(item: Item, path: (string | number)[]): Promise<unknown> {
    return exactJson(frontmatterOf(item), path, this.#context.settings.limits);
  }

  async #resolveFields(type: string, fields: unknown): Promise<ResolvedReference> {
    const call = <T>(method: string, more?: object): Promise<T> =>
      this.#hosts.callFirst<T>(`reference type ${type}`, {
        kind: "references",
        method,
        arguments: { name: type, fields, ...more },
      });
    const limit = { max_bytes: this.#context.settings.limits.remote_bytes };
    return {
      type,
      ...(await call<{ sha: string; origin: string }>("resolve")),
      content: async () => Buffer.from(await call<string>("content", limit), "base64"),
      markdown: () => call<string>("markdown", limit),
    };
  }
}
