import type { Case } from "../../case/case.ts";
import { fail } from "../../core/model/diagnostic.ts";

/** Explains a name that is not in the graph but is a claim of a module, with or without its namespace. */
export async function refuseUpstreamClaims({ project, context }: Case, names: readonly string[]): Promise<void> {
  const { graph, settings } = project;
  const unknown = names.filter((name) => !graph.node(name));
  for (const namespace of unknown.length > 0 ? Object.keys(settings.modules ?? {}) : []) {
    const { moduleArtifactBytes } = await import("../../case/evidence/modules/pinned.ts");
    const { readArtifact } = await import("../../core/artifact/read.ts");
    // If a module cannot be read, the name is reported as unknown.
    const artifact = await moduleArtifactBytes(namespace, context)
      .then((bytes) => readArtifact(bytes, namespace, settings.limits, () => undefined))
      .catch(() => undefined);
    for (const name of unknown) {
      const claim = name.startsWith(`${namespace}.`) ? name.slice(namespace.length + 1) : name;
      if (!artifact?.resolved.items.has(claim)) continue;
      fail(
        "read-only-module",
        `${claim} is a claim of the module ${namespace}, whose resolved graph is read-only and takes no links`,
        `cite it in an item of your own, with the reference {type: module, name: ${namespace}, roots: [${claim}]} and the validator upstream`,
      );
    }
  }
}
