import { findChromium } from "./tests/support/find-chromium.js";

export default {
  roots: ["<rootDir>/tests"],
  // Slow tests install the package from scratch, which takes minutes and a package registry.
  testMatch: ["**/*.test.ts", ...(process.env.SURETY_SLOW_TESTS ? ["**/*.slow.ts"] : [])],
  testPathIgnorePatterns: findChromium() ? [] : ["<rootDir>/tests/fronts/web/"],
  extensionsToTreatAsEsm: [".ts"],
  transform: { "\\.ts$": "<rootDir>/tests/support/transform.cjs" },
  setupFilesAfterEnv: ["<rootDir>/tests/support/each-test.js"],
  globalSetup: "<rootDir>/tests/support/global-setup.js",
  globalTeardown: "<rootDir>/tests/support/global-teardown.js",
  // The evidence for assurance/. Without the last option, a test file that cannot load would be left out of it.
  reporters: [
    "default",
    [
      "jest-junit",
      {
        outputDirectory: "<rootDir>/build",
        classNameTemplate: "{filepath}",
        titleTemplate: "{classname} {title}",
        reportTestSuiteErrors: "true",
      },
    ],
  ],
  // Tests mostly wait for the command, so no core need be kept free.
  maxWorkers: "100%",
  testTimeout: 120_000,
};
