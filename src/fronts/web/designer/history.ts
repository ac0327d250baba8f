import { EMPTY_FRAMEWORK, statementsOf } from "../../../notations/argumentation/edit.ts";
import type { Framework } from "../../../notations/argumentation/framework.ts";

/** What the editor holds at one step of its history. */
export interface Design {
  readonly framework: Framework;
  /** The framework as of its last change of content. Results are about this one, so moving a node keeps them. */
  readonly content: Framework;
  /** In the text pane. */
  readonly text: string;
  /** The text that the graph was drawn from. */
  readonly drawn: string;
  /** A new object whenever the whole graph is arranged anew. */
  readonly arrangement: object;
  /** The version on disk that this design is based on. Undo can return to an earlier one. */
  readonly origin?: string | null | undefined;
}

export interface History {
  readonly past: readonly Design[];
  readonly present: Design;
  readonly future: readonly Design[];
  readonly typedAt?: number;
}

export type Step =
  | { readonly kind: "undo" | "redo" }
  /** Typing, in the text pane or in the project's name. */
  | { readonly kind: "type" | "name"; readonly text: string; readonly time: number }
  /** `edit` changes the content; `move` and `arrange` only the look. */
  | { readonly kind: "edit" | "move" | "arrange"; readonly framework: Framework }
  /** `open` also clears the undo history. */
  | {
      readonly kind: "replace" | "open";
      readonly framework: Framework;
      readonly text?: string | undefined;
      readonly origin?: Design["origin"];
    };

const PAUSE_MS = 700;
const MOST_STEPS = 500;

function designOf(framework: Framework, text = statementsOf(framework)): Design {
  return { framework, content: framework, text, drawn: text, arrangement: {} };
}

export const NO_HISTORY: History = { past: [], present: designOf(EMPTY_FRAMEWORK), future: [] };

export function advance(history: History, step: Step): History {
  const { past, present, future, typedAt = -Infinity } = history;
  const then = (next: Design): History => ({ past: [...past.slice(-MOST_STEPS), present], present: next, future: [] });
  switch (step.kind) {
    case "undo": {
      const before = past.at(-1);
      return before ? { past: past.slice(0, -1), present: before, future: [present, ...future] } : history;
    }
    case "redo": {
      const [after, ...rest] = future;
      return after ? { past: [...past, present], present: after, future: rest } : history;
    }
    case "type":
    case "name": {
      const named = { ...present.framework, name: step.text.trim() === "" ? undefined : step.text };
      const typed = then(step.kind === "name" ? { ...present, framework: named } : { ...present, text: step.text });
      return { ...typed, ...(step.time - typedAt < PAUSE_MS && { past }), typedAt: step.time };
    }
    case "edit":
      return then({ ...designOf(step.framework), arrangement: present.arrangement, origin: present.origin });
    case "move":
      return then({ ...present, framework: step.framework });
    case "arrange":
      return then({ ...present, framework: step.framework, arrangement: {} });
    case "replace":
      return then({ ...designOf(step.framework, step.text), origin: step.origin ?? present.origin });
    case "open":
      return { past: [], present: { ...designOf(step.framework, step.text), origin: step.origin }, future: [] };
  }
}

/** What each part of the page that edits the design is given. */
export interface Editable {
  readonly design: Design;
  readonly dispatch: (step: Step) => void;
}
