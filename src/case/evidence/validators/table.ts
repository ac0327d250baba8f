import type { ObjectEntries } from "valibot";
import type { Validator } from "../types.ts";

/** Each is loaded when an item first names it. A project's own validator of the same name wins. */
export const BUILT_IN_VALIDATORS = new Map<string, () => Promise<{ validate: Validator; KEYS: ObjectEntries }>>([
  ["command", () => import("./command.ts")],
  ["coverage", () => import("./coverage.ts")],
  ["junit", () => import("./junit.ts")],
  ["sarif", () => import("./sarif.ts")],
  ["upstream", () => import("./upstream.ts")],
]);

/** Those whose `path` names all that they read. */
export const REPORT_READERS = ["junit", "coverage", "sarif"];
