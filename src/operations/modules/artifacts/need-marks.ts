// What a need's node remembers of upstream. It lets the next import tell upstream's changes from the consumer's.
import type { ArtifactItem } from "../../../core/artifact/artifact.ts";
import type { GraphNode } from "../../../core/model/graph.ts";
import { sha256 } from "../../../core/model/hash.ts";
import type { AttributeChanges } from "../../../core/syntax/dot/editor.ts";

const PROSE = "prose";

export const NO_MARKS: AttributeChanges = { stamp: undefined, stamp_links: undefined, namespace: undefined };

const tokenOf = (name: string): string => sha256(name).slice(0, 12);

/** `children` are by the consumer's names. A normative leaf under a namespace without a dot has only its stamp. */
export function marksOf(need: ArtifactItem, children: readonly string[], namespace: string): AttributeChanges {
  return {
    stamp: sha256(need.text),
    stamp_links: need.normative ? children.map(tokenOf).sort().join(" ") || undefined : PROSE,
    namespace: namespace.includes(".") ? namespace : undefined,
  };
}

/** UP.V2.A-1 may have come from UP or from UP.V2. */
export function isNeedOf({ name, attributes }: GraphNode, namespace: string): boolean {
  return (
    attributes.stamp !== undefined &&
    name.startsWith(`${namespace}.`) &&
    (attributes.namespace ?? name.split(".", 1)[0]) === namespace
  );
}

export function wasNormative({ attributes }: GraphNode): boolean {
  return attributes.stamp_links !== PROSE;
}

export function hadLinkTo({ attributes }: GraphNode, child: string): boolean {
  return attributes.stamp_links?.includes(tokenOf(child)) ?? false;
}
