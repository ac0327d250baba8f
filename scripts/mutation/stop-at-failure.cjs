const { TestEnvironment } = require("jest-environment-node");

/** One failure kills a mutant, but Stryker cannot make jest stop there. */
module.exports = class extends TestEnvironment {
  #failed = false;

  handleTestEvent({ name, test }) {
    if (name === "test_fn_failure") this.#failed = true;
    if (name === "test_start" && this.#failed) test.mode = "skip";
  }
};
