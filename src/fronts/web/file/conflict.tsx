import { diffLines } from "diff";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { OpenFile } from "../../../core/protocol/files.ts";
import { Button } from "../ui/controls.tsx";
import type { EditedFile } from "./use-file.ts";

/** Past this many changed lines the two versions are shown without marks. */
const MOST_EDITS = 1000;

/** Shows both versions. It is not a dialog, so that the user can merge by hand while looking at it. */
export function Conflict({ file, disk }: { readonly file: EditedFile; readonly disk: OpenFile }): VNode {
  const parts = useMemo(() => diffLines(disk.text, file.text, { maxEditLength: MOST_EDITS }), [disk, file.text]);
  const side = (title: string, text: string, without: "added" | "removed"): VNode => (
    <div>
      <h3>{title}</h3>
      <pre tabIndex={0} role="group" aria-label={title}>
        {parts
          ?.filter((part) => !part[without])
          .map(({ added, removed, value }) => (added || removed ? <mark ref={reveal}>{value}</mark> : value)) ?? text}
      </pre>
    </div>
  );
  const deleted = disk.version === null;
  return (
    <section class="file-notice file-conflict bad" aria-label="Conflict">
      <p role="alert">
        <strong>{deleted ? "The file was deleted on disk." : "The file changed on disk."}</strong> Your version is not
        saved. Choose one, or first copy what you need into yours.
      </p>
      <Button label={deleted ? "Save mine again" : "Save mine over it"} onClick={() => void file.keepMine()} />
      {!deleted && <Button label="Use the one on disk" onClick={file.takeTheirs} />}
      <div class="file-versions">
        {side("On disk", disk.text, "added")}
        {side("Yours", file.text, "removed")}
      </div>
    </section>
  );
}

/** Scrolls a version to its first difference. */
function reveal(mark: HTMLElement | null): void {
  const version = mark?.parentElement;
  if (mark && version?.querySelector("mark") === mark) version.scrollTop = mark.offsetTop - 40;
}
