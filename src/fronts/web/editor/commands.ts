// The commands that the page sends to the server, with undo and redo.
import { useState } from "preact/hooks";
import { messageOf, type Diagnostic } from "../../../core/model/diagnostic.ts";
import type { Edited } from "../../../core/protocol/edits.ts";
import { parseRoute } from "../report/route.ts";
import { ask, hasToken, oneAtATime, Refused } from "../ui/api.ts";
import { useWindowEvent } from "../ui/browser.ts";
import type { LiveCase } from "./live-case.ts";
import type { Session } from "./session.ts";

interface Step {
  readonly change: string;
  readonly summary: string;
  /** The page that was open before it. */
  readonly hash: string;
}

export interface Message {
  readonly text: string;
  readonly isFault?: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export interface CommandState {
  readonly undo: readonly Step[];
  readonly redo: readonly Step[];
  readonly message?: Message | undefined;
  readonly lacksToken: boolean;
}

export interface Commands {
  readonly edit: Session["edit"];
  readonly revert: (way: "undo" | "redo") => void;
  readonly validators: (what: "run" | "cancel") => void;
  readonly dismiss: () => void;
}

const isUnauthorised = (error: unknown): boolean => error instanceof Refused && [401, 403].includes(error.status);

export function faultMessage(error: unknown, lead = ""): Message {
  const text = lead + messageOf(error);
  return { text, isFault: true, diagnostics: error instanceof Refused ? error.diagnostics : [] };
}

function commandsFor(
  live: LiveCase,
  start: CommandState,
  onChange: (commandState: CommandState) => void,
): Commands & { onStorage(): void } {
  let commandState = start;
  const set = (next: Partial<CommandState>): void => onChange((commandState = { ...commandState, ...next }));

  /** Runs requests one at a time, so that the undo stack is in the order in which the files changed. */
  const inTurn = oneAtATime();
  async function post<Answer>(path: string, body: object): Promise<Answer> {
    try {
      const answer = await ask<Answer>("POST", path, body);
      set({ lacksToken: false });
      return answer;
    } catch (error) {
      if (isUnauthorised(error)) set({ lacksToken: true });
      throw error;
    } finally {
      await live.refresh();
    }
  }
  async function revert(way: "undo" | "redo"): Promise<void> {
    const step = commandState[way].at(-1);
    if (!step) return;
    const rest = commandState[way].slice(0, -1);
    const back = way === "undo" ? "redo" : "undo";
    const { hash } = location;
    try {
      const { change, warnings } = await post<Edited>("/api/revert", { change: step.change });
      set({
        [way]: rest,
        [back]: change === undefined ? commandState[back] : [...commandState[back], { ...step, change, hash }],
        message: { text: `${way === "undo" ? "Undone" : "Redone"}: ${step.summary}`, diagnostics: warnings },
      });
      const { key, page, name } = parseRoute(location.hash);
      const isGone = key === "" && page === "claim" && !live.now().report?.claims.some((one) => one.name === name);
      if (isGone) location.replace(step.hash || "#/");
    } catch (error) {
      // Drop a step that the server refuses to undo, so that earlier steps can still be undone.
      const isFinal = error instanceof Refused && [400, 404, 409, 410].includes(error.status);
      set({ ...(isFinal && { [way]: rest }), message: faultMessage(error, `Cannot ${way} “${step.summary}”: `) });
    }
  }
  return {
    edit: (edit, seen) =>
      inTurn(async () => {
        const { hash } = location;
        const edited = await post<Edited>("/api/edit", { edit, seen });
        const { change, summary, warnings: diagnostics } = edited;
        if (change === undefined) set({ message: { text: "Nothing changed.", diagnostics } });
        else {
          const undo = [...commandState.undo, { change, summary, hash }];
          set({ undo, redo: [], message: { text: `Saved: ${summary}`, diagnostics } });
        }
        return edited;
      }),
    revert: (way) => void inTurn(() => revert(way)),
    validators(what) {
      post(`/api/validators/${what}`, {}).catch((error: unknown) => set({ message: faultMessage(error) }));
    },
    dismiss: () => set({ message: undefined }),
    onStorage: () => set({ lacksToken: !hasToken() }),
  };
}

export function useCommands(live: LiveCase): [CommandState, Commands] {
  const [commandState, setCommandState] = useState<CommandState>({ undo: [], redo: [], lacksToken: !hasToken() });
  const [commands] = useState(() => commandsFor(live, commandState, setCommandState));
  // Another tab was opened with the token.
  useWindowEvent("storage", ({ key }) => {
    if (key === "surety-token") commands.onStorage();
  });
  return [commandState, commands];
}
