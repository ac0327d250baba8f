import { symlinkSync } from "node:fs";
import { relative } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { Repo } from "../../../support/repo.ts";
import { designerClient } from "./client.ts";

const { post, text, repo } = designerClient();

const ATTACK = "arg(a). arg(b). att(a,b).";
const MUTUAL = `${ATTACK} att(b,a).`;
const pairs = (count: number) =>
  Array.from({ length: count }, (_, i) => `arg(a${i}). arg(b${i}). att(a${i},b${i}). att(b${i},a${i}).`).join("\n");

test("every route also answers as the Designer's page spells it", async () => {
  repo().write({ "attack.apx": ATTACK });
  for (const proxy of ["", "api/"]) {
    expect(await text(`/${proxy}testcheck`)).toBe("OK FROM THIS FILE");
    const replies = await Promise.all([
      post(`${proxy}computeBAF`, { content: ATTACK, semantics: "grounded" }),
      post(`${proxy}compute`, { filepath: "attack.apx", semantics: "stable" }),
      post(`${proxy}filterLabelings`, { labelings: [["in(a)"], ["ou(a)"]], constraints: ["ou(a)"] }),
      post(`${proxy}computeQBAF`, { content: ATTACK, sem: "dfq", verbose: true }),
    ]);
    const expected = [["in(a) ou(b)"], ["in(a) ou(b)"], [["ou(a)"]], ["a:1.0", "b:0.0"]];
    expect(replies).toEqual(expected.map((results) => ({ status: 200, results })));
  }
});

test.each<[string, object, string]>([
  ["computeBAF", { semantics: "grounded" }, "content"],
  ["computeBAF", { content: " \n", semantics: "grounded" }, "content"],
  ["computeBAF", { content: ATTACK }, "semantics"],
  ["computeBAF", { content: ATTACK, semantics: "best" }, "grounded, complete, preferred or stable"],
  ["computeBAF", { content: ATTACK, semantics: "stable", limit: 0 }, "limit"],
  ["computeBAF", { content: ATTACK, semantics: "stable", timeout: 1e12 }, "timeout"],
  ["computeBAF", { content: "arg(a).\nin(X) :- arg(X).", semantics: "stable" }, "content:2:1: "],
  ["compute", { filepath: "", semantics: "stable" }, "filepath"],
  ["filterLabelings", { constraints: [] }, "labelings"],
  ["filterLabelings", { labelings: [] }, "constraints"],
  ["filterLabelings", { labelings: [], constraints: ["in(a)", "in(a), no(b)"] }, "constraints:2:8: "],
  ["filterLabelings", { labelings: [["in(a)", "out(b)"]], constraints: [] }, "labelings:1:2: "],
  ["filterLabelings", { labelings: [["in(a) ou(b)"]], constraints: [] }, "labelings:1:1: "],
  ["computeQBAF", { content: ATTACK }, "sem"],
  ["computeQBAF", { content: ATTACK, sem: "best" }, '"best"'],
  ["computeQBAF", { content: ATTACK, sem: "drl", params: "mean" }, '"mean"'],
  ["computeQBAF", { content: ATTACK, sem: "drl", gamma: 2 }, "Gamma"],
  ["computeQBAF", { content: ATTACK, sem: "drl", gamma: "" }, "gamma"],
  ["computeQBAF", { content: ATTACK, sem: "drl", epsilon: -1 }, "Epsilon"],
  ["computeQBAF", { content: "arg(a,1.5).", sem: "drl" }, "content:1:7: "],
])("%s refuses %j", async (route, body, said) => {
  const { status, error, results } = await post(route, body);
  expect({ status, results }).toEqual({ status: 400 });
  expect(error).toContain(said);
});

