import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import { beforeAll, describe, expect, test } from "@jest/globals";
import { seriousFindings, useBrowser } from "../../support/browser.ts";
import { cites, createCase, itemFile, reviewedCase } from "../../support/cases.ts";
import { corpusPath, describeCorpus } from "../../support/corpus.ts";
import { Repo } from "../../support/repo.ts";
import { card, crawl, publishSite, searchGraph, shownCards, visit } from "./site.ts";

const { open, faults } = useBrowser();

describe("the example", () => {
  let repo: Repo;
  let site: string;
  beforeAll(async () => {
    repo = Repo.copyOf("fixtures/infusion-pump");
    repo.commit();
    site = await publishSite(repo);
  });

  test("has a page for each claim, no dead link, and is accessible", async () => {
    const page = await open(site);
    const { routes, dead } = await crawl(page);
    expect(dead).toEqual([]);
    const names = [...repo.read(".dotstop.dot").matchAll(/^"([^"]+)" \[/gm)].map(([, name]) => `#/claim/${name}`);
    expect(routes).toEqual(expect.arrayContaining(["#/graph", "#/claims", ...names]));
    for (const route of ["#/", "#/graph", "#/claims", "#/claim/PUMP-FAULTS", "#/claim/DOSE-LIMIT"]) {
      await visit(page, route);
      expect([route, await seriousFindings(page)]).toEqual([route, []]);
    }
  });

  test("fits a narrow screen", async () => {
    const page = await open(site, "", { viewport: { width: 375, height: 700 } });
    await crawl(page, async (route) => {
      expect([route, await page.evaluate(() => document.documentElement.scrollWidth)]).toEqual([route, 375]);
    });
  });

  test("expands, collapses and searches, and Back finds the graph as it was left", async () => {
    const page = await open(site, "#/graph");
    await card(page, "PUMP-DOSE").waitFor();
    expect((await shownCards(page)).sort()).toEqual(["PUMP-DOSE", "PUMP-FAULTS", "PUMP-PROCESS", "PUMP-SAFE"]);
    await card(page, "PUMP-DOSE").click();
    expect(await shownCards(page)).toContain("DOSE-LIMIT");
    await card(page, "PUMP-SAFE").click();
    expect(await shownCards(page)).toEqual(["PUMP-SAFE"]);

    await searchGraph(page, "fault-watchdog");
    expect(await shownCards(page)).toEqual(["PUMP-SAFE", "PUMP-FAULTS", "FAULT-WATCHDOG"]);
    await card(page, "FAULT-WATCHDOG").getByRole("link").click();
    await page.getByRole("heading", { level: 1, name: "FAULT-WATCHDOG" }).waitFor();
    await page.goBack();
    await card(page, "FAULT-WATCHDOG").waitFor();

    await searchGraph(page, "doubt-foam");
    expect(await card(page, "DOUBT-FOAM").innerText()).toMatch(/defeater/);
    await searchGraph(page, "no such words");
    expect(await shownCards(page)).toEqual([]);
  });

  test("is explored by keyboard alone", async () => {
    const page = await open(site, "#/graph");
    await searchGraph(page, "pump-dose");
    for (const key of ["Enter", "ArrowRight", "ArrowRight", "ArrowLeft", "ArrowDown", "Enter"])
      await page.keyboard.press(key);
    await page.getByRole("heading", { level: 1, name: /DOSE-(LIMIT|ARITHMETIC)/ }).waitFor();
    expect(page.url()).toMatch(/#\/claim\/DOSE-/);
  });

  test("zooms, pans and fits", async () => {
    const page = await open(site, "#/graph", { viewport: { width: 700, height: 900 } });
    await card(page, "PUMP-DOSE").click();
    await page.getByRole("button", { name: "Zoom in" }).click();
    const frame = (await page.locator(".graph-frame").boundingBox())!;
    await page.locator(".graph-frame").evaluate((element) => element.scrollTo(0, 0));
    const before = (await card(page, "PUMP-SAFE").boundingBox())!;
    await page.mouse.move(before.x + 200, before.y + 50);
    await page.mouse.down();
    await page.mouse.move(before.x + 100, before.y + 50, { steps: 5 });
    await page.mouse.up();
    expect((await card(page, "PUMP-SAFE").boundingBox())!.x).toBeCloseTo(before.x - 100, -1);
    await page.getByRole("button", { name: "Fit" }).click();
    const last = (await card(page, "DOSE-LIMIT").boundingBox())!;
    expect(last.x + last.width).toBeLessThan(frame.x + frame.width);
  });
});

test("filters lead to unreviewed items, suspect links, low scores and documents", async () => {
  const leaf = (score: number) => `${cites("log.txt")}score: {tester: ${score}}`;
  const items = { "TOP-1": "", "A-1": leaf(0.9), "A-2": leaf(0.3), "B-1": leaf(0.8) };
  const repo = await reviewedCase(items, ["TOP-1 -> A-1", "TOP-1 -> A-2", "TOP-1 -> B-1"], { "log.txt": "ok\n" });
  repo.edit("items/B-1.md", "holds", "may hold");
  const page = await open(await publishSite(repo), "#/graph");
  expect(await card(page, "B-1").innerText()).toMatch(/unreviewed[^]*suspect link/);
  for (const [label, value, matches] of [
    ["Review", "unreviewed", ["B-1"]],
    ["Review", "suspect", ["B-1"]],
    ["Score", "0.5", ["TOP-1", "A-2", "B-1"]],
    ["Document", "A", ["A-1", "A-2"]],
    ["Standing", "defeated", []],
  ] as const) {
    await page.getByLabel(label, { exact: true }).selectOption(value);
    expect(await page.locator(".graph-match a").allTextContents()).toEqual(matches);
    await page.getByRole("button", { name: "Reset" }).click();
  }
});

describe.each([[[]], [["--single-file"]]])("publish --html %j", (flags) => {
  test("a reference leads into the module's report", async () => {
    const valve = await reviewedCase(
      { "VALVE-SAFE": "", "VALVE-SEAL": `${cites("seal.txt")}score: {tester: 0.8}` },
      ["VALVE-SAFE -> VALVE-SEAL"],
      { "seal.txt": "No leak at 3 bar.\n" },
    );
    valve.commit();
    await valve.ok("export --artifact case.json --project-name valve --version 1.2.0");
    const repo = createCase({ "PUMP-VALVE": "" }, [], { "valve.json": valve.read("case.json") });
    await repo.ok("module add VALVE valve.json -d needs/valve");
    const reference = "references:\n  - {type: module, name: VALVE, roots: [VALVE-SAFE]}";
    repo.write({ "items/PUMP-VALVE.md": itemFile("The valve closes.", reference) });
    const site = await publishSite(repo, ...flags);
    if (flags.length > 0) expect(readdirSync(dirname(site)).filter((name) => !name.startsWith("."))).toHaveLength(1);

    const page = await open(site, "#/claim/PUMP-VALVE");
    await page.getByRole("link", { name: "VALVE-SAFE" }).first().click();
    await page.getByRole("heading", { level: 1, name: "VALVE-SAFE" }).waitFor();
    await page.getByRole("link", { name: "VALVE-SEAL" }).first().click();
    await page.getByText("No leak at 3 bar.").waitFor();
    expect(page.url()).toMatch(/#\/in\/.+\/claim\/VALVE-SEAL$/);
    expect(await seriousFindings(page)).toEqual([]);
    expect((await crawl(page)).dead).toEqual([]);
  });

  test("markup in statements and evidence stays text", async () => {
    const texts = [
      "</script><script>alert(1)</script>",
      "<img src=x onerror=alert(2)>",
      "vector<int>",
      "a | b",
      "{{ c }}",
      "<!--",
      "$& ` d",
    ];
    const line = `Holds ${texts.join(" and ")}`;
    const repo = createCase({ "T-1": "", "T-2": "" }, ["T-1 -> T-2"], {
      "items/T-1.md": itemFile(`${line}\n\n[run](javascript:alert(3)) ![pixel](http://127.0.0.1:9/pixel.png)`),
      "items/T-2.md": itemFile("Cited.", cites("code.cpp")),
      "code.cpp": `${line}\n\`\`\`\n`,
    });
    const page = await open(await publishSite(repo, ...flags));
    const { dead } = await crawl(page, async (route) => {
      // A diagram wraps its text into lines, with nothing between them.
      const plain = (text: string) => (route.includes("gsn") ? text.replace(/\s/g, "") : text);
      const shown = plain((await page.locator("main").textContent())!);
      expect([route, texts.filter((text) => !shown.includes(plain(text)))]).toEqual([route, []]);
      expect(await page.locator("main :is(script, img, int)").count()).toBe(0);
    });
    expect(dead).toEqual([]);
  });
});

test("the checks notice an error, a request, a dead link and an accessibility fault", async () => {
  const html = `<h1>Page</h1><a href="gone.html">Gone</a><img src="http://127.0.0.1:9/a.png"><script>throw Error("bad")</script>`;
  const page = await open(new Repo().write({ "page.html": html }).path("page.html"));
  expect((await crawl(page)).dead).toEqual([expect.stringMatching(/gone.html$/)]);
  expect((await seriousFindings(page)).join()).toContain("image-alt");
  expect(faults.splice(0)).toEqual(expect.arrayContaining(["exception: bad", "request: http://127.0.0.1:9/a.png"]));
});

test("asks for evidence for a claim, and against a doubt", async () => {
  const items = { "A-TOP": "", "A-HELD": `${cites("log.txt")}score: {qa: 1}`, "A-BARE": "" };
  const doubt = { "A-DOUBT": "defeats: [A-TOP]\nstrength: 0.5" };
  const repo = await reviewedCase({ ...items, ...doubt }, ["A-TOP -> A-HELD", "A-TOP -> A-BARE"], { "log.txt": "ok" });
  const page = await open(await publishSite(repo));
  const actions = await page.locator("section", { hasText: "What would help most" }).innerText();
  expect(actions).toContain("Find evidence for A-BARE");
  expect(actions).toContain("Find evidence that rules out A-DOUBT");
});

test("the overview puts a loss down to a missing report or a waiver, not to the evidence", async () => {
  const repo = await reviewedCase(
    { "A-TOP": "", "A-1": "waived: No network.", "A-2": "evidence: {type: junit, configuration: {path: r.xml}}" },
    ["A-TOP -> A-1", "A-TOP -> A-2"],
  );
  await repo.run("publish --html -o site");
  const page = await open(`${repo.root}/site/index.html`, "#/");
  await page.getByText("Loses 0.500 to the waiver of A-1, 0.500 to the missing report of A-2.").waitFor();
  expect(await page.locator(".verdict").innerText()).toMatch(/A report is missing \(.*r\.xml\): A-2/);
  await page.getByText("Supply the missing report of").waitFor();
});

describeCorpus("nlohmann-json", () => {
  test("opens from disk, is searched and expanded, and has no dead link", async () => {
    const repo = await Repo.copyOf(corpusPath("tsf/nlohmann-json/project")).reviewAll();
    const page = await open(await publishSite(repo, "--no-validate"), "#/graph");
    await searchGraph(page, "TA-RELEASES");
    const path = await shownCards(page);
    expect(path).toContain("TT-CONSTRUCTION");
    await card(page, "TA-RELEASES").click();
    expect((await shownCards(page)).length).toBeGreaterThan(path.length);
    for (const route of ["#/graph", "#/", "#/claim/TA-RELEASES"]) {
      await visit(page, route);
      expect([route, await seriousFindings(page)]).toEqual([route, []]);
    }
    const { routes, dead } = await crawl(page);
    expect(dead).toEqual([]);
    expect(routes.length).toBeGreaterThan(269);
  });
});
