import { readFileSync } from "node:fs";
import { describe, test } from "@jest/globals";
import { loadFramework } from "../../src/operations/argue/read.ts";
import { Repo } from "../support/repo.ts";
import { expectOutcome, nfd, orMessage, said, SAVED, UNREADABLE, type Content } from "./saved.ts";

/** The attacks, as `a>b`; or else the errors or warnings. */
function attacks(ending: string, content: Content) {
  const path = new Repo().write({ [`f.${ending}`]: content }).path(`f.${ending}`);
  return orMessage(
    loadFramework(path).then(({ framework, warnings }) => {
      const id = (at: number) => framework.arguments[at]!.id;
      if (warnings.length > 0) return said(warnings);
      return framework.attacks.map(({ from, to, weight }) => `${id(from)}>${id(to)}${weight ? ` ${weight}` : ""}`);
    }),
  );
}

type Row = [name: string, content: Content, wanted: string[] | RegExp];

function table(ending: string, rows: Row[]) {
  test.each(rows)(`${ending}: %s`, async (_, content, wanted) => expectOutcome(await attacks(ending, content), wanted));
}

const RELEASE = ["failure>ship", "failure>rig", "rig>failure"];

describe.each([
  ["release", "yaml", RELEASE],
  ["release", "apx", RELEASE],
  ["release", "tgf", RELEASE],
  ["release", "af", ["2>1", "2>3", "3>2"]],
  ["weighted", "apx", ["failure>ship 0.8"]],
  ["weighted", "json", ["failure>ship 0.8"]],
])("%s", (stem, ending, wanted) => {
  const text = readFileSync(`fixtures/frameworks/${stem}.${ending}`, "utf8");
  table(ending, [
    ...SAVED.map(([name, save]): Row => [name, save(text), wanted]),
    ...UNREADABLE.map(([name, save, cause]): Row => [name, save(text), cause]),
  ]);
  table(ending.toUpperCase(), [["an ending in capitals", text, wanted]]);
});

table("apx", [
  ["tabs", "arg(a).\targ(\tb).\natt(a,\tb,\t0.5).", ["a>b 0.5"]],
  ["no-break spaces", "arg(a).\u00a0arg(b). att(a,\u00a0b).", ["a>b"]],
  ["a decimal comma in an argument", "arg(a,0,5).", /:1:7 .*decimal comma; write 0\.5/],
  ["a decimal comma in an attack", "arg(a). att(a,a,0,25).", /decimal comma; write 0\.25/],
  ["a quoted weight", 'arg(a,"0.5").', /"\\"0.5\\"" is not a weight/],
  ["a percentage", "arg(a,50).", /"50" is not a weight/],
  ["semicolons", "arg(a). att(a;a).", /"att\(a;a\)\." has too few/],
  ["a non-Latin name", "arg(насос).", /"насос" is not a name; use ASCII/],
  ["a zero-width space", "arg(a\u200b).", /"a\\u200b" is not a name/],
  ["names that differ in case", "arg(a). arg(A). att(a,A).", ["a>A"]],
  ["a name in the wrong case", "arg(a). att(a,A).", /"A" is not declared/],
  ["an empty file", "", /the file is empty/],
]);

table("tgf", [
  ["tabs", "a\t\nb\n#\t\na\tb\t\n", ["a>b"]],
  ["non-Latin names", "насос\n泵\n#\nнасос 泵\n", ["насос>泵"]],
  ["a no-break space", "a\nb\n#\na\u00a0b\n", /"a\\u00a0b" is not declared/],
  ["a comma", "a\nb\n#\na,b\n", /"a,b" is not declared/],
  ["a name in another Unicode form", `é\nb\n#\nb ${nfd("é")}\n`, /another Unicode form/],
  ["two names that differ in Unicode form", `é\n${nfd("é")}\nb\n#\nb é\n`, /different Unicode forms/],
]);

table("af", [
  ["tabs", "p\taf\t2\n1\t2\t\n", ["1>2"]],
  ["a thousands comma", "p af 1,000\n", /"1,000" is not a number/],
  ["quoted numbers", 'p af 2\n"1" "2"\n', /"\\"1\\"" is not declared/],
  ["a spreadsheet's decimals", "p af 2\n1,0 2,0\n", /"1,0" is not declared/],
]);

const AB = "arguments:\n  a:\n  b:\n";

table("yaml", [
  ["non-Latin names", "arguments: {насос: , 泵: }\nattacks: {насос: 泵}", ["насос>泵"]],
  ["quoted and bare numbers", 'arguments: {1.10: {step: "2"}, "2": }\nattacks: {"1.10": 2}', ["1.10>2"]],
  ["tabs after colons", `${AB}attacks:\n  a:\t[b]\t\n`, ["a>b"]],
  ["tabs as indentation", `${AB}attacks:\n  a: b\n\tb: a\n`, /:6:.*indent with spaces/],
  ["no-break spaces as indentation", `${AB}attacks:\n\u00a0\u00a0a: b\n`, /:5:.*no-break/],
  ["a no-break space after a colon", `${AB}attacks:\n  a:\u00a0b\n  b: a\n`, /:5:.*no-break/],
  ["a decimal comma", "arguments:\n  a:\n    step: 1,5\n", /:3:.*no comma/],
  ["a decimal comma in braces", "arguments:\n  a: {step: 1,5}\n", /decimal comma/],
  ["a Markdown fence", `\`\`\`yaml\n${AB}\`\`\`\n`, /remove the lines of backticks/],
  ["a capital in a key", `${AB}Attacks:\n  a: b\n`, /"Attacks" .*ignored; did you mean attacks/],
  ["a capital in a decision", `${AB}decisions:\n  Go: {criterion: a, Quantifier: all}\n`, /did you mean quantifier/],
  ["a key of the user's own", `${AB}author: Test lab\nattacks: {a: b}\n`, ["a>b"]],
  ["a name in another Unicode form", `arguments: {é: }\nattacks: {é: ${nfd("é")}}`, /another Unicode form/],
  ["two names that differ in Unicode form", `arguments: {é: , ${nfd("é")}: }`, /different Unicode forms/],
]);

const project = (node: object) =>
  JSON.stringify(
    { graph: { nodes: [{ id: 1, ...node }], edges: [{ source: "1", target: 1, type: "attack" }] } },
    null,
    "\t",
  );

table("json", [
  ["tabs, and ids with and without quotes", project({}), ["1>1"]],
  ["a quoted weight", project({ weight: "0,5" }), /"0,5" is text/],
  ["a quoted position", project({ position: { x: "1", y: "2" } }), /position: x or y is text/],
  ["a decimal comma in the statements", '{"description": "arg(a,0,5)."}', /decimal comma/],
]);
