import { createSlots, type Slots } from "../../core/model/slots.ts";
import type { EvidenceContext } from "../evidence/types.ts";
import { CallQueue, type Call, type Language } from "./calls.ts";
import type { PluginKind } from "./files.ts";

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
