import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const hash = (content) => createHash("sha256").update(content).digest("hex");
const count = (length, make) => Array.from({ length }, (_, index) => make(index));
const dot = (lines) => `digraph G {\n${lines.map((line) => `${line};\n`).join("")}}\n`;
const node = ({ name, sha }) => `"${name}" [sha="${sha}"]`;
const link = (parent, child) =>
  `"${parent.name}" -> "${child.name}" [sha="${hash(Buffer.from(parent.sha + child.sha, "hex"))}"]`;
const statement = (name, text, cited = "") => ({
  name,
  text,
  normative: true,
  sha: hash(`${name}${text}\x01${cited}`),
});

const FLOOR = `
const { readFileSync } = require("node:fs");
for (const path of JSON.parse(readFileSync("copies.json"))) {
  const bytes = readFileSync(path);
  require("node:crypto").createHash("sha256").update(bytes).digest("hex");
  JSON.parse(bytes.toString());
}`;

/** A reviewed tree, as an export writes it, and the hash of citing its root. */
export function release(module, shape) {
  const items = count(shape.items, (index) =>
    statement(`LIB-${index}`, `Part ${index} of library ${module} behaves as its specification says.`),
  );
  const links = items.slice(1).map((child, index) => [items[Math.floor(index / 6)], child]);
  const graph = dot([...items.map(node), ...links.map((ends) => link(...ends))]);
  const needs = count(shape.needs, (index) => statement(`USE-${index}`, `The integrator meets condition ${index}.`));
  const scores = `{${items.map(({ name }) => `"${name}": [0.5, "SME with References"]`).join(", ")}}`;
  const sha = hash(graph + items.map((item) => item.sha).join("") + scores);
  const details = items.map(({ name }) => [name, { high: 0.5, low: 0.5, standing: "upheld" }]);
  const extension = { items: Object.fromEntries(details.sort(([a], [b]) => (a < b ? -1 : 1))), version: 1 };
  const text = JSON.stringify({
    resolved: {
      dot_graph: graph,
      items: items.map((item) => ({ ...item, resolved_references: [] })),
      scores: JSON.parse(scores),
      sha,
    },
    needs: { dot_graph: dot(needs.map((need) => `"${need.name}" [stamp="${hash(need.text)}"]`)), items: needs },
    metadata: { "Project Name": `library ${module}`, "Automated Validation Run": true },
    surety: { version: 1, ...extension, sha: hash(sha + JSON.stringify(extension)) },
  });
  const lines = [
    ...items.map((item) => `item "${item.name}" ${item.sha}\n`),
    ...links.map(([parent, child]) => `link "${parent.name}" "${child.name}"\n`),
  ];
  return { text, needs, cited: hash(lines.sort().join("")) };
}

function generate(folder, shape) {
  const write = (path, text) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  };
  const [nodes, links, requests, pins, copies] = [[], [], [], [], []];
  const add = (path, item, keys, parent) => {
    write(`${path}/${item.name}.md`, `---\nnormative: true\n${keys}---\n\n${item.text}\n`);
    nodes.push(item.stamp ? `"${item.name}" [sha="${item.sha}", stamp="${item.stamp}"]` : node(item));
    if (parent) links.push(link(parent, item));
    return item;
  };
  const top = add("items", statement("TOP-SAFE", "The product is safe."), "");
  const proof = "The conditions are met.\n";
  write("proof.txt", proof);
  for (let module = 0; module < shape.modules; module++) {
    const name = `M${module}`;
    const { text, needs, cited } = release(module, shape);
    copies.push(`.surety/copies/${hash(text)}`);
    write(`.surety/copies/${hash(text)}`, text);
    requests.push(`  ${name}:\n    source: vendor/${name}.json\n    dir: needs/${name}\n`);
    pins.push(
      `  ${name}:\n    source: vendor/${name}.json\n    sha: "${hash(text)}"\n    needs: [${needs.map((need) => need.name).join(", ")}]\n`,
    );
    const keys = `references:\n  - type: module\n    name: ${name}\n    roots: [LIB-0]\nscore: 1\n`;
    add("items", statement(`CITE-${name}`, `Library ${module} is sound.`, cited), keys, top);
    for (const need of needs) {
      const item = { ...statement(`${name}.${need.name}`, need.text, hash(proof)), stamp: hash(need.text) };
      add(`needs/${name}`, item, "references:\n  - type: file\n    path: proof.txt\nscore: 1\n", top);
    }
  }
  write("surety.yaml", `modules:\n${requests.join("")}`);
  write("surety.lock", `version: 1\nmodules:\n${pins.join("")}`);
  write(".dotstop.dot", dot([...nodes, ...links]));
  write("copies.json", JSON.stringify(copies));
  execFileSync("git", ["init", "-q"], { cwd: folder });
  return { folder };
}

export const MODULES = { modules: 50, items: 2000, needs: 20, rounds: 15, generate };

/** Beside reading, hashing and parsing the artifacts. The reviews hold only if each cited hash is right. */
export const modules = {
  baseline: () => ["-e", FLOOR],
  check: ({ stderr }) => /^(WARNING|ERROR).*/m.exec(stderr)?.[0],
};
