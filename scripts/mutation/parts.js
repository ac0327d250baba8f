/** The files that each of tests/mutation/PART.ts must guard, and the least share of their mutants that it must catch. */
export const PARTS = {
  hashes: { least: 97, files: ["src/model/{hash,reviews,terms,weight}.ts"] },
  scores: { least: 95, files: ["src/score/{check,combine,defeaters,leaf,origin,parts,score,types}.ts"] },
  sensitivity: { least: 91, files: ["src/score/{sensitivity,slopes,ties}.ts"] },
  cases: { least: 94, files: ["src/review/{assess,score-case,score-input,terms,manage/record}.ts"] },
};
