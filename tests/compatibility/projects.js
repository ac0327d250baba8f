// What the recorder makes, and what it asks. A recording holds its own steps, so an edit here affects only the next one.
// `make` writes a project with the release's commands. Each of its `scenes` starts from a fresh copy of it.
import * as fs from "node:fs";

/** Splits at spaces, but not inside double quotes. */
export const words = (line) => [...line.matchAll(/"([^"]*)"|\S+/g)].map((match) => match[1] ?? match[0]);

const example = (path) => fs.readFileSync(new URL(`../../fixtures/${path}`, import.meta.url), "utf8");
const item = (frontmatter, text) => `---\n${frontmatter}\n---\n\n${text}\n`;
const run = (line, more) => ({ run: words(line), ...more });
const git = (line) => ({ git: words(line) });
const call = (name, ...args) => ({ call: name, args });
const get = (path, more) => ({ request: `GET ${path}`, ...more });
const post = (path, body = {}, more) => ({ request: `POST ${path}`, body, ...more });
const edit = (edit, ...seen) => post("/api/edit", { edit }, { seen, title: `POST /api/edit ${edit.kind}` });
const formats = (line, ...names) => [line, ...names.map((name) => `${line} --format ${name}`)];
const CODE = { only: "code" };
const OFFERS = { only: "offers" };

/** Creates items from rows of name, parent, frontmatter and text. */
async function create(t, rows, flags = "", folder = "claims") {
  for (const [name, parent, frontmatter, text] of rows) {
    const link = parent ? `-p ${parent}` : "";
    await t.run(`${flags} manage create-item ${name.replace("-", " ")} ${folder} ${link} --text "${text}"`);
    if (frontmatter) t.write({ [`${folder}/${name}.md`]: item(frontmatter, text) });
  }
}

const reviewAll = (t) => {
  const names = [...t.read(".dotstop.dot").matchAll(/^"([^"]+)"(?! ->)/gm)].map((match) => match[1]);
  return t.run(`manage set-item --links ${names.join(" ")}`);
};

const LOG = "references:\n  - type: file\n    path: logs/test.log";
const FALLACY = "fallacies:\n  GAP:\n    description: The tests miss a cold start.";

async function makePlain(t) {
  t.enter("project");
  await t.run("--init -n Kettle");
  // A project from trudag has no settings, and so is not strict.
  t.write({ "surety.yaml": null, "logs/test.log": "12 of 12 pass.\n" });
  await create(t, [
    ["TOP-SAFE", "", `level: 1.1\nnormative: true\n${FALLACY}`, "The kettle is safe."],
    ["EV-BOIL", "TOP-SAFE", `${LOG}\nscore:\n  safety: 0.9\n  test: 0.7`, "It stops at the boil."],
    ["EV-DRY", "TOP-SAFE", `${LOG}\nscore:\n  safety: 0.6`, "It stops when dry."],
    ["NOTE-SCOPE", "", "normative: false", "Only the 2 litre model is covered."],
  ]);
  await reviewAll(t);
  t.commit("Start the case", "reviewer");
}

