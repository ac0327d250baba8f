import type { Validator } from "../types.ts";

/** Each is loaded when an item first names it. A project's own validator of the same name wins. */
export const BUILT_IN_VALIDATORS = new Map<string, () => Promise<Validator>>([
  ["command", async () => (await import("./command.ts")).command],
  ["coverage", async () => (await import("./coverage.ts")).coverage],
  ["junit", async () => (await import("./junit.ts")).junit],
  ["sarif", async () => (await import("./sarif.ts")).sarif],
  ["upstream", async () => (await import("./upstream.ts")).upstream],
]);

/** Those whose `path` names all that they read. */
export const REPORT_READERS = ["junit", "coverage", "sarif"];
