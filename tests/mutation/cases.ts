// One file, quickest tests first, so that most mutants die early and each costs one start of jest.
import "../case/reviews.test.ts";
import "../case/scores.test.ts";
import "../operations/review/record.test.ts";
