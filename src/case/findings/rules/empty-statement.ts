import { inEachItem, type Rule } from "../rule.ts";

export const emptyStatement: Rule = {
  summary: "A normative item states nothing",
  severity: "error",
  check: (linted) =>
    inEachItem(
      linted,
      ({ name, normative, text }) =>
        normative &&
        text.replace(/<!--[^]*?(?:-->|$)/g, "").trim() === "" && {
          message: `${name} has no statement`,
          nextStep: "write the claim below the frontmatter",
        },
    ),
};
