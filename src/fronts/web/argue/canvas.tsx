import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { ZOOM_STEP, ZoomButtons } from "../ui/controls.tsx";

interface Camera {
  readonly zoom: number;
  /** The offset of the picture's centre from the frame's centre. */
  readonly x: number;
  readonly y: number;
}

const MARGIN = 24;
const LARGEST_FIT = 1.25;
const PANS: Record<string, [number, number]> = {
  ArrowLeft: [60, 0],
  ArrowRight: [-60, 0],
  ArrowUp: [0, 60],
  ArrowDown: [0, -60],
};

/** Pans and zooms an SVG, whose text must already be escaped. It fits the frame until the reader moves it. */
export function Canvas({ svg, busy }: { readonly svg: string; readonly busy: boolean }): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const [fitted, setFitted] = useState(1);
  const [moved, setMoved] = useState<Camera>();
  const fit = { zoom: fitted, x: 0, y: 0 };
  const camera = moved ?? fit;

  useLayoutEffect(() => {
    const element = frame.current;
    const picture = element?.querySelector("svg");
    if (!element || !picture) return;
    const measure = () => {
      const across = (element.clientWidth - MARGIN) / picture.width.baseVal.value;
      const down = (element.clientHeight - MARGIN) / picture.height.baseVal.value;
      setFitted(Math.max(0.001, Math.min(LARGEST_FIT, across, down)));
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, [svg]);

  const pan = (dx: number, dy: number) => setMoved((from = fit) => ({ ...from, x: from.x + dx, y: from.y + dy }));
  /** Keeps the point at x, y where it is. */
  const zoomBy = (factor: number, x = 0, y = 0) =>
    setMoved((from = fit) => {
      const zoom = Math.min(8, Math.max(fitted / 4, from.zoom * factor));
      return { zoom, x: x + ((from.x - x) * zoom) / from.zoom, y: y + ((from.y - y) * zoom) / from.zoom };
    });

  return (
    <div class="canvas">
      <div
        class="frame"
        ref={frame}
        tabIndex={0}
        role="group"
        aria-label="Picture. Arrow keys pan, plus and minus zoom, 0 fits."
        aria-busy={busy}
        onKeyDown={(event) => {
          if (event.ctrlKey || event.metaKey || event.altKey) return;
          const way = PANS[event.key];
          if (way) pan(...way);
          else if (event.key === "+" || event.key === "=") zoomBy(ZOOM_STEP);
          else if (event.key === "-") zoomBy(1 / ZOOM_STEP);
          else if (event.key === "0") setMoved(undefined);
          else return;
          event.preventDefault();
        }}
        onWheel={(event) => {
          event.preventDefault();
          const { left, top, width, height } = event.currentTarget.getBoundingClientRect();
          zoomBy(
            ZOOM_STEP ** (-event.deltaY / 100),
            event.clientX - left - width / 2,
            event.clientY - top - height / 2,
          );
        }}
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={(event) => {
          if (event.currentTarget.hasPointerCapture(event.pointerId)) pan(event.movementX, event.movementY);
        }}
      >
        <div
          class="sheet"
          style={{ transform: `translate(-50%, -50%) translate(${camera.x}px, ${camera.y}px) scale(${camera.zoom})` }}
          dangerouslySetInnerHTML={{ __html: svg }}
        />
      </div>
      <div class="zoom joined" role="group" aria-label="Zoom">
        <ZoomButtons zoom={camera.zoom} onZoom={(to) => zoomBy(to / camera.zoom)} onFit={() => setMoved(undefined)} />
      </div>
    </div>
  );
}
