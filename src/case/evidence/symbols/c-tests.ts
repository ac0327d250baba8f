import type { Definition } from "./definition.ts";
import type { Token } from "./tokens.ts";

/** GoogleTest, Unity's fixtures and CppUTest: the arguments are the suite and the test. */
const NAMED = /^(TEST|TEST_F|TEST_P|TYPED_TEST|TYPED_TEST_P|IGNORE_TEST)$/;
/** Catch2 and doctest: the first string is the title. */
const TITLED =
  /^(CATCH_|DOCTEST_)?((TEMPLATE_(PRODUCT_|LIST_)?)?TEST_CASE(_METHOD|_FIXTURE|_TEMPLATE)?|TEST_SUITE|SECTION|SUBCASE|SCENARIO(_METHOD)?|(AND_)?(GIVEN|WHEN|THEN))$/;

/** Tests of the form `MACRO(...) { ... }`. That is not C++ until it is expanded, so they are read from the tokens. */
export function testMacros(tokens: readonly Token[]): Definition[] {
  return tokens.flatMap(({ text: macro, start }, index): Definition[] => {
    const open = tokens[index + 1];
    if (open?.text !== "(" || open.partner === undefined || !(NAMED.test(macro) || TITLED.test(macro))) return [];
    const body = tokens[open.partner + 1];
    if (body?.text !== "{") return [];
    const words = tokens.slice(index + 2, open.partner).map(({ text }) => text);
    const name = NAMED.test(macro) ? words.join("").split(",") : title(words);
    // An unclosed body runs to the end of the file, and is refused if it is cited.
    return name ? [{ kind: "function", name, start, end: (tokens.at(body.partner ?? -1) ?? body).end }] : [];
  });
}

function title(words: string[]): string[] | undefined {
  const first = words.findIndex((word) => word.startsWith('"'));
  if (first < 0) return undefined;
  const after = words.findIndex((word, index) => index > first && !word.startsWith('"'));
  const pieces = words.slice(first, after < 0 ? undefined : after);
  return [pieces.map((piece) => piece.slice(1, -1).replace(/\\(["\\])/g, "$1")).join("")];
}
