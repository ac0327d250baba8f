// Whatever a command prints becomes a promise, so no key may be missing from the published schema.
import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { Ajv } from "ajv";
import { OUTPUT_SCHEMAS } from "../../../scripts/published-outputs.ts";
import { Repo } from "../../support/repo.ts";

/** A published schema lets later releases add keys. This copy of it does not. */
function closedSchema(name: string) {
  return JSON.parse(readFileSync(`schemas/${name}.schema.json`, "utf8"), (_key, value: unknown) =>
    value instanceof Object && "properties" in value ? { additionalProperties: false, ...value } : value,
  ) as object;
}

function expectToFit(name: string, text: string) {
  const ajv = new Ajv({ strict: false, allErrors: true });
  ajv.validate(closedSchema(name), JSON.parse(text));
  expect({ name, faults: ajv.errors ?? [] }).toEqual({ name, faults: [] });
}

/** The example with one claim reworded, a module that has a new release, and an artifact from before and after. */
async function changedExample() {
  const repo = Repo.copyOf("fixtures/infusion-pump");
  repo.commit();
  await repo.ok("export --artifact old.json -P pump --version 1.0.0");
  repo.write({ "claims/DOSE-LIMIT.md": `${repo.read("claims/DOSE-LIMIT.md")}\nIt always does.\n` });
  await repo.ok("export --artifact new.json -P pump --version 1.1.0");
  await repo.write({ "up.json": repo.read("old.json") }).ok("module add UP up.json -d up");
  return repo.write({ "up.json": repo.read("new.json") });
}

const copyOf = (folder: string) => () => Repo.copyOf(`fixtures/${folder}`);

/** Each situation, and the commands that run in it in turn, with the schema of each. */
const RUNS: [string, () => Repo | Promise<Repo>, [schema: string, command: string][]][] = [
  [
    "a changed case",
    changedExample,
    [
      ["status", "status"],
      ["score", "score --min PUMP-SAFE=1"],
      ["lint", "lint --since HEAD"],
      ["explain", "explain PUMP-SAFE --sensitivity --what-if DOSE-LIMIT=1"],
      ["history", "history"],
      ["diff", "diff HEAD"],
      ["diff-artifacts", "diff old.json new.json"],
      ["review", "review"],
      ["review-cosmetic", "review --cosmetic"],
      ["publish", "publish"],
      ["refs", "refs list"],
      ["argue", "argue --case --why PUMP-SAFE"],
      ["show-item", "manage show-item PUMP-SAFE"],
      ["show-link", "manage show-link PUMP-SAFE PUMP-DOSE"],
      ["manage-lint", "manage lint"],
      ["manage-diff-lint", "manage diff lint --git-rev HEAD"],
      ["manage-diff-graph", "manage diff graph --git-rev HEAD"],
      ["manage-handover", "manage handover test-engineer successor"],
      ["manage-rename-item", "manage rename-item PUMP-DOSE PUMP-RATE"],
      ["module-list", "module list"],
      ["module-verify", "module verify"],
      ["module-update", "module update"],
      ["import", "import --artifact old.json -d other -n OTHER -R PUMP-SAFE"],
    ],
  ],
  ["a Doorstop tree", copyOf("doorstop"), [["manage-migrate", "manage migrate"]]],
  [
    "GSN files",
    copyOf("gsn/pump"),
    [
      ["lint", "gsn --check"],
      ["gsn-import", "gsn-import index.gsn.yaml -d claims"],
    ],
  ],
  [
    "frameworks",
    () => copyOf("frameworks")().write({ "mutual.apx": "arg(a). arg(b). att(a,b). att(b,a).\n" }),
    [
      ["argue", "argue release.yaml --labellings"],
      ["argue", "argue weighted.apx"],
      ["argue", "argue mutual.apx -s preferred --why a --prefer in(a)>in(b)"],
    ],
  ],
];

const DUMPS = [
  ["score-dump", "score"],
  ["lint-dump", "manage lint"],
] as const;

test.each(RUNS)("the JSON about %s holds only what its schemas name", async (_name, situation, runs) => {
  const repo = await situation();
  for (const [schema, command] of runs) expectToFit(schema, (await repo.run(`${command} --format json`)).stdout);
});

test.each(DUMPS)("a %s holds only what its schema names", async (schema, command) => {
  const repo = Repo.copyOf("fixtures/infusion-pump");
  repo.commit();
  await repo.ok(`${command} --dump dump.json`);
  expectToFit(schema, repo.read("dump.json"));
});

test("every schema of an output is tried", () => {
  const tried = [...RUNS.flatMap(([, , runs]) => runs), ...DUMPS].map(([schema]): string => schema);
  expect(Object.keys(OUTPUT_SCHEMAS).filter((name) => !tried.includes(name))).toEqual([]);
});
