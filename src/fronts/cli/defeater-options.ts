export const DEFEATER_OPTIONS = {
  text: { type: "string", describe: "The doubt, in words" },
  dir: { type: "string", describe: "The folder for its file; the claim's by default" },
  strength: { type: "number", describe: "How much of the claim it takes away while unanswered: above 0, at most 1" },
  confirmed: { type: "boolean", describe: "The doubt has proved right" },
} as const;
