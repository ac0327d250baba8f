import { cpSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect } from "@jest/globals";
import { cites, createCase, graphFile, itemFile } from "../support/cases.ts";
import { Repo } from "../support/repo.ts";
import { serve } from "../support/server.ts";
import { blocksOf } from "./pages.ts";

/** What a page takes for granted. */
interface Situation {
  readonly repo: Repo;
  /** The origin of a server that is running for the page. */
  readonly server?: string;
  readonly env?: Record<string, string>;
  /** Text of a command, and its local stand-in. */
  readonly standIns?: Record<string, string>;
  /** By the start of a command: what happens before it. The page goes on in the repository that is returned. */
  readonly before?: Record<string, () => Repo | Promise<Repo>>;
  readonly check?: (outputs: string[]) => void | Promise<void>;
}

export async function pump() {
  const evidence = `${cites("docs/design.md")}score:\n  safety-lead: 0.8\n`;
  const items = { "PUMP-SAFE": "", "PUMP-DOSE": "", "PUMP-STOPS": evidence, "EV-1": evidence };
  const links = ["PUMP-SAFE -> PUMP-STOPS", "PUMP-SAFE -> PUMP-DOSE", "PUMP-DOSE -> EV-1"];
  const repo = await createCase(items, links, { "docs/design.md": "# Alarms\n\nWithin 2 s.\n" }).reviewAll();
  repo.commit();
  return repo;
}

/** On a branch that is pushed to a local `origin`, whose `main` has moved on. */
async function pumpOnBranch() {
  const repo = await pump();
  const origin = new Repo();
  origin.git("init", "-q", "--bare");
  repo.git("remote", "add", "origin", origin.root);
  repo.git("branch", "topic");
  repo.commit("Move main on");
  repo.git("push", "-q", "-u", "origin", "main", "topic");
  repo.git("switch", "-q", "topic");
  return repo;
}

async function valve() {
  const evidence = `${cites("spring.txt")}score: 0.9\n`;
  const needs = ["USE-UPRIGHT", "USE-HEATED", "USE-SERVICED"];
  const repo = await createCase({ "VALVE-SAFE": "", "VALVE-FAST": evidence }, ["VALVE-SAFE -> VALVE-FAST"], {
    "spring.txt": "It closes in 20 ms.\n",
    ".needs.dot": graphFile(needs),
    ...Object.fromEntries(needs.map((name) => [`needs/${name}.md`, itemFile(`${name} holds.`)])),
  }).reviewAll();
  await repo.ok(["--needs", "manage", "set-item", ...needs]);
  repo.commit();
  return repo;
}

export async function pumpWithValve() {
  const [repo, supplier] = [await pump(), await valve()];
  await supplier.ok("export --artifact valve.json --project-name valve");
  await repo
    .write({ "vendor/valve.json": supplier.read("valve.json") })
    .ok("module add VALVE vendor/valve.json -d needs");
  return repo;
}

const inPump = async () => ({ repo: await pump() });
const inCopy = (folder: string) => () => ({ repo: Repo.copyOf(folder) });

async function modules(): Promise<Situation> {
  const [supplier, consumer] = [await valve(), await pump()];
  await supplier.ok("export --artifact valve-1.1.0.json --project-name valve --version 1.1.0");
  async function release() {
    supplier.edit("needs/USE-HEATED.md", "holds", "holds in winter");
    await supplier.ok("export --artifact case.json --project-name valve --version 2.0.0");
    supplier.git("tag", "v2.0.0", supplier.commit());
    return consumer;
  }
  return {
    repo: supplier,
    standIns: { "https://git.example.com/valve.git": pathToFileURL(supplier.root).href },
    before: { "surety module add": () => consumer, "surety module update --dry-run": release },
    check: () => expect(consumer.read("needs/valve/VALVE.USE-HEATED.md")).toContain("in winter"),
  };
}

const TICKET_PLUGIN = "export const ticket = (keys) => ({ content: JSON.stringify(keys) });\n";

