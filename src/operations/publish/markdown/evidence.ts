import type { ClaimDetails, Content, ReportReference, ValidatorReport } from "../../../core/protocol/report.ts";
import { isWebAddress } from "../../../core/syntax/markdown.ts";
import { claimLink, figure, reportLink } from "./cells.ts";
import type { Layout } from "./layout.ts";
import { prose } from "./prose.ts";
import { blocks, code, codeBlock, folded, indent, lineStart, table, text, urlText, type Block } from "./text.ts";

export function evidenceBlocks(layout: Layout, { experts, validators, references, fallacies }: ClaimDetails): Block[] {
  const mean = experts.reduce((sum, { score }) => sum + score, 0) / experts.length;
  const scores = experts.map(({ expert, score }) => [text(expert) || "Unnamed", figure(score)]);
  const cited = blocks("**References:**", blocks(references.map((one) => reference(layout, one))) || "_None_");
  return [
    experts.length > 0 && blocks("**SME Scores:**", `_Mean: ${figure(mean)}_`, table(["SME", "Score"], scores)),
    ...validators.map((one) => validator(layout, one)),
    layout.dialect === "mkdocs" ? blocks("{% raw %}", cited, "{% endraw %}") : references.length > 0 && cited,
    fallacies.length > 0 && "**Fallacies:**",
    ...fallacies.map(({ id, description, reference: cites }) =>
      blocks(`**${text(id).trim()}**`, prose(description, layout), cites && reference(layout, cites)),
    ),
  ];
}

function validator(layout: Layout, report: ValidatorReport): string {
  const { type, score, bounds, measuredAt, messages, configuration, markdown } = report;
  const { dialect } = layout;
  return blocks(
    "**Validator:**",
    `_Validator Score: ${score === undefined ? "not run" : figure(score)}_`,
    [
      `Type: ${code(type)}.`,
      bounds && `Bounds: ${bounds.map(figure).join(" to ")}.`,
      measuredAt && `Measured: ${text(measuredAt)}.`,
    ]
      .filter(Boolean)
      .join(" "),
    messages.map((message) => `**${text(message.severity)}:** ${text(message.text)}`),
    configuration &&
      folded("Click to view validator configuration", codeBlock(configuration, "json", dialect), dialect),
    markdown && folded("Click to view validator report", prose(markdown, layout), dialect),
  );
}

function reference(layout: Layout, cited: ReportReference): string {
  const content = cited.content === undefined ? undefined : layout.report.contents[cited.content];
  const nested = cited.report && layout.all.get(cited.report.key);
  const roots = nested && cited.report.roots.map((name) => claimLink(nested, name, layout)).join(", ");
  const format = cited.format?.trim();
  const body = blocks(
    cited.why && `Why: ${text(cited.why)}`,
    format && `Format: ${isWebAddress(format) ? `[${text(format)}](${urlText(format)})` : code(format)}`,
    nested && `Report: ${reportLink(nested, layout)}${roots ? `. Cited: ${roots}` : ""}`,
    cited.onCopy && "A stored copy stands in for the source.",
    cited.problem && `**Not resolved:** ${text(cited.problem)}`,
    content && folded("Click to view reference", shown(layout, content), layout.dialect, "\t"),
  );
  return blocks(`- ${code(cited.origin) || code(cited.type)}`, indent(body, layout.dialect === "plain" ? "  " : "\t"));
}

const rendered = new WeakMap<Layout, Map<Content, string>>();

/** Many items may cite one document, so it is parsed once. */
function shown(layout: Layout, content: Content): string {
  const known = rendered.get(layout) ?? new Map<Content, string>();
  rendered.set(layout, known);
  const body = known.get(content) ?? blocks(contentText(layout, content), lineStart(text(content.note ?? "")));
  known.set(content, body);
  return body;
}

function contentText(layout: Layout, content: Content): string {
  if (content.kind === "code") return codeBlock(content.text, content.language ?? "", layout.dialect);
  return content.kind === "markdown" ? prose(content.text, layout) : lineStart(text(content.text));
}
