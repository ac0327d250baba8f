import { urlTarget } from "../../../case/evidence/remote/url.ts";
import type { EvidenceContext } from "../../../case/evidence/types.ts";
import { fail } from "../../../core/model/diagnostic.ts";

export interface ArtifactFile {
  readonly bytes: Uint8Array;
  /** As messages name it. */
  readonly file: string;
}

export async function downloadArtifact(
  url: string,
  token: string | undefined,
  context: EvidenceContext,
): Promise<ArtifactFile> {
  const target = urlTarget({ type: "url", url, token }, context);
  refuseOffline(target.origin, context);
  return { bytes: (await target.fetch(undefined)).content, file: target.origin };
}

export function refuseOffline(origin: string, { runtime }: EvidenceContext): void {
  if (runtime.offline) fail("remote-unreachable", `${origin} is not asked with --offline`, "run without --offline");
}
