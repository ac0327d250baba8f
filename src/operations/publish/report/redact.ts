import { homedir, tmpdir } from "node:os";
import type { Case } from "../../../case/case.ts";
import type { Runtime } from "../../../case/project/workspace.ts";
import type { Item } from "../../../core/model/item.ts";

const SECRET_NAME = /TOKEN|SECRET|PASSW|CREDENTIAL|(?:API|ACCESS|PRIVATE)_?KEY|_PAT$/i;
/** A shorter value is a switch such as "true", and hiding it would mangle the text. */
const SHORTEST_SECRET = 8;

export interface Redactor {
  /** For cited content, which must otherwise stay as it was reviewed. */
  readonly secrets: (text: string) => string;
  /** For content that a plugin may have worded: the project's folder goes too. */
  readonly quoted: (text: string) => string;
  /** For what plugins, validators and errors say: this machine's folders and passwords in URLs go too. */
  readonly all: (text: string) => string;
}

export function redactorOf(open: Case): Redactor {
  return open.once("redactor", () => redactorFor(open.context, open.items.values()));
}

/** It also hides the tokens that these items' references name. */
export function redactorFor(
  { source, runtime }: { readonly source: { readonly root: string }; readonly runtime: Runtime },
  items: Iterable<Item>,
): Redactor {
  const named = [...items].flatMap((item) => item.references.map(({ token }) => token));
  return redactor(source.root, runtime.env, new Set(named));
}

/** `named` are the variables that references name as their token. */
export function redactor(root: string, env: Runtime["env"], named: ReadonlySet<unknown>): Redactor {
  const values = Object.entries(env)
    .flatMap(([name, value = ""]) => (SECRET_NAME.test(name) || named.has(name) ? value.trim() : []))
    .filter((value) => value.length >= SHORTEST_SECRET)
    .sort((a, b) => b.length - a.length);
  const [inRoot, inTemporary, inHome] = [hider(root, "."), hider(tmpdir(), "$TMPDIR"), hider(homedir(), "~")];
  const secrets = (text: string): string => values.reduce((left, value) => left.replaceAll(value, "***"), text);
  const quoted = (text: string): string => inRoot(secrets(text));
  const all = (text: string): string => inHome(inTemporary(quoted(text))).replace(/(:\/\/)[^\s/@:]*:[^\s/@]*@/g, "$1");
  return { secrets, quoted, all };
}

function hider(folder: string, short: string): (text: string) => string {
  const pattern = new RegExp(`(?<![\\w.-])${folder.replace(/[^\w/]/g, "\\$&")}(?![.-]?\\w)`, "g");
  return (text) => (folder.length > 1 ? text.replace(pattern, () => short) : text);
}
