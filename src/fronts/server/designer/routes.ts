// The REST routes of the Argumentation Designer.
import * as v from "valibot";
import { diagnosticsOf, formatPlace } from "../../../core/model/diagnostic.ts";
import { runJob } from "../jobs/pool.ts";
import type { JobInput, JobKind } from "../jobs/worker.ts";
import { defineRoute, HttpError, type Call, type Route } from "../route.ts";
import { answerSchema, contentRequest, fileRequest, filterRequest, strengthsRequest } from "./schemas.ts";

const DEFAULT_LIMIT = 10_000;

/** By the code of the error. Any other is a bad request. */
const STATUS: Readonly<Record<string, number>> = { "missing-file": 404, capped: 422, "no-convergence": 422 };

async function solve<Kind extends JobKind>(
  call: Call<{ readonly timeout?: number | null | undefined }>,
  kind: Kind,
  input: JobInput<Kind>,
): Promise<unknown> {
  try {
    return await runJob(call, kind, input, call.input.timeout ?? undefined);
  } catch (error) {
    const diagnostics = diagnosticsOf(error);
    // The Designer's clients show only `error`, so it holds each place and next step too.
    const lines = diagnostics.map(
      ({ at, message, nextStep }) => `${at ? `${formatPlace(at)}: ` : ""}${message} (${nextStep})`,
    );
    throw new HttpError(STATUS[diagnostics[0]?.code ?? ""] ?? 400, lines.join("\n"), diagnostics);
  }
}

function numberOf(given: number | string | null | undefined): number | undefined {
  return given === null || given === undefined ? undefined : Number(given);
}

const LABELLINGS = {
  method: "POST",
  answer: "Every labelling, each a string such as in(a) ou(b).",
  output: answerSchema(v.string()),
  token: false,
} as const;

const DIRECT: readonly Route[] = [
  defineRoute({
    ...LABELLINGS,
    path: "/api/computeBAF",
    summary: "Find the labellings of a framework",
    input: contentRequest,
    handle(call) {
      const { content, semantics, limit } = call.input;
      return solve(call, "labellings", { source: { content }, semantics, limit: limit ?? DEFAULT_LIMIT });
    },
  }),
  defineRoute({
    ...LABELLINGS,
    path: "/api/compute",
    summary: "Find the labellings of a framework in a file of the project",
    input: fileRequest,
    handle(call) {
      const { filepath, semantics, limit } = call.input;
      const source = { root: call.site.workspace.root, filepath };
      return solve(call, "labellings", { source, semantics, limit: limit ?? DEFAULT_LIMIT });
    },
  }),
  defineRoute({
    method: "POST",
    path: "/api/filterLabelings",
    summary: "Keep the labellings that meet every constraint",
    answer: "The lists of tokens that are kept.",
    output: answerSchema(v.array(v.string())),
    token: false,
    input: filterRequest,
    handle(call) {
      const { labelings, constraints, preferences } = call.input;
      return solve(call, "filter", { labelings, constraints, preferences: preferences ?? [] });
    },
  }),
  defineRoute({
    method: "POST",
    path: "/api/computeQBAF",
    summary: "Compute the strengths of a weighted framework",
    answer: "A string such as b:0.133 for each argument, in the order of declaration.",
    output: answerSchema(v.string()),
    token: false,
    input: strengthsRequest,
    handle(call) {
      const { content, sem, params, gamma, epsilon } = call.input;
      const options = { aggregation: params ?? undefined, gamma: numberOf(gamma), epsilon: numberOf(epsilon) };
      return solve(call, "strengths", { content, semantics: sem, ...options });
    },
  }),
  defineRoute({
    method: "GET",
    path: "/testcheck",
    summary: "Check that the server answers",
    answer: "The plain text OK FROM THIS FILE.",
    output: v.string(),
    token: false,
    handle: () => "OK FROM THIS FILE",
  }),
];

/** The Designer's page goes through a proxy that takes one `/api` off each path. */
export const DESIGNER_ROUTES: readonly Route[] = [
  ...DIRECT,
  ...DIRECT.map((route) => ({ ...route, path: `/api${route.path}`, summary: `The same as ${route.path}` })),
];
