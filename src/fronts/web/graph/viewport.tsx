import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { ZOOM_STEP, ZoomButtons } from "../ui/controls.tsx";

interface Props {
  readonly width: number;
  readonly height: number;
  readonly toolbar: ComponentChildren;
  readonly children: ComponentChildren;
}

const DRAG_FROM_PIXELS = 4;

/** Zooms and pans. Panning is the browser's own scrolling, so touch, wheel and focus need no help. */
export function Viewport({ width, height, toolbar, children }: Props): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const [zoom, setZoom] = useState(1);
  const scrollAfterZoom = useRef<[number, number]>([0, 0]);
  const dragged = useRef(0);
  useLayoutEffect(() => frame.current?.scrollTo(...scrollAfterZoom.current), [zoom]);

  /** Keeps the point at x, y of the frame where it is. */
  function zoomTo(wanted: number, x = 0, y = 0) {
    const next = Math.min(2, Math.max(0.1, wanted));
    const { scrollLeft = 0, scrollTop = 0 } = frame.current ?? {};
    scrollAfterZoom.current = [((scrollLeft + x) * next) / zoom - x, ((scrollTop + y) * next) / zoom - y];
    setZoom(next);
  }
  function fit() {
    if (frame.current) zoomTo(Math.min(1, frame.current.clientWidth / width, frame.current.clientHeight / height));
  }

  return (
    <>
      <div class="graph-toolbar flow">
        {toolbar}
        <span class="graph-zoom" role="group" aria-label="Zoom">
          <ZoomButtons zoom={zoom} onZoom={zoomTo} onFit={fit} />
        </span>
      </div>
      <div
        class="graph-frame"
        ref={frame}
        onWheel={(event) => {
          if (!event.ctrlKey && !event.metaKey) return;
          event.preventDefault();
          const { left, top } = event.currentTarget.getBoundingClientRect();
          zoomTo(zoom * ZOOM_STEP ** (-event.deltaY / 100), event.clientX - left, event.clientY - top);
        }}
      >
        <div
          class="graph-sheet"
          style={{ width: `${Math.floor(width * zoom)}px`, height: `${Math.floor(height * zoom)}px` }}
          onPointerDown={() => (dragged.current = 0)}
          onPointerMove={(event) => {
            if (event.pointerType !== "mouse" || event.buttons !== 1) return;
            dragged.current += Math.hypot(event.movementX, event.movementY);
            if (dragged.current < DRAG_FROM_PIXELS) return;
            // With the pointer captured, releasing it does not click a card.
            event.currentTarget.setPointerCapture(event.pointerId);
            frame.current?.scrollBy(-event.movementX, -event.movementY);
          }}
        >
          <div style={{ width: `${width}px`, height: `${height}px`, transform: `scale(${zoom})` }}>{children}</div>
        </div>
      </div>
    </>
  );
}
