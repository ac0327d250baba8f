import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { QueueEntry } from "../../../../core/protocol/review.ts";
import { Names } from "../../report/marks.tsx";
import type { View } from "../../report/view.ts";
import { useWindowEvent } from "../../ui/browser.ts";
import { Quoted } from "../../ui/text.tsx";
import { SideBySide } from "./diff.tsx";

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
  // A busy page handles a key press late, so compare the time of the press itself.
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
              <Names view={view} names={entry.sides.map(({ name }) => name)} between=" → " />
            </h2>
            <p class="note">{questionOn(entry)}</p>
          </div>
          <button
            class="accept primary"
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

/** Accept is ignored for this long after an entry appears, to catch a double tap or a key press already under way. */
const ACCEPT_DELAY_MS = 350;

/** When the component became visible, comparable with `Event.timeStamp`. Undefined until then. */
function useOnScreenSince(): number | undefined {
  const [since, setSince] = useState<number>();
  useLayoutEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    // A frame's callback runs before its paint, so wait for two. A hidden tab gets no frames.
    let frame = requestAnimationFrame(() => {
      frame = requestAnimationFrame(() => {
        timer = setTimeout(() => setSince(performance.now()), ACCEPT_DELAY_MS);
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
    // Lower-cased, so that Caps Lock makes no difference.
    const action = actions[key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    action(event);
  });
}

export const isLink = ({ sides }: QueueEntry): boolean => sides.length > 1;

/** All that a reviewer is asked to accept. */
function Entry({ entry }: { entry: QueueEntry }): VNode {
  return (
    <>
      <p class="muted basis">{entry.basis}</p>
      {entry.sides.map(({ name, text, changes }, index) => (
        <section>
          {isLink(entry) && (
            <h3>
              {index === 0 ? "Parent" : "Child"} {name}
            </h3>
          )}
          {!changes.some(({ part, kind }) => part === "text" && kind === "present") && <Quoted text={text} />}
          {changes.map((change) => (
            <SideBySide change={change} />
          ))}
        </section>
      ))}
      {entry.terms.length > 0 && (
        <section>
          <h3>Terms</h3>
          <ul class="terms">
            {entry.terms.map((term) => (
              <li>{term}</li>
            ))}
          </ul>
        </section>
      )}
    </>
  );
}
