import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { foldName, prefixOf } from "../../../../core/model/name.ts";
import type { OpenItem } from "../../../../core/protocol/case.ts";
import { openItem } from "../items.ts";
import { useSession } from "../session.ts";
import { EditForm } from "./edit-form.tsx";
import { Field, Prose, Statement } from "./fields.tsx";

const FIRST = { prefix: "CASE", folder: "claims" };

/** The folder of this item, once it is known. */
function useFolderOf(name: string | undefined): string | undefined {
  const [found, setFound] = useState<string>();
  useEffect(() => {
    if (name === undefined) return undefined;
    let isWanted = true;
    openItem(name).then(
      ({ details: { path } }) => isWanted && setFound(path && folderOf(path)),
      // The folder is only a suggestion, so a failure is ignored.
      () => undefined,
    );
    return () => (isWanted = false);
  }, [name]);
  return found;
}

export function NewClaimForm({ item: parent }: { item?: OpenItem }): VNode {
  const { view } = useSession();
  const { claims, overview } = view.report;
  const above = parent?.details.name;
  const [text, setText] = useState("");
  const [typedPrefix, setPrefix] = useState(prefixOf(above ?? overview.top[0]?.name ?? "") || FIRST.prefix);
  const [typedId, setId] = useState<string>();
  const [typedFolder, setFolder] = useState<string>();
  const prefix = typedPrefix.trim().toUpperCase();
  const prefixes = useMemo(() => new Set(claims.map((claim) => claim.prefix)), [claims]);
  const isBeside = above !== undefined && prefixOf(above) === prefix;
  const ofDocument = useFolderOf(isBeside ? undefined : claims.find((claim) => claim.prefix === prefix)?.name);
  const ofParent = parent?.details.path && folderOf(parent.details.path);
  const folder = typedFolder ?? (isBeside ? ofParent : (ofDocument ?? ofParent)) ?? FIRST.folder;
  const id = typedId ?? proposeId(text, prefix, view.claims.keys());
  return (
    <EditForm
      title={above === undefined ? "New claim" : `Add a sub-claim to ${above}`}
      verb="Create"
      items={parent ? [parent] : []}
      build={() =>
        text.trim() === ""
          ? "Write the statement first."
          : { kind: "create-item", prefix, id: id.trim(), folder: folder.trim(), text, ...(above && { parent: above }) }
      }
    >
      {parent && <Statement role="Supports" item={parent} />}
      <Prose label="Statement" value={text} onValue={setText} hint="One thing that is either true or false." />
      <div class="editor-row">
        <Field label="Document" value={typedPrefix} onValue={setPrefix} options={prefixes} />
        <Field label="Id" value={id} onValue={setId} />
        <Field label="Folder" value={folder} onValue={setFolder} />
      </div>
      <p class="note">
        It will be <b>{`${prefix}-${id.trim().toUpperCase()}`}</b>. {parent ? "It and its link count" : "It counts"} as
        reviewed by you.
      </p>
    </EditForm>
  );
}

function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/"))) || ".";
}

const FILLERS = new Set("A AN THE IS ARE BE OF TO IN ON AND OR THAT IT ITS FOR WITH BY AT AS".split(" "));

/** An id from the statement's first significant words, numbered if it is among `taken`. */
export function proposeId(text: string, prefix: string, taken: Iterable<string>): string {
  const words = text.toUpperCase().match(/[\p{L}\p{N}]{1,16}/gu) ?? [];
  const significant = words.filter((word) => !FILLERS.has(word));
  const stem = significant.slice(0, 3).join("_") || "1";
  const names = new Set([...taken].map(foldName));
  for (let count = 1; ; count++) {
    const id = count === 1 ? stem : stem === "1" ? String(count) : `${stem}_${count}`;
    if (!names.has(foldName(`${prefix}-${id}`))) return id;
  }
}
