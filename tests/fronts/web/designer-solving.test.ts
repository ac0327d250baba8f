import { expect, test } from "@jest/globals";
import { seriousFindings } from "../../support/browser.ts";
import { soon, useDesigner } from "./designer.ts";

const start = useDesigner();
const pairs = (count: number) =>
  Array.from({ length: count }, (_, n) => `arg(a${n}). arg(b${n}). att(a${n},b${n}). att(b${n},a${n}).`).join("\n");

test("weights bring the panel of strengths", async () => {
  const { page, button, ...user } = await start({ "f.apx": "arg(a,0.8). arg(b,0.5). att(a,b,0.5)." });
  expect(await page.locator(".type strong").textContent()).toBe("WQBAF");
  const controls = ["Semantics", "Aggregation", "Gamma", "Epsilon"].map((label) => page.getByLabel(label));
  expect(await Promise.all(controls.map((one) => one.inputValue()))).toEqual(["drl", "sum", "1", "0.01"]);
  await button("Compute").click();
  // 0.5 − 0.5 × 0.8 / 2
  expect(await user.download("Download strength.txt")).toMatchObject({ name: "strength.txt", text: "a:0.8\nb:0.3\n" });
  expect((await user.drawn("mark")).map(({ label }) => label)).toEqual(["0.800", "0.300"]);
  expect(await seriousFindings(page)).toEqual([]);

  await page.getByLabel("Semantics").selectOption("qen");
  await soon(async () => expect(await user.drawn("mark")).toEqual([]));
  expect(await Promise.all(controls.map((one) => one.isDisabled()))).toEqual([false, true, true, false]);
  await button("Compute").click();
  // 0.5 × (1 − 0.16 / 1.16)
  expect((await user.download("Download strength.txt")).text).toBe("a:0.8\nb:0.431\n");

  // Under DF-QuAD the two go from 1 to 0 and back for ever.
  await user.redraw("arg(a,1). arg(b,1). att(a,b). att(b,a).");
  await button("Download strength.txt").waitFor({ state: "detached" });
  await page.getByLabel("Semantics").selectOption("dfq");
  await button("Compute").click();
  await page.getByText(/did not converge.*Still moving: a, b/).waitFor();
  expect(await user.drawn("mark")).toEqual([]);
}, 60_000);

test("no extension, the empty one, a capped list and a cancelled search each say what they are", async () => {
  const { page, button, ...user } = await start({ "f.apx": "arg(a). att(a,a)." });
  await button("Compute").click();
  await page.getByText("the empty extension").waitFor();
  await page.getByLabel("Semantics").selectOption("stable");
  await button("Compute").click();
  await page.getByText("There is no stable extension.").waitFor();

  await user.redraw(pairs(7));
  await button("Compute").click();
  await page.getByText("There are more than 100.").waitFor();
  // Half of all 128, whichever 100 are listed.
  await page.getByLabel("Constraints").fill("in(a0)");
  await button("Apply filter").click();
  await page.getByText("64 labellings").waitFor();
  await button("List more").click();
  await page.getByText("128 labellings").waitFor();

  // The filter would have to refuse 2^40 labellings.
  await user.redraw(pairs(40));
  await button("Compute").click();
  await page.getByLabel("Constraints").fill("un(a0)");
  await button("Apply filter").click();
  await button("Cancel").click();
  await page.getByText("Cancelled.").waitFor();
  await soon(() => expect(page.workers()).toEqual([]));
}, 60_000);

test("strengths on a cycle are called approximate until epsilon is small", async () => {
  const { page, button } = await start({ "f.apx": "arg(a,0.9). att(a,a).\n" });
  await button("Compute").click();
  await page.getByText("Approximate").waitFor();
  await page.getByLabel("Epsilon").fill("1e-9");
  await button("Compute").click();
  // x = 0.9 − x / 2
  await page.getByRole("cell", { name: "0.600" }).waitFor();
  expect(await page.getByText("Approximate").count()).toBe(0);
}, 60_000);
