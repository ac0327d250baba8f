import type { Combine } from "../../core/model/item.ts";
import { DEFAULT_LIMITS, type Limits } from "../../core/model/limits.ts";

export const SETTINGS_FILE = "surety.yaml";
export const SETTINGS_VERSION = 1;

/** What a project asks of one module. */
export interface ModuleRequest {
  /** An artifact file, an HTTP(S) address, a `git+` address, or a folder with its own graph. */
  readonly source: string;
  /** A semver range. */
  readonly version?: string | undefined;
  /** Of a `git+` source: the artifact's path in each tag. */
  readonly path?: string | undefined;
  /** Of a `git+` source: the address of a release file, with `{version}` in it. */
  readonly asset?: string | undefined;
  /** The environment variable that holds the token for an address. */
  readonly token?: string | undefined;
  /** The folder for new needs. */
  readonly dir: string;
}

/** `surety.yaml`, with its defaults filled in. The keys are the file's. */
export interface Settings {
  /** A review also records the item's terms, and `surety lint` fails when they change. */
  readonly strict?: boolean | undefined;
  /** How children add up where the item does not say; `mean` if absent. */
  readonly combine?: Combine | undefined;
  /** The score at which a defeater is answered; 0.9 if absent. */
  readonly answered?: number | undefined;
  /** The interpreter for plugins, when there is no virtual environment and no `python3`. */
  readonly python?: string | undefined;
  /** Python validators may run side by side, each in a process of its own. */
  readonly python_parallel?: boolean | undefined;
  /** Folders outside the root that references may lead into. */
  readonly allowed_folders: readonly string[];
  /** Hosts that may be sent a token. */
  readonly token_hosts: readonly string[];
  /** What the `command` validator may run: a program and its arguments, by name. */
  readonly commands?: Readonly<Record<string, readonly string[]>> | null | undefined;
  /** Plugin types that are locked and mirrored. */
  readonly remote_types: readonly string[];
  /** Which remote content is copied into the mirror; `public` is what needed no token. */
  readonly mirror: "public" | "all" | "none";
  /** The severities of lint rules, by code. YAML reads a bare `off` as false. */
  readonly rules?: Readonly<Record<string, "error" | "warning" | "off" | false>> | null | undefined;
  /** By item: the least score, or the least score and low bound. */
  readonly minimum?:
    Readonly<Record<string, number | { score?: number | undefined; low?: number | undefined }>> | null | undefined;
  /** By namespace. */
  readonly modules?: Readonly<Record<string, ModuleRequest>> | null | undefined;
  readonly limits: Limits;
}

export const DEFAULT_SETTINGS: Settings = {
  allowed_folders: [],
  token_hosts: [],
  remote_types: [],
  mirror: "public",
  limits: DEFAULT_LIMITS,
};
