import MarkdownIt from "markdown-it";
import { isWebAddress } from "../../../core/syntax/markdown.ts";
import { blocks, code, codeBlock, indent, lineStart, table, text, urlText, type Dialect } from "./text.ts";

const parser = new MarkdownIt({ html: false });
type Token = ReturnType<typeof parser.parse>[number];

interface Node {
  readonly token: Token;
  readonly children: Node[];
}

export interface ProseContext {
  readonly dialect: Dialect;
  /** Where a relative link leads within the report, if anywhere. */
  readonly resolve: (href: string) => string | undefined;
}

const ADMONITION = /^(!!!|\?\?\?\+?) +([\w-]+)?(?: *"(.*)")? *$/;

/**
 * A user's markdown, parsed and written again, so that it keeps its formatting but cannot hold
 * HTML, a template tag, an open fence, a heading that takes an item's anchor, or a dead link.
 */
export function prose(source: string, context: ProseContext): string {
  const lines = source.split(/\r\n?|\n/);
  const tokens = parser.parse(source, {});
  const parts: string[] = [];
  let done = 0;
  for (const node of treeOf(tokens)) {
    const [start = done] = node.token.map ?? [];
    if (start < done) continue;
    const head = node.token.type === "paragraph_open" ? ADMONITION.exec(lines[start] ?? "") : null;
    let end = start + 1;
    while (head && end < lines.length && /^(?: {4}|\t|\s*$)/.test(lines[end] ?? "")) end++;
    if (head && end >= (node.token.map?.[1] ?? 0)) {
      const body = lines.slice(start + 1, end).map((line) => line.replace(/^(?: {4}|\t)/, ""));
      parts.push(admonition(head, prose(body.join("\n"), context), context.dialect));
      done = end;
    } else parts.push(block(node, context));
  }
  return blocks(parts);
}

function admonition([, mark, kind = "note", title]: RegExpExecArray, body: string, dialect: Dialect): string {
  if (dialect === "plain") return quote(blocks(`**${text(title?.trim() ? title.trim() : kind)}**`, body));
  return blocks(`${mark ?? ""} ${kind}${title === undefined ? "" : ` "${text(title)}"`}`, indent(body, "    "));
}

function quote(body: string): string {
  return `> ${body.replaceAll("\n", "\n> ")}`;
}

function treeOf(tokens: readonly Token[]): Node[] {
  const top: Node[] = [];
  const open = [top];
  for (const token of tokens) {
    if (token.nesting === -1) open.pop();
    else {
      const node: Node = { token, children: [] };
      open.at(-1)?.push(node);
      if (token.nesting === 1) open.push(node.children);
    }
  }
  return top;
}

function block({ token, children }: Node, context: ProseContext): string {
  const inner = (nodes: readonly Node[]): string => blocks(nodes.map((node) => block(node, context)));
  switch (token.type) {
    case "inline":
      return spans(treeOf(token.children ?? []), context)
        .split("\n")
        .map(lineStart)
        .join("\n");
    case "heading_open": {
      const title = inner(children).replaceAll("**", "");
      return title && `**${title}**`;
    }
    case "fence":
    case "code_block":
      return codeBlock(token.content, token.info.trim().split(/\s/)[0] ?? "", context.dialect);
    case "blockquote_open":
      return quote(inner(children));
    case "bullet_list_open":
    case "ordered_list_open": {
      const first = Number(token.attrGet("start") ?? 1);
      const items = children.map((item, index) => {
        // Python-Markdown nests by four spaces, and CommonMark by the marker's width.
        const marker = (token.tag === "ol" ? `${first + index}. ` : "- ").padEnd(4);
        const body = indent(inner(item.children), " ".repeat(marker.length));
        return marker + (body.trimStart().startsWith("````") ? `&#32;\n\n${body}` : body.trimStart());
      });
      return items.join(items.some((item) => item.includes("\n\n")) ? "\n\n" : "\n");
    }
    case "table_open": {
      const rows = children.flatMap((part) => part.children).map((row) => row.children.map((cell) => inner([cell])));
      const [head = [], ...body] = rows;
      return table(head, body.length > 0 ? body : [head.map(() => "")]);
    }
    case "hr":
      return "***";
    default:
      return inner(children);
  }
}

function spans(nodes: readonly Node[], context: ProseContext): string {
  return nodes.map((node) => span(node, context)).join("");
}

function span({ token, children }: Node, context: ProseContext): string {
  switch (token.type) {
    case "softbreak":
      return "\n";
    case "hardbreak":
      return "  \n";
    case "code_inline":
      return code(token.content);
    case "em_open":
      return `*${spans(children, context)}*`;
    case "strong_open":
      return `**${spans(children, context)}**`;
    case "s_open":
      return `<del>${spans(children, context)}</del>`;
    case "link_open":
      return link(spans(children, context), String(token.attrGet("href") ?? ""), context);
    case "image": {
      const source = String(token.attrGet("src") ?? "");
      const label = text(token.content);
      if (source.startsWith("data:")) return label;
      return isWebAddress(source) ? `![${label}](${urlText(source)})` : `${label} (${code(source)})`;
    }
    default:
      // A closing `!` would turn the link after it into an image.
      return text(token.content).replace(/!$/, "&#33;");
  }
}

function link(label: string, href: string, context: ProseContext): string {
  const target = isWebAddress(href) ? urlText(href) : context.resolve(href);
  if (target !== undefined) return `[${label}](${target})`;
  return href === "" ? label : `${label} (${code(href)})`;
}

/** One line of a user's markdown, fit for a table cell. */
export function inlineProse(source: string, context: ProseContext): string {
  const tokens = parser.parseInline(source.replace(/\s+/g, " "), {});
  return spans(treeOf(tokens[0]?.children ?? []), context);
}
