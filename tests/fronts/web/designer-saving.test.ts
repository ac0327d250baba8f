import { expect, test } from "@jest/globals";
import { soon, useDesigner } from "./designer.ts";

const start = useDesigner();

test("saving first says what the format cannot hold, and the page follows the disk", async () => {
  const original = "% The first draft\narg(a). arg(b).\n";
  const { page, repo, button, ...user } = await start({ "f.apx": original });
  await user.hasText(original);
  await user.addEdge("a", "Support", "b");
  await user.addArgument(30, 30, { Name: "c", Note: "Why" });
  await button("Save").click();
  await page.getByRole("dialog").waitFor();
  expect(await page.getByRole("dialog").getByRole("listitem").allTextContents()).toEqual(["1 note", "1 comment"]);
  await button("Cancel").click();
  expect(repo.read("f.apx")).toBe(original);
  await button("Save").click();
  await button("Save without them").click();
  await page.getByText("Saved", { exact: true }).waitFor();
  expect(repo.read("f.apx")).toBe("arg(a).\narg(b).\narg(c).\nsupport(a,b).\n");

  repo.write({ "f.apx": "arg(a). arg(z).\n" });
  await user.hasText("arg(a). arg(z).\n");
  await user.addEdge("a", "Attack", "z");
  await page.getByText("Unsaved changes").waitFor();
  repo.write({ "f.apx": "arg(theirs).\n" });
  await button("Save").click();
  await page.getByRole("region", { name: "Conflict" }).waitFor();
  expect(repo.read("f.apx")).toBe("arg(theirs).\n");
  await button("Use the one on disk").click();
  await user.hasText("arg(theirs).\n");

  // A comment changes nothing in the file, so the page goes on following the disk behind the question.
  await user.redraw("arg(theirs). % mine");
  await button("Save").click();
  await page.getByRole("dialog").waitFor();
  repo.write({ "f.apx": "arg(later).\n" });
  await user.hasText("arg(later).\n");
  await button("Save without them").click();
  await page.getByText("the file changed on disk while you were asked").waitFor();
  expect(repo.read("f.apx")).toBe("arg(later).\n");
}, 60_000);

test("YAML keeps its summaries, decisions and names with spaces", async () => {
  const yaml = (rest: string) => `arguments:\n  the pump:\n    summary: It stops\n  b:\n${rest}`;
  const decisions = "decisions:\n  Safe?:\n    criterion: the pump\n    quantifier: all\n    semantics: stable\n";
  const { page, repo, button, ...user } = await start({ "f.yaml": yaml(`owner: me\n${decisions}`) });
  await user.redraw("arg(the_pump). arg(b). att(b,the_pump).");
  await button("Save").click();
  expect(await page.getByRole("dialog").getByRole("listitem").textContent()).toBe('the key "owner"');
  await button("Save without them").click();
  await soon(() => expect(repo.read("f.yaml")).toBe(yaml(`attacks:\n  b: [the pump]\n${decisions}`)));
}, 60_000);

test("a file that cannot be read is corrected as text, or replaced only after a warning", async () => {
  const { page, repo, button, ...user } = await start({ "f.apx": "arg(a).\natt(a,b).\n" });
  await page.getByText('argument "b" is not declared').waitFor();
  await page.getByLabel("The file's text").fill("arg(a). arg(b).\natt(a,b).\n");
  await button("Draw it").click();
  await soon(async () => expect(await user.drawn()).toHaveLength(2));

  await button("Save").click();
  await page
    .getByRole("dialog")
    .getByText(/could not be read \(line 2/)
    .waitFor();
  await page.keyboard.press("Escape");
  expect(repo.read("f.apx")).toBe("arg(a).\natt(a,b).\n");
  await button("Save").click();
  await button("Save without them").click();
  await page.getByText("Saved", { exact: true }).waitFor();

  repo.write({ "f.apx": "arg(" });
  await button("Start an empty framework instead").click();
  await user.addArgument(100, 100, { Name: "new" });
  await button("Save").click();
  await page
    .getByRole("dialog")
    .getByText(/could not be read \(line 1/)
    .waitFor();
  expect(repo.read("f.apx")).toBe("arg(");
}, 60_000);

test("work that is in no file's text counts as unsaved, and is not replaced silently", async () => {
  const { page, button, ...user } = await start({ "f.apx": "arg(a).\n" });
  const warns = () => page.evaluate("!dispatchEvent(new Event('beforeunload', { cancelable: true }))");
  await user.hasText("arg(a).\n");
  expect(await warns()).toBe(false);
  await user.text.fill("arg(a). % mine");
  await page.getByText("Unsaved changes").waitFor();
  await page.getByText("Results are for the graph").waitFor();
  await user.addArgument(30, 30, { Name: "b" });
  await page.getByText("replaced text that you had not redrawn").waitFor();
  await button("Undo").click();
  await user.hasText("arg(a). % mine");
  await button("Redraw").click();
  await page.getByText("Saving leaves out 1 comment.").waitFor();
  expect(await warns()).toBe(true);
}, 60_000);

test("a form outlives a change on disk but does not write over it, and a name is saved as typed", async () => {
  const project = (description: string) => JSON.stringify({ description });
  const { page, repo, button, ...user } = await start({ "f.json": project("arg(a).") });
  const editA = async (note: string) => {
    await user.click(await user.placeOf("a"), "right");
    await user.choose("Edit…");
    await page.getByLabel("Note").fill(note);
  };
  await editA("First");
  expect(await page.evaluate("!dispatchEvent(new Event('beforeunload', { cancelable: true }))")).toBe(true);
  repo.write({ "f.json": project("arg(a,0.5).") });
  await user.hasText("arg(a,0.5).\n");
  await button("Apply").click();
  await page.getByText('"a" has changed on disk').waitFor();
  expect(await page.getByLabel("Note").inputValue()).toBe("First");
  await button("Cancel").click();

  await editA("Second");
  repo.write({ "f.json": project("arg(z). arg(a,0.5).") });
  await user.hasText("arg(z).\narg(a,0.5).\n");
  await button("Apply").click();
  await page.getByLabel("Project name").pressSequentially("My debate");
  await page.keyboard.press("Control+s");
  await soon(() =>
    expect(JSON.parse(repo.read("f.json"))).toMatchObject({
      metadata: { projectName: "My debate" },
      graph: { nodes: [{ id: "z" }, { id: "a", weight: 0.5, description: "Second" }] },
    }),
  );
}, 60_000);

test("saving after an undo of someone else's change asks, once", async () => {
  const { page, repo, button, ...user } = await start({ "f.apx": "arg(a).\n" });
  await user.text.fill("arg(a). arg(mine).");
  await page.getByText("Unsaved changes").waitFor();
  repo.write({ "f.apx": "arg(a). arg(theirs).\n" });
  await page.getByText("Undo brings yours back").waitFor();
  await button("Undo").click();
  await button("Redraw").click();
  await button("Save").click();
  await page.getByRole("dialog").getByText("the change on disk that you undid").waitFor();
  expect(repo.read("f.apx")).toBe("arg(a). arg(theirs).\n");
  await button("Save without them").click();
  await page.getByText("Saved", { exact: true }).waitFor();
  await user.redraw("arg(next).");
  await button("Save").click();
  await soon(() => expect(repo.read("f.apx")).toBe("arg(next).\n"));
}, 60_000);