describe("computeBAF", () => {
  test.each([
    ["arg(a). arg(b). arg(c). att(a,b). support(b,c).", "grounded", ["in(a) ou(b) ou(c)"]],
    ["arg(Z_1). arg(1a). att(1a,Z_1). % kept as written", "preferred", ["ou(Z_1) in(1a)"]],
    ["arg(a). att(a,a).", "stable", []],
    [MUTUAL, "complete", ["in(a) ou(b)", "ou(a) in(b)", "un(a) un(b)"]],
  ])("%s under %s", async (content, semantics, expected) => {
    expect((await post("computeBAF", { content, semantics })).results?.sort()).toEqual(expected);
  });

  test("lists every error with its place", async () => {
    const { diagnostics } = await post("computeBAF", { content: "arg(a b).\n\natt(x,y", semantics: "stable" });
    expect(diagnostics?.map(({ at }) => at?.line)).toEqual([1, 3]);
  });

  test("warns that weights have no effect", async () => {
    const reply = await post("computeBAF", { content: "arg(a,0).", semantics: "grounded" });
    expect(reply).toMatchObject({ results: ["in(a)"], warnings: [{ code: "unused-weights" }] });
  });

  test("gives the whole list or none of it", async () => {
    const request = { content: pairs(3), semantics: "stable" };
    expect((await post("computeBAF", { ...request, limit: 8 })).results).toHaveLength(8);
    for (const over of [{ limit: 7 }, { content: pairs(40) }]) {
      const reply = await post("computeBAF", { ...request, ...over });
      expect(reply).toMatchObject({ status: 422, diagnostics: [{ code: "capped" }] });
      expect(reply.results).toBeUndefined();
    }
  });

  test("bounds the size of an answer too", async () => {
    const reply = await post("computeBAF", {
      content: `arg(${"x".repeat(99_000)}). ${pairs(10)}`,
      semantics: "stable",
    });
    expect(reply.status).toBe(422);
    expect(reply.error).toContain("64 MiB");
  });
});

describe("compute", () => {
  const compute = (filepath: string) => post("compute", { filepath, semantics: "grounded" });

  test("reads any format, by a relative or an absolute path", async () => {
    repo().write({ "in/a.tgf": "a\nb\n#\na b\n", "in/a.txt": ATTACK });
    for (const path of ["in/a.tgf", "./in/../in/a.txt", repo().path("in/a.txt")])
      expect(await compute(path)).toEqual({ status: 200, results: ["in(a) ou(b)"] });
  });

  test("names the file and line of an error", async () => {
    repo().write({ "bad.apx": "arg(a).\natt(a,b).\n" });
    expect((await compute("bad.apx")).error).toMatch(/^bad\.apx:2:7: /);
  });

  test.each(["none.apx", "no/such/folder.apx", ".", "a\0b"])("%j is not found", async (path) => {
    expect((await compute(path)).status).toBe(404);
  });

  test("stays inside the project, and does not tell what exists outside", async () => {
    const other = new Repo().write({ "a.apx": ATTACK });
    repo().write({ ".git/a.apx": ATTACK });
    symlinkSync(other.root, repo().path("linked"));
    symlinkSync(other.path("a.apx"), repo().path("linked.apx"));
    const folders = [other.root, relative(repo().root, other.root), "linked", ".git"];
    for (const path of ["linked.apx", ...folders.flatMap((folder) => [`${folder}/a.apx`, `${folder}/none.apx`])])
      expect(await compute(path)).toMatchObject({ status: 400, diagnostics: [{ code: "outside-project" }] });
  });
});

