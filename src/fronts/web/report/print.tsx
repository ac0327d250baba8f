import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { ClaimPage } from "./claim.tsx";
import type { Loader } from "./load.ts";
import { Loading } from "./loading.tsx";
import { OverviewPage } from "./overview.tsx";
import type { View } from "./view.ts";

const CHANGED = "The case has changed, and is being loaded again…";

/** The overview and every claim, as one document. */
export function PrintPage({ view, load }: { view: View; load: Loader }): VNode {
  const [withContent, setWithContent] = useState(false);
  const { report } = view;
  return (
    <Loading
      again={view}
      load={async (signal) => ({
        whole: { ...view, whole: true },
        all: await Promise.all(
          report.claims.map(async (claim, index) => ({ claim, loaded: await load(report, index, signal) })),
        ),
      })}
      show={({ whole, all }) => (
        <div class="whole">
          <p class="print-options flow">
            <button onClick={() => print()}>Print or save as PDF</button>
            <label>
              <input type="checkbox" checked={withContent} onChange={() => setWithContent(!withContent)} /> Include the
              content of references
            </label>
          </p>
          <OverviewPage
            view={
              whole.report === report ? { ...view, whole: true } : { ...whole, unsettled: view.unsettled ?? CHANGED }
            }
          />
          <div class="all-claims">
            {all.map(({ claim, loaded }) => (
              <ClaimPage
                view={whole}
                claim={claim}
                loaded={withContent ? loaded : { ...loaded, contents: new Map() }}
              />
            ))}
          </div>
        </div>
      )}
    />
  );
}
