// One file, quickest tests first, so that most mutants die early and each costs one start of jest.
import "../case/assess.test.ts";
import "../case/score-case.test.ts";
import "../operations/review/record.test.ts";
