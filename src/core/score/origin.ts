/** What a score rests on, in trudag's words. SME is a subject-matter expert. */
export const ORIGINS = [
  "Missing",
  "SME with References",
  "SME with Validator",
  "SME with References and Validator",
  "Validator",
  "Validator with References",
  "Derived from supporting Statements",
] as const;

export type Origin = (typeof ORIGINS)[number];

/** An expert's word alone, with nothing cited and nothing measured, counts for nothing. */
export function leafOrigin(expert: boolean, references: boolean, validator: boolean): Origin {
  if (!validator) return expert && references ? "SME with References" : "Missing";
  if (expert) return references ? "SME with References and Validator" : "SME with Validator";
  return references ? "Validator with References" : "Validator";
}
