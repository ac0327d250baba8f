import { render } from "preact";
import "../ui/theme.css";
import { GsnEditor } from "./page.tsx";

render(<GsnEditor />, document.getElementById("report") ?? document.body);
