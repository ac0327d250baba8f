import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { appendFileSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";

const sha256 = (text) => createHash("sha256").update(text).digest("hex");
const DESIGN = Array.from(
  { length: 40_000 },
  (_, line) => `line ${line} of the large design document, with some words.\n`,
);

/** Every item cites one file, which has since gained a line, so that every review is void. */
export const ONE_COMMIT_EACH = { items: 1000, perCommit: 1, cited: "log\n", rounds: 3, generate };
export const ONE_LARGE_FILE = { items: 500, perCommit: 500, cited: DESIGN.join(""), rounds: 3, generate };

function generate(folder, { items, perCommit, cited }) {
  const file = (path, text) => `M 644 inline ${path}\ndata ${text.length}\n${text}\n`;
  const citedHash = sha256(cited);
  const stream = [];
  let nodes = "";
  for (let index = 0; index < items; index++) {
    const [name, text] = [`EV-${index}`, `Claim ${index}.`];
    const author = `reviewer-${Math.floor(index / perCommit)} <role@example.org> ${1.7e9 + index} +0000`;
    if (index % perCommit === 0) stream.push(`commit refs/heads/main\ncommitter ${author}\ndata 6\nReview\n`);
    if (index === 0) stream.push(file("cited.txt", cited));
    stream.push(
      file(`items/${name}.md`, `---\nreferences: [{type: file, path: cited.txt}]\nscore: 0.9\n---\n${text}\n`),
    );
    nodes += `"${name}" [sha="${sha256(`${name}${text}\x01${citedHash}`)}"];\n`;
    if ((index + 1) % perCommit === 0) stream.push(file(".dotstop.dot", `digraph G {\n${nodes}}\n`));
  }
  mkdirSync(folder, { recursive: true });
  const git = (args, input) => execFileSync("git", args, { cwd: folder, input });
  git(["init", "-q", "-b", "main"]);
  git(["fast-import", "--quiet"], stream.join(""));
  git(["reset", "-q", "--hard"]);
  appendFileSync(join(folder, "cited.txt"), "a new line\n");
  return { folder, items, commits: items / perCommit };
}

const baseline = (bin) => [bin, "score"];

function checkReviewers(text, { commits }) {
  const named = new Set(text.match(/reviewer-\d+/g)).size;
  return named !== commits && `${named} of ${commits} reviewers are named`;
}

export const reviewAll = {
  args: ["review", "--show"],
  baseline,
  check({ stdout }, project) {
    if (!stdout.includes(`cited by ${project.items} items`) || stdout.match(/\+a new line/g)?.length !== 1)
      return "the change is not shown once for all the items";
    return checkReviewers(stdout, project);
  },
};

export const publishAll = {
  args: ["publish", "--html", "--output-dir", "site"],
  baseline,
  check(_, project) {
    const assets = join(project.folder, "site/assets");
    const text = readdirSync(assets).map((name) => readFileSync(join(assets, name), "utf8"));
    rmSync(join(project.folder, "site"), { recursive: true });
    return checkReviewers(text.join(""), project);
  },
};
