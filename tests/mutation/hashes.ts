// One file, quickest tests first, so that most mutants die early and each costs one start of jest.
import "../model/reviews.test.ts";
import "../model/terms.test.ts";
import "../model/hash.test.ts";