const plain = {
  async make(t) {
    await makePlain(t);
    t.git("tag v1");
    await t.run("manage lint --dump old-lint.json");
    await create(t, [["EV-LID", "TOP-SAFE", "", "The lid stays shut."]]);
    t.edit("claims/EV-DRY.md", "when dry", "within 5 s when dry");
    t.commit("Add the lid, and tighten a claim");
  },
  scenes: (t) => ({
    read: [
      "",
      ...formats("score", "json"),
      ...formats("manage lint", "json"),
      "manage lint --fail-on-error --dump new-lint.json",
      "manage diff lint --reports old-lint.json new-lint.json --fail-on-error",
      ...formats("manage diff lint --git-rev v1", "json"),
      ...formats("manage diff graph --git-rev v1", "json"),
      ...formats("manage show-item EV-BOIL TOP-SAFE --statement", "json"),
      "manage show-item EV-DRY --path",
      ...formats("manage show-link TOP-SAFE EV-DRY", "json"),
      "--dot score --dump scores.json",
      "score --dump scores.csv",
      "lint",
      "plot -o graph.dot",
      "plot -o graph.md --pick EV-BOIL 1:0",
      "plot -o graph.svg",
      "export --artifact case.json -P kettle",
      "export --artifact legacy.json -P kettle --legacy",
      "argue --case",
      run("shell", { stdin: "show-link TOP-SAFE EV-BOIL\nshow-item NO-SUCH\n" }),
    ],
    edit: [
      'manage create-item ev cord claims -p TOP-SAFE --text "The cord is short."',
      "manage add-reference EV-CORD --path logs/test.log --why Measured",
      "manage set-item EV-CORD EV-DRY --links",
      "manage diff graph --git-rev v1 --fail-on-error",
      "manage set-item EV-BOIL --unreviewed",
      "manage create-link EV-LID EV-CORD",
      "manage create-link EV-CORD TOP-SAFE",
      "manage set-link TOP-SAFE EV-LID -s SUSPECT",
      "manage set-link TOP-SAFE EV-DRY --weight 2",
      "manage remove-link TOP-SAFE EV-CORD",
      "manage move-item --to-needs NOTE-SCOPE",
      "manage move-item --to-dotstop NOTE-SCOPE",
      'manage create-defeater EV-DRY DOUBT-SCALE --text "Scale hides the sensor." --strength 0.5',
      "manage convert-fallacy TOP-SAFE GAP DOUBT-COLD",
      "manage rename-item EV-DRY EV-EMPTY",
      "manage rename-item EV-LID EV-COVER --format json",
      "manage handover safety audit --format json",
      "manage handover safety audit --yes",
      "manage remove-item EV-CORD",
      "manage strict",
    ],
    merge: [
      {
        write: {
          base: t.read(".dotstop.dot"),
          ours: t.read(".dotstop.dot").replace("{\n", '{\n"ZED-A";\n"EV-DRY" -> "EV-LID" [weight=2];\n'),
          theirs: t.read(".dotstop.dot").replace("{\n", '{\n"ZED-B";\n'),
          cycle: t.read(".dotstop.dot").replace("{\n", '{\n"EV-LID" -> "EV-DRY";\n'),
        },
      },
      "merge-driver base ours theirs",
      "merge-driver base ours cycle .dotstop.dot --kind graph",
      { write: { ".dotstop.dot": t.read(".dotstop.dot").replace("{\n", '{\n"EV-DRY" -> "EV-LID";\n') } },
      "manage format",
    ],
    hook: ["git-setup --hook", git("commit --allow-empty -m Refused")],
    usage: [
      "--version",
      "scroe",
      "score --orign",
      "score --format xml",
      "score --needs",
      "explain",
      "explain EV-BOYL",
      "export",
      "diff no-such-tag",
      "--door score",
      "-C no-such-folder status",
      "init",
      run("manage", CODE),
    ],
    completion: [
      ...["bash", "zsh", "fish"].map((shell) => `completion ${shell}`),
      ...["", "manage ", "explain "].map((typed) => run(`completion bash --line "surety ${typed}"`, OFFERS)),
    ],
    library: [
      call("exports"),
      call("findUnreviewed", "."),
      call("scoreProject", "."),
      call("recordReview", ".", ["EV-DRY"]),
      call("recordReview", ".", ["EV-DRY"], { links: true }),
      call("recordReview", ".", ["NO-SUCH"]),
      call("scoreProject", "no-such-folder"),
    ],
  }),
};

// Which files of a site are written anew depends on the bundles, so only what it holds afterwards is recorded.
const SITE = { ...CODE, lists: "site" };

const reports = {
  async make(t) {
    await makePlain(t);
    await t.run("publish -n Kettle", "publish --html -o site");
    for (const path of JSON.stringify(JSON.parse(t.read("site/.surety-pages.json"))).match(
      /[\w/.-]+\.(js|css|html)\b/g,
    )) {
      // The bundles are too large to keep. The list that names them stays.
      if (t.read(`site/${path}`).length > 20_000) t.write({ [`site/${path}`]: null });
    }
    t.commit("Publish");
  },
  scenes: () => ({
    markdown: [
      "lint",
      "manage remove-item NOTE-SCOPE EV-BOIL",
      "publish -n Kettle",
      "publish --plain -a --figures --sensitivity -o plain --format json",
      { write: { "other/nav.md": "Not a page.\n" } },
      "publish -o other",
    ],
    site: ["manage remove-item EV-DRY", run("publish --html -o site", SITE)],
    "single-file": [run("publish --single-file -o site", SITE)],
  }),
};

