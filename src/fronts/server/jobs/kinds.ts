/**
 * What a worker can do. To add a kind, add a line that loads a function of one argument. Its argument and result must
 * be plain data. A `SuretyError` or `HttpError` that it throws reaches the caller of `runJob` as it is.
 */
export const JOBS = {
  labellings: async () => (await import("../designer/labellings.ts")).computeLabellings,
  filter: async () => (await import("../../../notations/argumentation/designer-answers.ts")).filterLabellings,
  strengths: async () => (await import("../designer/strengths.ts")).computeStrengthLines,
  gsn: async () => (await import("../../../operations/gsn/draft.ts")).drawDraft,
} satisfies Record<string, () => Promise<(input: never) => unknown>>;

export type JobKind = keyof typeof JOBS;

type Job<Kind extends JobKind> = Awaited<ReturnType<(typeof JOBS)[Kind]>>;
export type JobInput<Kind extends JobKind> = Parameters<Job<Kind>>[0];
export type JobOutput<Kind extends JobKind> = Awaited<ReturnType<Job<Kind>>>;
