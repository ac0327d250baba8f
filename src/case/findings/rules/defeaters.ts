import { placeOfKey } from "../../../core/model/item.ts";
import { inEachItem, knownRange, type Rule } from "../rule.ts";

export const confirmedDefeater: Rule = {
  summary: "A doubt about a claim has proved right",
  severity: "error",
  check: (open) =>
    inEachItem(open, (item) => {
      const { name, normative, confirmed, defeats } = item;
      if (!normative || !confirmed || !defeats?.length) return undefined;
      return {
        message: `${name} is confirmed, which defeats ${defeats.join(", ")}`,
        nextStep: "mend the product or narrow the claim, then take out confirmed and answer the doubt",
        at: placeOfKey(item, "confirmed"),
      };
    }),
};

export const openDefeater: Rule = {
  summary: "A doubt about a claim is neither answered nor accepted",
  severity: "warning",
  check: (open, baseline) =>
    inEachItem(open, (item) => {
      const { name, normative, defeats } = item;
      if (!normative || !defeats?.length) return undefined;
      const { worst, best } = knownRange(open, baseline);
      if (worst.get(name)?.state !== "open") return undefined;
      const doubt = `the doubt ${name} about ${defeats.join(", ")} is open`;
      const isUnsure = best.get(name)?.state !== "open";
      const words = isUnsure
        ? {
            message: `${doubt}, unless validators answer it`,
            nextStep: "lint runs none; run: surety score --format json",
          }
        : { message: doubt, nextStep: "answer it with children or evidence, or give it accepted and a strength" };
      return { ...words, at: placeOfKey(item, "defeats"), identity: defeats.join(), isUnsure };
    }),
};
