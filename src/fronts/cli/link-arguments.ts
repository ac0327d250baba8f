export const LINK_ARGUMENTS = {
  parent: { describe: "The claim" },
  child: { describe: "The item that supports it" },
} as const;
