import type { ComponentChildren, VNode } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { EditedFile } from "../file/use-file.ts";
import { useWindowEvent } from "../ui/browser.ts";
import { Button } from "../ui/controls.tsx";
import { linkTo, LONGEST_LINK, readLink, type Linked } from "./links.ts";

function Notice(props: { tone?: "bad" | "good"; onClose: () => void; children: ComponentChildren }): VNode {
  const { tone, onClose, children } = props;
  return (
    <div class={`file-notice ${tone ?? ""}`} role={tone === "bad" ? "alert" : "status"}>
      {children}
      <Button label="Close" onClick={onClose} />
    </div>
  );
}

export function ShareLink({ text, onClose }: { readonly text: string; readonly onClose: () => void }): VNode {
  const [link] = useState(() => linkTo(text, location.origin));
  const [copied, setCopied] = useState(false);
  const fits = link.length <= LONGEST_LINK;
  useEffect(() => {
    if (!fits) return;
    navigator.clipboard.writeText(link).then(
      () => setCopied(true),
      () => setCopied(false),
    );
  }, [link, fits]);
  if (!fits) {
    return (
      <Notice tone="bad" onClose={onClose}>
        This text needs a link of {link.length} characters, and the limit is {LONGEST_LINK}. Share the file instead.
      </Notice>
    );
  }
  return (
    <Notice tone="good" onClose={onClose}>
      {copied ? "Link copied." : "Copy this link."} It opens wherever surety serve runs on port {location.port}.
      <input class="share-link" aria-label="Link" readOnly value={link} onFocus={(on) => on.currentTarget.select()} />
    </Notice>
  );
}

/** Follows the link in the address. A page that holds a file or unsaved text only offers it in a new tab. */
export function OpenedLink({ file, onOpen }: { file: EditedFile; onOpen: (text: string) => void }): VNode | null {
  const occupied = file.path !== undefined || file.dirty;
  const [waiting, setWaiting] = useState<Linked | undefined>(() => {
    const linked = readLink(location.hash);
    // The page has already started with that text.
    return linked && "text" in linked && !occupied ? undefined : linked;
  });
  useWindowEvent("hashchange", () => {
    const linked = readLink(location.hash);
    const opens = linked && "text" in linked && !occupied;
    if (opens) onOpen(linked.text);
    setWaiting(opens ? undefined : linked);
  });
  useLayoutEffect(() => {
    // An address that is copied by hand must not hold an older text than the page.
    const linked = readLink(location.hash);
    if (linked && (occupied || !("text" in linked) || linked.text !== file.text))
      history.replaceState(null, "", location.pathname + location.search);
  }, [file.text, occupied, waiting]);

  if (!waiting) return null;
  const close = (): void => setWaiting(undefined);
  return "fault" in waiting ? (
    <Notice tone="bad" onClose={close}>
      {waiting.fault}
    </Notice>
  ) : (
    <Notice onClose={close}>
      This page keeps your text.
      <a href={linkTo(waiting.text, location.origin)} target="_blank" rel="noopener">
        Open the shared framework in a new tab
      </a>
    </Notice>
  );
}
