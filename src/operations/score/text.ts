/** With one to six decimals. */
export function formatScore(score: number): string {
  return score.toFixed(6).replace(/0{1,5}$/, "");
}
