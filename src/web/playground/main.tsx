import { render } from "preact";
import "../ui/theme.css";
import { Playground } from "./page.tsx";
import "./playground.css";

render(<Playground />, document.getElementById("report") ?? document.body);