/** By page. One that has shell commands needs an entry here, or each of them an entry in `NOT_RUN`. */
export const SITUATIONS: Record<string, () => Situation | Promise<Situation>> = {
  "docs/argumentation.md": () => ({
    repo: new Repo().write({
      "debate.apx": "arg(a). arg(b). arg(c).\natt(a,b). att(b,a). att(b,c).\n",
      "instance.af": "p af 3\n1 2\n2 1\n2 3\n",
    }),
  }),
  "docs/commands.md": async () => {
    const repo = await pump();
    return { repo, check: () => expect(repo.read("items/EV-1.md")).toMatch(/asil: D[^]*path: results\.xml/) };
  },
  "docs/artifacts.md": async () => {
    const [supplier, consumer] = [await valve(), await pump()];
    return {
      repo: supplier,
      before: { "surety import": () => consumer.write({ "vendor/valve.json": supplier.read("valve.json") }) },
      check: () => expect(consumer.exists("needs/valve/VALVE.USE-UPRIGHT.md")).toBe(true),
    };
  },
  "docs/designer-routes.md": async () => {
    const repo = new Repo();
    const { origin } = await serve(repo);
    const answer = blocksOf("docs/designer-routes.md").find(({ language }) => language === "json")!;
    return {
      repo,
      server: origin,
      standIns: { "http://127.0.0.1:7878": origin },
      check: ([output]) => expect(JSON.parse(output!)).toEqual(JSON.parse(answer.text)),
    };
  },
  "docs/diff.md": async () => {
    const repo = await pumpOnBranch();
    for (const file of ["old.json", "new.json"]) await repo.ok(`manage lint --dump ${file}`);
    return { repo };
  },
  "docs/doorstop.md": inCopy("fixtures/doorstop"),
  "docs/editor.md": inPump,
  "docs/framework-editor.md": () => ({ repo: new Repo().write({ "debate.apx": "arg(a).\n" }) }),
  "docs/gsn.md": inCopy("fixtures/gsn/pump"),
  "docs/gsn-patterns.md": inCopy("fixtures/gsn-pattern"),
  "docs/gsn-projects.md": inCopy("fixtures/gsn/pump"),
  "docs/html-report.md": inPump,
  "docs/keeping-reviews.md": async () => {
    const repo = (await pump()).edit("docs/design.md", "Within 2", "Within\n2");
    return { repo, check: async () => expect(await repo.scores()).toMatchObject({ "PUMP-HALTS": 0.8 }) };
  },
  "docs/lint.md": async () => ({ repo: await pumpOnBranch() }),
  "docs/merging.md": async () => ({ repo: await pumpOnBranch() }),
  "docs/modules.md": modules,
  "docs/needs.md": async () => ({ repo: await pumpWithValve() }),
  "docs/plots.md": inPump,
  "docs/references.md": async () => ({
    repo: (await pumpWithValve()).write({
      "config.yaml": "alarm:\n  delay: 2\n",
      ".dotstop_extensions/references.mjs": TICKET_PLUGIN,
    }),
  }),
  "docs/reviewing.md": async () => ({ repo: (await pump()).edit("items/EV-1.md", "holds", "still holds") }),
  "docs/server.md": async () => {
    const repo = await pump();
    const { origin, token } = await serve(repo);
    return {
      repo,
      server: origin,
      env: { TOKEN: token },
      standIns: { "http://127.0.0.1:7878": origin, "--port 8080": "--port 0" },
      check: () => expect(repo.read("new.apx")).toBe("arg(a).\n"),
    };
  },
  "docs/text-editors.md": inCopy("fixtures/gsn/pump"),
  "fixtures/infusion-pump/README.md": () => {
    const repo = Repo.create();
    cpSync("fixtures/infusion-pump", repo.path("fixtures/infusion-pump"), { recursive: true });
    return { repo };
  },
};

/** Commands that no page's test runs, and why. They are still parsed, and their npm scripts must exist. */
export const NOT_RUN: readonly { page: RegExp; command: RegExp; reason: string }[] = [
  { page: /^README/, command: /^npm /, reason: "tests/package/install.slow.ts runs them in a fresh clone" },
  {
    page: /^(docs\/(testing|figures|architecture)|assurance\/README)\.md$/,
    command: /./,
    reason: "they work on Surety's own checkout, and run or read its tests and benchmarks",
  },
];
