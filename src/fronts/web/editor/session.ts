import { createContext, type VNode } from "preact";
import { useContext } from "preact/hooks";
import type { Edit, Edited, EditRequest } from "../../../core/protocol/edits.ts";
import type { View } from "../report/view.ts";

/** The open case, for the editor's pages. */
export interface Session {
  /** The view of the case itself, never of a nested report. */
  readonly view: View;
  /** Changes whenever the case does. */
  readonly revision: string;
  /** Puts the change on the undo stack, and resolves once `view` shows it. Rejects with `Refused`. */
  readonly edit: (edit: Edit, seen: EditRequest["seen"]) => Promise<Edited>;
  /** Opens a form or, given none, closes the one that is open. */
  readonly showForm: (form: VNode | undefined) => void;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error("No case is open.");
  return session;
}
