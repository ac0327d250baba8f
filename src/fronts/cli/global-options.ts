/** Apart from --offline, they count only before the command, since commands reuse their names. */
export const GLOBAL_OPTIONS = {
  directory: { value: "DIR", alias: "C", describe: "The project's root folder" },
  needs: { type: "boolean", describe: "Work on the needs graph" },
  plugins: { type: "boolean", default: true, describe: "With --no-plugins, none of the project's own code runs" },
  offline: { type: "boolean", describe: "Take remote references from surety.lock and .surety/ alone" },
  workers: { type: "number", alias: "w", describe: "How many validators run at once; by default, one a core" },
  verbose: { type: "boolean", describe: "Log more" },
  graph_name: { alias: "n", default: "G", hidden: true, describe: "The name that init gives the graph" },
  init: { type: "boolean", hidden: true, describe: "The same as the init command" },
  dot: { type: "boolean", hidden: true, describe: "Read the graph from DOT files, as is always done" },
  door: { type: "boolean", hidden: true, describe: "Says how to move from Doorstop" },
  version: { type: "boolean", describe: "Show the version" },
} as const;
