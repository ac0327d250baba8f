import { existsSync, readdirSync, readFileSync } from "node:fs";
import MarkdownIt from "markdown-it";

export const MANUAL = readdirSync("docs")
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

export const PAGES = ["README.md", "assurance/README.md", "fixtures/infusion-pump/README.md", ...MANUAL].filter(
  (page) => existsSync(page),
);

export interface Block {
  readonly language: string;
  readonly text: string;
  readonly place: string;
}

export interface Step {
  readonly command: string;
  /** The output that a `console` block shows for it. */
  readonly shown: string[] | undefined;
  readonly place: string;
}

const tokensOf = (page: string) => new MarkdownIt({ html: true }).parse(readFileSync(page, "utf8"), {});
const inlineOf = (page: string) => tokensOf(page).flatMap(({ children }) => children ?? []);

export function blocksOf(page: string): Block[] {
  return tokensOf(page)
    .filter(({ type }) => type === "fence" || type === "code_block")
    .map(({ info, content, map }) => ({ language: info, text: content, place: `${page}:${map![0] + 1}` }));
}

export function codeSpansOf(page: string) {
  return inlineOf(page).flatMap(({ type, content }) => (type === "code_inline" ? [content] : []));
}

export function linksOf(page: string) {
  return inlineOf(page)
    .flatMap((token) => token.attrGet("href") ?? token.attrGet("src") ?? [])
    .map(String);
}

/** As GitHub and GitLab make them. */
export function anchorsOf(page: string) {
  return tokensOf(page)
    .filter((_token, index, all) => all[index - 1]?.type === "heading_open")
    .map(({ content }) =>
      content
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, "")
        .replaceAll(" ", "-"),
    );
}

/** The page's shell commands in order, each with its continuation lines and its here-document. */
export function stepsOf(page: string): Step[] {
  return blocksOf(page).flatMap(({ language, text, place }) => {
    if (language !== "sh" && language !== "console") return [];
    const lines = text.trimEnd().split("\n");
    const steps: Step[] = [];
    while (lines.length > 0) {
      let command = lines.shift()!;
      if (language === "console" && !command.startsWith("$ ")) {
        steps.at(-1)!.shown!.push(command);
        continue;
      }
      while (command.endsWith("\\")) command += `\n${lines.shift()}`;
      const end = /<<'(\w+)'/.exec(command)?.[1];
      if (end) command = [command, ...lines.splice(0, lines.indexOf(end) + 1)].join("\n");
      if (/^(#|$)/.test(command)) continue;
      steps.push({ command: command.replace(/^\$ /, ""), shown: language === "console" ? [] : undefined, place });
    }
    return steps;
  });
}