const JUNIT = `<testsuite name="pump" tests="2" timestamp="2026-01-01T00:00:00">
<testcase classname="Dose" name="limit" time="0.1"/>
<testcase classname="Dose" name="rounding" time="0.1"><failure message="off by one"/></testcase>
</testsuite>
`;

const strict = {
  async make(t) {
    t.enter("project");
    await t.run("init", "--needs init");
    t.write({
      "surety.yaml": `${t.read("surety.yaml")}commands:\n  soak: [cat, results/soak.json]\nminimum:\n  PUMP-SAFE: 0.05\n`,
      "results/soak.json": '{"score": 0.9, "bounds": [0.8, 1], "markdown": "9 of 10 cycles held"}\n',
      "results/junit.xml": JUNIT,
      "results/lcov.info": "SF:src/dose.c\nDA:1,1\nDA:2,1\nDA:3,1\nDA:4,0\nend_of_record\n",
      "results/scan.sarif": '{"version": "2.1.0", "runs": [{"tool": {"driver": {"name": "scan"}}, "results": []}]}\n',
      "design.md": "# Design\n\n## Alarms\n\nThe alarm sounds within 2 s.\n\n## Power\n\nThe battery lasts 8 h.\n",
      "config.yaml": "alarm:\n  delay: 2\n",
      "src/dose.c": "// BEGIN limit\nint limit(int dose) {\n  return dose > 10 ? 10 : dose;\n}\n// END limit\n",
      "logs/test.log": "All pass.\n",
    });
    const cites = (...references) => `references:\n${references.map((one) => `  - { ${one} }\n`).join("")}`;
    const checks = (...validators) => `evidence:\n${validators.map((one) => `  - { ${one} }`).join("\n")}`;
    const code = cites("type: symbol, path: src/dose.c, name: limit", "type: glob, pattern: 'src/*.c'");
    const design = cites(
      "type: section, path: design.md, heading: Alarms",
      "type: value, path: config.yaml, pointer: /alarm/delay",
    );
    const lines = cites("type: lines, path: src/dose.c, from: BEGIN limit, to: END limit");
    const junit = "type: junit, configuration: { path: results/junit.xml, rule: share }";
    const coverage = "type: coverage, configuration: { path: results/lcov.info }";
    const sarif = "type: sarif, configuration: { path: results/scan.sarif }";
    await create(t, [
      ["PUMP-SAFE", "", "public: true\ncompleteness: { safety: 0.9, test: 1 }", "The pump is safe."],
      ["PUMP-DOSE", "PUMP-SAFE", "combine: product", "The dose is right."],
      ["PUMP-ALARM", "PUMP-SAFE", "combine: min", "Faults raise an alarm."],
      ["EV-TESTS", "PUMP-DOSE", code + checks(junit, coverage, sarif), "The tests of the dose pass."],
      [
        "EV-SOAK",
        "PUMP-DOSE",
        lines + checks("type: command, configuration: { name: soak }"),
        "It survives a soak test.",
      ],
      ["EV-DESIGN", "PUMP-ALARM", `${design}score: 0.8\nbounds: [0.6, 0.9]`, "The alarm is specified."],
      ["EV-LOG", "PUMP-ALARM", `${LOG}\nscore: { safety: 0.9, test: 0.7 }`, "The alarm was heard in every trial."],
    ]);
    await create(t, [["USE-WARD", "", "", "The pump is used on a ward."]], "--needs", "needs");
    await reviewAll(t);
    t.commit("Start the case", "reviewer");
    t.git("tag v1");
    await t.run(
      "manage set-link PUMP-SAFE PUMP-DOSE --weight 2",
      'manage create-defeater PUMP-ALARM DOUBT-NOISE --text "Noise hides the alarm." --strength 0.5',
      'manage create-defeater PUMP-DOSE DOUBT-FOAM --text "Foam fools the sensor." --strength 0.1',
    );
    t.edit("claims/DOUBT-FOAM.md", "strength:", "accepted: It is rare.\nstrength:");
    await reviewAll(t);
    t.commit("Raise two doubts", "reviewer");
    await t.run("manage rename-item EV-LOG EV-TRIALS");
    t.commit("Rename the trials");
    t.git("tag v2");
    t.edit("claims/EV-TRIALS.md", "heard in", "heard\nin");
    t.commit("Wrap a line");
    await t.run("score --shard 1/2 --results ../web/shard-1.json");
    t.edit("claims/EV-DESIGN.md", "score: 0.8", "score: 0.85");
    t.git("add -A");
    t.edit("design.md", "2 s", "3 s");
    t.edit("claims/EV-TESTS.md", "evidence:", "completness: 0.5\nevidence:");
  },
  scenes: () => ({
    lint: [
      ...formats("lint", "json", "markdown", "sarif", "gitlab", "github", "junit"),
      "lint --since v2",
      "lint --staged --local --format json --output lint.json",
      "--needs lint",
    ],
    read: [
      ...formats("status", "json"),
      ...formats("review --show", "json"),
      ...formats("diff v1", "json", "markdown"),
      "diff v1 v2 --validators all",
      ...formats("history", "json"),
      "history EV-TRIALS --tags --format csv",
      "manage diff graph --git-rev v1 --fail-on-error",
      "--needs manage show-item USE-WARD",
    ],
    score: [
      git("checkout -q -f v2"),
      ...formats("score --origin", "json"),
      "score --no-validate",
      "--no-plugins score",
      "score --min PUMP-SAFE=0.9 --min-low PUMP-DOSE=0.1",
      "score --shard 2/2 --results shard-2.json",
      ...formats("explain PUMP-SAFE", "json"),
      "explain PUMP-SAFE --what-if EV-TESTS=1 --depth 1",
      "explain PUMP-SAFE --sensitivity",
      "plot -o graph.dot",
      "export --artifact case.json -P pump --version 1.0.0",
      "export --artifact public.json -P pump --public-only --no-validate",
      "publish -o report",
      "gsn-export",
    ],
    shards: ["score --shard 2/2 --results shard-2.json", "score --merge ../web/shard-1.json shard-2.json"],
    review: ["review --cosmetic", "manage set-item EV-DESIGN --links"],
    "review-json": ["review --cosmetic --format json"],
    library: [
      call("scoreProject", ".", { onDiagnostic: true }),
      call("scoreProject", ".", { validate: false }),
      call("findUnreviewed", ".", { needs: true }),
    ],
    server: [
      { serve: [] },
      get("/openapi.json", OFFERS),
      ...["/", "/framework", "/gsn", "/playground", "/api/events"].map((path) => get(path, CODE)),
      get("/api/case", { withHistory: true }),
      get("/api/case?since=<revision>"),
      get("/api/item?name=EV-TESTS"),
      get("/api/item?name=NO-SUCH"),
      get("/api/queue"),
      get("/api/queue?limit=1"),
      get("/api/changes"),
      post("/api/what-if", { scores: [["EV-TESTS", 1]], completeness: [["PUMP-SAFE", 1]] }),
      post("/api/preview", { name: "EV-SOAK", reference: { type: "section", path: "design.md", heading: "Power" } }),
      post("/api/validators/run", {}, CODE),
      post("/api/validators/cancel"),
      post("/api/validators/run", {}, { token: false }),
      get("/api/edit"),
      get("/api/no-such"),
    ],
  }),
};

