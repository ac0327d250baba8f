// One file, quickest tests first, so that most mutants die early and each costs one start of jest.
import "../core/model/reviews.test.ts";
import "../core/model/terms.test.ts";
import "../core/model/hash.test.ts";
