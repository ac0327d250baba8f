/** `quick` runs those that read only what the version itself holds. */
export type ValidatorChoice = "quick" | "all" | "none";
