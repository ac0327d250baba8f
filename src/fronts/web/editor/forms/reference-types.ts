// The keys of each built-in type of reference, in a form's words.

export interface Key {
  readonly key: string;
  readonly label: string;
  readonly hint?: string;
  readonly optional?: boolean;
  /** `number`: a number if it is all digits. `blank`: may be empty, and is written all the same. */
  readonly as?: "number" | "list" | "flag" | "blank";
}

const path: Key = { key: "path", label: "Path", hint: "From the project's root, such as docs/design.md." };
const remotePath: Key = { key: "path", label: "Path", hint: "The file's path in that repository." };
const roots: Key = { key: "roots", label: "Claims", hint: "Their names, with commas between.", as: "list" };
const line = "A line number, or a text that the line holds.";
const interval: Key = { key: "interval", label: "Fetch again after", hint: "Such as 12h or 7d.", optional: true };

interface Type {
  readonly label: string;
  readonly keys: readonly Key[];
  /** It is fetched only when the user asks, and not for each half-typed address. */
  readonly isRemote?: boolean;
}

export const TYPES = new Map<string, Type>([
  ["file", { label: "A whole file", keys: [path] }],
  [
    "section",
    {
      label: "A section of a markdown file",
      keys: [path, { key: "heading", label: "Heading", hint: "Such as Alarms, or Alarms > Limits." }],
    },
  ],
  [
    "lines",
    {
      label: "Some lines of a file",
      keys: [
        path,
        { key: "from", label: "From", hint: line, as: "number" },
        { key: "to", label: "To", hint: line, as: "number" },
      ],
    },
  ],
  [
    "value",
    {
      label: "A value in JSON or YAML",
      keys: [
        path,
        {
          key: "pointer",
          label: "Pointer",
          hint: "Such as /limits/0/rate. Empty for the whole document.",
          as: "blank",
        },
      ],
    },
  ],
  ["glob", { label: "A set of files", keys: [{ key: "pattern", label: "Pattern", hint: "Such as tests/**/*.c." }] }],
  [
    "symbol",
    {
      label: "A function, class or test",
      keys: [
        path,
        { key: "name", label: "Name", hint: "Such as Pump::limit." },
        { key: "overload", label: "Overload", hint: "Which of several matches, from 1.", optional: true, as: "number" },
        { key: "language", label: "Language", hint: "If the file's extension does not tell.", optional: true },
      ],
    },
  ],
  ["url", { label: "A web resource", isRemote: true, keys: [{ key: "url", label: "Address" }, interval] }],
  [
    "git",
    {
      label: "A file in another Git repository",
      isRemote: true,
      keys: [
        { key: "repo", label: "Repository", hint: "Its address." },
        { key: "rev", label: "Revision", hint: "A branch, a tag or a whole commit id." },
        remotePath,
        interval,
      ],
    },
  ],
  [
    "gitlab",
    {
      label: "A file in a GitLab project",
      isRemote: true,
      keys: [
        { key: "url", label: "Address", hint: "Of the GitLab instance." },
        { key: "id", label: "Project", hint: "Its number, or its path such as group/project.", as: "number" },
        remotePath,
        { key: "ref", label: "Revision", hint: "A branch, tag or commit; main if empty.", optional: true },
        { key: "public", label: "The project is public", as: "flag" },
        interval,
      ],
    },
  ],
  [
    "artifact",
    {
      label: "Claims of another project's artifact",
      keys: [{ ...path, hint: "The artifact's, from the project's root." }, roots],
    },
  ],
  ["module", { label: "Claims of a module", keys: [{ key: "name", label: "Module" }, roots] }],
]);

export const SHARED_KEYS: readonly Key[] = [
  { key: "why", label: "Why", hint: "How it bears on the claim.", optional: true },
  { key: "format", label: "Format", hint: "A link to the description of its data format.", optional: true },
];

export const isNeeded = ({ optional, as }: Key): boolean => !optional && as !== "flag" && as !== "blank";

function valueOf({ as }: Key, text: string): unknown {
  if (as === "flag") return true;
  if (as === "list")
    return text
      .split(",")
      .map((one) => one.trim())
      .filter(Boolean);
  return as === "number" && /^\d+$/.test(text) ? Number(text) : text;
}

/** Nothing until every needed key is filled in. */
export function referenceOf(
  type: string,
  keys: readonly Key[],
  typed: ReadonlyMap<string, string>,
): { type: string } | undefined {
  const entries: [string, unknown][] = [];
  for (const key of keys) {
    const text = typed.get(key.key)?.trim() ?? "";
    if (text !== "" || key.as === "blank") entries.push([key.key, valueOf(key, text)]);
    else if (isNeeded(key)) return undefined;
  }
  return { type, ...Object.fromEntries(entries) };
}
