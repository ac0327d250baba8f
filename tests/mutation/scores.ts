// One file, quickest tests first, so that most mutants die early and each costs one start of jest.
import "../score/rules.test.ts";
import "../score/check.test.ts";