const hashOf = (graph, start) => new RegExp(`^${start} \\[.*?sha="(\\w+)"`, "m").exec(graph)[1];

const editor = {
  make: makePlain,
  scenes: (t) => ({
    edit: [
      "manage set-item EV-DRY --unreviewed",
      "manage set-link TOP-SAFE EV-DRY -s SUSPECT",
      { serve: [] },
      edit({ kind: "accept-item", name: "EV-DRY", hash: hashOf(t.read(".dotstop.dot"), '"EV-DRY"') }),
      edit({
        kind: "accept-link",
        parent: "TOP-SAFE",
        child: "EV-DRY",
        hash: hashOf(t.read(".dotstop.dot"), '"TOP-SAFE" -> "EV-DRY"'),
      }),
      edit(
        { kind: "create-item", prefix: "EV", id: "LID", folder: "claims", text: "It shuts.", parent: "TOP-SAFE" },
        "TOP-SAFE",
      ),
      edit({ kind: "reword", name: "EV-LID", text: "It stays shut." }, "EV-LID"),
      post("/api/revert", { change: "<change>" }),
      edit({ kind: "add-reference", name: "EV-LID", reference: { type: "file", path: "logs/test.log" } }, "EV-LID"),
      edit({ kind: "set-score", name: "EV-LID", expert: "safety", value: 0.5 }, "EV-LID"),
      edit({ kind: "set-completeness", name: "TOP-SAFE", expert: "safety", value: 0.9 }, "TOP-SAFE"),
      edit({ kind: "remove-reference", name: "EV-LID", index: 0 }, "EV-LID"),
      edit({ kind: "set-weight", parent: "TOP-SAFE", child: "EV-LID", was: 1, weight: 3 }, "TOP-SAFE", "EV-LID"),
      edit({ kind: "create-link", parent: "EV-LID", child: "EV-DRY" }, "EV-LID", "EV-DRY"),
      edit({ kind: "remove-link", parent: "EV-LID", child: "EV-DRY" }, "EV-LID", "EV-DRY"),
      edit({ kind: "create-defeater", claim: "EV-DRY", name: "DOUBT-SCALE", text: "Scale.", strength: 0.5 }, "EV-DRY"),
      edit({ kind: "rename-item", name: "EV-LID", to: "EV-COVER" }, "EV-LID"),
      edit({ kind: "remove-item", name: "EV-COVER" }, "EV-COVER"),
      post("/api/edit", {
        edit: { kind: "reword", name: "EV-DRY", text: "Late." },
        seen: [{ name: "EV-DRY", version: "old" }],
      }),
      post("/api/edit", { edit: { kind: "no-such" }, seen: [] }),
    ],
  }),
};

