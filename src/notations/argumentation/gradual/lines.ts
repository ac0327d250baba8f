import type { Framework } from "../framework.ts";

/** As the Designer lists them: `a:0.5`. */
export function formatStrengths(framework: Framework, strengths: readonly number[]): string[] {
  return framework.arguments.map(({ id }, at) => `${id}:${rounded(strengths[at] ?? NaN)}`);
}

/** As Python prints `round(strength, 3)`. Only an odd sixteenth is an exact tie, and it goes to the even digit. */
function rounded(strength: number): string {
  const isTie = (strength * 16) % 2 === 1;
  return (isTie ? Math.round(strength * 500) / 500 : strength).toFixed(3).replace(/0{1,2}$/, "");
}
