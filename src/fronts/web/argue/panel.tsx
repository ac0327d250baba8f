import type { ComponentChildren, VNode } from "preact";
import { Button } from "../ui/controls.tsx";
import { useStored } from "./stored.ts";

export function Panel({ title, children }: { title: string; children: ComponentChildren }): VNode {
  const [open, setOpen] = useStored(`open:${title}`, true);
  return (
    <section class={open ? "panel" : "panel collapsed"} aria-label={title}>
      <h2>
        <Button label={title} aria-expanded={open} onClick={() => setOpen(!open)} />
      </h2>
      <div class="panel-body" hidden={!open} tabIndex={0}>
        {children}
      </div>
    </section>
  );
}

interface SplitProps {
  /** Names the divider. */
  readonly name: string;
  readonly direction: "row" | "column";
  /** The first part's share, in per cent. */
  readonly initial: number;
  readonly first: ComponentChildren;
  readonly second: ComponentChildren;
}

const [LEAST, MOST] = [10, 90];
const KEYS: Record<string, number> = { ArrowLeft: -3, ArrowUp: -3, ArrowRight: 3, ArrowDown: 3, Home: -100, End: 100 };

/** Two parts with a divider that the pointer or the arrow keys move. */
export function Split({ name, direction, initial, first, second }: SplitProps): VNode {
  const [share, setShare] = useStored(`share:${name}`, initial);
  const resize = (wanted: number) => setShare(Math.min(MOST, Math.max(LEAST, wanted)));
  return (
    <div class={`split ${direction}`}>
      <div class="part" style={{ "--share": share }}>
        {first}
      </div>
      <div
        class="divider"
        role="separator"
        tabIndex={0}
        aria-label={`Resize ${name}`}
        aria-orientation={direction === "row" ? "vertical" : "horizontal"}
        aria-valuenow={Math.round(share)}
        aria-valuemin={LEAST}
        aria-valuemax={MOST}
        onKeyDown={(event) => {
          const change = KEYS[event.key];
          if (change === undefined) return;
          event.preventDefault();
          resize(share + change);
        }}
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={({ currentTarget, pointerId, clientX, clientY }) => {
          const box = currentTarget.parentElement?.getBoundingClientRect();
          if (!box || !currentTarget.hasPointerCapture(pointerId)) return;
          resize(100 * (direction === "row" ? (clientX - box.left) / box.width : (clientY - box.top) / box.height));
        }}
      />
      <div class="part" style={{ "--share": 100 - share }}>
        {second}
      </div>
    </div>
  );
}
