// Gives a generated project a history: a leaf is reworded in one commit and reviewed in the next, over and over.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { generateProject, pathOf } from "./graph.mjs";

const EDITS_IN_A_BATCH = 50;
const sha256 = (content, encoding = "utf8") => createHash("sha256").update(content, encoding).digest("hex");
const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;

/**
 * The first commit has the tag `first`. The last rewords one item, `pending.name`, whose review by `pending.reviewer`
 * lies half way back; all else is reviewed. `reworded` names every item whose text differs from the first commit's.
 */
export function generateHistory(folder, shape) {
  const { files } = generateProject(folder, shape);
  const read = (path) => readFileSync(join(folder, path), "utf8");
  const git = (args, input) => execFileSync("git", args, { cwd: folder, input, stdio: "pipe" });
  const identity = ["-c", "user.name=author", "-c", "user.email=author@example.org", "-c", "commit.gpgsign=false"];
  git(["symbolic-ref", "HEAD", "refs/heads/main"]);
  git(["add", "-A"]);
  git([...identity, "-c", "gc.auto=0", "commit", "-q", "-m", "Start the case"]);
  git(["tag", "first"]);

  let graph = read(".dotstop.dot");
  const hashes = new Map([...graph.matchAll(/^"(\S+)" \[sha="(\w+)"/gm)].map(([, name, hash]) => [name, hash]));
  const links = [...graph.matchAll(/^"(\S+)" -> "(\S+)"/gm)];
  const leaves = [...hashes.keys()].slice(-Math.floor((shape.commits - 2) / 2));
  const reviewerOf = (index) => `reviewer-${index % 7}`;
  let time = Math.floor(Date.now() / 1000);
  const commit = (author, change, from = "") =>
    `commit refs/heads/main\ncommitter ${author} <${author}@example.org> ${++time} +0000\n${data("Edit")}${from}${change}\n`;
  const write = (name, text) => `M 100644 inline ${pathOf(name)}\n${data(text)}`;
  const reword = (name, word) => read(pathOf(name)).replace("stated", word);
  const FROM = "from refs/heads/main^0\n";

  for (let start = 0; start < leaves.length; start += EDITS_IN_A_BATCH) {
    // The graphs go first and together, since fast-import stores a blob as a delta against the one before.
    const [blobs, commits] = [[], []];
    for (const [offset, name] of leaves.slice(start, start + EDITS_IN_A_BATCH).entries()) {
      const file = reword(name, "agreed");
      const evidence = sha256(read(/path: (.+)/.exec(file)[1]));
      const [before, after] = [hashes.get(name), sha256(`${name}${file.trim().split("\n").at(-1)}\x01${evidence}`)];
      graph = graph.replace(before, after);
      for (const [, parent] of links.filter(([, , child]) => child === name)) {
        graph = graph.replace(sha256(hashes.get(parent) + before, "hex"), sha256(hashes.get(parent) + after, "hex"));
      }
      blobs.push(Buffer.from(`blob\nmark :${offset + 1}\n${data(graph)}`));
      commits.push(commit("author", write(name, file), offset === 0 ? FROM : ""));
      commits.push(commit(reviewerOf(start + offset), `M 100644 :${offset + 1} .dotstop.dot`));
    }
    git(["fast-import", "--quiet"], Buffer.concat([...blobs, Buffer.from(commits.join(""))]));
  }
  const middle = leaves.length >> 1;
  const pending = { name: leaves[middle], reviewer: reviewerOf(middle), before: "agreed", after: "revised" };
  git(["fast-import", "--quiet"], commit("author", write(pending.name, reword(pending.name, pending.after)), FROM));
  git(["reset", "-q", "--hard"]);
  // As in a clone, no object is loose.
  git(["repack", "-a", "-d", "-q"]);
  return { folder, files, pending, reworded: leaves };
}

/** `pending.name` in this shape. */
export const PENDING = "G0023-N004750";
export const HISTORY = { items: 5000, fanout: 6, commits: 1000, rounds: 7, generate: generateHistory };
