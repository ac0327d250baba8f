import { render } from "preact";
import "../ui/theme.css";
import "../report/report.css";
import "../report/print.css";
import "./editor.css";
import { Editor } from "./editor.tsx";

render(<Editor />, document.getElementById("report") ?? document.body);
