import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Point } from "../../../notations/draw/svg.ts";
import { Button } from "../ui/controls.tsx";

export interface Choice {
  readonly label: string;
  readonly disabled?: boolean;
  readonly act: () => void;
}

export interface MenuContent {
  readonly title: string;
  /** In window coordinates. */
  readonly point: Point;
  readonly choices: readonly Choice[];
}

/** Modal, so that the click which dismisses it draws nothing. */
export function Menu({ title, point, choices, onClose }: MenuContent & { readonly onClose: () => void }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const menu = dialog.current;
    if (!menu) return;
    menu.showModal();
    menu.style.left = `${Math.max(0, Math.min(point.x, innerWidth - menu.offsetWidth - 8))}px`;
    menu.style.top = `${Math.max(0, Math.min(point.y, innerHeight - menu.offsetHeight - 8))}px`;
  }, [point]);
  const close = (): void => {
    dialog.current?.close();
    onClose();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    const items = [...(dialog.current?.querySelectorAll<HTMLElement>("button:enabled") ?? [])];
    const at = items.findIndex((item) => item === document.activeElement);
    items.at((at + (event.key === "ArrowDown" ? 1 : -1)) % items.length)?.focus();
  };
  return (
    <dialog
      ref={dialog}
      class="menu"
      aria-label={title}
      onCancel={close}
      onKeyDown={onKeyDown}
      onClick={(event) => event.target === dialog.current && close()}
      onContextMenu={(event) => event.preventDefault()}
    >
      <p class="muted">{title}</p>
      <div role="menu" aria-label={title}>
        {choices.map(({ label, disabled, act }) => (
          <Button
            key={label}

            label={label}
            role="menuitem"
            disabled={disabled}
            onClick={() => {
              close();
              act();
            }}
          />
        ))}
      </div>
    </dialog>
  );
}
