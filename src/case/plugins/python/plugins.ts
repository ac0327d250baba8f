import { basename, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { diagnosticsOf, fail, type Severity } from "../../../core/model/diagnostic.ts";
import type { Item } from "../../../core/model/item.ts";
import { exactJson } from "../../../core/syntax/yaml/exact.ts";
import type { Citation, EvidenceContext, ResolvedReference } from "../../evidence/types.ts";
import { frontmatterOf } from "../../project/item-file.ts";
import { hostPool, type Call, type HostPool, type Language } from "../calls.ts";
import { pythonFile, type PluginKind } from "../files.ts";
import { HostProcess } from "../host.ts";

const SCRIPT = fileURLToPath(new URL("./host/surety_plugins.py", import.meta.url));
const NO_PYTHON = "python-missing";
const PYTHON: Language = { name: "Python", start: startHost, file: pythonFile };

/** A validator that returns a dictionary may give more keys, which the caller checks. */
export interface PluginVerdict {
  /** As the validator gave it: it may be out of range, or NaN. */
  readonly score: number;
  readonly messages: { severity: Severity; text: string }[];
}

/** The score travels as text, since JSON has no NaN. */
type SentVerdict = Omit<PluginVerdict, "score"> & { score: string };

/** Python starts on first use, and ends with the run. */
export function pythonPlugins(context: EvidenceContext): PythonPlugins {
  return new PythonPlugins(context);
}

/** The project's Python plugins. Failures are `SuretyError`s, to which the caller adds the item's name. */
class PythonPlugins {
  readonly #context: EvidenceContext;
  readonly #hosts: HostPool;

  constructor(context: EvidenceContext) {
    this.#context = context;
    this.#hosts = hostPool(context, PYTHON, context.settings.python_parallel ? context.runtime.workers : 1);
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
    const key = `python-reference ${JSON.stringify(fields)}`;
    return this.#context.once(key, () => this.#resolveFields(reference.type, fields));
  }

  /** Runs the validator of `item.evidence[index]`. */
  async validate(item: Item, index: number): Promise<PluginVerdict> {
    const name = item.evidence[index]?.type ?? "";
    const listed = Array.isArray(await this.#exact(item, ["evidence"]));
    const path = listed ? ["evidence", index, "configuration"] : ["evidence", "configuration"];
    const given = await this.#exact(item, path);
    const configuration = given === undefined ? { map: [] } : given;
    const call: Call = { kind: "validators", method: "validate", arguments: { name, configuration } };
    const { score, ...rest } = await this.#hosts.call<SentVerdict>(`validator ${name}`, call);
    return { score: Number(score), ...rest };
  }

  async pushScores(records: unknown[]): Promise<void> {
    await this.#hosts.callFirst("data_store_push", { kind: "data_store", method: "push", arguments: { records } });
  }

  pullScores(): Promise<unknown> {
    return this.#hosts.callFirst("data_store_pull", { kind: "data_store", method: "pull", arguments: {} });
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

function* interpreters({ runtime, settings, source }: EvidenceContext): Generator<[label: string, command: string]> {
  const windows = process.platform === "win32";
  const [{ VIRTUAL_ENV }, { python }] = [runtime.env, settings];
  if (VIRTUAL_ENV)
    yield ["the active virtual environment", resolve(VIRTUAL_ENV, windows ? "Scripts/python.exe" : "bin/python")];
  yield ["python3", "python3"];
  if (python) yield [python, basename(python) === python ? python : resolve(source.root, python)];
  // Python's installer for Windows makes no python3.
  if (windows) yield ["python", "python"];
}

/** Starts the host with the first interpreter that can run it. */
async function startHost(context: EvidenceContext): Promise<HostProcess> {
  const { runtime, settings, source } = context;
  const folder = await source.folder();
  const allowedFolders = settings.allowed_folders.map((allowed) => resolve(source.root, allowed));
  // A revision's export has its own copy of an allowed folder, and links to the work tree's build output.
  if (folder !== source.root) {
    allowedFolders.push(source.root, ...settings.allowed_folders.map((allowed) => resolve(folder, allowed)));
  }
  const tried: string[] = [];
  for (const [label, command] of interpreters(context)) {
    const host = new HostProcess(command, ["-B", "-u", SCRIPT, ...allowedFolders], folder, runtime);
    const reason = await host.whyNotStarted();
    runtime.log.debug(`Python for plugins: ${label}: ${reason ?? "started"}`);
    if (reason === undefined) return host;
    tried.push(`${label} (${reason})`);
  }
  const nextStep = "install it, activate a virtual environment, or name an interpreter as python in surety.yaml";
  fail(NO_PYTHON, `plugins need Python 3.10 or later; tried ${tried.join(", ")}`, nextStep);
}
