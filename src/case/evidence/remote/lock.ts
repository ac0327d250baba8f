// surety.lock, and the copies in .surety/ that it names.
import * as v from "valibot";
import { fail } from "../../../core/model/diagnostic.ts";
import { sha256 } from "../../../core/model/hash.ts";
import { FIXED_LIMITS } from "../../../core/model/limits.ts";
import { compareText } from "../../../core/model/name.ts";
import { closedMap, mapOf } from "../../../core/model/schema-maps.ts";
import { validate } from "../../../core/model/validate.ts";
import { jsonAsYaml } from "../../../core/syntax/json.ts";
import { decodeText } from "../../../core/syntax/text.ts";
import { placeIn, readYaml } from "../../../core/syntax/yaml/read.ts";
import { isRecord } from "../../../core/syntax/yaml/values.ts";
import type { ChangeSet } from "../../../system/files/change-set.ts";
import type { Source } from "../../../system/files/source.ts";

export const LOCK_FILE = "surety.lock";
const LOCK_VERSION = 1;

export interface Lock {
  /** By `lockKey`. */
  readonly references: ReadonlyMap<string, LockRecord>;
  /** By namespace. */
  readonly modules: ReadonlyMap<string, ModulePin>;
}

export const EMPTY_LOCK: Lock = { references: new Map(), modules: new Map() };

const text = (description: string) => v.pipe(v.string(), v.nonEmpty(), v.description(description));
const hash = (description: string) => v.pipe(text(description), v.regex(/^[0-9a-f]{64}$/, "must be a SHA-256 hash"));

const record = closedMap({
  source: text("What is cited."),
  type: text("The reference's type."),
  revision: v.optional(text("The commit that it was read from.")),
  sha: text("Its hash, as it enters the hash of an item."),
  copy: v.optional(hash("Its file in .surety/copies.")),
});

const pin = closedMap({
  source: text("Where the module comes from."),
  version: v.optional(text("The release's version.")),
  needs: v.optional(v.array(text("The name of one of its needs."))),
  tag: v.optional(text("The release's tag.")),
  revision: v.optional(text("The commit of the tag.")),
  sha: hash("The artifact's hash, and its file in .surety/copies."),
});

export type LockRecord = Readonly<v.InferOutput<typeof record>>;
/** The release of a module that is in use. It lists the needs by upstream's names, so that lint need not read the artifact. */
export type ModulePin = Readonly<v.InferOutput<typeof pin>>;

export const lockSchema = v.pipe(
  closedMap({
    version: v.literal(LOCK_VERSION),
    references: v.nullish(v.array(record), []),
    modules: v.nullish(mapOf(pin), {}),
  }),
  v.description("What remote references and modules held when they were last recorded."),
);

export function lockKey({ type, source }: Pick<LockRecord, "type" | "source">): string {
  return `${type} ${source}`;
}

export async function parseLock(text: string, file = LOCK_FILE): Promise<Lock> {
  const mend = "keep one record of each source, then run: surety refs update";
  const conflict = text.split("\n").findIndex((line) => line.startsWith("<<<<<<<"));
  if (conflict >= 0) fail("merge-conflict", "the lock has a merge conflict", mend, { file, line: conflict + 1 });
  const yaml = { text, file, firstLine: 1 };
  const data = await readYaml(yaml, FIXED_LIMITS);
  if (isRecord(data) && typeof data.version === "number" && data.version > LOCK_VERSION) {
    const message = `this lock is of version ${data.version}, and this Surety reads up to ${LOCK_VERSION}`;
    fail("lock", message, "upgrade Surety", await placeIn(yaml, ["version"]));
  }
  const stored = await validate(lockSchema, data, (path) => placeIn(yaml, path), "lock");
  const references = new Map<string, LockRecord>();
  for (const [index, entry] of stored.references.entries()) {
    const key = lockKey(entry);
    if (references.has(key)) fail("lock", "a source has two records", mend, await placeIn(yaml, ["references", index]));
    references.set(key, entry);
  }
  return { references, modules: new Map(Object.entries(stored.modules)) };
}

/** Blank lines separate the records, since Git takes changes to neighbouring lines for a conflict. */
export function renderLock({ references, modules }: Lock): string {
  const blocks = [`# Written by Surety. Commit it, with .surety/.\nversion: ${LOCK_VERSION}`, "references:"];
  for (const [, { source, type, revision, sha, copy }] of sorted(references)) {
    blocks.push(`  - ${fields({ source, type, revision, sha, copy })}`);
  }
  if (modules.size > 0) blocks.push("modules:");
  for (const [name, { source, version, tag, revision, sha, needs }] of sorted(modules)) {
    blocks.push(`  ${jsonAsYaml(name)}:\n    ${fields({ source, version, tag, revision, sha, needs })}`);
  }
  return `${blocks.join("\n\n")}\n`;
}

function sorted<T>(map: ReadonlyMap<string, T>): [string, T][] {
  return [...map].sort(([a], [b]) => compareText(a, b));
}

function fields(values: Readonly<Record<string, unknown>>): string {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}: ${jsonAsYaml(value)}`)
    .join("\n    ");
}

const ATTRIBUTES_FILE = ".surety/.gitattributes";
const ATTRIBUTES =
  "# Copies are named by their hash, so Git must not convert them.\n* -text -filter -ident -working-tree-encoding\n";

/** It has no extension, so that no copy is ever taken for an item. */
export function copyPath(hash: string): string {
  return `.surety/copies/${hash}`;
}

export async function readLock(source: Source): Promise<Lock> {
  return source.exists(LOCK_FILE) ? parseLock(decodeText(source.read(LOCK_FILE), LOCK_FILE)) : EMPTY_LOCK;
}

export function readCopy(source: Source, hash: string): Uint8Array {
  const path = copyPath(hash);
  const content = source.exists(path) ? source.read(path) : undefined;
  if (content && sha256(content) === hash) return content;
  const fault = content ? "does not match its hash" : "is missing";
  fail("bad-copy", `the copy ${path} ${fault}`, "restore it from Git, or run: surety refs update");
}

/** Returns the copy's name. Older copies stay, since an older review may rest on them. */
export function writeCopy(changes: ChangeSet, content: Uint8Array): string {
  const hash = sha256(content);
  if (!changes.source.exists(ATTRIBUTES_FILE)) changes.write(ATTRIBUTES_FILE, ATTRIBUTES);
  changes.write(copyPath(hash), content);
  return hash;
}
