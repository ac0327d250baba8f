import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { isWebAddress } from "../../../core/syntax/markdown.ts";
import { highlight } from "./highlight.ts";
import { markdownHtml } from "./markdown.ts";

export function Markdown({ text }: { text: string }): VNode {
  const html = useMemo(() => markdownHtml(text), [text]);
  return <div class="prose" dangerouslySetInnerHTML={{ __html: html }} />;
}

export function Code({ text, language }: { text: string; language?: string | undefined }): VNode {
  const html = useMemo(() => highlight(text, language), [text, language]);
  return <pre>{html === undefined ? <code>{text}</code> : <code dangerouslySetInnerHTML={{ __html: html }} />}</pre>;
}

/** A link if it leads to the web, else text. */
export function Address({ address }: { address: string }): VNode {
  return isWebAddress(address) ? (
    <a href={address} rel="noreferrer">
      {address}
    </a>
  ) : (
    <code>{address}</code>
  );
}

export function Quoted({ text }: { text: string }): VNode {
  return (
    <div class="quoted">
      <Markdown text={text} />
    </div>
  );
}
