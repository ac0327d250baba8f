import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Page } from "playwright-core";
import { scratchFolder, type Repo } from "../../support/repo.ts";

/** Publishes outside the project, and gives the page to open. */
export async function publishSite(repo: Repo, ...flags: string[]) {
  const folder = scratchFolder();
  await repo.ok(["publish", "--html", "--output-dir", folder, ...flags]);
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith(".html"))!,
  );
}

/** Goes to a route without reloading, and waits until it is drawn. */
export async function visit(page: Page, hash: string) {
  await page.evaluate(async (hash) => {
    if (location.hash !== hash) {
      await new Promise((changed) => {
        addEventListener("hashchange", changed, { once: true });
        location.hash = hash;
      });
    }
    do await new Promise((later) => setTimeout(later));
    while (!document.querySelector("h1") || document.querySelector("[aria-busy=true]"));
  }, hash);
}

/** Follows every link within the report. Gives the routes reached, and the links that lead nowhere. */
export async function crawl(page: Page, onPage?: (hash: string) => Promise<void>) {
  const here = page.url().split("#")[0]!;
  const routes = new Set(["#/"]);
  const dead = new Set<string>();
  for (const route of routes) {
    await visit(page, route);
    const { heading, links } = await page.evaluate(() => ({
      heading: document.querySelector("h1")!.textContent,
      links: [...document.querySelectorAll("a[href]")].map(
        (link) => new URL(link.getAttribute("href")!, location.href).href,
      ),
    }));
    const name = /\/claim\/([^/?]+)/.exec(route)?.[1];
    if (/not found|no such/i.test(heading) || (name && !heading.includes(decodeURIComponent(name)))) dead.add(route);
    for (const link of links) {
      const { hash, protocol } = new URL(link);
      if (link.startsWith(`${here}#/`)) routes.add(hash);
      else if (link.startsWith(`${here}#`)) {
        if (!(await page.evaluate((id) => !!document.getElementById(id), hash.slice(1)))) dead.add(link);
      } else if (protocol === "file:" ? !existsSync(fileURLToPath(link)) : !/^(https?|mailto):$/.test(protocol))
        dead.add(link);
    }
    await onPage?.(route);
  }
  return { routes: [...routes], dead: [...dead] };
}

export const card = (page: Page, name: string) =>
  page.getByRole("treeitem").filter({ has: page.getByRole("link", { name, exact: true }) });

export const shownCards = (page: Page) => page.locator("[role=treeitem] a").allTextContents();

export async function searchGraph(page: Page, words: string) {
  await page.getByLabel("Search the graph").fill(words);
}
