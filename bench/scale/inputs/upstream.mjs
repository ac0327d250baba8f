// Another case's artifact, with as many needs as items.
import { MODULES, release } from "../../cases/modules.mjs";
import { holds } from "../checks.mjs";

const NEED = /M\.USE-\d+/;
const ADD = ["M", "new.json", "-d", "needs"];
const everyNeed =
  (file) =>
  (_, { read, n }) =>
    holds(read(file), n, NEED);
const artifact = (n) => release(0, { items: n, needs: n }).text;

function published({ n, write }) {
  write("new.json", artifact(n));
  write("old.json", artifact(n / 2));
  write(".dotstop.dot", "digraph G {\n}\n");
}

/** The module is pinned with half of its needs, and then its source gains the rest. */
function outdated({ read, write, surety }) {
  const [newer, older] = [read("new.json"), read("old.json")];
  write("new.json", older);
  surety("module", "add", ...ADD);
  write("new.json", newer);
}

const IMPORT = ["--artifact", "new.json", "-d", "needs", "-n", "M"];

export const UPSTREAM = [
  {
    size: 1000,
    stages: [
      {
        name: "artifact",
        make: published,
        rows: [
          { command: "import", args: IMPORT, writes: true, check: everyNeed(".dotstop.dot") },
          { command: "module add", args: ADD, writes: true, check: everyNeed(".dotstop.dot") },
          {
            command: "diff",
            args: ["old.json", "new.json"],
            check: ({ stdout }, { n }) => holds(stdout, n / 2, /USE-\d+/),
          },
        ],
      },
      {
        name: "outdated",
        make: outdated,
        rows: [{ command: "module update", writes: true, check: everyNeed(".dotstop.dot") }],
      },
      {
        name: "needs",
        make: ({ surety }) => void surety("module", "update"),
        rows: [
          { command: "lint", exit: 2, check: ({ stdout }, { n }) => holds(stdout, n, NEED) },
          { command: "module list", check: ({ stdout }) => holds(stdout, 1, /^M .*up to date/) },
          { command: "module verify", check: ({ stdout }) => holds(stdout, 1, /^M: ok/) },
          {
            command: "module remove",
            args: ["M"],
            writes: true,
            check: (_, { read }) => holds(read(".dotstop.dot"), 0, NEED),
          },
          {
            command: "manage waive",
            args: ["M.USE-0", "It is only used indoors."],
            writes: true,
            check: (_, { git }) => holds(git("diff"), 1, /^\+waived: .*/),
          },
          {
            command: "manage move-item",
            args: ({ n }) => ["--to-needs", ...Array.from({ length: n }, (_, at) => `M.USE-${at}`)],
            writes: true,
            check: everyNeed(".needs.dot"),
          },
        ],
      },
      {
        name: "withdrawn",
        make: ({ read, write }) => write("new.json", read("old.json")),
        rows: [
          {
            command: "module update",
            writes: true,
            check: (_, { read, n }) => holds(read(".dotstop.dot"), n / 2, NEED),
          },
        ],
      },
    ],
  },
  {
    size: 20,
    stages: [
      {
        name: "modules",
        make: ({ folder, n }) => MODULES.generate(folder, { modules: n, items: 100, needs: 10 }),
        rows: [{ command: "lint", check: ({ stdout, stderr }) => holds(stdout + stderr, 0, /: error: .*/) }],
      },
    ],
  },
];
