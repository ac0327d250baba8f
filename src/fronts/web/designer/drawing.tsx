import type { Core } from "cytoscape";
import type { RefObject, VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { fail } from "../../../core/model/diagnostic.ts";
import {
  hasEdge,
  putArgument,
  putEdge,
  removeArgument,
  removeEdge,
  removeEdgesOf,
  reversed,
  switched,
} from "../../../notations/argumentation/edit.ts";
import type { Argument, Framework, TypedEdge } from "../../../notations/argumentation/framework.ts";
import type { Point } from "../../../notations/draw/svg.ts";
import { Button, Select } from "../ui/controls.tsx";
import { Canvas, describePart, type Part } from "./canvas.tsx";
import type { Colouring } from "./elements.ts";
import { ArgumentForm, EdgeForm } from "./forms.tsx";
import type { Editable } from "./history.ts";
import { isLayout, laidOut, layoutOf, LAYOUTS, placed, type Layout } from "./layouts.ts";
import { Menu, type Choice } from "./menu.tsx";

interface Props extends Editable {
  readonly colouring: Colouring | undefined;
  readonly core: RefObject<Core | null>;
}

type Asking =
  | { readonly kind: "argument"; readonly argument: Argument; readonly isNew: boolean }
  | { readonly kind: "edge"; readonly edge: TypedEdge; readonly old?: TypedEdge }
  | { readonly kind: "menu"; readonly part: Part; readonly point: Point };

/** The canvas, with the forms and menus that edit it. */
export function Drawing({ design: { framework, arrangement }, dispatch, colouring, core }: Props): VNode {
  const [asking, setAsking] = useState<Asking>();
  // A change on disk can shift the positions that menus and edge forms refer to. An argument's form can stay open.
  useLayoutEffect(() => setAsking((open) => (open?.kind === "argument" ? open : undefined)), [framework]);
  const close = (): void => setAsking(undefined);
  const edit = (next: Framework): void => dispatch({ kind: "edit", framework: next });
  const arrange = (layout: Layout): void =>
    dispatch({ kind: "arrange", framework: { ...laidOut(framework, layout), layout } });
  const newEdge = (from: number, to: number): void => setAsking({ kind: "edge", edge: { from, to, type: "attack" } });
  const count = framework.arguments.length;

  function argumentChoices(at: number): Choice[] {
    const argument = framework.arguments[at] ?? { id: "" };
    const alone = ![...framework.attacks, ...framework.supports].some(({ from, to }) => from === at || to === at);
    return [
      { label: "Edit…", act: () => setAsking({ kind: "argument", argument, isNew: false }) },
      { label: "Remove its edges", disabled: alone, act: () => edit(removeEdgesOf(framework, at)) },
      { label: "Delete", act: () => edit(removeArgument(framework, at)) },
    ];
  }
  function edgeChoices(edge: TypedEdge): Choice[] {
    const turn = (label: string, into: TypedEdge): Choice => ({
      label,
      disabled: hasEdge(framework, into),
      act: () => edit(putEdge(framework, into, edge)),
    });
    return [
      { label: "Edit…", act: () => setAsking({ kind: "edge", edge, old: edge }) },
      turn("Reverse", reversed(edge)),
      turn(`Switch to ${switched(edge).type}`, switched(edge)),
      { label: "Delete", act: () => edit(removeEdge(framework, edge)) },
    ];
  }
  function addArgument(argument: Argument): void {
    const next = putArgument(framework, argument);
    if (argument.position) edit(next);
    else dispatch({ kind: "replace", framework: placed(next) });
  }
  function changeArgument(old: Argument, { id, weight, note }: Argument): void {
    const at = framework.arguments.findIndex((one) => one.id === old.id);
    const now = framework.arguments[at];
    if (!now || now.weight !== old.weight || now.note !== old.note) {
      fail("stale-argument", `"${old.id}" has changed on disk.`, "Copy what you typed, cancel, and edit it again.");
    }
    edit(putArgument(framework, { ...now, id, weight, note }, at));
  }

  return (
    <section class="drawing" aria-label="Drawing">
      <div class="row tools">
        <Button
          label="Add argument"
          onClick={() => setAsking({ kind: "argument", argument: { id: "" }, isNew: true })}
        />
        <Button label="Add edge" disabled={count === 0} onClick={() => newEdge(0, count - 1)} />
        <label class="inline apart">
          Layout
          <Select
            options={Object.entries(LAYOUTS)}
            value={layoutOf(framework)}
            onChange={(name) => isLayout(name) && arrange(name)}
          />
        </label>
        <Button label="Arrange" disabled={count === 0} onClick={() => arrange(layoutOf(framework))} />
      </div>
      <Canvas
        framework={framework}
        colouring={colouring}
        arrangement={arrangement}
        core={core}
        onNewArgument={(position) => setAsking({ kind: "argument", argument: { id: "", position }, isNew: true })}
        onNewEdge={newEdge}
        onMenu={(part, point) => setAsking({ kind: "menu", part, point })}
        onMove={(at, position) => {
          const declared = framework.arguments.map((one, index) => (index === at ? { ...one, position } : one));
          dispatch({ kind: "move", framework: { ...framework, arguments: declared } });
        }}
      />
      {asking?.kind === "menu" && (
        <Menu
          title={describePart(framework, asking.part)}
          point={asking.point}
          choices={typeof asking.part === "number" ? argumentChoices(asking.part) : edgeChoices(asking.part)}
          onClose={close}
        />
      )}
      {asking?.kind === "argument" && (
        <ArgumentForm
          value={asking.argument}
          isNew={asking.isNew}
          onSubmit={(argument) => (asking.isNew ? addArgument(argument) : changeArgument(asking.argument, argument))}
          onClose={close}
        />
      )}
      {asking?.kind === "edge" && (
        <EdgeForm
          framework={framework}
          value={asking.edge}
          isNew={!asking.old}
          onSubmit={(edge) => edit(putEdge(framework, edge, asking.old))}
          onClose={close}
        />
      )}
    </section>
  );
}
