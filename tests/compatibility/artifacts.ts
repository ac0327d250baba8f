// For changes.ts: `surety.sha` covers every key beside it, so it changes when an artifact gains one.
import type { Change } from "./compare.ts";

const resealed = (answers: string, file: string, sha: string, reason: string): Change => ({
  ...{ answers, kind: "extended", reason },
  ...{ in: `file ${file}`, at: "/surety/sha", becomes: sha },
});

export const FULLER_ARTIFACTS: readonly Change[] = [
  resealed(
    "strict/score: export --artifact public.json *",
    "public.json",
    "56f08752b1c3c2040bafe061472778217df5c541374c327a7df884246029bebc",
    "A public claim says that it rests on a defeater that is left out.",
  ),
];
