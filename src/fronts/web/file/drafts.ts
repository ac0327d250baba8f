// Unsaved text, kept in the browser. Each page has its own key, so two pages on one file keep both drafts.
import { withStorage } from "../ui/browser.ts";
import { readDraft, writeDraft, type Draft } from "./draft-format.ts";

const prefixFor = (path: string | undefined): string => `surety-draft:${JSON.stringify([location.pathname, path])}:`;
const PAGE = crypto.randomUUID();
// The browser releases the lock when the page closes, which tells an abandoned draft from one in use.
void navigator.locks.request(PAGE, () => new Promise(() => undefined));

export const ownKey = (path: string | undefined): string => prefixFor(path) + PAGE;
export const spareKey = (path: string | undefined): string => prefixFor(path) + crypto.randomUUID();

/** False if the browser has no room for it. */
export function keepDraft(draft: Draft): boolean {
  const kept = withStorage((storage) => {
    storage.setItem(draft.key, writeDraft(draft));
    return true;
  });
  return kept === true;
}

export function dropDraft(key: string): void {
  withStorage((storage) => storage.removeItem(key));
}

/** The drafts that no open page is writing, newest first. */
export async function abandonedDrafts(path: string | undefined): Promise<Draft[]> {
  const prefix = prefixFor(path);
  const { held = [] } = await navigator.locks.query();
  return (withStorage((storage) => Object.keys(storage)) ?? [])
    .filter((key) => key.startsWith(prefix) && !held.some(({ name }) => name === key.slice(prefix.length)))
    .flatMap((key) => withStorage((storage) => readDraft(key, storage.getItem(key) ?? "")) ?? [])
    .sort((one, other) => other.time - one.time);
}
