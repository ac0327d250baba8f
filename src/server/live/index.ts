import type { Service } from "../route.ts";
import type { Site } from "../route.ts";

export interface LiveCase extends Service {
  /** Call it after a write. Once it resolves, the routes show these files, named from the root, as they are. */
  refresh(paths: readonly string[]): Promise<void>;
}

/** For `site.shared`. */
export function liveCase(site: Site): LiveCase {
  return { refresh: () => Promise.resolve(site.announce("case", { revision: "" })), close: () => undefined };
}
