import { render } from "preact";
import { App } from "./app.tsx";
import { loadIndex } from "./load.ts";
import { Loading } from "./loading.tsx";
import "../ui/theme.css";
import "./report.css";
import "./print.css";

render(
  <Loading load={loadIndex} show={(root) => <App root={root} />} />,
  document.getElementById("report") ?? document.body,
);
