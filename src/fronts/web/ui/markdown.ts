import MarkdownIt from "markdown-it";
import { isWebAddress } from "../../../core/syntax/markdown.ts";
import { highlight } from "./highlight.ts";

const markdown = new MarkdownIt({ html: false, highlight: (text, language) => highlight(text, language) ?? "" });
const { escapeHtml } = markdown.utils;
const { rules } = markdown.renderer;

markdown.core.ruler.push("report", ({ tokens }) => {
  for (const block of tokens) {
    // An author's headings are no part of the page's outline.
    if (block.type.startsWith("heading_")) block.tag = "p";
    if (block.type === "heading_open") block.attrSet("class", "heading");
    // The page's policy refuses style attributes, which is how a table's cells come aligned.
    const style = block.attrGet("style");
    if (style) block.attrs = [["class", String(style).replace("text-align:", "")]];
    let leadsNowhere = false;
    for (const token of block.children ?? []) {
      if (token.type === "link_open") {
        const address = String(token.attrGet("href"));
        leadsNowhere = !isWebAddress(address);
        if (leadsNowhere) token.attrs = [["title", address]];
        else token.attrSet("rel", "noreferrer");
      }
      if (leadsNowhere && token.type.startsWith("link_")) token.tag = "span";
    }
  }
});

// An image would be fetched, so it is only named.
rules.image = (tokens, index) => {
  const token = tokens[index];
  return `<span class="muted">[image: ${escapeHtml(token?.content || String(token?.attrGet("src")))}]</span>`;
};

/** HTML in the source stays text, and the result loads nothing. */
export function markdownHtml(text: string): string {
  return markdown.render(text);
}
