// This tool sees modules, not the names taken from them, so the rules for node:fs and fetch are in eslint.config.js.

/** The folders of src/. Each imports only from those before it. */
const PURE = ["core", "notations"];
const ROOMS = [...PURE, "system", "case", "operations", "fronts"];

const inFolders = (folders) => `^src/(${folders.join("|")})/`;
const BROWSER_SAFE = inFolders([...PURE, "fronts/web"]);

const rule = (name, comment, from, to) => ({ name, comment, severity: "error", from, to });

/** Lets only the files that match `owner` import these modules. */
const onlyIn = (name, comment, owner, modules) =>
  rule(name, comment, { path: "^src/", pathNot: owner }, { path: `^(node:)?(${modules})$|node_modules/(${modules})/` });

module.exports = {
  forbidden: [
    ...ROOMS.map((room, index) =>
      rule(
        `room-${room}`,
        "Data flows one way: a folder imports only from those before it in ROOMS.",
        { path: inFolders([room]) },
        { path: "^src/", pathNot: inFolders(ROOMS.slice(0, index + 1)) },
      ),
    ),
    rule(
      "known-folders",
      "A new folder needs its place in ROOMS.",
      { path: "^src/", pathNot: [inFolders(ROOMS), "^src/index\\.ts$"] },
      {},
    ),
    rule(
      "web-imports-pure",
      "Browser code imports only from the folders that touch nothing outside.",
      { path: "^src/fronts/web/" },
      { path: "^src/", pathNot: BROWSER_SAFE },
    ),
    rule(
      "library-has-no-terminal",
      "The library returns results. It neither prints nor exits.",
      { path: ["^src/index\\.ts$", inFolders(["fronts/library"])] },
      { path: inFolders(["fronts"]), pathNot: inFolders(["fronts/library"]) },
    ),
    rule(
      "pure-without-node",
      "These folders compute on plain data, and are handed whatever they need from outside.",
      { path: BROWSER_SAFE, pathNot: "^src/core/model/hash\\.ts$" },
      { dependencyTypes: ["core"] },
    ),
    rule(
      "hash-only-crypto",
      "Hashing is the one use of Node in the pure folders.",
      { path: "^src/core/model/hash\\.ts$" },
      { dependencyTypes: ["core"], pathNot: "^(node:)?crypto$" },
    ),
    rule(
      "pure-without-io-packages",
      "These packages reach files, Git, the network or the terminal.",
      { path: BROWSER_SAFE },
      { path: "node_modules/(@types/)?(simple-git|gray-matter|proper-lockfile|undici|yargs)/" },
    ),
    onlyIn(
      "one-process-module",
      "One module starts and ends processes.",
      "^src/system/process/run\\.ts$",
      "child_process|cluster",
    ),
    onlyIn("one-git-module", "One module runs Git.", "^src/system/git/git\\.ts$", "simple-git"),
    onlyIn(
      "one-http-client",
      "Only system/http opens connections.",
      "^src/system/http/",
      "undici|https|http2|tls|dgram",
    ),
    onlyIn(
      "one-listener",
      "Only the editor's server listens. The JavaScript plugin host needs node:net for its pipe to Surety.",
      inFolders(["system/http", "fronts/server", "case/plugins/javascript/host"]),
      "http|net",
    ),
    rule(
      "browser-without-hash",
      "Browsers have no node:crypto.",
      { path: inFolders(["fronts/web", "notations/argumentation"]) },
      { path: "^src/core/model/hash\\.ts$", reachable: true },
    ),
    rule("no-circles", "A circle makes two files one, and their order of loading fragile.", {}, { circular: true }),
    rule("resolvable", "An import must lead to a file or an installed package.", {}, { couldNotResolve: true }),
    rule(
      "declared-packages",
      "A package that only comes with another may vanish with it.",
      {},
      { dependencyTypes: ["npm-no-pkg", "npm-unknown"] },
    ),
    rule("source-stands-alone", "The product needs none of its tooling.", {}, { path: "^(tests|scripts|bench)/" }),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node", "default"] },
  },
};
