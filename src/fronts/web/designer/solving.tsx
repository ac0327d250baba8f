import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Framework } from "../../../notations/argumentation/framework.ts";
import type { Job, Reply, Results } from "../argue/jobs.ts";
import { useJob, type Run } from "../argue/workers.ts";
import { Button } from "../ui/controls.tsx";
import type { Colouring } from "./elements.ts";

export interface PanelProps {
  readonly framework: Framework;
  readonly run: Run;
  readonly colouring: Colouring | undefined;
  readonly onColouring: (colouring: Colouring | undefined) => void;
}

export interface Solving<Kind extends Job["kind"]> extends Reply<Results[Kind]> {
  readonly job: (Job & { kind: Kind }) | undefined;
  readonly cancelled: boolean;
  readonly start: (job: Job & { kind: Kind }) => void;
  readonly clear: () => void;
  readonly cancel: () => void;
}

/** A job that the user starts. A change of the framework ends it and clears its result. */
export function useSolving<Kind extends Job["kind"]>(run: Run, framework: Framework): Solving<Kind> {
  const [asked, setAsked] = useState<(Job & { kind: Kind }) | "cancelled">();
  useLayoutEffect(() => setAsked(undefined), [framework]);
  const job = asked !== "cancelled" && asked?.framework === framework ? asked : undefined;
  return {
    ...useJob<Kind>(run, job),
    job,
    cancelled: asked === "cancelled",
    start: setAsked,
    clear: () => setAsked(undefined),
    cancel: () => setAsked("cancelled"),
  };
}

export function Progress<Kind extends Job["kind"]>({ of }: { readonly of: Solving<Kind> }): VNode | null {
  if (of.cancelled) return <p role="status">Cancelled. There is no result.</p>;
  if (of.error !== undefined) return <p role="alert">No answer: {of.error}</p>;
  if (!of.job || of.done) return null;
  return (
    <p class="row" role="status">
      Computing…
      <Button label="Cancel" onClick={of.cancel} />
    </p>
  );
}
