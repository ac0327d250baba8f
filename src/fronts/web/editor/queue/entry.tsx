import type { VNode } from "preact";
import type { QueueEntry } from "../../../../core/protocol/review.ts";
import { Quoted } from "../../ui/text.tsx";
import { SideBySide } from "./diff.tsx";

export const isLink = ({ sides }: QueueEntry): boolean => sides.length > 1;

/** All that a reviewer is asked to accept. */
export function Entry({ entry }: { entry: QueueEntry }): VNode {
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
