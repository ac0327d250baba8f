// One file, quickest tests first, so that most mutants die early and each costs one start of jest.
import "../review/assess.test.ts";
import "../review/score-case.test.ts";
import "../review/record.test.ts";
