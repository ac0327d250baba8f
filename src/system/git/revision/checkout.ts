import {
  constants,
  copyFileSync,
  lstatSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fail, ignoringFailure } from "../../../core/model/diagnostic.ts";
import { sha256 } from "../../../core/model/hash.ts";
import { digestOf } from "../../files/overlay.ts";
import type { FileDigest } from "../../files/source.ts";
import { WorkTree } from "../../files/work-tree.ts";
import { fieldsOf, gitPath, gitSync } from "../git.ts";
import { LARGE_BYTES } from "./objects.ts";
import type { Repository, TreeEntry } from "./repository.ts";
import type { Tree } from "./tree.ts";

/** "always" for a file marked as text; "auto" where Git judges by the content. */
type Conversion = "always" | "auto";

/** The content that files would have if the revision were checked out here, which is what reviews are made on. */
export class Checkout {
  readonly #tree: Tree;
  readonly #conversions = new Map<Repository, Map<string, Conversion>>();

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  size(entry: TreeEntry): number {
    if (isLarge(entry)) return entry.repository.objects.size(entry.id, entry.path);
    return pointerOf(entry)?.size ?? this.read(entry).length;
  }

  /** In place of a large file that is longer than `mostBytes`, it gives just enough zeros to show that. */
  read(entry: TreeEntry, mostBytes?: number): Buffer {
    if (mostBytes !== undefined && isLarge(entry) && this.size(entry) > mostBytes) return Buffer.alloc(mostBytes + 1);
    const pointer = pointerOf(entry);
    if (!pointer) return this.#converted(entry) ?? blobOf(entry);
    const file = findLfsContent(entry, pointer);
    if (file !== undefined) return readFileSync(file);
    const nextStep = "download it: git lfs fetch origin REVISION";
    fail("missing-object", `this clone lacks the Git LFS content of ${entry.path} in that revision`, nextStep);
  }

  digest(entry: TreeEntry): FileDigest {
    if (isLarge(entry)) return digestLarge(entry);
    const pointer = pointerOf(entry);
    return pointer ? { sha: pointer.sha, hasCarriageReturn: false } : digestOf(this.read(entry));
  }

  /** The hash of the blob, if a checkout converts its line ends. */
  committedDigest(entry: TreeEntry): string | undefined {
    return isLarge(entry) || !this.#converted(entry) ? undefined : sha256(blobOf(entry));
  }

  /** As Git does, this leaves a pointer in place of LFS content that is not to hand. */
  write(entry: TreeEntry, file: string): void {
    const mode = entry.kind === "executable" ? 0o755 : 0o644;
    if (isLarge(entry)) {
      entry.repository.objects.copy(entry.id, file, mode);
      return;
    }
    const pointer = pointerOf(entry);
    const content = pointer && findLfsContent(entry, pointer);
    if (content) copyFileSync(content, file, constants.COPYFILE_EXCL);
    else writeFileSync(file, this.#converted(entry) ?? blobOf(entry), { mode, flag: "wx" });
  }

  #converted(entry: TreeEntry): Buffer | undefined {
    const conversions = this.#conversions.get(entry.repository) ?? this.#findConversions(entry.repository);
    const conversion = conversions.get(entry.path);
    if (conversion === undefined) return undefined;
    const blob = blobOf(entry);
    if (conversion === "auto" && (blob.includes(0) || blob.includes(0x0d))) return undefined;
    return Buffer.from(blob.toString("latin1").replace(/(?<!\r)\n/g, "\r\n"), "latin1");
  }

  /** The files that get CRLF. The attributes are the work tree's: only recent Git can read a revision's. */
  #findConversions(repository: Repository): Map<string, Conversion> {
    const conversions = new Map<string, Conversion>();
    this.#conversions.set(repository, conversions);
    const autocrlf = repository.lineEndSetting("autocrlf") ?? "false";
    const guesses = /^(true|yes|on|1)$/.test(autocrlf);
    const eol = repository.lineEndSetting("eol") ?? "native";
    const crlfIsDefault =
      guesses || (autocrlf !== "input" && (eol === "crlf" || (eol === "native" && process.platform === "win32")));
    const entries = [...this.#tree.entries.values()].filter((entry) => entry.repository === repository);
    const asksForCrlf = (entry: TreeEntry): boolean =>
      entry.path.endsWith(".gitattributes") && blobOf(entry).includes("eol=crlf");
    if (!crlfIsDefault && !entries.some(asksForCrlf)) return conversions;

    const input = entries.map(({ path }) => `${path}\0`).join("");
    const fields = fieldsOf(gitSync(repository.top, ["check-attr", "-z", "--stdin", "text", "eol"], { input }));
    for (let at = 0; at < fields.length; at += 6) {
      const [path = "", , text, , , ends] = fields.slice(at, at + 6);
      if (text === "unset" || ends === "lf") continue;
      if (ends === "crlf") conversions.set(path, text === "auto" ? "auto" : "always");
      else if (text === "set" && crlfIsDefault) conversions.set(path, "always");
      else if (text === "auto" ? crlfIsDefault : guesses) conversions.set(path, "auto");
    }
    return conversions;
  }
}

function blobOf({ repository, id, path }: TreeEntry): Buffer {
  return repository.objects.read(id, path);
}

function isLarge({ repository, id, path }: TreeEntry): boolean {
  return repository.objects.size(id, path) > LARGE_BYTES;
}

/** Where the work tree holds the same pointer, LFS is not in use here, and a checkout would give the pointer too. */
function pointerOf(entry: TreeEntry): LfsPointer | undefined {
  const blob = blobOf(entry);
  const pointer = parsePointer(blob);
  if (!pointer) return undefined;
  const file = join(entry.repository.top, entry.path);
  const isSame = ignoringFailure(() => lstatSync(file).size === blob.length && readFileSync(file).equals(blob));
  return isSame ? undefined : pointer;
}

function digestLarge({ repository, id }: TreeEntry): FileDigest {
  const folder = mkdtempSync(join(tmpdir(), "surety-blob-"));
  try {
    repository.objects.copy(id, join(folder, id));
    return { sha: new WorkTree(folder).digest(id).sha, hasCarriageReturn: false };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** What Git LFS commits in place of a large file. */
interface LfsPointer {
  readonly sha: string;
  readonly size: number;
}

const MAX_POINTER_BYTES = 1024;
const POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/v1\noid sha256:([0-9a-f]{64})\nsize (\d+)\n$/;

function parsePointer(content: Buffer): LfsPointer | undefined {
  if (content.length >= MAX_POINTER_BYTES || content[0] !== 0x76) return undefined;
  const [, sha, size] = POINTER.exec(content.toString("latin1")) ?? [];
  return sha === undefined ? undefined : { sha, size: Number(size) };
}

/** A file that holds the content, in the LFS store or the work tree. Nothing is downloaded. */
function findLfsContent({ repository: { top }, path }: TreeEntry, { sha, size }: LfsPointer): string | undefined {
  const hasSize = (file: string) => ignoringFailure(() => statSync(file).size) === size;
  const stored = join(gitPath(top, "--git-common-dir"), "lfs", "objects", sha.slice(0, 2), sha.slice(2, 4), sha);
  if (hasSize(stored)) return stored;
  const checkedOut = join(top, path);
  if (!hasSize(checkedOut)) return undefined;
  return new WorkTree(dirname(checkedOut)).digest(path.replace(/.*\//s, "")).sha === sha ? checkedOut : undefined;
}