describe("filterLabelings", () => {
  const labelings = [
    ["in(a)", "ou(risk)"],
    ["in(risk)", "ou(a)"],
    ["un(a)", "un(risk)"],
  ];
  test.each<[object, number[]]>([
    [{ constraints: [] }, [0, 1, 2]],
    [{ constraints: ["!in(a), in(risk)"] }, [1]],
    [{ constraints: ["!in(risk)", "un(a); ou(a)"] }, [2]],
    [{ constraints: [], preferences: ["in(risk) > in(a)"] }, [1, 2, 0]],
  ])("%j", async (fields, kept) => {
    const results = kept.map((at) => labelings[at]);
    expect(await post("filterLabelings", { labelings, ...fields })).toEqual({ status: 200, results });
  });

  test("takes no labellings", async () => {
    const reply = await post("filterLabelings", { labelings: [], constraints: ["in(a)"] });
    expect(reply).toEqual({ status: 200, results: [] });
  });

  test("an atom holds if its token is there, even beside another of the same argument", async () => {
    const both = [["in(c)", "ou(c)"]];
    expect((await post("filterLabelings", { labelings: both, constraints: ["in(c), ou(c)"] })).results).toEqual(both);
  });

  test("an atom about an unknown argument is false, with a warning", async () => {
    const reply = await post("filterLabelings", { labelings, constraints: ["in(rsik)"] });
    expect(reply).toMatchObject({ results: [], warnings: [{ code: "unknown-argument" }] });
  });
});

describe("computeQBAF", () => {
  test("prints as Python's round(x, 3) does", async () => {
    const content = "arg(g,1). arg(f,0). arg(e,0.25). arg(d,0.1334). arg(c,0.9996). arg(b,0.0625). arg(a,0.1875).";
    const { results } = await post("computeQBAF", { content, sem: "dfq" });
    expect(results).toEqual(["g:1.0", "f:0.0", "e:0.25", "d:0.133", "c:1.0", "b:0.062", "a:0.188"]);
  });

  // For x: P = 0.8, M = 0.2, α = π = 0.6, deltamax = 0.45, deltasum = 0.36. With a second attacker π = 0.64 − 0.2.
  const content = "arg(x,0.5). arg(s,0.8). arg(t,0.2). support(s,x). att(t,x).";
  const second = `${content} arg(u,0.2). att(u,x).`;
  test.each<[object, string, string?]>([
    [{ sem: "drl" }, "x:0.8"],
    [{ sem: "drl", params: null, gamma: null, epsilon: null }, "x:0.8"],
    [{ sem: "drl", gamma: "0.5" }, "x:0.65"],
    [{ sem: "drl", params: "deltamax" }, "x:0.725"],
    [{ sem: "drl", params: "max" }, "x:0.68", "aggregation-alias"],
    [{ sem: "drl", params: "product", content: second }, "x:0.72"],
    [{ sem: "qen", params: "deltamax" }, "x:0.632", "unused-gradual-option"],
    [{ sem: "mqe" }, "x:0.632"],
    [{ sem: "mqe", gamma: 0.5 }, "x:0.632", "unused-gradual-option"],
    [{ sem: "mqe", params: "deltamax" }, "x:0.584"],
    [{ sem: "mqe", params: "max" }, "x:0.557", "aggregation-alias"],
    [{ sem: "mqe", params: "product", content: second }, "x:0.581"],
  ])("%j", async (...[fields, expected, warning]) => {
    const { results, warnings } = await post("computeQBAF", { content, ...fields });
    expect([results?.[0], warnings?.[0]?.code]).toEqual([expected, warning]);
  });

  test("iterates to the limit unless epsilon says otherwise", async () => {
    // x = 0.9 (1 − x), so 0.9 / 1.9. The first round moves it from 0.9 to 0.09.
    const request = { content: "arg(a,0.9). att(a,a).", sem: "dfq" };
    expect((await post("computeQBAF", request)).results).toEqual(["a:0.474"]);
    expect((await post("computeQBAF", { ...request, epsilon: 1 })).results).toEqual(["a:0.09"]);
  });

  test("gives no strengths that have not settled", async () => {
    const reply = await post("computeQBAF", { content: `${MUTUAL} arg(c).`, sem: "dfq" });
    expect([reply.status, reply.results]).toEqual([422, undefined]);
    expect(reply.error).toContain("Still moving: a, b.");
  });
});
