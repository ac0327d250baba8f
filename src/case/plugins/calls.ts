import { posix } from "node:path";
import { diagnosticsOf, fail, warning, type Place } from "../../core/model/diagnostic.ts";
import type { Reference } from "../../core/model/item.ts";
import { refuseOverLimit } from "../../core/model/limits.ts";
import { createSlots, type Slots } from "../../core/model/slots.ts";
import { tryJson } from "../../core/syntax/json.ts";
import { isRecord } from "../../core/syntax/yaml/values.ts";
import type { EvidenceContext } from "../evidence/types.ts";
import type { PluginKind } from "./files.ts";
import type { HostProcess } from "./host.ts";

export interface Call {
  readonly kind: PluginKind;
  readonly method: string;
  readonly arguments: Readonly<Record<string, unknown>>;
}

/** How to host the plugins of one language. */
export interface Language {
  /** Of the interpreter, for messages. */
  readonly name: string;
  start(context: EvidenceContext): Promise<HostProcess>;
  file(kind: PluginKind, context: EvidenceContext): string;
}

interface Reply {
  readonly value?: unknown;
  readonly failure?: { message: string; nextStep?: string; at?: Place; traceback?: string };
  /** A `gitlab` reference whose file the host needs before it can answer. */
  readonly question?: Reference;
}

interface Loaded {
  readonly names: string[];
  readonly warnings: string[];
}

/** Passes calls to the host one at a time, so that each has its own time limit, and a crash names the call that caused it. */
class CallQueue {
  readonly #context: EvidenceContext;
  readonly #language: Language;
  readonly #names = new Map<PluginKind, Promise<string[]>>();
  /** The kinds that the present host has imported. */
  readonly #loaded = new Set<PluginKind>();
  #host: Promise<HostProcess> | undefined;
  #last: Promise<unknown> = Promise.resolve();
  #busy = false;
  #closed = false;

  constructor(context: EvidenceContext, language: Language) {
    this.#language = language;
    this.#context = context;
  }

