import { render } from "preact";
import { Editor } from "./editor.tsx";
import "../ui/theme.css";
import "../report/report.css";
import "../report/print.css";
import "./editor.css";

render(<Editor />, document.getElementById("report") ?? document.body);
