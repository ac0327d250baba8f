/** The files that each of tests/mutation/PART.ts must guard, and the least share of their mutants that it must catch. */
export const PARTS = {
  hashes: { least: 97, files: ["src/core/model/{hash,reviews,terms,weight}.ts"] },
  scores: { least: 95, files: ["src/core/score/{check,combine,defeaters,leaf,origin,parts,score,types}.ts"] },
  sensitivity: { least: 91, files: ["src/core/score/{sensitivity,slopes,ties}.ts"] },
  cases: { least: 94, files: ["src/case/{case,hashes,scores,terms}.ts", "src/operations/review/record.ts"] },
  merge: { least: 77, files: ["src/operations/merge/{three-way,voided}.ts"] },
  diff: { least: 92, files: ["src/operations/diff/{compare,recorded-by}.ts", "src/case/known-scores.ts"] },
};
