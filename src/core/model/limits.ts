import { fail, type Place } from "./diagnostic.ts";

const MIB = 1024 * 1024;

/** Each can be changed under `limits` in the settings, by this name. */
export const DEFAULT_LIMITS = {
  items: 500_000,
  links: 5_000_000,
  item_bytes: 4 * MIB,
  yaml_depth: 100,
  yaml_aliases: 1_000,
  artifact_bytes: 512 * MIB,
  remote_bytes: 256 * MIB,
  remote_seconds: 60,
  validator_seconds: 600,
};

export type Limits = Readonly<typeof DEFAULT_LIMITS>;

/** For files that are read without the settings. */
export const FIXED_LIMITS: Limits = { ...DEFAULT_LIMITS };

/** `what` completes "… is over the limit of N". */
export function refuseOverLimit(limits: Limits, name: keyof Limits, what: string, at?: Place): never {
  const unit = /_(bytes|seconds)$/.exec(name)?.[1];
  const nextStep =
    limits === FIXED_LIMITS
      ? `write it more plainly: limits.${name} in surety.yaml does not apply here`
      : `if that is meant, raise limits.${name} in surety.yaml`;
  fail("limit", `${what} is over the limit of ${limits[name]}${unit ? ` ${unit}` : ""}`, nextStep, at);
}
