import * as crypto from "node:crypto";

// The one-shot form is much faster on short input, but Node has it only from 20.12.
const oneShot = (crypto as Partial<typeof crypto>).hash;

/** SHA-256 in lower-case hex. Text is hashed as UTF-8. */
export function sha256(content: string | Uint8Array): string {
  return oneShot ? oneShot("sha256", content) : crypto.createHash("sha256").update(content).digest("hex");
}

export function itemHash(
  item: { readonly name: string; readonly text: string; readonly normative: boolean },
  referenceHashes: readonly string[],
): string {
  return sha256(item.name + item.text + (item.normative ? "\x01" : "\x00") + referenceHashes.join(""));
}

const digests = Buffer.alloc(64);

/** Over the digests' bytes, where an item's hash is over its references' hex. */
export function linkHash(parentHash: string, childHash: string): string {
  return sha256(digests.subarray(0, digests.write(parentHash + childHash, "hex")));
}