const consumer = {
  async make(t) {
    t.enter("valve");
    await t.run("init", "--needs init");
    t.write({ "logs/test.log": "It shuts in 40 ms.\n" });
    await create(t, [["VALVE-SAFE", "", `${LOG}\nscore: { safety: 0.9, test: 0.7 }`, "The valve shuts."]]);
    const needs = [
      ["USE-UPRIGHT", "", "", "The valve is upright."],
      ["USE-HEATED", "", "", "The valve is kept from frost."],
    ];
    await create(t, needs, "--needs", "needs");
    await reviewAll(t);
    const releases = {};
    for (const version of ["1.0.0", "1.1.0"]) {
      t.commit(`Prepare ${version}`);
      await t.run(
        `export --artifact case.json -P valve --version ${version}`,
        "export --artifact ../web/legacy.json -P valve --legacy",
      );
      releases[`vendor/valve-${version}.json`] = t.read("case.json");
      t.commit(`Release ${version}`);
      t.git(`tag v${version}`);
      t.edit("needs/USE-UPRIGHT.md", "upright", "upright and level");
      await t.run("--needs manage set-item USE-UPRIGHT");
    }

    t.enter("project");
    await t.run("init");
    t.write({
      ...releases,
      "vendor/valve.json": releases["vendor/valve-1.0.0.json"],
      "surety.yaml": `${t.read("surety.yaml")}allowed_folders: [../valve]\n`,
      "brakes/logs/test.log": "It stops in 2 m.\n",
    });
    await t.run(
      "-C brakes init",
      "-C brakes --needs init",
      '-C brakes --needs manage create-item USE DRY needs --text "The pads are dry."',
    );
    await t.run('-C brakes manage create-item BRAKE SAFE claims --text "The brake holds."');
    t.write({ "brakes/claims/BRAKE-SAFE.md": item(`${LOG}\nscore: 0.75`, "The brake holds.") });
    await t.run(
      "-C brakes manage set-item BRAKE-SAFE",
      "module add VALVE vendor/valve.json -d needs/valve",
      "module add BRAKES brakes -d needs/brakes",
      "import --artifact vendor/valve-1.0.0.json -d needs/old -n OLD -R VALVE-SAFE",
      'manage waive VALVE.USE-HEATED "It is only used indoors."',
      "manage move-item --to-needs --subtree OLD.USE-HEATED",
    );
    const upstream = (keys) => `references:\n  - { ${keys} }\nevidence:\n  - type: upstream`;
    await create(t, [
      ["CART-SAFE", "", "", "The cart is safe."],
      ["CART-VALVE", "CART-SAFE", upstream("type: module, name: VALVE, roots: [VALVE-SAFE]"), "Its valve shuts."],
      ["CART-BRAKE", "CART-SAFE", upstream("type: module, name: BRAKES, roots: [BRAKE-SAFE]"), "Its brake holds."],
      [
        "CART-SPARE",
        "CART-SAFE",
        upstream("type: artifact, path: vendor/valve-1.0.0.json, roots: [VALVE-SAFE]"),
        "So does the spare.",
      ],
    ]);
    await reviewAll(t);
    t.commit("Build on the valve and the brakes", "reviewer");
  },
  scenes: (t) => ({
    read: [
      ...formats("score", "json"),
      ...formats("lint", "json"),
      ...formats("module list", "json"),
      ...formats("module verify", "json"),
      ...formats("diff vendor/valve-1.0.0.json vendor/valve-1.1.0.json", "json", "markdown"),
      "export --artifact cart.json -P cart",
    ],
    update: [
      { write: { "vendor/valve.json": t.read("vendor/valve-1.1.0.json") } },
      "module update --dry-run --format json",
      "module update VALVE",
      "import --artifact vendor/valve-1.1.0.json -d needs/old -n OLD --format json",
      "import --artifact ../web/legacy.json --needs-dir needs/legacy -n LEGACY",
      'manage waive BRAKES.USE-DRY "It has a roof."',
      "module remove VALVE",
      "module add TAGGED git+../valve --version ~1.0 --path case.json -d needs/tagged",
      "module update TAGGED --version ^1",
      "module remove TAGGED",
      {
        write: {
          "needs/valve/VALVE.USE-UPRIGHT.md": t
            .read("needs/valve/VALVE.USE-UPRIGHT.md")
            .replace("is upright", "lies flat"),
        },
      },
      "module verify VALVE",
    ],
    server: [
      { serve: [] },
      edit({ kind: "waive", name: "VALVE.USE-UPRIGHT", reason: "It is fixed." }, "VALVE.USE-UPRIGHT"),
    ],
  }),
};