  /** What that kind of plugin defines. A failure is kept, so a broken file is imported only once. */
  names(kind: PluginKind): Promise<string[]> {
    let names = this.#names.get(kind);
    if (!names) {
      names = this.#inTurn(async (host) => {
        const loaded = await this.#load(host, kind);
        for (const text of loaded.warnings) {
          this.#context.runtime.log.report(warning("plugin-left-out", text, "mend that plugin, or remove it"));
        }
        return loaded.names;
      });
      this.#names.set(kind, names);
    }
    return names;
  }

  /** `subject` names what is called, for messages. */
  call<T>(subject: string, call: Call): Promise<T> {
    return this.#inTurn(async (host) => {
      if (!this.#loaded.has(call.kind)) await this.#load(host, call.kind);
      return this.#exchange<T>(host, subject, call);
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    const host = await this.#host?.catch(() => undefined);
    await (this.#busy ? host?.kill() : host?.stop());
  }

  #inTurn<T>(work: (host: HostProcess) => Promise<T>): Promise<T> {
    const result = this.#last.then(async () => {
      this.#busy = true;
      try {
        return await work(await this.#runningHost());
      } finally {
        this.#busy = false;
      }
    });
    this.#last = result.catch(() => undefined);
    return result;
  }

  async #runningHost(): Promise<HostProcess> {
    if (!this.#context.runtime.plugins) fail("plugins-off", "plugins are turned off", "run without --no-plugins");
    const host = await this.#host;
    if (this.#closed) fail("plugin-failed", "the run ended before the plugin was called", "run the command again");
    if (host?.running) return host;
    this.#loaded.clear();
    return (this.#host = this.#language.start(this.#context));
  }

  async #load(host: HostProcess, kind: PluginKind): Promise<Loaded> {
    const file = this.#language.file(kind, this.#context);
    // The Python host knows its own files.
    const call = { kind, method: "load", arguments: file.endsWith(".py") ? {} : { file } };
    const loaded = await this.#exchange<Loaded>(host, `loading ${posix.basename(file)}`, call);
    this.#loaded.add(kind);
    return loaded;
  }

  async #exchange<T>(host: HostProcess, subject: string, call: Call): Promise<T> {
    const { runtime, settings } = this.#context;
    const limit = call.kind === "references" ? "remote_seconds" : "validator_seconds";
    const deadline = performance.now() + settings.limits[limit] * 1000;
    host.send(call);
    for (;;) {
      const event = await host.next((deadline - performance.now()) / 1000);
      if ("late" in event) {
        await host.kill();
        refuseOverLimit(settings.limits, limit, `the time for ${subject}`);
      }
      const reply = "line" in event ? parseReply(event.line) : undefined;
      if (!reply) {
        await host.kill();
        const cause =
          "ended" in event ? `${this.#language.name} ended with ${event.ended}` : "it wrote on the channel to Surety";
        fail("plugin-crashed", `${subject} failed: ${cause}`, "make the plugin return or raise an exception");
      }
      if (reply.failure) {
        const { message, nextStep, at, traceback } = reply.failure;
        if (traceback) runtime.log.debug(traceback.trimEnd());
        const next = nextStep ?? `mend the item or the plugin; --verbose shows where ${this.#language.name} was`;
        fail("plugin-failed", `${subject} failed: ${message}`, next, at);
      }
      if (!reply.question) return reply.value as T;
      host.send(await this.#fetchForHost(reply.question));
    }
  }

  async #fetchForHost(reference: Reference): Promise<{ content: string } | { error: string }> {
    const { fetchGitlabFile } = await import("../evidence/references/gitlab.ts");
    try {
      return { content: Buffer.from(await fetchGitlabFile(reference, this.#context)).toString("base64") };
    } catch (error) {
      const reasons = diagnosticsOf(error).map(({ message, nextStep }) => `${message} (${nextStep})`);
      return { error: reasons.join("; ") };
    }
  }
}

function parseReply(line: string): Reply | undefined {
  const reply = tryJson(line);
  return isRecord(reply) && ["value", "failure", "question"].some((key) => key in reply) ? reply : undefined;
}

/** One for each language and run. Its hosts start on first use, and end with the run. */
export function hostPool(context: EvidenceContext, language: Language, size = context.runtime.workers): HostPool {
  const make = (): HostPool => new HostPool(context, language, size);
  return context.once(`${language.name} hosts`, make, (pool) => pool.close());
}

/** Up to `size` hosts of one language. Another starts only when all are busy. */
export class HostPool {
  readonly #newQueue: () => CallQueue;
  readonly #slots: Slots;
  readonly #first: CallQueue;
  readonly #all: Set<CallQueue>;
  readonly #busy = new Set<CallQueue>();
  #closed = false;

  constructor(context: EvidenceContext, language: Language, size: number) {
    this.#newQueue = () => new CallQueue(context, language);
    this.#first = this.#newQueue();
    this.#all = new Set([this.#first]);
    this.#slots = createSlots(size);
  }

  names(kind: PluginKind): Promise<string[]> {
    return this.#first.names(kind);
  }

  /** For calls that rely on what earlier ones left in the host. */
  async callFirst<T>(subject: string, call: Call): Promise<T> {
    await this.names(call.kind);
    return this.#first.call(subject, call);
  }

  async call<T>(subject: string, call: Call): Promise<T> {
    await this.names(call.kind);
    return this.#slots(async () => {
      const queue = this.#closed
        ? this.#first
        : ([...this.#all].find((one) => !this.#busy.has(one)) ?? this.#newQueue());
      this.#all.add(queue);
      this.#busy.add(queue);
      try {
        return await queue.call<T>(subject, call);
      } finally {
        this.#busy.delete(queue);
      }
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all(Array.from(this.#all, (queue) => queue.close()));
  }
}
