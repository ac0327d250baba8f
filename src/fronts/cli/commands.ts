import type { Command, CommandTable } from "./command.ts";

type Entry = readonly [name: string, load: () => Promise<{ default: Command }>];

/** By the task that they serve, as the help lists them. Each is loaded only when it runs. */
export const COMMANDS_BY_TASK: Readonly<Record<string, readonly Entry[]>> = {
  "Start and look": [
    ["init", () => import("./commands/init.ts")],
    ["status", () => import("./commands/status.ts")],
    ["score", () => import("./commands/score.ts")],
    ["explain", () => import("./commands/explain.ts")],
    ["serve", () => import("./commands/serve.ts")],
    ["manage show-item", () => import("./commands/manage/show-item.ts")],
    ["manage show-link", () => import("./commands/manage/show-link.ts")],
  ],
  Edit: [
    ["manage create-item", () => import("./commands/manage/create-item.ts")],
    ["manage remove-item", () => import("./commands/manage/remove-item.ts")],
    ["manage move-item", () => import("./commands/manage/move-item.ts")],
    ["manage rename-item", () => import("./commands/manage/rename-item.ts")],
    ["manage create-link", () => import("./commands/manage/create-link.ts")],
    ["manage remove-link", () => import("./commands/manage/remove-link.ts")],
    ["manage add-reference", () => import("./commands/manage/add-reference.ts")],
    ["manage create-defeater", () => import("./commands/manage/create-defeater.ts")],
    ["manage convert-fallacy", () => import("./commands/manage/convert-fallacy.ts")],
    ["manage waive", () => import("./commands/manage/waive.ts")],
    ["manage format", () => import("./commands/manage/format.ts")],
  ],
  Review: [
    ["review", () => import("./commands/review.ts")],
    ["manage set-item", () => import("./commands/manage/set-item.ts")],
    ["manage set-link", () => import("./commands/manage/set-link.ts")],
    ["manage handover", () => import("./commands/manage/handover.ts")],
  ],
  "Check a change": [
    ["lint", () => import("./commands/lint.ts")],
    ["diff", () => import("./commands/diff.ts")],
    ["manage lint", () => import("./commands/manage/lint.ts")],
    ["manage diff lint", () => import("./commands/manage/diff-lint.ts")],
    ["manage diff graph", () => import("./commands/manage/diff-graph.ts")],
  ],
  Report: [
    ["publish", () => import("./commands/publish.ts")],
    ["plot", () => import("./commands/plot.ts")],
    ["history", () => import("./commands/history.ts")],
  ],
  "Share with other projects": [
    ["export", () => import("./commands/export.ts")],
    ["import", () => import("./commands/import.ts")],
    ["module add", () => import("./commands/module/add.ts")],
    ["module update", () => import("./commands/module/update.ts")],
    ["module list", () => import("./commands/module/list.ts")],
    ["module verify", () => import("./commands/module/verify.ts")],
    ["module remove", () => import("./commands/module/remove.ts")],
    ["refs update", () => import("./commands/refs/update.ts")],
    ["refs list", () => import("./commands/refs/list.ts")],
  ],
  "GSN and argumentation": [
    ["gsn", () => import("./commands/gsn.ts")],
    ["gsn-expand", () => import("./commands/gsn-expand.ts")],
    ["gsn-import", () => import("./commands/gsn-import.ts")],
    ["gsn-export", () => import("./commands/gsn-export.ts")],
    ["argue", () => import("./commands/argue.ts")],
  ],
  "Set up": [
    ["git-setup", () => import("./commands/git-setup.ts")],
    ["merge-driver", () => import("./commands/merge-driver.ts")],
    ["shell", () => import("./commands/shell.ts")],
    ["completion", () => import("./commands/completion.ts")],
    ["manage strict", () => import("./commands/manage/strict.ts")],
    ["manage migrate", () => import("./commands/manage/migrate.ts")],
  ],
};

export const COMMANDS: CommandTable = new Map(Object.values(COMMANDS_BY_TASK).flat());
