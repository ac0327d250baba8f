import { messageOf } from "../../../core/model/diagnostic.ts";
import { decide } from "../../../notations/argumentation/decisions.ts";
import { frameworkSvg } from "../../../notations/argumentation/draw/index.ts";
import { satisfies } from "../../../notations/argumentation/filter.ts";
import type { Labelling } from "../../../notations/argumentation/framework.ts";
import { computeStrengths } from "../../../notations/argumentation/gradual/index.ts";
import { extensionOf, inDisplayOrder, listLabellings } from "../../../notations/argumentation/labellings.ts";
import { satFactory } from "../../../notations/argumentation/solve/cadical.ts";
import { createReasoner } from "../../../notations/argumentation/solve/index.ts";
import type { Job, Reply, Request, Results } from "./jobs.ts";

const PROGRESS_MS = 300;

let solver: ReturnType<typeof satFactory> | undefined;
const send = (reply: Reply): void => self.postMessage(reply);

async function perform({ job, wasm }: Request): Promise<Results[Job["kind"]]> {
  if (job.kind === "picture") return frameworkSvg(job.framework, job.picture);
  if (job.kind === "strengths") return computeStrengths(job.framework, job.options);
  const reasoner = createReasoner(job.framework, () => (solver ??= satFactory(wasm)));
  if (job.kind === "decision") return decide(job.decision, job.framework, reasoner);

  const keeps = satisfies(job.framework, job.kind === "labellings" ? job.constraints : []);
  const listed = (labellings: readonly Labelling[], capped: boolean): Results["labellings" | "extensions"] => {
    if (job.kind === "labellings") return { labellings, capped };
    return { sets: labellings.map((labelling) => extensionOf(job.framework, labelling)), capped };
  };
  let sent = performance.now();
  const { labellings, capped } = await listLabellings(reasoner, job.semantics, job.limit, keeps, (soFar) => {
    if (performance.now() - sent < PROGRESS_MS) return;
    send({ done: false, result: listed(inDisplayOrder(soFar), false) });
    sent = performance.now();
  });
  return listed(labellings, capped);
}

self.onmessage = ({ data }: MessageEvent<Request>) => {
  perform(data).then(
    (result) => send({ done: true, result }),
    (error: unknown) => send({ done: true, error: messageOf(error) }),
  );
};
