// For changes.ts: `surety.sha` covers every key beside it, so it changes when an artifact gains one.
import type { Change } from "./compare.ts";

const resealed = (answers: string, file: string, sha: string, reason: string): Change => ({
  ...{ answers, kind: "extended", reason },
  ...{ in: `file ${file}`, at: "/surety/sha", becomes: sha },
});

const CART = "consumer/read: export --artifact cart.json *";
const FAILS_CHECK = "An export of a case that fails check is marked, with a warning.";

export const FULLER_ARTIFACTS: readonly Change[] = [
  resealed(
    "strict/score: export --artifact public.json *",
    "public.json",
    "56f08752b1c3c2040bafe061472778217df5c541374c327a7df884246029bebc",
    "A public claim says that it rests on a defeater that is left out.",
  ),
  resealed(CART, "cart.json", "f13a73ad5293a10a3294e11fa205a7e7f3d470918fd1ab0335b373ac81b79e80", FAILS_CHECK),
  {
    ...{ answers: CART, kind: "extended", reason: FAILS_CHECK, in: "stderr", replace: "INFO: Wrote cart.json" },
    with: [
      "WARNING: the export is marked as failing check, with 4 errors, such as: the need VALVE.USE-UPRIGHT has neither support nor a waiver [fails-check]",
      "  next: run: surety check",
      "INFO: Wrote cart.json",
    ].join("\n"),
  },
];
