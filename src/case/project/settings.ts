import { fail } from "../../core/model/diagnostic.ts";
import { DEFAULT_LIMITS } from "../../core/model/limits.ts";
import type { Source } from "../../system/files/source.ts";
import type { ModuleRequest, Settings } from "./settings-schema.ts";

export type { ModuleRequest, Settings };

export const SETTINGS_FILE = "surety.yaml";

export const DEFAULT_SETTINGS: Settings = {
  allowed_folders: [],
  token_hosts: [],
  remote_types: [],
  mirror: "public",
  limits: DEFAULT_LIMITS,
};

const MISNAMED = ["surety.yml", "Surety.yaml", "surety.YAML", "SURETY.YAML", ".surety.yaml", "surety.yaml.txt"];

export async function readSettings(source: Source): Promise<Settings> {
  if (!source.exists(SETTINGS_FILE)) {
    // Passing one over would drop its minimums. A commit cannot be mended, so it is read as it is.
    const file = source.commit === undefined ? MISNAMED.find((name) => source.exists(name)) : undefined;
    if (file === undefined) return DEFAULT_SETTINGS;
    const nextStep = `rename it to ${SETTINGS_FILE}; if it is something else, add an empty ${SETTINGS_FILE}`;
    fail("settings", "settings under this name are not read", nextStep, { file });
  }
  const { parseSettings } = await import("./settings-schema.ts");
  return parseSettings(source.read(SETTINGS_FILE), SETTINGS_FILE);
}
