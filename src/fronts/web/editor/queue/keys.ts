import { useLayoutEffect } from "preact/hooks";

/** Single keys for the whole page. Only a plain, fresh press counts, and none in a field or under a dialog. */
export function useKeys(actions: Readonly<Record<string, (event: KeyboardEvent) => void>>): void {
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const { key, repeat, ctrlKey, metaKey, altKey, shiftKey, isComposing, target } = event;
      if (repeat || ctrlKey || metaKey || altKey || shiftKey || isComposing) return;
      if (target instanceof HTMLElement && (target.isContentEditable || target.matches("input, textarea, select")))
        return;
      if (document.querySelector("dialog[open]")) return;
      // Caps Lock is no modifier.
      const action = actions[key.toLowerCase()];
      if (!action) return;
      event.preventDefault();
      action(event);
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, [actions]);
}
