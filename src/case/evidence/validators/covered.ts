import type { EvidenceContext } from "../types.ts";

/** The tests or files that a validator judges in its reports, one to a line. A SARIF report does not say. */
export async function coveredBy(
  type: string,
  configuration: unknown,
  context: EvidenceContext,
): Promise<string | undefined> {
  if (type === "sarif") return undefined;
  const { judged } = await (type === "junit" ? import("./junit.ts") : import("./coverage.ts"));
  return (await judged(configuration, context)).sort().join("\n");
}
