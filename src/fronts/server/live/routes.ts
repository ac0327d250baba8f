import * as v from "valibot";
import { CASE_UPDATE, OPEN_ITEM, VALIDATOR_STATE, WHAT_IF, WHAT_IF_RESULT } from "../../../core/protocol/case.ts";
import { defineRoute, type Route } from "../route.ts";
import { liveCase } from "./index.ts";

const VALIDATORS = "Whether validators are running, and how many leaves await theirs.";

export const LIVE_ROUTES: readonly Route[] = [
  defineRoute({
    method: "GET",
    path: "/api/case",
    summary: "The case as it is on disk",
    answer: "The report without its details, or what differs from the revision `since`.",
    output: CASE_UPDATE,
    token: false,
    input: v.object({ since: v.optional(v.string()) }),
    handle: ({ input, site }) => site.shared(liveCase).ask("update", input.since),
  }),
  defineRoute({
    method: "GET",
    path: "/api/item",
    summary: "One item in full",
    answer: "Its details, what it cites, and the version that an edit must name.",
    output: OPEN_ITEM,
    token: false,
    input: v.object({ name: v.string() }),
    handle: ({ input, site }) => site.shared(liveCase).ask("item", input.name),
  }),
  defineRoute({
    method: "POST",
    path: "/api/what-if",
    summary: "Score the case as if some items had other scores, and write nothing",
    answer: "The items whose score or standing would differ.",
    output: WHAT_IF_RESULT,
    token: false,
    input: WHAT_IF,
    handle: ({ input, site }) => site.shared(liveCase).ask("whatIf", input),
  }),
  defineRoute({
    method: "POST",
    path: "/api/validators/run",
    summary: "Start every validator anew, and fetch remote references again",
    answer: VALIDATORS,
    output: VALIDATOR_STATE,
    token: true,
    handle: ({ site }) => site.shared(liveCase).ask("runValidators"),
  }),
  defineRoute({
    method: "POST",
    path: "/api/validators/cancel",
    summary: "Stop the validators that are running",
    answer: VALIDATORS,
    output: VALIDATOR_STATE,
    token: true,
    handle: ({ site }) => site.shared(liveCase).ask("cancelValidators"),
  }),
];
