import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { translate } from "../../../notations/gsn/bridge/from-items.ts";
import { pictureOf } from "../../../notations/gsn/draw/case-picture.ts";
import { argumentView } from "../../../notations/gsn/draw/index.ts";
import { Viewport } from "../graph/viewport.tsx";
import { Button, Select } from "../ui/controls.tsx";
import { counted, scoreText } from "./format.ts";
import { Title } from "./marks.tsx";
import { pageHref } from "./route.ts";
import type { View } from "./view.ts";

/** A larger drawing would hold the page up, so it waits to be asked for. */
const MOST_UNASKED = 600;

type Picture = ReturnType<typeof pictureOf>;
const pictures = new WeakMap<View["report"]["claims"], Picture>();

function pictureFor(view: View): Picture {
  const { report, claims, parents, hrefOf } = view;
  const statements = report.claims.map((claim) => ({
    ...claim,
    text: claim.summary,
    confirmed: claim.state === "confirmed",
  }));
  return pictureOf(translate(statements, report.links), {
    score(name) {
      const claim = claims.get(name);
      return claim?.normative ? scoreText(claim) : undefined;
    },
    isReviewed: (name) => claims.get(name)?.reviewed === true,
    isSuspect: (parent, child) => parents.get(child)?.some((link) => link.parent === parent && link.suspect) === true,
    urlOf: hrefOf,
  });
}

/** One document at a time, laid out only when its page is opened. */
export function GsnPage({ view, name }: { view: View; name: string }): VNode {
  const picture = pictures.get(view.report.claims) ?? pictureFor(view);
  pictures.set(view.report.claims, picture);
  const { gsn, decorate } = picture;
  const top = view.claims.get(view.report.overview.top[0]?.name ?? "");
  const modules = [...gsn.modules.keys()];
  const module = [name, top?.gsn?.module, top?.prefix].find((one) => gsn.modules.has(one ?? "")) ?? modules[0] ?? "";
  // An away element's link adds a fragment, which must not become part of the name.
  const linkTo = (other: string): string => pageHref(view.report.key, `gsn/${encodeURIComponent(other)}?`);
  const size = [...gsn.elements.values()].reduce(
    (sum, one) => (one.module === module ? sum + Math.max(1, one.supportedBy.length) : sum),
    0,
  );
  const [isWanted, setWanted] = useState(size <= MOST_UNASKED);
  const svg = useMemo(
    () => (isWanted && size > 0 ? argumentView(gsn, module, { decorate, linkTo, wrap: 28, legend: "none" }) : ""),
    [isWanted, module, picture],
  );
  const [, width, height] = /viewBox="0 0 ([\d.]+) ([\d.]+)"/.exec(svg) ?? [];
  const choice = (
    <label>
      Document <Select options={modules} value={module} onChange={(other) => (location.hash = linkTo(other))} />
    </label>
  );
  return (
    <>
      <Title text="GSN">
        Unreviewed elements are shaded, and suspect links dotted. Each element leads to its claim.
      </Title>
      {size === 0 && <p>There is nothing to draw.</p>}
      {svg !== "" && (
        <Viewport width={Number(width)} height={Number(height)} toolbar={choice}>
          {/* The view escapes every text and address. */}
          <div class="gsn-sheet" dangerouslySetInnerHTML={{ __html: svg.slice(svg.indexOf("<svg")) }} />
        </Viewport>
      )}
      {!isWanted && (
        <p>
          {choice} has about {counted(size, "element")}, so drawing it may take a while.{" "}
          <Button label="Draw it" onClick={() => setWanted(true)} />
        </p>
      )}
    </>
  );
}
