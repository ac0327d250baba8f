import { render } from "preact";
import { GsnEditor } from "./page.tsx";
import "../ui/theme.css";

render(<GsnEditor />, document.getElementById("report") ?? document.body);
