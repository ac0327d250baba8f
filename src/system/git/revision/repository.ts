import { existsSync } from "node:fs";
import { join } from "node:path";
import { fail } from "../../../core/model/diagnostic.ts";
import { fieldsOf, git, gitSync, runGitSync } from "../git.ts";
import { ObjectStore } from "./objects.ts";

export interface TreeEntry {
  /** From the top of its own repository. */
  readonly path: string;
  readonly kind: "file" | "executable" | "link" | "submodule";
  readonly id: string;
  readonly repository: Repository;
}

const KINDS: Readonly<Record<string, TreeEntry["kind"]>> = {
  100755: "executable",
  120000: "link",
  160000: "submodule",
};
/** Git would refuse to check such a path out. */
const UNSAFE_PATH = /(^|[/\\])(\.\.?|\.git|)([/\\]|$)/i;
const LIST_TREE = ["ls-tree", "-r", "-z", "--full-tree"];

/** A repository or a submodule, with all that its revisions share. */
export class Repository {
  readonly top: string;
  readonly objects: ObjectStore;
  readonly #submodules = new Map<string, Repository>();
  #ignored: ReadonlySet<string> | undefined;
  #settings: string | undefined;

  constructor(top: string) {
    this.top = top;
    this.objects = new ObjectStore(top);
  }

  /** The name goes to Git as input, so it can never be an option. */
  async commitNamed(revision: string): Promise<string> {
    const find = async (name: string): Promise<string[]> => {
      const answer = await git(this.top, ["cat-file", "--batch-check"], { input: `${name}\n` });
      return /^([0-9a-f]+) (\w+) \d+\n$/.exec(answer)?.slice(1) ?? [];
    };
    let [id, type] = /^[^\n\r\0]+$/.test(revision) ? await find(revision) : [];
    if (id !== undefined && type === "tag") [id, type] = await find(`${id}^{commit}`);
    if (id !== undefined && type === "commit") return id;
    const shallow = (await git(this.top, ["rev-parse", "--is-shallow-repository"])).startsWith("true");
    const nextStep = shallow
      ? "this clone is shallow: fetch that revision, or all history with git fetch --unshallow"
      : "name a branch, tag or commit that git log shows, or fetch it first";
    fail("unknown-revision", `Git knows no commit ${JSON.stringify(revision)}`, nextStep);
  }

  async commitEntries(commit: string): Promise<TreeEntry[]> {
    return this.#entriesOf(fieldsOf(await git(this.top, [...LIST_TREE, commit])), "tree");
  }

  async indexEntries(): Promise<TreeEntry[]> {
    const rows = fieldsOf(await git(this.top, ["ls-files", "--stage", "-z"]));
    const file = rows.find((row) => row[row.indexOf("\t") - 1] !== "0")?.replace(/^[^\t]*\t/, "");
    if (file) fail("unmerged", "the file has an unresolved merge conflict", "resolve it, then git add it", { file });
    return this.#entriesOf(rows, "index");
  }

  /** Undefined when the submodule is not checked out, or lacks that commit. */
  submoduleEntries({ path, id }: TreeEntry): TreeEntry[] | undefined {
    const top = join(this.top, path);
    if (!existsSync(join(top, ".git"))) return undefined;
    const submodule = this.#submodules.get(path) ?? new Repository(top);
    this.#submodules.set(path, submodule);
    const { code, stdout } = runGitSync(top, [...LIST_TREE, id]);
    return code === 0 ? submodule.#entriesOf(fieldsOf(stdout), "tree") : undefined;
  }

  /** The files and whole folders in the work tree that Git ignores. */
  ignored(): ReadonlySet<string> {
    const args = ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"];
    return (this.#ignored ??= new Set(fieldsOf(gitSync(this.top, args)).map((path) => path.replace(/\/$/, ""))));
  }

  /** The last value of `core.autocrlf` or `core.eol`, in lower case. */
  lineEndSetting(key: "autocrlf" | "eol"): string | undefined {
    this.#settings ??= runGitSync(this.top, ["config", "--get-regexp", "^core\\.(autocrlf|eol)$"]).stdout.toString();
    const line = this.#settings.split("\n").findLast((setting) => setting.startsWith(`core.${key}`));
    return line && (line.split(" ")[1] ?? "true").trim().toLowerCase();
  }

  /** A row is "MODE TYPE ID" in a tree and "MODE ID STAGE" in the index, then a tab and the path. */
  #entriesOf(rows: readonly string[], layout: "tree" | "index"): TreeEntry[] {
    const entries = rows.map((row): TreeEntry => {
      const tab = row.indexOf("\t");
      const id = layout === "tree" ? row.slice(row.indexOf(" ", 7) + 1, tab) : row.slice(7, tab - 2);
      return { path: row.slice(tab + 1), kind: KINDS[row.slice(0, 6)] ?? "file", id, repository: this };
    });
    return entries.filter(({ path }) => !UNSAFE_PATH.test(path));
  }
}
