import type { Reply } from "../jobs/messages.ts";
import type { Follower } from "../../../case/live/live-case.ts";
import type { LogLine } from "./thread-workspace.ts";

/** What the server's thread may ask of the case's. */
export type Questions = Pick<
  Follower,
  "update" | "item" | "whatIf" | "written" | "runValidators" | "cancelValidators" | "close"
>;

export interface Question {
  readonly id: number;
  readonly name: keyof Questions;
  readonly args: readonly unknown[];
}

export type News = (Reply & { readonly id: number }) | { readonly revision: string } | LogLine;
