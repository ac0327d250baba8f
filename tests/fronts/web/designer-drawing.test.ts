import { expect, test } from "@jest/globals";
import { seriousFindings } from "../../support/browser.ts";
import { soon, useDesigner } from "./designer.ts";

const start = useDesigner();

test("a bipolar framework is drawn, solved, filtered, exported, imported and saved", async () => {
  const { page, repo, button, ...user } = await start();
  await user.addArgument(120, 150, { Name: "a", Note: "<b>Seen</b> in the log" });
  await user.addArgument(320, 150, { Name: "b" });
  await user.addArgument(320, 350, { Name: "Claim_1" });
  await user.click(await user.placeOf("a"));
  await user.point({ x: 220, y: 260 });
  await page.locator(".preview line").waitFor();
  await page.keyboard.press("Escape");
  await page.locator(".preview").waitFor({ state: "detached" });
  await user.addEdge("a", "Attack", "b");
  await user.addEdge("b", "Attack", "a");
  await user.addEdge("b", "Support", "Claim_1");
  const statements = "arg(a).\narg(b).\narg(Claim_1).\natt(a,b).\natt(b,a).\nsupport(b,Claim_1).\n";
  await user.hasText(statements);
  expect(await page.locator(".type strong").textContent()).toBe("BAF");

  expect(await page.getByLabel("Semantics").inputValue()).toBe("grounded");
  await page.getByLabel("Semantics").selectOption("complete");
  await button("Compute").click();
  // The claim cannot stand without b.
  const [open, forA, forB] = ["un(a) un(b) un(Claim_1)", "in(a) ou(b) ou(Claim_1)", "ou(a) in(b) in(Claim_1)"];
  await soon(async () => expect(await user.listed("Labellings")).toEqual([open, forA, forB]));
  await button(forA).click();
  await soon(async () => expect((await user.drawn("mark")).map(({ label }) => label)).toEqual(["in", "ou", "ou"]));
  const [green, red] = (await user.drawn()).map(({ fill }) => fill.match(/\d+/g)!.map(Number));
  expect([green![1]! > green![0]!, red![0]! > red![1]!]).toEqual([true, true]);
  const all = await user.download("Download labelings.txt");
  expect([all.name, all.text]).toEqual(["labelings.txt", `${open}\n${forA}\n${forB}\n`]);

  await page.getByLabel("Constraints").fill("in(a)\nin(a");
  await button("Apply filter").click();
  await page.getByText("Line 2, column 5").waitFor();
  await page.getByLabel("Constraints").fill("!un(a)");
  await page.getByLabel("Preferences").fill("in(Claim_1) > in(a)");
  await button("Apply filter").click();
  expect((await user.download("Download filtered_labelings.txt")).text).toBe(`${forB}\n${forA}\n`);
  expect(await seriousFindings(page)).toEqual([]);

  await page.getByLabel("Project name").fill("Pump");
  expect(await user.download("Export text")).toMatchObject({ name: "Pump.apx", text: statements });
  await page.getByText("Pump.apx leaves out 1 note, the project's name.").waitFor();
  const json = await user.download("Export JSON");
  expect(JSON.parse(json.text)).toMatchObject({
    metadata: { projectName: "Pump", nodeCount: 3, edgeCount: 3 },
    graph: { nodes: [{ id: "a", description: "<b>Seen</b> in the log" }, { id: "b" }, { id: "Claim_1" }] },
    description: statements,
  });
  const png = await user.download("Export PNG");
  expect([png.name, png.bytes.toString("latin1", 1, 4)]).toEqual(["Pump.png", "PNG"]);
  // Twice the 200 pixels between the arguments, and their own size.
  for (const offset of [16, 20]) expect(png.bytes.readUInt32BE(offset)).toBeGreaterThan(500);

  await button("New project").click();
  await user.hasText("");
  expect(await user.listed("Labellings")).toEqual([]);
  await user.importFile("Pump.json", json.text);
  await user.hasText(statements);
  await user.point(await user.placeOf("a"));
  expect(await page.getByRole("tooltip").textContent()).toBe("<b>Seen</b> in the log");
  expect((await user.download("Export JSON")).text).toBe(json.text);

  await button("Save").click();
  await user.confirm({ Path: "pump.json" });
  await page.getByText("Saved", { exact: true }).waitFor();
  expect(repo.read("pump.json")).toBe(json.text);
  expect((await repo.run("argue pump.json --convert json")).stdout).toBe(json.text);
}, 90_000);

