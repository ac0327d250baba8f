import { fail } from "../../../core/model/diagnostic.ts";
import { didYouMean } from "../../../core/model/suggest.ts";
import type { Framework } from "../../../notations/argumentation/framework.ts";
import { setsOf, UNASSIGNED, viewOf } from "../../../notations/argumentation/view.ts";
import type { ArgueOptions } from "./options.ts";

export function chosenView(framework: Framework, { step, set }: ArgueOptions): Framework {
  if (set.length === 0) return step === undefined ? framework : viewOf(framework, { step });
  const known = setsOf(framework);
  const sets = set.map((name) => {
    if (known.includes(name)) return name;
    if (name === "unassigned") return UNASSIGNED;
    const choices = [...known, "unassigned"];
    return fail(
      "unknown-set",
      `there is no set ${name}`,
      didYouMean(name, choices, `choose from ${choices.join(", ")}`),
    );
  });
  return viewOf(framework, { step, sets });
}
