import { findingsOf } from "../../src/case/findings/findings.ts";
import { readCase } from "../../src/case/open.ts";
import { scoreCase } from "../../src/case/scores.ts";
import { diagnosticsOf, formatPlace, type Diagnostic } from "../../src/core/model/diagnostic.ts";
import { HEADER, sha256 } from "../support/cases.ts";
import { Repo } from "../support/repo.ts";

export const GRAPH = ".dotstop.dot";
export const SETTINGS = "surety.yaml";
export const TOP = "items/TOP-1.md";
export const LEAF = "items/PRÜF-1.md";
export const TESTED = "items/試験-1.md";
export const DOUBT = "items/DOUBT-1.md";
export const CITED = "données/résumé.txt";

const NOTES = "one\ntwo\nthree is not 2\n";
const CITES = `references:
  - type: file
    path: ${CITED}
  - type: lines
    path: tests/notes.txt
    from: 2
    to: 2
`;
const EVIDENCE = "evidence:\n  type: coverage\n  configuration:\n    path: tests/run.info\n";
const ITEMS: [name: string, frontmatter: string, cited: string[]][] = [
  ["TOP-1", "completeness: 0.5\ncombine: mean\n", []],
  ["PRÜF-1", `score:\n  jürgen: 0.7\n  Ольга: 0.9\nbounds: [0.5, 0.9]\n${CITES}`, ["résumé\n", "two\n"]],
  ["試験-1", `score: 0.8\n${EVIDENCE}`, []],
  ["DOUBT-1", "defeats: [PRÜF-1]\nstrength: 0.25\naccepted: It is rare.\n", []],
];

const hashes = new Map(
  ITEMS.map(([name, , cited]) => [name, sha256(name, `${name} holds.\x01`, ...cited.map((text) => sha256(text)))]),
);
const link = (child: string, more = "") => {
  const sha = sha256(Buffer.from(hashes.get("TOP-1")! + hashes.get(child)!, "hex"));
  return `"TOP-1" -> "${child}" [sha="${sha}"${more}];\n`;
};
const nodes = [...hashes].map(([name, sha]) => `"${name}" [sha="${sha}"];\n`).join("");

/** A reviewed project that lints clean, with hashes worked out apart from the code under test. */
export function cleanProject() {
  return new Repo().write({
    [GRAPH]: `${HEADER}digraph G {\n${nodes}${link("PRÜF-1")}${link("試験-1", ", weight=1.5")}}\n`,
    [SETTINGS]: "version: 1\nanswered: 0.9\nminimum:\n  TOP-1: 0.1\nlimits:\n  items: 1000\n",
    ...Object.fromEntries(ITEMS.map(([name, yaml]) => [`items/${name}.md`, `---\n${yaml}---\n\n${name} holds.\n`])),
    [CITED]: "résumé\n",
    "tests/notes.txt": NOTES,
    "tests/run.info": "SF:a.c\nDA:1,1\nDA:2,0\nend_of_record\n",
  });
}

/** The leaf is 0.8 × (1 − 0.25), the tested one 0.8 × 1/2, and the top 0.5 × (0.6 + 1.5 × 0.4) / 2.5. */
export const CLEAN = { scores: { "TOP-1": 0.24, "PRÜF-1": 0.6, "試験-1": 0.4, "DOUBT-1": 0 }, errors: "" };

/** The scores, and each error of `score` and `lint` as "place: message; next step". */
export async function outcome({ root, env }: Repo) {
  const found: Diagnostic[] = [];
  const quiet = () => undefined;
  const log = { report: (one: Diagnostic) => void found.push(one), info: quiet, debug: quiet, progress: quiet };
  const scores: Record<string, number> = {};
  try {
    await readCase({ root, graph: "main", runtime: { env, log, plugins: true, workers: 1 } }, async (open) => {
      const scored = await scoreCase(open, { validate: true });
      for (const [name, { score }] of scored.scores) scores[name] = Number(score.toFixed(9));
      found.push(...(await findingsOf(open)));
    });
  } catch (error) {
    found.push(...diagnosticsOf(error));
  }
  const errors = found
    .filter(({ severity }) => severity === "error")
    .map(({ at, message, nextStep }) => `${at ? formatPlace(at) : ""}: ${message}; ${nextStep}`);
  return { scores, errors: errors.join("\n") };
}
