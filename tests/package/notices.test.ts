import { expect, test } from "@jest/globals";
import { thirdPartyNotices } from "../../scripts/notices.mjs";

test.each([
  ["Graphviz", "Eclipse Public License - v 1.0"],
  ["Graphviz", "Eclipse Public License - v 2.0"],
  ["Expat", "Thai Open Source Software Center"],
  ["CaDiCaL", "Permission is hereby granted"],
  ["resvg", "Mozilla Public License Version 2.0"],
])("the notice of %s, which is compiled into a package, holds its licence: %s", (name, words) => {
  const notices: string[] = thirdPartyNotices({ outputs: {} }).split(`\n${"-".repeat(80)}\n`);
  expect(notices.find((notice) => notice.startsWith(`${name} `))).toContain(words);
});
