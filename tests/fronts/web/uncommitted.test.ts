import { expect, test } from "@jest/globals";
import { seriousFindings, useBrowser } from "../../support/browser.ts";
import { cites, reviewedCase } from "../../support/cases.ts";
import { serve } from "../../support/server.ts";

const { visit } = useBrowser();

test("the panel follows edits and a commit, and links the items", async () => {
  const repo = await reviewedCase({ "TOP-1": "", "EV-1": `${cites("log.txt")}score: 0.8` }, ["TOP-1 -> EV-1"], {
    "log.txt": "passed\n",
  });
  repo.commit();
  const page = await visit(`${(await serve(repo)).url}#/changes`);
  const section = (title: string) => page.locator("section", { has: page.getByRole("heading", { name: title }) });
  await page.getByText("No change to the case").waitFor();

  repo.edit("items/EV-1.md", "0.8", "0.5");
  await section("Keys changed").getByText("score from 0.8 to 0.5").waitFor();
  expect(await section("Top claims").getByRole("listitem").textContent()).toMatch(
    /^TOP-1: 0\.80* to 0\.50* \(down 0\.3/,
  );

  repo.edit("items/TOP-1.md", "holds", "holds <b>always</b>");
  await section("Items reworded").getByText("now: TOP-1 holds <b>always</b>.").waitFor();
  expect(await section("Reviews voided").getByRole("listitem").allTextContents()).toEqual(["TOP-1", "TOP-1 → EV-1"]);
  expect(await section("Keys changed").getByRole("link", { name: "EV-1" }).getAttribute("href")).toBe("#/claim/EV-1");
  expect(await seriousFindings(page)).toEqual([]);

  repo.commit();
  await page.getByText("No change to the case").waitFor();
});
