// One file, quickest tests first, so that most mutants die early and each costs one start of jest.
import "../operations/diff/in-process.test.ts";
