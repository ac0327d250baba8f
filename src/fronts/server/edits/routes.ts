import * as v from "valibot";
import { EDIT_REQUEST, EDITED, PREVIEW, PREVIEW_REQUEST, REVERT_REQUEST } from "../../../core/protocol/edits.ts";
import { QUEUE, UNCOMMITTED } from "../../../core/protocol/review.ts";
import { defineRoute, type Route } from "../route.ts";
import { caseEditor } from "./editor.ts";
import { previewReference } from "./preview.ts";
import { reviewQueue } from "./queue.ts";
import { uncommittedChanges } from "./uncommitted.ts";

const MOST_ENTRIES = 500;

export const EDIT_ROUTES: readonly Route[] = [
  defineRoute({
    method: "POST",
    path: "/api/edit",
    summary: "Change the case, if all that the edit names is still as it was shown",
    answer: "The files that changed, and the id by which to take the change back",
    output: EDITED,
    token: true,
    input: EDIT_REQUEST,
    handle: ({ input, site }) => site.shared(caseEditor).edit(input),
  }),
  defineRoute({
    method: "POST",
    path: "/api/revert",
    summary: "Take a change back, unless a later one rests on it",
    answer: "A change of its own; to revert that one is to redo",
    output: EDITED,
    token: true,
    input: REVERT_REQUEST,
    handle: ({ input, site }) => site.shared(caseEditor).revert(input.change),
  }),
  defineRoute({
    method: "POST",
    path: "/api/preview",
    summary: "Show what a reference would cite, and write nothing",
    answer: "The reference and its content, as the report would show them",
    output: PREVIEW,
    token: true,
    input: PREVIEW_REQUEST,
    handle: ({ input, site }) => previewReference(site.workspace, input.name, input.reference),
  }),
  defineRoute({
    method: "GET",
    path: "/api/queue",
    summary: "List what awaits review, with what changed in each",
    answer: `The first entries, at most ${MOST_ENTRIES}, and how many there are in all`,
    output: QUEUE,
    token: false,
    input: v.object({ limit: v.optional(v.pipe(v.string(), v.regex(/^\d+$/, "must be a whole number")), "50") }),
    handle: ({ input, site }) => reviewQueue(site.workspace, Math.min(Number(input.limit), MOST_ENTRIES)),
  }),
  defineRoute({
    method: "GET",
    path: "/api/changes",
    summary: "Show what the uncommitted changes do to the case",
    answer: "The sections of surety diff HEAD",
    output: UNCOMMITTED,
    token: false,
    handle: ({ site }) => uncommittedChanges(site.workspace),
  }),
];
