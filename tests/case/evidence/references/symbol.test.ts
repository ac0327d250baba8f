import { describe, expect, test } from "@jest/globals";
import { createCase, sha256 } from "../../../support/cases.ts";

// Each mark is a number that occurs once in its file. A symbol lists all the marks that it must hold.
const FILES: Record<string, [source: string, marks: Record<string, number[]>]> = {
  "pump.cpp": [
    `// é😀 100
namespace p {
class API Valve { int shut() { return 101; } };
struct Pump {
  Pump() : rate{102} {}
  int limit(int value = 103) const;
  int limit(const char *text);
  operator bool() const { return 104; }
  bool operator==(const Pump &other) const { return 105; }
};
int Pump::limit(int v) const { return 106; }
int Pump::limit(const char* t) { return 107; }
template <int N = 108>
[[nodiscard]] int &Box<N>::get() { return 109; }
}
TEST_F(PumpTest, Stops) { EXPECT_EQ(a, 110); }
TEST_CASE("holds 1.5 ml", "[pump]") {
  int a = 111;
  SECTION("when empty") { REQUIRE(a == 112); }
}
`,
    {
      Valve: [101],
      "Valve::shut": [101],
      Pump: [102, 103, 104, 105],
      "Pump::Pump": [102],
      "operator bool": [104],
      "Pump::operator==": [105],
      "Pump::limit(int) const": [106],
      "p.Pump.limit(const char *)": [107],
      "Box::get": [108, 109],
      "PumpTest.Stops": [110],
      "holds 1.5 ml": [111, 112],
      "holds 1.5 ml::when empty": [112],
    },
  ],
  "pump.h": [
    `int grow(int new[100]);
typedef struct { int class[101]; } pump_t;
SECTION_OF(102)
static INLINE int grow(int *new) { int class = 103; return class + *new; }
void test_stops(void) { TEST_ASSERT(104); }
`,
    { pump_t: [101], grow: [102, 103], test_stops: [104] },
  ],
  "macros.hpp": [
    `#define END(x) /* closes */ \\
  } while (100)
namespace p VISIBLE(default) {
class API Stack final : public Base {
  void swap(Stack &other)
#if A
    NOEXCEPT_IF(101)
#endif
  { go(102); }
};
int size(int a[103]) NOTHROW WARN(104);
}
`,
    { "p::Stack": [101, 102], "p::Stack::swap": [101, 102], "p::size": [103, 104] },
  ],
  "pump.py": [
    `def rate(): return 100
class Pump:
    @cached(101)
    def rate(self):
        return 102

    @rate.setter
    def rate(self, value: int):
        self.x = 103
`,
    { rate: [100], Pump: [101, 102, 103], "Pump.rate(self)": [101, 102], "Pump::rate(self, value)": [103] },
  ],
  "pump.rs": [
    `#[repr(align(100))]
struct Pump<T>(T);
impl<T> fmt::Display for Pump<T> { fn fmt(&self) { 101; } }
impl<T> Debug for Pump<T> { fn fmt(&self) { 102; } }
mod tests {
    #[timeout(103)]
    // why
    #[test]
    fn stops() { 104; }
}
`,
    { Pump: [100], "Display::fmt": [101], "impl Debug for Pump": [102], "tests::stops": [103, 104] },
  ],
  "pump.ts": [
    `export function dose(a: 100): void;
export function dose(a: unknown) { return <number>101; }
@sealed(102)
export class Pump {
  @log(103)
  limit() { return 104; }
  stop = () => 105;
}
`,
    { dose: [101], Pump: [102, 103, 104, 105], limit: [103, 104], "Pump.stop": [105] },
  ],
  "view.tsx": [`export const View = memo(() => <p>{100}</p>);\nconst other = 101;\n`, { View: [100] }],
  "pump.test.js": [
    `describe("pump", () => {\n  it("stops", () => <b>100</b>);\n  test.each([101])("takes %d", () => 102);\n});\n`,
    { pump: [100, 101, 102], "pump.stops": [100], "takes %d": [101, 102] },
  ],
};

const cite = (path: string, name: string, more = {}) =>
  `references: [${JSON.stringify({ type: "symbol", path, name, ...more })}]`;

