import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DRAWING_ASSETS } from "./drawing-assets.mjs";
import { GRAMMARS } from "./grammars.mjs";
import { root } from "./root.mjs";

const RULE = "-".repeat(80);

/** Software that is compiled into a package, whose own notice does not cover it. `texts` are files in licences/. */
const COMPILED_IN = [
  {
    title:
      "Graphviz (Eclipse Public License; https://graphviz.org/license/ says which version), compiled into @viz-js/viz",
    source: "https://gitlab.com/graphviz/graphviz",
    texts: ["EPL-1.0.txt", "EPL-2.0.txt"],
  },
  {
    title: "Expat (MIT), compiled into @viz-js/viz",
    source: "https://github.com/libexpat/libexpat",
    texts: ["expat.txt"],
  },
  {
    title: "CaDiCaL (MIT), compiled into cadical-wasm",
    source: "https://github.com/arminbiere/cadical",
    texts: ["cadical.txt"],
  },
  {
    title: "resvg and resvg-js (MPL-2.0), compiled into @resvg/resvg-wasm",
    source: "https://github.com/yisibl/resvg-js",
    texts: ["MPL-2.0.txt"],
  },
];

/** The folders of the packages that have code in these chunks of an esbuild metafile. */
export function bundledPackages(chunks) {
  const inputs = chunks.flatMap((chunk) => Object.entries(chunk.inputs)).filter(([, use]) => use.bytesInOutput > 0);
  return [...new Set(inputs.flatMap(([path]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []))];
}

export function thirdPartyNotices(metafile) {
  const notices = new Set(
    [...bundledPackages(Object.values(metafile.outputs)), ...Object.keys({ ...GRAMMARS, ...DRAWING_ASSETS })].map(
      noticeOf,
    ),
  );
  return `${["Surety bundles these packages.", ...[...notices].sort(), ...COMPILED_IN.map(compiledInNotice)].join(`\n\n${RULE}\n`)}\n`;
}

function compiledInNotice({ title, source, texts }) {
  const read = (file) => readFileSync(join(root, "scripts/licences", file), "utf8").trim();
  return [title, `Source: ${source}`, ...texts.map(read)].join("\n\n");
}

function noticeOf(folder) {
  const read = (file) => readFileSync(join(root, folder, file), "utf8").trim();
  const { name, version, license, author } = JSON.parse(read("package.json"));
  const files = readdirSync(join(root, folder)).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  if (!license && files.length === 0) throw new Error(`${name} states no licence, so it cannot be bundled`);
  const texts = files.sort().map(read);
  if (texts.length === 0) texts.push(`By ${author?.name ?? author ?? "its authors"}. It ships no licence text.`);
  return [`${name} ${version}${license ? ` (${license})` : ""}`, ...texts].join("\n\n");
}