const remote = {
  async make(t) {
    t.enter("spec");
    t.write({ "limits.md": "At most 10 ml.\n" });
    t.commit("Set the limit");
    t.enter("project");
    await t.run("init");
    t.write({
      "surety.yaml": `${t.read("surety.yaml")}allowed_folders: [../spec]\n`,
      "../web/limits.csv": "dose,10\n",
    });
    await create(t, [["EV-SPEC", "", "score: 0.8", "The limit is specified."]]);
    await t.run("manage add-reference EV-SPEC --type git --repo ../spec --rev main --path limits.md");
    await reviewAll(t);
    t.commit("Cite the specification", "reviewer");
    // Left uncommitted, since the address holds a port that is new in each run.
    await create(t, [["EV-TABLE", "", "score: 0.6", "The limit is published."]]);
    await t.run("manage add-reference EV-TABLE --url http://<site>/limits.csv");
    await reviewAll(t);
  },
  scenes: () => ({
    lock: [
      "refs list",
      { write: { "../web/limits.csv": "dose,12\n" } },
      ...formats("--offline score", "json"),
      call("findUnreviewed", ".", { offline: true }),
      "lint --local",
      "refs list --format json",
      "review --show",
      "refs update",
      "refs update EV-SPEC --format json",
      { write: { "../web/limits.csv": null } },
      "score",
    ],
  }),
};

