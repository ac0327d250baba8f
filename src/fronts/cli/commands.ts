import type { Command, CommandTable } from "./command.ts";

type Entry = readonly [name: string, load: () => Promise<{ default: Command }>];

/** By the task that they serve, as the help lists them. Each is loaded only when it runs. */
const TASKS: Readonly<Record<string, readonly Entry[]>> = {
  "Start and look": [
    ["init", () => pick(import("./commands/manage/set-up.ts"), "initCommand")],
    ["status", () => import("./commands/status.ts")],
    ["score", () => import("./commands/score.ts")],
    ["explain", () => import("./commands/explain.ts")],
    ["serve", () => import("./commands/serve.ts")],
    ["manage show-item", () => pick(import("./commands/manage/show.ts"), "showItemCommand")],
    ["manage show-link", () => pick(import("./commands/manage/show.ts"), "showLinkCommand")],
  ],
  Edit: [
    ["manage create-item", () => pick(import("./commands/manage/items.ts"), "createItemCommand")],
    ["manage remove-item", () => pick(import("./commands/manage/items.ts"), "removeItemCommand")],
    ["manage move-item", () => pick(import("./commands/manage/items.ts"), "moveItemCommand")],
    ["manage rename-item", () => pick(import("./commands/manage/items.ts"), "renameItemCommand")],
    ["manage reword", () => pick(import("./commands/manage/item-keys.ts"), "rewordCommand")],
    ["manage set-score", () => pick(import("./commands/manage/item-keys.ts"), "setScoreCommand")],
    ["manage set", () => pick(import("./commands/manage/item-keys.ts"), "setCommand")],
    ["manage create-link", () => pick(import("./commands/manage/graph.ts"), "createLinkCommand")],
    ["manage remove-link", () => pick(import("./commands/manage/graph.ts"), "removeLinkCommand")],
    ["manage add-reference", () => pick(import("./commands/manage/item-keys.ts"), "addReferenceCommand")],
    ["manage remove-reference", () => pick(import("./commands/manage/item-keys.ts"), "removeReferenceCommand")],
    ["manage create-defeater", () => pick(import("./commands/manage/items.ts"), "createDefeaterCommand")],
    ["manage convert-fallacy", () => pick(import("./commands/manage/items.ts"), "convertFallacyCommand")],
    ["manage waive", () => pick(import("./commands/manage/item-keys.ts"), "waiveCommand")],
    ["manage format", () => pick(import("./commands/manage/set-up.ts"), "formatCommand")],
  ],
  Review: [
    ["review", () => import("./commands/review.ts")],
    ["manage set-item", () => pick(import("./commands/manage/graph.ts"), "setItemCommand")],
    ["manage set-link", () => pick(import("./commands/manage/graph.ts"), "setLinkCommand")],
    ["manage handover", () => import("./commands/manage/handover.ts")],
  ],
  "Check a change": [
    ["check", () => import("./commands/check.ts")],
    ["lint", () => import("./commands/lint.ts")],
    ["diff", () => import("./commands/diff.ts")],
    ["manage lint", () => import("./commands/manage/lint.ts")],
    ["manage diff lint", () => pick(import("./commands/manage/diff.ts"), "diffLintCommand")],
    ["manage diff graph", () => pick(import("./commands/manage/diff.ts"), "diffGraphCommand")],
  ],
  Report: [
    ["publish", () => import("./commands/publish.ts")],
    ["plot", () => import("./commands/plot.ts")],
    ["history", () => import("./commands/history.ts")],
  ],
  "Share with other projects": [
    ["export", () => import("./commands/export.ts")],
    ["import", () => pick(import("./commands/module/edit.ts"), "importCommand")],
    ["module add", () => pick(import("./commands/module/edit.ts"), "addCommand")],
    ["module update", () => pick(import("./commands/module/edit.ts"), "updateCommand")],
    ["module list", () => pick(import("./commands/module/read.ts"), "moduleListCommand")],
    ["module verify", () => pick(import("./commands/module/read.ts"), "moduleVerifyCommand")],
    ["module remove", () => pick(import("./commands/module/edit.ts"), "removeCommand")],
    ["refs update", () => pick(import("./commands/refs.ts"), "updateCommand")],
    ["refs list", () => pick(import("./commands/refs.ts"), "listCommand")],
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
    ["manage strict", () => pick(import("./commands/manage/set-up.ts"), "strictCommand")],
    ["manage migrate", () => pick(import("./commands/manage/set-up.ts"), "migrateCommand")],
  ],
};

export const COMMANDS: CommandTable = new Map(Object.values(TASKS).flat());

export const COMMANDS_BY_TASK: ReadonlyMap<string, CommandTable> = new Map(
  Object.entries(TASKS).map(([task, entries]) => [task, new Map(entries)]),
);

/** One command of a file that has several. */
async function pick<Name extends string>(
  file: Promise<Record<NoInfer<Name>, Command>>,
  name: Name,
): Promise<{ default: Command }> {
  return { default: (await file)[name] };
}
