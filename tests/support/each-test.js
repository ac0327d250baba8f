import { beforeEach, expect } from "@jest/globals";

// A test fails if it reaches no `expect`, as when it loops over an empty list or returns early.
beforeEach(() => expect.hasAssertions());
