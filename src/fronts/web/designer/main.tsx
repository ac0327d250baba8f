import { render } from "preact";
import { servedPool, type Run } from "../argue/workers.ts";
import { Designer } from "./app.tsx";
import "../ui/theme.css";
import "./designer.css";

const noSolver: Run = (_, receive) => {
  receive({ done: true, error: "the solver did not load. Save, then reload the page." });
  return () => undefined;
};

void servedPool()
  .catch(() => noSolver)
  .then((run) => render(<Designer run={run} />, document.getElementById("report") ?? document.body));