const plugin = {
  async make(t) {
    t.enter("project");
    await t.run("init");
    t.write({
      "requirements.csv": "R1,Stops on air\nR2,Sounds an alarm\n",
      ".dotstop_extensions/references.mjs": `import { readFileSync } from "node:fs";
export const requirement = ({ path, id }) => {
  const content = readFileSync(path, "utf8").split("\\n").find((line) => line.startsWith(id + ","));
  if (content === undefined) throw new Error(path + " has no " + id);
  return { content, origin: path + " " + id };
};
`,
      ".dotstop_extensions/validators.mjs": `import { existsSync } from "node:fs";
export const files_exist = ({ paths }, { root }) => {
  const missing = paths.filter((path) => !existsSync(root + "/" + path));
  return { score: 1 - missing.length / paths.length, messages: missing.map((path) => ({ severity: "warning", text: "no " + path })) };
};
`,
    });
    const evidence = "evidence: { type: files_exist, configuration: { paths: [requirements.csv, plan.md] } }";
    await create(t, [["EV-AIR", "", evidence, "It stops on air."]]);
    await t.run("manage add-reference EV-AIR --type requirement path=requirements.csv id=R1");
    await reviewAll(t);
    t.commit("Start the case", "reviewer");
  },
  scenes: () => ({
    read: [
      ...formats("score", "json"),
      "--no-plugins score",
      call("scoreProject", ".", { plugins: false, onDiagnostic: true }),
      "manage add-reference EV-AIR --type requirement path=requirements.csv id=R9",
    ],
  }),
};

const READERS = [
  "status",
  ...formats("lint", "json"),
  "score",
  "explain TOP-SAFE",
  "diff HEAD",
  "review --show",
  "manage lint",
  "manage show-item EV-BOIL",
];

const broken = {
  make: makePlain,
  scenes: (t) => ({
    frontmatter: [
      {
        write: { "claims/EV-DRY.md": "---\nreferences:\n  - type: file\n    path: [logs\nscore:\n---\n\nIt stops.\n" },
      },
      { write: { "claims/EV-BOIL.md": t.read("claims/EV-BOIL.md").replace("boil", "boiling point") } },
      ...READERS,
      "status --format json",
      "history",
      "plot -o graph.dot",
      "publish",
      "export --artifact case.json -P kettle",
      call("scoreProject", "."),
      { serve: [] },
      get("/api/case"),
    ],
    missing: [{ write: { "claims/EV-DRY.md": null } }, ...READERS, "manage remove-item EV-DRY"],
    cycle: [
      { write: { ".dotstop.dot": t.read(".dotstop.dot").replace("}", '"EV-DRY" -> "TOP-SAFE";\n}') } },
      ...READERS,
      "manage remove-link EV-DRY TOP-SAFE",
    ],
    value: [{ write: { "claims/EV-DRY.md": item(`${LOG}\nscore: 1.2`, "It stops when dry.") } }, "lint", "score"],
    reference: [
      { write: { "logs/test.log": null } },
      ...formats("lint", "json"),
      "score",
      "manage lint",
      "export --artifact case.json -P kettle --allow-failure",
    ],
  }),
};

const DEBATE = "arg(a). arg(b). arg(c).\natt(a,b). att(b,a). att(b,c).\n";
const WEIGHTED = "arg(a,0.5). arg(b,0.4). arg(c,1). att(a,b). support(c,a).\n";

