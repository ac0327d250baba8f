import type { ComponentChildren, VNode } from "preact";
import type { Claim, Sum } from "../../../core/protocol/report.ts";
import { scoreText, term } from "./format.ts";
import { Badge, Name } from "./marks.tsx";
import type { View } from "./view.ts";

const RULES: Readonly<Record<Sum["combine"], string>> = {
  mean: "Mean of its children",
  product: "Product of its children",
  doubts: "1 less its children's doubts",
  min: "Its weakest child",
  max: "Its best child",
};

function working({ combine, children, experts, validators, base }: Sum): string {
  const values = children.map(({ value }) => term(value));
  if (values.length === 0) {
    const factors = [
      experts !== undefined && `experts ${term(experts)}`,
      validators !== undefined && `validators ${term(validators)}`,
    ];
    const given = factors.filter(Boolean).join(" × ");
    if (!given) return "no expert or validator has scored it";
    return base === 0 && experts !== 0 && validators !== 0 ? `${given}, but no evidence that counts` : given;
  }
  if (combine === "product") return values.join(" × ");
  if (combine === "doubts") return `max(0, 1${values.map((value) => ` − (1 − ${value})`).join("")})`;
  if (combine !== "mean") return `${combine}(${values.join(", ")})`;
  const weighted = children.map(({ value, weight }) => `${weight === 1 ? "" : `${weight} × `}${term(value)}`);
  return `(${weighted.join(" + ")}) / ${term(children.reduce((total, { weight }) => total + weight, 0))}`;
}

export function SumRow({ value, how, children }: { value: string; how?: string; children: ComponentChildren }): VNode {
  return (
    <tr>
      <th scope="row">
        {children}
        {how && <p class="note">{how}</p>}
      </th>
      <td>{value}</td>
    </tr>
  );
}

export function SumTable({ view, claim, sum }: { view: View; claim: Claim; sum: Sum }): VNode {
  return (
    <table class="sum">
      <tbody>
        <SumRow value={term(sum.base)} how={working(sum)}>
          {sum.children.length > 0 ? RULES[sum.combine] : "Its evidence"}
        </SumRow>
        {sum.completeness < 1 && (
          <SumRow value={`× ${term(sum.completeness)}`} how="how far its support, if all true, establishes it">
            Completeness
          </SumRow>
        )}
        {sum.defeaters.map(({ name, state, strength, score, factor }) => (
          <SumRow
            value={`× ${term(factor)}`}
            how={
              state === "confirmed"
                ? "the doubt has proved true"
                : `1 − strength ${term(strength)} × (1 − ${term(score)})`
            }
          >
            <Name view={view} name={name} /> <Badge state={state} of="defeater" />
          </SumRow>
        ))}
        {sum.waived !== undefined && (
          <SumRow value="× 0" how={sum.waived}>
            Waived
          </SumRow>
        )}
        {!claim.reviewed && (
          <SumRow value="× 0" how="it counts as 0 until it is reviewed">
            Unreviewed
          </SumRow>
        )}
      </tbody>
      <tfoot>
        <SumRow value={`= ${scoreText(claim, term)}`}>Score</SumRow>
      </tfoot>
    </table>
  );
}
