import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "@jest/globals";
import { parse } from "yaml";
import { fail, formatPlace } from "../../../src/core/model/diagnostic.ts";
import { loadGsn, type LoadOptions } from "../../../src/notations/gsn/load.ts";
import { readGsnFiles } from "../../../src/operations/gsn/read.ts";
import { corpusPath, describeCorpus } from "../../support/corpus.ts";
import { fitsSchema } from "../../support/schemas.ts";

type Files = Record<string, string | Uint8Array>;

function load(input: string | Files, options: LoadOptions = {}, named?: string[]) {
  const files: Files = typeof input === "string" ? { a: input } : input;
  const read = (path: string) => {
    const identity = posix.normalize(path);
    const content = files[identity] ?? fail("missing-file", `no ${path}`, "check the path");
    return { identity, bytes: typeof content === "string" ? Buffer.from(content) : content };
  };
  return loadGsn(named ?? Object.keys(files), read, options);
}

async function found(...args: Parameters<typeof load>) {
  const { findings } = await load(...args);
  return findings.map(({ check, code, at }) => `${check ?? code} ${at ? formatPlace(at) : ""}`.trim());
}

const TOP = "G1: {undeveloped: true}\n";
const extending = (develops: string, base = "a") =>
  `module:\n  name: B\n  extends: [{module: ${base}, develops: {${develops}}}]\n`;

test.each<[string | Files, string[], LoadOptions?]>(
  [
    ["G1: {supportedBy: X}\nX: {}", ["V01 a:2:1"]],
    ["G1:", ["V02 a:1:1"]],
    ["G1: {undeveloped: true, supportedBy: Sn1}\nSn1: {}", ["V03 a:1:6"]],
    ["G1: {supportedBy: C1, inContextOf: Sn1}\nSn1: {}\nC1: {}", ["V04 a:1:19", "V04 a:1:36"]],
    ["G1: {supportedBy: [Sn1, Sn1]}\nSn1: {}", ["V05 a:1:25"]],
    [`${TOP}G2: {inContextOf: G2, undeveloped: true}`, ["V06 a:2:19", "C08 a:2:1"]],
    [{ a: TOP, b: `${extending("G1: C1")}C1: {}` }, ["V07 b:3:40"]],
    [{ a: TOP, b: `${extending("G1: Part")}Part: {nodeType: Solution}` }, []],
    ["S1: {nodeType: Goal, undeveloped: true}", ["V08 a:1:6"], { extendedCheck: true }],
    ["G1: {undeveloped: true, acp: {P: [G1, G2]}}", ["V09 a:1:39"]],
    ["G1: {supportedBy: Sn1, defeated: true}\nSn1: {}\nCG1: {challenges: Sn1 -> G1}", ["V10 a:1:24"]],
    [
      { a: "G1: {undeveloped: true, defeated: true}", b: "CG1: {challenges: G1}" },
      ["V11 b:1:1"],
      { warnDialectic: true },
    ],
    [`${TOP}Sn1: {challenges: G1}`, ["V12 a:2:7"]],
    ["G1: {undeveloped: true, defeatedRelation: G2}", ["V13 a:1:43"]],
    [`${TOP}Sn1: {}`, ["C01 a:2:1"]],
    ["Sn1: {}", ["C02 a:1:1"]],
    ["G1: {supportedBy: [G7, G8]}", ["C03 a:1:20", "C03 a:1:24"]],
    ["G1: {supportedBy: [G7, G8]}", [], { exclude: ["a"] }],
    ["G1: {supportedBy: G2}\nG2: {supportedBy: G1}", ["C01 a:1:1", "C04 a:2:19"]],
    [{ a: "G1: {supportedBy: Sn1}", b: "module: {name: a}\nSn1: {}" }, ["C06 b:1:10"]],
    [`module: {name: A, uses: ./a}\n${TOP}`, ["C06 a:1:25"]],
    [{ a: TOP, b: TOP }, ["C07 b:1:1"]],
    [{ a: TOP, b: `${extending("G1: Sn1", "z")}Sn1: {}` }, ["C09 b:3:22", "C10 b:3:36"]],
    ["G1:\n  supportedBy: G2, G3", ["C03 a:2:16", "C11 a:2:16"]],
    [`${TOP}CG1: {challenges: G1 -> G2}`, ["C12 a:2:7"]],
    [
      `${TOP}CG1: {challenges: CG1}\nCG2: {challenges: G5}\nCG3: {challenges: G1->G1}`,
      ["C13 a:2:7", "C14 a:3:7", "C15 a:4:7"],
    ],
    [`${TOP}CG1: {challenges: G1}\nCG2: {challenges: G1}\nCG3: {challenges: CG1 -> CG2}`, ["C16 a:4:7"]],
    ["# nothing", ["gsn-no-elements a:1:1"]],
    [{ a: TOP, b: "module: {name: B}" }, ["gsn-empty-module b:1:1"]],
    [TOP, ["gsn-reserved-layer", "gsn-unused-layer"], { layers: ["text", "owner"] }],
    [`${TOP}${TOP}`, ["yaml a:2:1"]],
    [
      "G1: {undeveloped: true, charWrap: -1, text: [a], horizontalIndex: 3}",
      ["gsn-value a:1:25", "gsn-value a:1:50", "gsn-value a:1:39"],
    ],
    [`${TOP}text: slipped`, ["gsn-value a:2:1"]],
    ["module: {name: A, uses: gone}\nG1: {supportedBy: G2}\nX: {}", ["missing-file a:1:25", "V01 a:3:1"]],
    [`G1: {x: ${"[".repeat(200)}${"]".repeat(200)}}`, [expect.stringMatching(/^limit a:1:/) as unknown as string]],
  ].map(([input, expected, options]) => [input, expected, options ?? {}] as [string | Files, string[], LoadOptions]),
)("%j gives %j", async (input, expected, options) => {
  expect(await found(input, options)).toEqual(expected);
});

