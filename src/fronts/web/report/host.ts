import type { ComponentChildren, ComponentType } from "preact";
import type { Claim } from "../../../core/protocol/report.ts";
import type { Loader } from "./load.ts";
import type { View } from "./view.ts";

/** What an editor adds to the report. A published report has none. */
export interface Host {
  /** By page, after the report's own. */
  readonly tabs: ReadonlyMap<string, { readonly label: string; readonly count?: number; readonly Page: ComponentType }>;
  /** Between the masthead and the page. */
  readonly bar: ComponentChildren;
  readonly load: Loader;
  /** The page of one of the case's own claims. */
  readonly Claim: ComponentType<{ view: View; claim: Claim }>;
  readonly unsettled: View["unsettled"];
}
