import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Queue, QueueEntry } from "../../../../core/protocol/review.ts";
import { ask } from "../../ui/api.ts";
import { Alert } from "../../ui/controls.tsx";
import { useSession } from "../session.ts";
import { useAnswer, useReturns } from "../use-answer.ts";
import { isLink, Pane, useKeys, versionOf } from "./pane.tsx";
import "./queue.css";

const BATCH = 50;

/** The version on screen stays there until the reviewer moves on. Without `entry`, the one at `index` is next. */
interface Place {
  readonly index: number;
  readonly entry?: QueueEntry | undefined;
}

export function QueuePage(): VNode {
  const session = useSession();
  const [limit, setLimit] = useState(BATCH);
  const [round, setRound] = useState(0);
  const [place, setPlace] = useState<Place>({ index: 0 });
  const [outcome, setOutcome] = useState<string | Error>("");
  // True from a click on Accept until the updated queue has arrived.
  const [stage, setStage] = useState<"sending" | "accepted" | "refused">();
  const sending = useRef(false);
  const answer = useAnswer([session.revision, limit, round, useReturns()].join(), async () => ({
    round,
    ...(await ask<Queue>("GET", "/api/queue", { limit })),
  }));
  const { value: queue, error } = answer;
  const entries = queue?.entries ?? [];
  const found = entries.findIndex(({ subject }) => subject === place.entry?.subject);
  const [latest, index] = [entries[found], found < 0 ? place.index : found];
  const isCurrent = latest && place.entry && versionOf(latest) === versionOf(place.entry);

  const show = (wanted: number): void => {
    const at = Math.max(0, Math.min(wanted, entries.length - 1));
    setPlace({ index: at, entry: entries[at] });
  };
  const choose = (wanted: number): void => {
    if (stage) return;
    setOutcome("");
    show(wanted);
  };
  useLayoutEffect(() => {
    if (stage === "sending" || queue?.round !== round) return;
    setStage(undefined);
    // If the accepted entry is in the new queue, it has changed again, and the pane says so.
    if ((stage === "accepted" && !latest) || !place.entry || entries.length === 0) show(index);
    else if (isCurrent) setPlace({ index, entry: latest });
  }, [queue, stage]);
  useKeys({ j: () => choose(latest ? index + 1 : index), k: () => choose(index - 1) });

  const accept = async (edit: NonNullable<QueueEntry["accept"]>): Promise<void> => {
    if (sending.current) return;
    sending.current = true;
    setStage("sending");
    try {
      await session.edit(edit, []);
      setOutcome(`Recorded your review of ${label(place.entry?.subject ?? "")}.`);
      setStage("accepted");
    } catch (fault) {
      setOutcome(fault as Error);
      setStage("refused");
    }
    sending.current = false;
    setRound((before) => before + 1);
  };

  const refusal = outcome instanceof Error && <Alert>{outcome.message}</Alert>;
  return (
    <div class="review-queue" aria-busy={!queue && !error}>
      <div class="title">
        <h1>Review {queue && queue.total > 0 && <span class="count">{queue.total.toLocaleString("en")}</span>}</h1>
        <p class="muted">
          <kbd>a</kbd> accepts the version on screen, <kbd>j</kbd> and <kbd>k</kbd> move down and up.{" "}
          <span class="recorded" role="status">
            {typeof outcome === "string" && outcome}
          </span>
        </p>
      </div>
      {entries.length === 0 && refusal}
      {error && (
        <Alert>
          {error.message} <button onClick={() => setRound(round + 1)}>Try again</button>
        </Alert>
      )}
      {queue?.problems.map(({ message }) => (
        <p class="notice warn">{message}</p>
      ))}
      {!queue && !error && <p class="muted">Loading…</p>}
      {queue?.total === 0 && !error && (
        <section class="panel verdict good">
          <h2>Nothing awaits review</h2>
          <p>
            When a statement or its evidence changes, it appears here. Reviews are kept in the project's files:{" "}
            <a href="#/changes">see what is not committed yet</a>.
          </p>
        </section>
      )}
      {queue && place.entry && entries.length > 0 && (
        <div class="review-columns">
          <nav class="panel" aria-label="Awaiting review">
            <Entries entries={entries} chosen={found} onChoose={choose} />
            {queue.total > entries.length && (
              <button class="more" onClick={() => setLimit(limit + BATCH)}>
                Show more of the other {queue.total - entries.length}
              </button>
            )}
          </nav>
          <Pane
            key={versionOf(place.entry)}
            view={session.view}
            entry={place.entry}
            state={(stage ?? error) ? "busy" : isCurrent ? "current" : latest ? "changed" : "gone"}
            refusal={refusal}
            onAccept={(edit) => void accept(edit)}
            onLookAgain={() => choose(index)}
          />
        </div>
      )}
    </div>
  );
}

const label = (subject: string): string => subject.replace(" -> ", " → ");

function Entries(props: { entries: readonly QueueEntry[]; chosen: number; onChoose: (index: number) => void }): VNode {
  const { entries, chosen, onChoose } = props;
  const list = useRef<HTMLUListElement>(null);
  useLayoutEffect(() => {
    list.current?.children[chosen]?.scrollIntoView({ block: "nearest" });
  }, [chosen]);
  return (
    <ul class="bare" ref={list}>
      {entries.map((entry, index) => (
        <li key={entry.subject}>
          <button aria-current={index === chosen} onClick={() => onChoose(index)}>
            <span>
              {entry.sides.map(({ name }, side) => (
                <>
                  {side > 0 && " → "}
                  <span class="name">{name}</span>
                </>
              ))}
            </span>{" "}
            <small>{reason(entry)}</small>
          </button>
        </li>
      ))}
    </ul>
  );
}

function reason(entry: QueueEntry): string {
  if (!entry.accept) return "cannot be accepted yet";
  if (isLink(entry)) return "link";
  const changes = entry.sides.flatMap((side) => side.changes);
  if (changes.some(({ kind }) => kind === "present")) return "to be read whole";
  const parts = changes.map(({ part }) => (part === "reference" ? "evidence" : "statement"));
  return `${[...new Set([...parts, ...(entry.terms.length > 0 ? ["terms"] : [])])].join(", ")} changed`.trim();
}
