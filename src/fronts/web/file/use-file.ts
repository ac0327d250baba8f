import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { listen } from "../ui/api.ts";
import { useLeaveWarning } from "../ui/browser.ts";
import { FileBuffer, isDirty, type BufferState } from "./buffer.ts";

type Actions = Pick<
  FileBuffer,
  "setText" | "replace" | "save" | "saveAs" | "keepMine" | "takeTheirs" | "restore" | "discard"
>;

export interface EditedFile extends BufferState, Actions {
  readonly dirty: boolean;
  readonly connected: boolean;
  /** Rises when the file, or one that it uses, may have changed on disk. */
  readonly diskChanges: number;
}

/** The file that `?file=` names, or else a new one that starts as `initial`. The actions never change identity. */
export function useFile(initial = ""): EditedFile {
  const [, setState] = useState<BufferState>();
  const [buffer] = useState(
    () => new FileBuffer(new URLSearchParams(location.search).get("file") ?? undefined, initial, setState),
  );
  const [connected, setConnected] = useState(true);
  const [diskChanges, setDiskChanges] = useState(0);
  const { state, setText, replace, save, saveAs, keepMine, takeTheirs, restore, discard } = buffer;

  useLayoutEffect(() => {
    void buffer.start();
    const follow = (): void => {
      void buffer.refresh();
      setDiskChanges((count) => count + 1);
    };
    return listen("file", follow, (now) => {
      setConnected(now);
      if (now) follow();
    });
  }, [buffer]);
  useLeaveWarning(() => isDirty(buffer.state) || Boolean(buffer.state.conflict));

  useEffect(() => {
    if (state.path === undefined) return;
    const address = new URL(location.href);
    address.searchParams.set("file", state.path);
    history.replaceState(null, "", address);
  }, [state.path]);

  const actions = { setText, replace, save, saveAs, keepMine, takeTheirs, restore, discard };
  return { ...state, ...actions, dirty: isDirty(state), connected, diskChanges };
}
