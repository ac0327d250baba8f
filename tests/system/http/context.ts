import { afterEach } from "@jest/globals";
import type { EvidenceContext } from "../../../src/case/evidence/types.ts";
import { DEFAULT_SETTINGS } from "../../../src/case/project/settings.ts";
import { diagnosticsOf } from "../../../src/core/model/diagnostic.ts";
import { scratchFolder } from "../../support/repo.ts";

const cleanups: (() => unknown)[] = [];
afterEach(() => Promise.all(cleanups.splice(0).map((cleanup) => cleanup())));

export function contextWith({ env = {}, token_hosts = [] as string[], limits = {} } = {}) {
  const made = new Map();
  const scratch = scratchFolder();
  return {
    settings: { ...DEFAULT_SETTINGS, token_hosts, limits: { ...DEFAULT_SETTINGS.limits, ...limits } },
    source: { root: scratch },
    runtime: { env: { XDG_CACHE_HOME: scratch, ...env }, log: { debug() {}, progress() {} } },
    once(key, make, dispose) {
      if (!made.has(key)) {
        made.set(key, make());
        cleanups.push(() => dispose?.(made.get(key)));
      }
      return made.get(key);
    },
  } satisfies Pick<EvidenceContext, "once"> & Record<string, unknown> as unknown as EvidenceContext;
}

/** The diagnostic with which a fetch must fail. */
export function failureOf(fetching: Promise<unknown>) {
  return fetching.then(
    () => Promise.reject(new Error("the fetch succeeded")),
    (error) => diagnosticsOf(error)[0]!,
  );
}
