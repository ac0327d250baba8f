const { createHash } = require("node:crypto");
const { transformSync, version } = require("esbuild");

// An earlier target drops import attributes, and Jest then warns of each JSON import.
const OPTIONS = { loader: "ts", format: "esm", target: "node20.20", sourcemap: "inline" };

exports.process = (source, sourcefile) => transformSync(source, { ...OPTIONS, sourcefile });

// Jest's own key knows nothing of these options, and would keep serving what older ones made.
exports.getCacheKey = (source, sourcefile, { instrument }) =>
  createHash("sha256")
    .update(JSON.stringify([version, OPTIONS, instrument, sourcefile, source]))
    .digest("hex");
