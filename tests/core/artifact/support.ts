import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { cites, graphFile, itemFile } from "../../support/cases.ts";
import { Repo } from "../../support/repo.ts";

/** Written by Python's json.dumps and hashlib, not by the code under test. */
export function fixture(layout: "2025" | "2026" | "surety-v1" = "2026") {
  return readFileSync(`fixtures/formats/artifact-${layout}.json`, "utf8");
}

export function python(script: string, input: string) {
  return execFileSync("python3", ["-X", "utf8", "-c", `import hashlib, json, sys\n${script}`], {
    input,
    encoding: "utf8",
  });
}

/** Another release of an artifact: Python runs `change` on it, as `a`, and works out every hash again. */
export function release(text: string, change = "") {
  const script = String.raw`
import re
a = json.load(sys.stdin)
r, n = a["resolved"], a["needs"]
${change}
h = lambda text: hashlib.sha256(text.encode()).hexdigest()
for i in r["items"]:
    cited = i.get("resolved_references", i.get("references", []))
    i["sha"] = h(i["name"] + i["text"] + chr(i["normative"]) + "".join(c["sha"] for c in cited))
for i in n["items"]:
    n["dot_graph"] = re.sub('(?m)^("' + re.escape(i["name"]) + r'" \[.*stamp=")\w*', lambda m: m[1] + h(i["text"]), n["dot_graph"])
r["sha"] = h(r["dot_graph"] + "".join(i["sha"] for i in r["items"]) + json.dumps(r["scores"]))
sys.stdout.write(json.dumps(a))`;
  return python(script, text);
}

/** The project that the fixtures are artifacts of, reviewed and not yet committed. */
export async function valveProject() {
  const repo = Repo.create({
    ".dotstop.dot": graphFile(
      ["VALVE-SAFE", "VALVE-NOTES", "VALVE-SPRING", "VALVE-WATCHDOG"],
      ["VALVE-SAFE -> VALVE-SPRING", "VALVE-SAFE -> VALVE-WATCHDOG"],
    ),
    ".needs.dot": graphFile(["USE-INSTALL", "USE-CONTEXT", "USE-UPRIGHT"], ["USE-INSTALL -> USE-UPRIGHT"]),
    "VALVE-SAFE.md": itemFile("The valve closes when its driver fails."),
    "VALVE-NOTES.md": itemFile("The valve is rated from −20 °C to 60 °C.", "normative: false"),
    "VALVE-SPRING.md": itemFile("A spring closes the valve without power.", `${cites("spring.txt")}score: 1`),
    "VALVE-WATCHDOG.md": itemFile("A watchdog cuts the power within 50 ms.", `${cites("watchdog.txt")}score: 0.5`),
    "USE-INSTALL.md": itemFile("The valve is installed as its manual says."),
    "USE-CONTEXT.md": itemFile("These needs hold for indoor use.", "normative: false"),
    "USE-UPRIGHT.md": itemFile("The valve stands upright, within 5°."),
    "spring.txt": "1000 of 1000 closed\n",
    "watchdog.txt": "slowest: 31 ms\n",
  });
  await repo.ok("--needs manage set-item --links USE-INSTALL USE-CONTEXT USE-UPRIGHT");
  return repo.reviewAll();
}
