import cytoscape, { type Core, type EventObject, type EventObjectNode, type CollectionReturnValue } from "cytoscape";
import type { RefObject, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { edgesOf, type Framework, type TypedEdge } from "../../../notations/argumentation/framework.ts";
import type { Point } from "../../../notations/draw/svg.ts";
import { useWindowEvent } from "../ui/browser.ts";
import { Button } from "../ui/controls.tsx";
import { elementsOf, MARK_ABOVE, STYLE, type Colouring } from "./elements.ts";
import { rounded } from "./layouts.ts";

/** An argument, by its place in the framework, or an edge. */
export type Part = number | TypedEdge;

interface Props {
  readonly framework: Framework;
  readonly colouring: Colouring | undefined;
  /** The view is fitted to the graph whenever this changes. */
  readonly arrangement: unknown;
  readonly core: RefObject<Core | null>;
  readonly onNewArgument: (position: Point) => void;
  readonly onNewEdge: (from: number, to: number) => void;
  readonly onMove: (at: number, position: Point) => void;
  /** `point` is in window coordinates. */
  readonly onMenu: (part: Part, point: Point) => void;
}

const STYLESHEET_ID = "__________cytoscape_stylesheet";
const STEPS: Partial<Record<string, number>> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

export function describePart({ arguments: declared }: Framework, part: Part): string {
  const name = (at: number): string => declared[at]?.id ?? "";
  return typeof part === "number" ? `Argument ${name(part)}` : `${name(part.from)} ${part.type}s ${name(part.to)}`;
}

function start(container: HTMLElement): Core {
  // Cytoscape adds a style element, which the page's policy forbids, unless something has this id.
  if (!document.getElementById(STYLESHEET_ID)) {
    document.head.append(Object.assign(document.createElement("meta"), { id: STYLESHEET_ID }));
  }
  const limits = { minZoom: 0.02, maxZoom: 4, boxSelectionEnabled: false, autounselectify: true };
  return cytoscape({ container, style: STYLE, layout: { name: "preset" }, ...limits });
}

function fit(cy: Core): void {
  cy.resize().fit(undefined, 60);
  if (cy.zoom() > 1.2) cy.zoom(1.2).center();
}

const placeOf = ({ target }: EventObjectNode): number => target.data("at") as number;

export function Canvas(props: Props): VNode {
  const { framework, colouring, arrangement, core } = props;
  const container = useRef<HTMLDivElement>(null);
  const [source, setSource] = useState<number>();
  const [arrow, setArrow] = useState<{ from: Point; to: Point }>();
  const [hovered, setHovered] = useState<{ at: number; point: Point }>();
  const [stepped, setStepped] = useState<number>();
  const parts: Part[] = stepped === undefined ? [] : [...framework.arguments.keys(), ...edgesOf(framework)];
  const current = source ?? parts[stepped ?? -1];
  const latest = useRef({ ...props, source });
  latest.current = { ...props, source };

  const drawFrom = (at: number | undefined): void => {
    latest.current.source = at;
    setSource(at);
    setArrow(undefined);
  };
  const openMenu = (part: Part, { x, y }: Point): void => {
    const { left = 0, top = 0 } = container.current?.getBoundingClientRect() ?? {};
    drawFrom(undefined);
    setHovered(undefined);
    latest.current.onMenu(part, { x: left + x, y: top + y });
  };

  useLayoutEffect(() => {
    if (!container.current) return undefined;
    const cy = (core.current = start(container.current));
    cy.on("tap", (event: EventObject) => {
      if (event.target !== cy) return;
      if (latest.current.source === undefined) latest.current.onNewArgument(rounded(event.position));
      drawFrom(undefined);
    });
    cy.on("tap", ".argument", (event: EventObjectNode) => {
      const from = latest.current.source;
      drawFrom(from === undefined ? placeOf(event) : undefined);
      if (from !== undefined) latest.current.onNewEdge(from, placeOf(event));
    });
    cy.on("mousemove", ({ renderedPosition: to }: EventObject) => {
      const at = latest.current.source;
      if (at !== undefined) setArrow({ from: cy.getElementById(`argument-${at}`).renderedPosition(), to });
    });
    cy.on("cxttap", ".argument", (event: EventObjectNode) => openMenu(placeOf(event), event.renderedPosition));
    cy.on("cxttap tap", "edge", ({ target, renderedPosition }: cytoscape.EventObjectEdge) =>
      openMenu(target.data("edge") as TypedEdge, renderedPosition),
    );
    cy.on("mouseover", ".argument", (event: EventObjectNode) =>
      setHovered({ at: placeOf(event), point: event.target.renderedPosition() }),
    );
    cy.on("mouseout grab viewport", () => setHovered(undefined));
    cy.on("drag", ".argument", (event: EventObjectNode) => {
      const { x, y } = event.target.position();
      cy.getElementById(`mark-${placeOf(event)}`).position({ x, y: y - MARK_ABOVE });
    });
    cy.on("dragfree", ".argument", (event: EventObjectNode) =>
      latest.current.onMove(placeOf(event), rounded(event.target.position())),
    );
    return () => cy.destroy();
  }, []);
  useWindowEvent("keydown", ({ key }) => key === "Escape" && drawFrom(undefined));

  useLayoutEffect(() => {
    const cy = core.current;
    cy?.batch(() => {
      cy.elements().remove();
      cy.add(elementsOf(framework, colouring));
    });
    drawFrom(undefined);
    setHovered(undefined);
  }, [framework, colouring]);

  useLayoutEffect(() => {
    if (core.current) fit(core.current);
  }, [arrangement]);

  const currentElement = (): CollectionReturnValue | undefined => {
    if (current === undefined) return undefined;
    const id =
      typeof current === "number"
        ? `argument-${current}`
        : `edge-${parts.indexOf(current) - framework.arguments.length}`;
    return core.current?.getElementById(id);
  };
  useLayoutEffect(() => {
    core.current?.elements(".current").removeClass("current");
    currentElement()?.addClass("current");
  }, [source, stepped, framework, colouring]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = STEPS[event.key];
    const count = framework.arguments.length + framework.attacks.length + framework.supports.length;
    const box = currentElement()?.renderedBoundingBox();
    if (step !== undefined && count > 0) setStepped(stepped === undefined ? 0 : (stepped + step + count) % count);
    else if (event.key === "Enter" && current !== undefined && box) {
      openMenu(current, { x: box.x1 + box.w / 2, y: box.y1 + box.h / 2 });
    } else return;
    event.preventDefault();
  };
  const zoom = (factor: number): void => {
    const cy = core.current;
    cy?.zoom({ level: cy.zoom() * factor, renderedPosition: { x: cy.width() / 2, y: cy.height() / 2 } });
  };
  const { note, summary } = framework.arguments[hovered?.at ?? -1] ?? {};

  let hint = "Click the canvas for an argument, two arguments for an edge. Right-click one for its menu.";
  if (source !== undefined)
    hint = `Click the target of the edge from ${framework.arguments[source]?.id ?? ""}. Esc cancels.`;
  else if (current !== undefined) hint = `${describePart(framework, current)}. Enter opens its menu.`;

  return (
    <div class="stage">
      <div
        ref={container}
        class="canvas"
        role="application"
        aria-label="Graph. The arrow keys step through its arguments and edges."
        tabIndex={0}
        onKeyDown={onKeyDown}
        onPointerDown={() => setStepped(undefined)}
        onContextMenu={(event) => event.preventDefault()}
      />
      {arrow && (
        <svg class="preview" aria-hidden="true">
          <marker
            id="preview-head"
            viewBox="0 0 10 10"
            refX="9"
            refY="5"
            markerWidth="6"
            markerHeight="6"
            orient="auto"
          >
            <path d="M0 0L10 5L0 10z" />
          </marker>
          <line x1={arrow.from.x} y1={arrow.from.y} x2={arrow.to.x} y2={arrow.to.y} marker-end="url(#preview-head)" />
        </svg>
      )}
      {hovered && (note ?? summary) && (
        <div role="tooltip" class="note" style={{ left: `${hovered.point.x}px`, top: `${hovered.point.y + 36}px` }}>
          {note ?? summary}
        </div>
      )}
      <p class="hint muted" aria-live="polite">
        {hint}
      </p>
      <div class="zoom">
        <Button label="−" aria-label="Zoom out" onClick={() => zoom(0.8)} />
        <Button label="+" aria-label="Zoom in" onClick={() => zoom(1.25)} />
        <Button label="Fit" onClick={() => core.current && fit(core.current)} />
      </div>
    </div>
  );
}