const files = {
  make(t) {
    t.write({
      "debate.apx": DEBATE,
      "weighted.apx": WEIGHTED,
      "index.gsn.yaml":
        "G1:\n  text: It is safe\n  supportedBy: [Sn1]\n  inContextOf: [C1]\nC1:\n  text: Indoors\nSn1:\n  text: Tests\n",
      "bad.gsn.yaml": "G1:\n  text: It is safe\n  supportedBy: [Sn9]\n",
      "hazards.gsn.yaml": example("gsn-pattern/hazards.gsn.yaml"),
      "pump.yaml": example("gsn-pattern/pump.yaml"),
      "sys/.doorstop.yml": "settings: {digits: 1, prefix: SYS, sep: ''}\n",
      "sys/SYS1.yml": "text: It is safe.\n",
    });
  },
  scenes: () => ({
    gsn: [
      "gsn index.gsn.yaml -o out --image dot",
      ...formats("gsn bad.gsn.yaml --check", "json"),
      "gsn-expand hazards.gsn.yaml --data pump.yaml",
      "status",
      "init",
      "gsn-import index.gsn.yaml",
      "gsn-export -o back",
    ],
    import: ["gsn-import index.gsn.yaml -d items --format json"],
    migrate: ["manage migrate"],
    "migrate-json": ["manage migrate -o items --format json"],
    argue: [
      ...formats("argue debate.apx -s preferred --why c", "json"),
      "argue weighted.apx",
      "argue debate.apx --convert tgf",
      "argue debate.apx --html debate.html",
      "argue -p DC-PR -f debate.apx -fo apx -a c",
    ],
    server: [
      { serve: ["debate.apx"] },
      ...["", "/api"].flatMap((prefix) => [
        get(`${prefix}/testcheck`),
        post(`${prefix}/api/compute`, { filepath: "debate.apx", semantics: "preferred" }),
        post(`${prefix}/api/computeBAF`, { content: DEBATE, semantics: "complete" }),
        post(`${prefix}/api/computeQBAF`, { content: WEIGHTED, sem: "dfq" }),
        post(`${prefix}/api/filterLabelings`, { labelings: [["in(a)"], ["ou(a)"]], constraints: ["in(a)"] }),
      ]),
      post("/api/computeBAF", { content: "arg(a", semantics: "grounded" }),
      get("/api/file?path=debate.apx"),
      { request: "PUT /api/file", body: { path: "debate.apx", text: "arg(a).\n", version: "<version>" } },
      { request: "PUT /api/file", body: { path: "debate.apx", text: "arg(b).\n", version: "old" } },
      { request: "PUT /api/file", body: { path: "new.gsn.yaml", text: "G1:\n  text: Safe\n", version: null } },
      post("/api/gsn", { path: "new.gsn.yaml", text: "G1:\n  text: Safe\n  undeveloped: true\n" }),
      get("/api/file?path=pump.yaml"),
      get("/api/case"),
      edit({ kind: "init" }),
    ],
  }),
};

/** Each flag that a help text lists, under each of its names and with each of its choices. */
function flagsIn(help) {
  return [...help.matchAll(/^ {2}(-\S+(?:, -\S+)*)((?: \S+)*)/gm)].flatMap(([, names, rest]) =>
    names.split(", ").flatMap((flag) => {
      if (flag === "--help" || flag === "-h") return [];
      if (flag.includes("[no-]")) return [flag.replace("[no-]", ""), flag.replace("[no-]", "no-")];
      const values = words(rest.trim()).filter(Boolean);
      const choices = values[0]?.includes("|") ? values[0].split("|") : ["1"];
      return choices.flatMap((choice) => [flag.replace("[=FILE]", "=1"), ...values.map(() => choice)]);
    }),
  );
}

const flags = {
  make() {},
  async scenes(t) {
    const [top, manage] = [await t.run("--help"), await t.run("manage --help")];
    const listed = (help) => [...help.matchAll(/^ {2}([a-z][a-z -]*?) {2}/gm)].map((match) => match[1]);
    // A command checks its flags before it shows its help, as the first step proves.
    const accepted = [run("score --no-such-flag --help", CODE), run("no-such-command --help", CODE)];
    accepted.push({ title: "global options", run: [...flagsIn(top), "--help"], ...CODE });
    for (const name of [...listed(top), ...listed(manage).map((name) => `manage ${name}`)]) {
      const all = [...words(name), ...flagsIn(await t.run(`${name} --help`)), "--offline", "--help"];
      accepted.push({ title: name, run: all, ...CODE });
    }
    return { accepted };
  },
};

export const PROJECTS = { plain, reports, strict, editor, consumer, remote, plugin, broken, files, flags };
