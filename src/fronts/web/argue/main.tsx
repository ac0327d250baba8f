import { render } from "preact";
import type { Framework } from "../../../notations/argumentation/framework.ts";
import { FrameworkReport } from "./report.tsx";
import { workerPool } from "./workers.ts";
import "../ui/theme.css";
import "./argue.css";

const { framework, worker, wasm } = JSON.parse(document.getElementById("data")?.textContent ?? "") as {
  framework: Framework;
  worker: string;
  wasm: string;
};
const run = workerPool(
  worker,
  Uint8Array.from(atob(wasm), (byte) => byte.charCodeAt(0)),
);

render(
  <FrameworkReport framework={framework} title={document.title} run={run} />,
  document.getElementById("report") ?? document.body,
);
