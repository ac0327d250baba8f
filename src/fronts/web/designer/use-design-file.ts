import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { diagnosticsOf, fail, messageOf, warning, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { toLf } from "../../../core/syntax/text.ts";
import { formatOfFile, writeFramework, type Format } from "../../../notations/argumentation/formats/index.ts";
import { unreadParts } from "../../../notations/argumentation/formats/unread.ts";
import type { EditedFile } from "../file/use-file.ts";
import { useLeaveWarning } from "../ui/browser.ts";
import { formatFor, lostFrom, lostIn, open } from "./design-text.ts";
import type { Design, Editable } from "./history.ts";

export interface DesignFile {
  /** The file for the file bar. Its save actions ask first if something would be lost. */
  readonly file: EditedFile;
  readonly format: Format;
  readonly ready: boolean;
  /** What saving now would leave out. */
  readonly lost: readonly string[];
  /** Set while the file's text is shown in place of the graph, because it could not be read. */
  readonly repair: { readonly problems: readonly Diagnostic[]; readonly end: () => void } | undefined;
}

interface Page extends Editable {
  readonly notify: (problems: readonly Diagnostic[]) => void;
  readonly confirmLoss: (path: string, lost: readonly string[]) => Promise<boolean>;
}

const REPLACED = warning("replaced", "The file's new text took the place of yours.", "Undo brings yours back.");

/** Keeps the design and the file's text in step, in both directions. */
export function useDesignFile(file: EditedFile, { design, dispatch, notify, confirmLoss }: Page): DesignFile {
  const { path, loaded, base } = file;
  const format = formatFor(path, base.text);
  const [ready, setReady] = useState(false);
  const [unreadable, setUnreadable] = useState<readonly Diagnostic[]>();
  const [lost, setLost] = useState<readonly string[]>([]);
  const [unheld, setUnheld] = useState(false);
  /** The design whose losses on saving the user has accepted. */
  const [saved, setSaved] = useState<Design>();
  /** The text that the design last read or wrote. Any other text came from outside. */
  const known = useRef<string | undefined>(undefined);
  /** As long as the design is unchanged, the file keeps its original text, including comments. */
  const opened = useRef({ text: "", rewritten: "" });
  /** The origin of the text on disk. A design with a different origin is missing an outside change. */
  const followed = useRef<Design["origin"]>(undefined);
  const onDiskNow = useRef(base);
  onDiskNow.current = file.conflict ?? base;

  const put = (text: string): void => {
    known.current = text;
    file.setText(text);
  };
  async function textIn(chosen: Format): Promise<string> {
    const { text } = await writeFramework(design.framework, chosen);
    return text === opened.current.rewritten ? opened.current.text : text;
  }
  /** Changes that are not in the file's text. */
  async function missingFrom(text: string, chosen: Format): Promise<string[]> {
    const typed = toLf(text) === design.text ? [] : unreadParts(design.text, "", "designer");
    return [...(await lostIn(chosen, design)), ...typed];
  }
  async function lossesOf(text: string, chosen: Format, onDisk: string): Promise<string[]> {
    const replaced = text === onDisk ? [] : await lostFrom(onDisk, path ?? "");
    const reverts = design.origin !== followed.current && onDisk !== "" && text !== onDisk;
    const undone = reverts ? ["the change on disk that you undid"] : [];
    return [...new Set([...(await missingFrom(text, chosen)), ...replaced, ...undone])];
  }
  async function load(source: string, isStale = (): boolean => false): Promise<void> {
    const { framework, text, warnings } = await open(source, path, design.framework);
    // An empty framework has no YAML.
    const written = await writeFramework(framework, format).catch(() => ({ text: source }));
    if (isStale()) return;
    known.current = file.text;
    opened.current = { text: source, rewritten: written.text };
    const origin = source === base.text ? (base.version ?? undefined) : undefined;
    followed.current = origin ?? design.origin;
    dispatch({ kind: ready ? "replace" : "open", framework, text, origin });
    notify(unheld ? [REPLACED, ...warnings] : warnings);
    setReady(true);
    setUnreadable(undefined);
  }

  useLayoutEffect(() => {
    if (!loaded || (file.text === known.current && !unreadable)) return undefined;
    let stale = false;
    const show = (problems: readonly Diagnostic[]): void => {
      if (!stale) setUnreadable(problems);
    };
    const reading = unreadable ? open(file.text, path).then(() => show([])) : load(file.text, () => stale);
    reading.catch((error: unknown) => show(diagnosticsOf(error)));
    return () => void (stale = true);
  }, [loaded, file.text]);

  const drawing = ready && !unreadable;
  useLayoutEffect(() => {
    // Text from outside is about to become the design, and must not be written over.
    if (!drawing || file.text !== known.current) return undefined;
    let stale = false;
    const write = async (): Promise<void> => {
      const text = await textIn(format);
      const [all, own] = await Promise.all([lossesOf(text, format, base.text), missingFrom(text, format)]);
      if (stale) return;
      put(text);
      setLost(all);
      setUnheld(own.length > 0);
    };
    write().catch((error: unknown) => {
      if (!stale) setLost([`everything: ${messageOf(error)}`]);
    });
    return () => void (stale = true);
  }, [drawing, design, format, base.text]);

  useLeaveWarning(() => unheld);

  async function prepare(target: string, chosen: Format, onDisk: string): Promise<boolean> {
    // The editor can open a blank file, but the commands would not accept it as a framework.
    const text = (await textIn(chosen)) || (await writeFramework(design.framework, chosen)).text;
    const losses = await lossesOf(text, chosen, onDisk);
    if (losses.length > 0 && !(await confirmLoss(target, losses))) return false;
    if (onDiskNow.current.version !== (file.conflict ?? base).version) {
      fail("stale-file", "Not saved: the file changed on disk while you were asked.", "Look at it, then save again.");
    }
    put(text);
    return true;
  }
  const noteSaved = (): void => {
    followed.current = design.origin;
    setSaved(design);
  };
  const guarded = (save: () => Promise<boolean>, onDisk: string) => async (): Promise<boolean> => {
    try {
      const done = (await prepare(path ?? "", format, onDisk)) && (await save());
      if (done) noteSaved();
      return done;
    } catch (error) {
      notify(diagnosticsOf(error));
      return false;
    }
  };
  async function saveAs(target: string): Promise<void> {
    const chosen = formatOfFile(target);
    if (!chosen) throw new Error("End the name in .json, .apx, .yaml, .tgf or .af, which sets the format.");
    if (!(await prepare(target, chosen, ""))) throw new Error("Not saved. A .json file keeps notes and positions.");
    await file.saveAs(target).catch((error: unknown) => {
      put(file.text);
      throw error;
    });
    noteSaved();
  }

  const saving = {
    save: guarded(file.save, base.text),
    keepMine: guarded(file.keepMine, file.conflict?.text ?? base.text),
    saveAs,
  };
  const end = (): void => void load(unreadable?.length === 0 ? file.text : "");
  return {
    file: drawing ? { ...file, ...saving, dirty: file.dirty || (unheld && design !== saved) } : file,
    format,
    ready,
    lost,
    repair: unreadable && { problems: unreadable, end },
  };
}
