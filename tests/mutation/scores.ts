// One file, quickest tests first, so that most mutants die early and each costs one start of jest.
import "../core/score/rules.test.ts";
import "../core/score/check.test.ts";
