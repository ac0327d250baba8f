import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { QueueEntry } from "../../../../core/protocol/review.ts";
import type { View } from "../../report/view.ts";
import { useWindowEvent } from "../../ui/browser.ts";
import { Entry, isLink, Subject } from "./entry.tsx";

export const versionOf = ({ subject, accept }: QueueEntry): string => JSON.stringify([subject, accept]);

function questionOn(entry: QueueEntry): string {
  if (isLink(entry)) return "Does the child still support the parent?";
  const isTermsAlone = entry.terms.length > 0 && entry.sides.every(({ changes }) => changes.length === 0);
  return isTermsAlone
    ? "Do you agree to these terms? They decide how the claim is scored."
    : "Is the statement right, and does what it cites bear it out?";
}

interface Props {
  readonly view: View;
  readonly entry: QueueEntry;
  /** What has become of `entry` since it was put on screen. */
  readonly state: "current" | "changed" | "gone" | "busy";
  /** Beside the button, which stays in sight however long the entry is. */
  readonly refusal: VNode | false;
  readonly onAccept: (accept: NonNullable<QueueEntry["accept"]>) => void;
  readonly onLookAgain: () => void;
}

/** One version of one entry, and the only way to accept it. Give it `versionOf` as its key. */
export function Pane({ view, entry, state, refusal, onAccept, onLookAgain }: Props): VNode {
  const since = useOnScreenSince();
  const pane = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    if ((pane.current?.getBoundingClientRect().top ?? 0) < 0) scrollTo(0, 0);
  }, []);
  const isOutdated = state === "changed" || state === "gone";
  const offer = state === "current" && since !== undefined && entry.accept;
  // A busy page hears of a press late, so the time of the press counts.
  const accept = ({ timeStamp }: Event): void => {
    if (offer && timeStamp >= since) onAccept(offer);
  };
  useKeys({ a: accept, ...(isOutdated && { n: onLookAgain }) });
  const body = useMemo(() => <Entry entry={entry} />, [entry]);
  return (
    <section ref={pane} class={`panel review-pane ${isOutdated ? "outdated" : ""}`} aria-label="Under review">
      <header>
        <div class="review-bar">
          <div>
            <h2>
              <Subject view={view} entry={entry} />
            </h2>
            <p class="note">{questionOn(entry)}</p>
          </div>
          <button
            class="accept"
            aria-keyshortcuts="a"
            aria-disabled={!offer}
            onClick={accept}
            onKeyDown={(event) => {
              // A held Enter would click its way through the queue.
              if (event.repeat) event.preventDefault();
            }}
          >
            Accept <kbd aria-hidden="true">a</kbd>
          </button>
        </div>
        {refusal}
        {isOutdated && (
          <p class="notice warn review-bar" role="alert">
            {state === "changed"
              ? "This changed on disk while you were looking. What you see is out of date, and cannot be accepted."
              : "This left the list while you were looking, so there is nothing here to accept."}
            <button aria-keyshortcuts="n" onClick={onLookAgain}>
              {state === "changed" ? "Show the new version" : "Show the next"} <kbd aria-hidden="true">n</kbd>
            </button>
          </p>
        )}
        {!entry.accept && !isOutdated && (
          <p class="notice bad">This cannot be accepted until its references can be resolved. Mend them first.</p>
        )}
      </header>
      {body}
    </section>
  );
}

/** Too short to read anything, but longer than a double tap, or a press that was already on its way. */
const GLANCE_MS = 350;

/** Since when, on the clock of `Event.timeStamp`, the caller has been on screen. Undefined until it has. */
function useOnScreenSince(): number | undefined {
  const [since, setSince] = useState<number>();
  useLayoutEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    // A frame's callback comes before its paint, so the second proves the first. A hidden tab gets neither.
    let frame = requestAnimationFrame(() => {
      frame = requestAnimationFrame(() => {
        timer = setTimeout(() => setSince(performance.now()), GLANCE_MS);
      });
    });
    return () => {
      cancelAnimationFrame(frame);
      clearTimeout(timer);
    };
  }, []);
  return since;
}

/** Single keys for the whole page. Only a plain, fresh press counts, and none in a field or under a dialog. */
export function useKeys(actions: Readonly<Record<string, (event: KeyboardEvent) => void>>): void {
  useWindowEvent("keydown", (event) => {
    const { key, repeat, ctrlKey, metaKey, altKey, shiftKey, isComposing, target } = event;
    if (repeat || ctrlKey || metaKey || altKey || shiftKey || isComposing) return;
    if (target instanceof HTMLElement && (target.isContentEditable || target.matches("input, textarea, select")))
      return;
    if (document.querySelector("dialog[open]")) return;
    // Caps Lock is no modifier.
    const action = actions[key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    action(event);
  });
}
