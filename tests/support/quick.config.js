import config from "../../jest.config.js";
import { quickTests } from "./quick.js";

// The tests on real projects take too long.
delete process.env.SURETY_CORPUS;

export default {
  ...config,
  rootDir: "../..",
  testMatch: quickTests().map((name) => `<rootDir>/tests/${name}.test.ts`),
  testPathIgnorePatterns: [],
  // Without jest-junit, since only a whole run is evidence for assurance/.
  reporters: ["default"],
};