test("menus edit the graph, repeats are refused, and every step can be undone", async () => {
  const original = "arg(a).\narg(b).\narg(c).\natt(a,b).\natt(b,a).\natt(b,c).\nsupport(a,b).\n";
  const { page, button, ...user } = await start({ "f.apx": original });
  await page.getByLabel("Layout").selectOption("circle");
  await user.edgeMenu(0);
  expect(await page.getByRole("menuitem", { disabled: true }).allTextContents()).toEqual([
    "Reverse",
    "Switch to support",
  ]);
  await page.keyboard.press("Escape");
  await user.edgeMenu(2);
  await user.choose("Reverse");
  await user.hasText(original.replace("att(b,c)", "att(c,b)"));
  await user.edgeMenu(2);
  await user.choose("Switch to support");
  await user.edgeMenu(3);
  await user.choose("Edit");
  await user.confirm({ Weight: "1.5" });
  await page.getByText("That is not a weight.").waitFor();
  await user.confirm({ Weight: "0.25" });
  await user.edgeMenu(1);
  await user.choose("Delete");
  await user.hasText("arg(a).\narg(b).\narg(c).\natt(a,b).\nsupport(a,b).\nsupport(c,b,0.25).\n");

  await user.addEdge("a", "Attack", "b");
  await page.getByText('"a" already attacks "b".').waitFor();
  await page.keyboard.press("Escape");
  await user.click(await user.placeOf("b"), "right");
  await user.choose("Edit");
  await user.confirm({ Name: "c" });
  await page.getByText('There is already an argument "c".').waitFor();
  await user.confirm({ Name: "B" });
  await user.click(await user.placeOf("a"), "right");
  await user.choose("Delete");
  await user.hasText("arg(B).\narg(c).\nsupport(c,B,0.25).\n");
  // The same menu, by keyboard.
  await page.getByRole("application").focus();
  for (const key of ["ArrowRight", "Enter", "ArrowDown", "Enter"]) await page.keyboard.press(key, { delay: 50 });
  await user.hasText("arg(B).\narg(c).\n");

  for (let step = 0; step < 7; step++) await page.keyboard.press("Control+z");
  await user.hasText(original);
  await button("Redo").click();
  await user.hasText(original.replace("att(b,c)", "att(c,b)"));
}, 90_000);

test("text applies on redraw, and wrong text leaves the graph as it was", async () => {
  const { page, ...user } = await start();
  await user.redraw("arg(a). arg(b). % two\natt(a,b).");
  const before = await user.drawn();
  expect(before.map(({ label }) => label)).toEqual(["a", "b"]);
  await user.redraw("arg(a).\narg(z,2).\natt(a,q).");
  await soon(async () =>
    expect(await page.locator(".text-findings li").allTextContents()).toEqual([
      expect.stringMatching(/2.*"2" is not a weight/),
      expect.stringMatching(/3.*"q" is not declared/),
    ]),
  );
  expect(await user.drawn()).toEqual(before);
  await user.importFile("bad.tgf", "a\n#\na b\n");
  await page.getByText("bad.tgf was not imported.").waitFor();
  await user.importFile("good.yaml", "arguments:\n  x:\n  y:\nattacks:\n  x: [y]\n");
  await user.hasText("arg(x).\narg(y).\natt(x,y).\n");
}, 60_000);

test("six layouts arrange the graph, and a dragged argument stays where it is put", async () => {
  const names = ["a", "b", "c", "d", "e", "f"];
  const statements = `${names.map((name) => `arg(${name}).`).join("")} att(a,b). att(a,c). att(a,d). att(d,e). att(e,f).`;
  const { page, button, ...user } = await start({ "f.apx": statements });
  expect(await page.getByLabel("Layout").inputValue()).toBe("cose");
  const seen = new Map<string, { x: number; y: number }[]>();
  for (const layout of ["circle", "concentric", "breadthfirst", "random", "cose", "grid"]) {
    await page.getByLabel("Layout").selectOption(layout);
    const project = JSON.parse((await user.download("Export JSON")).text) as {
      layout: string;
      graph: { nodes: { position: { x: number; y: number } }[] };
    };
    expect(project.layout).toBe(layout);
    seen.set(
      layout,
      project.graph.nodes.map(({ position }) => position),
    );
  }
  expect(new Set([...seen.values()].map((places) => JSON.stringify(places))).size).toBe(6);
  const distinct = (layout: string, axis: "x" | "y") => new Set(seen.get(layout)!.map((place) => place[axis])).size;
  expect(distinct("grid", "x") * distinct("grid", "y")).toBe(6);
  expect(distinct("breadthfirst", "y")).toBe(4);

  const from = await user.placeOf("a");
  await user.point(from);
  await page.mouse.down();
  await user.point({ x: from.x + 30, y: from.y + 50 });
  await page.mouse.up();
  await soon(async () => expect(Math.abs((await user.placeOf("a")).y - from.y - 50)).toBeLessThan(3));
  await button("Undo").click();
  await soon(async () => expect(await user.placeOf("a")).toEqual(from));
  // The file holds no positions, so it has not changed.
  expect(await page.locator(".file-state").textContent()).toBe("Saved");
}, 60_000);
