import type { VNode } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import type { FrameworkPicture } from "../../../notations/argumentation/draw/index.ts";
import type { Framework } from "../../../notations/argumentation/framework.ts";
import { Button } from "../ui/controls.tsx";
import { Canvas } from "./canvas.tsx";
import { useJob, type Run } from "./workers.ts";

/** The most arguments and edges drawn without asking. Layout runs in a worker, but painting blocks the page. */
const DRAWN_UNASKED = 5000;

export function Graph({ view, picture, run }: { view: Framework; picture: FrameworkPicture; run: Run }): VNode {
  const [asked, setAsked] = useState(false);
  const count = view.arguments.length;
  const tooLarge = !asked && count + view.attacks.length + view.supports.length > DRAWN_UNASKED;
  const job = useMemo(
    () => (tooLarge || count === 0 ? undefined : ({ kind: "picture", framework: view, picture } as const)),
    [view, picture, tooLarge, count],
  );
  const { done, result, error } = useJob<"picture">(run, job);
  // The last picture stays until the next is ready, so that a step does not flicker.
  const svg = useRef("");
  svg.current = job ? (result ?? svg.current) : "";
  if (count === 0) return <p class="notice muted">No argument is in this view.</p>;
  if (error !== undefined) return <p class="notice">The graph could not be drawn: {error}</p>;
  if (!tooLarge) return <Canvas svg={svg.current} busy={!done} />;
  return (
    <p class="notice">
      This view has {count} arguments. Drawing it may slow the page.{" "}
      <Button label="Draw anyway" onClick={() => setAsked(true)} />
    </p>
  );
}