test("a mistyped key or id gets a suggestion, and a layer does not", async () => {
  const { findings } = await load(
    "G1: {SupportedBy: x, txet: x, test: x, uri: x, context: x, supportedBy: Sn12}\nSn21: {}\nSn1: {}",
  );
  expect(findings.map(({ nextStep }) => nextStep).filter((step) => step.startsWith("did"))).toEqual([
    "did you mean supportedBy?",
    "did you mean text?",
    "did you mean Sn1?",
  ]);
});

test("text stays as written, old keys and merges are read, and any encoding gives the same", async () => {
  const text =
    "G1: &g\n  text: 1.10\n  supportedBy: [no, 007]\n  wordWrap: 9\n  level: 1\n  who: [Zoë, 0x1]\nno: {nodeType: Solution}\n007: {<<: *g, nodeType: Goal, supportedBy: no}\n";
  for (const a of [text, `\ufeff${text.replaceAll("\n", "\r\n")}`, Buffer.from(`\ufeff${text}`, "utf16le")]) {
    const { gsn, findings } = await load({ a });
    expect(findings).toEqual([]);
    expect(gsn.elements.get("G1")).toMatchObject({ text: "1.10", supportedBy: ["007", "no"], charWrap: 9, level: "1" });
    expect(gsn.elements.get("007")?.layers.get("who")).toBe('- Zoë\n- "0x1"');
    expect(gsn.elements.get("G1")?.place("supportedBy", "007")).toEqual({ file: "a", line: 3, column: 21 });
  }
});

test("a file used twice is loaded once, breadth first, and extends is applied", async () => {
  const files = {
    a: `module: {name: a, uses: [d/b, d/c]}\n${TOP}`,
    "d/b": `${extending("G1: G2")}  uses: [../e, c]\nG2: {supportedBy: [Sn1, Sn2]}`,
    "d/c": "Sn1: {}",
    e: "Sn2: {}",
  };
  const { gsn, findings } = await load(files, {}, ["a", "./a"]);
  expect(findings).toEqual([]);
  expect([...gsn.modules.values()].map(({ file }) => file)).toEqual(["a", "d/b", "d/c", "d/../e"]);
  expect(gsn.elements.get("G1")).toMatchObject({ supportedBy: ["G2"], undeveloped: false });
});

test("6,000 rows of shared sub-goals need neither recursion nor a walk of every path", async () => {
  const rows = Array.from(
    { length: 6000 },
    (_, i) => `Ga${i}: {supportedBy: [Ga${i + 1}, Gb${i + 1}]}\nGb${i + 1}: {supportedBy: Ga${i + 1}}\n`,
  );
  expect(await found(`${rows.join("")}Ga6000: {undeveloped: true}`)).toEqual([]);
}, 60_000);

test("the editors' schema takes layers and refuses wrong values", () => {
  expect(fitsSchema("gsn", parse("module: {name: A, owner: me}\nG1: {supportedBy: Sn1, risk: [1]}\nSn1:"))).toBe(true);
  expect(fitsSchema("gsn", parse("G1: {nodeType: Gaol}"))).toBe(false);
  expect(fitsSchema("gsn", parse("module: {brief: nameless}"))).toBe(false);
});

interface Case {
  name: string;
  cwd: string;
  args: string[];
  exitCode: number;
  diagnostics: { severity: string; check: string | null; module: string | null }[];
}

describeCorpus("gsn2x's cases", () => {
  test("give the same findings under each id", async () => {
    const data = JSON.parse(readFileSync(corpusPath("gsn/cases.json"), "utf8")) as Case[] | { cases: Case[] };
    const missed: string[] = [];
    for (const { name, cwd, args, exitCode, diagnostics } of Array.isArray(data) ? data : data.cases) {
      if (exitCode === 2) continue;
      const values = (flag: string) => args.filter((arg) => arg.startsWith(flag)).map((arg) => arg.slice(flag.length));
      const { findings } = await readGsnFiles(
        args.filter((arg) => !arg.startsWith("-")),
        {
          folder: corpusPath("gsn", cwd),
          exclude: values("-x="),
          layers: values("-l="),
          extendedCheck: args.includes("--extended-check"),
          warnDialectic: args.includes("--warn-dialectic"),
        },
      );
      const ours = findings.map(({ severity, check, module }) => `${severity} ${check ?? ""} ${module ?? ""}`);
      // There the empty module is only a side effect of how gsn2x handles C07.
      for (const { severity, check, module } of diagnostics.slice(0, name.includes("only_error") ? 1 : undefined)) {
        const index = ours.indexOf(`${severity} ${check ?? ""} ${module ?? ""}`);
        if (index < 0) missed.push(`${name} lacks ${severity} ${check ?? ""}`);
        else ours.splice(index, 1);
      }
      if (exitCode === 0) missed.push(...ours.map((extra) => `${name} adds ${extra}`));
    }
    expect(missed).toEqual([]);
  }, 60_000);
});
