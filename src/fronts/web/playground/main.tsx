import { render } from "preact";
import { forgetStored } from "../argue/stored.ts";
import { Playground } from "./page.tsx";
import "../ui/theme.css";
import "./playground.css";

// A step stored for another framework would hide part of this one.
const [arrival] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
if (arrival?.type !== "reload") forgetStored("step");

render(<Playground />, document.getElementById("report") ?? document.body);