describe("an edit voids just the symbols that hold it", () => {
  test.each(Object.entries(FILES))("%s", async (path, [source, symbols]) => {
    // One copy of the file for each mark, so that one run tries every edit.
    const marks = source.match(/\b1\d\d\b/g)!.map(Number);
    const cases = marks.flatMap((mark) =>
      Object.entries(symbols).map(([name, held], index) => ({ item: `M${mark}-${index}`, mark, name, held })),
    );
    const repo = await createCase(
      Object.fromEntries(cases.map(({ item, mark, name }) => [item, cite(`${mark}/${path}`, name)])),
      [],
      Object.fromEntries(marks.map((mark) => [`${mark}/${path}`, source])),
    ).reviewAll();
    for (const mark of marks) {
      repo.write({ [`${mark}/${path}`]: `\ufeff\n${source.replace(String(mark), "999")}`.replaceAll("\n", "\r\n") });
    }
    const voided = cases.filter(({ mark, held }) => held.includes(mark)).map(({ item }) => item);
    expect((await repo.unreviewed()).sort()).toEqual(voided.sort());
  });
});

// Stored reviews rest on these bounds, so a newer parser must not move them.
test.each([
  ["a.c", "f", "// Above.\n", "static int f(void) {\n  return 1; // Inside.\n}", "\nint g;\n"],
  ["a.cpp", "A::f", "struct A {\n", "  template <class T>\n  T f() { return 1; }", "\n};\n"],
  ["a.cpp", "Pump.Stops", "", "TEST(Pump, Stops) { stop(); }", " // After.\n"],
  ["a.py", "A.f", "class A:\n    # Above.\n", "    @cache\n    def f(self):\n        return 1", "\n\nb = 2\n"],
  ["a.rs", "f", "// Above.\n", "#[test]\npub fn f() {}", "\n"],
  ["a.js", "stops", "start();\n", 'test("stops", () => {});', "\n"],
  ["a.ts", "f", "/** Above. */\n", "export const f = (a: number) => a;", "\n"],
  ["a.tsx", "A", "", "export default function A() {\n  return <b />;\n}", "\n"],
])("a review of %s %s stores the hash of its definition alone", async (path, name, above, definition, below) => {
  const repo = await createCase({ "A-1": cite(path, name) }, [], { [path]: above + definition + below }).reviewAll();
  expect(repo.read(".dotstop.dot")).toContain(sha256("A-1A-1 holds.\x01", sha256(`${definition}\n`)));
});

const TWICE = "#if A\nint f() { return 1; }\n#else\nint f() { return 2; }\n#endif\n";

test("overload picks among equal names", async () => {
  const repo = createCase({ "A-1": cite("a.c", "f", { overload: 1 }), "A-2": cite("a.c", "f", { overload: 2 }) });
  await repo.write({ "a.c": TWICE }).reviewAll();
  expect(await repo.edit("a.c", "2", "3").unreviewed()).toEqual(["A-2"]);
});

test.each([
  ["a.c", TWICE, "f", /matches 2 symbols[^]*1\. f\(\) at line 2; 2\. f\(\) at line 4/],
  ["a.cpp", "struct A { int f(int); int f() { return 1; } };", "f", /matches 2 symbols/],
  ["a.py", "class A:\n  def limit(self): pass\n", "A.limt", /did you mean A\.limit\(self\) at line 2/],
  ["a.c", "void f() {\n  if (a)\n    b(); }\n  c();\n}\n", "f", /cannot tell where f ends.*a\.c:5/],
  ["a.c", "void f() {\n  if (a) {\n  c();\n}\n", "f", /cannot tell where f ends|may hide it/],
  ["a.c", "void f();\nvoid f() {\n  if (a) {\n  c(\n", "f", /cannot tell where f ends/],
  ["a.py", "def f():\n    a()\n  b()\n", "f", /cannot tell where f ends/],
  ["a.js", "function f() {\n  a(); }\n  b();\n}\n", "f", /cannot tell where f ends/],
  ["a.rs", "fn f() {\n  a(); }\n  b();\n}\n", "f", /cannot tell where f ends/],
  ["a.go", "func f() {}", "f", /cannot tell the language of a\.go/],
])("refuses %s: %j", async (path, source, name, message) => {
  const { code, stderr } = await createCase({ "A-1": cite(path, name) }, [], { [path]: source }).run("manage lint");
  expect(stderr).toMatch(message);
  expect(code).toBe(1);
});
