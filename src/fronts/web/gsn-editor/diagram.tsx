import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Canvas } from "../argue/canvas.tsx";

/** Shows an SVG as an image, in which the browser runs no script, follows no link and fetches nothing. */
export function Diagram({ svg, busy }: { readonly svg: string; readonly busy: boolean }): VNode {
  const [shown, setShown] = useState<{ svg: string; url: string; size: string }>();
  useEffect(() => {
    const url = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    const image = new Image();
    // The last picture stays until this one has loaded, so that typing does not flicker.
    image.onload = image.onerror = () => {
      image.onload = image.onerror = null;
      const [, width = "0", height = "0"] = /viewBox="0 0 ([\d.]+) ([\d.]+)"/.exec(svg) ?? [];
      setShown({ svg, url, size: `width="${width}" height="${height}"` });
    };
    image.src = url;
    return () => {
      if (image.onload) URL.revokeObjectURL(url);
      image.onload = image.onerror = null;
    };
  }, [svg]);
  useEffect(() => shown && (() => URL.revokeObjectURL(shown.url)), [shown]);
  const frame = shown
    ? `<svg role="img" aria-label="GSN diagram" ${shown.size}><image href="${shown.url}" ${shown.size}/></svg>`
    : "";
  return <Canvas svg={frame} busy={busy || shown?.svg !== svg} />;
}
