import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { scratchFolder } from "../support/repo.ts";
import { parseCall, suretyCalls } from "./command-lines.ts";
import { followReadme, followTutorial } from "./first-steps.ts";
import { blocksOf, PAGES, stepsOf, type Step } from "./pages.ts";
import { builtCommand, isShown, Reader } from "./reader.ts";
import { NOT_RUN, SITUATIONS } from "./situations.ts";

const bin = builtCommand();

const isRun = (page: string, { command }: Step) =>
  !NOT_RUN.some((entry) => entry.page.test(page) && entry.command.test(command));

test("the README's first steps work", () => followReadme(bin));

test("the tutorial works as it is written, and its doubt opens again when the test fails", async () => {
  const pump = await followTutorial(bin);
  pump.edit("results.xml", 'name="stops_on_foam"/>', 'name="stops_on_foam"><failure/></testcase>');
  expect(await pump.run("score")).toMatchObject({ code: 2, stdout: expect.stringContaining("PUMP-SAFE = 0.7\n") });
});

test.each(Object.keys(SITUATIONS))("the commands of %s work", async (page) => {
  const { repo, server, env, standIns = {}, before = {}, check } = await SITUATIONS[page]!();
  const reader = new Reader(repo.root, bin, { ...repo.env, ...env });
  if (server) reader.servers.push(server);
  const steps = stepsOf(page).filter((step) => isRun(page, step));
  expect(steps).not.toEqual([]);
  const outputs = await reader.follow(steps, async (command) => {
    const event = Object.entries(before).find(([start]) => command.startsWith(start))?.[1];
    if (event) reader.folder = (await event()).root;
    return Object.entries(standIns).reduce((text, [real, local]) => text.replaceAll(real, local), command);
  });
  await check?.(outputs);
});

test("every command is run, or is listed with the reason why not", () => {
  const followed = ["README.md", "docs/tutorial.md", ...Object.keys(SITUATIONS)];
  const others = PAGES.filter((page) => !followed.includes(page));
  expect(others.flatMap((page) => stepsOf(page).filter((step) => isRun(page, step)))).toEqual([]);
});

test("no block of commands escapes under another language's name", () => {
  const others = PAGES.flatMap(blocksOf).filter(({ language }) => language !== "sh" && language !== "console");
  const isShell = ({ language, text }: (typeof others)[number]) =>
    /^(|bash|shell|zsh)$/.test(language) || /^(\$ |(surety|npm|git) [a-z-]+( |$))/m.test(text);
  expect(others.filter(isShell)).toEqual([]);
});

test("the commands that are not run parse, and name npm scripts that exist", async () => {
  const { scripts } = JSON.parse(readFileSync("package.json", "utf8")) as { scripts: object };
  for (const { command } of PAGES.flatMap((page) => stepsOf(page).filter((step) => !isRun(page, step)))) {
    for (const call of suretyCalls(command)) await parseCall(call);
    const script = /\bnpm (?:run (?:-s )?(\S+)|(start|test))/.exec(command);
    if (script) expect(Object.keys(scripts)).toContain(script[1] ?? script[2]);
  }
});

describe("the reader", () => {
  const follow = (command: string, shown?: string[]) =>
    new Reader(scratchFolder(), bin).follow([{ command, shown, place: "page.md:1" }]);

  test("notices a command that fails, or prints something else", async () => {
    await expect(follow("surety scor")).rejects.toThrow("exited with 2");
    await expect(follow("echo 0.9", ["0.8"])).rejects.toThrow("but printed");
  });

  test("runs no command that names an address", async () => {
    await expect(follow("echo https://example.org/a")).rejects.toThrow("would reach https://example.org");
  });

  test.each([
    [["a", "...", "d"], true],
    [["a", "b ...", "c", "d"], true],
    [["a", "b 1.5", "c"], false],
    [["b 1.5", "..."], false],
    [["a", "b ..5", "..."], false],
  ])("takes %j for the whole output: %s", (shown, expected) => {
    expect(isShown("a\nb 1.5\nc\nd\n", shown)).toBe(expected);
  });
});
