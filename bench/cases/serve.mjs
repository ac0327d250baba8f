import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { generateProject, nameOf } from "../graph.mjs";
import { REPORTED } from "./publish.mjs";

const ROUNDS = 7;
const median = (times) => times.sort((a, b) => a - b)[times.length >> 1];

/** From saving an item on disk until its open page shows the new text. The baseline is one `score` run. */
export const serve = {
  async measure(bin, folder) {
    generateProject(folder, REPORTED);
    const options = { cwd: folder, env: { ...process.env, XDG_CACHE_HOME: `${folder}.cache` } };
    const { launchChromium } = await import("../../tests/support/chromium.js");
    const browser = await launchChromium();
    const args = [bin, "serve", "--port", "0", "--no-open"];
    const server = spawn(process.execPath, args, { ...options, stdio: ["ignore", "pipe", "ignore"] });
    const ended = once(server, "close");
    try {
      const [address] = await Promise.race([once(server.stdout, "data"), ended]);
      const url = new URL(String(address).trim());
      const tab = await browser.newPage();
      await tab.goto(url.href);
      const [times, floors] = [[], []];
      for (let round = 0; round < ROUNDS; round++) {
        const name = nameOf(REPORTED.items - 1 - 100 * round);
        const file = join(folder, "items", name.split("-")[0], `${name}.md`);
        await tab.goto(`${url.origin}/#/claim/${name}`);
        await tab.getByRole("group", { name: `Edit ${name}` }).waitFor();
        while ((await (await fetch(`${url.origin}/api/case`)).json()).settling) await sleep(300);

        const started = performance.now();
        execFileSync(process.execPath, [bin, "score"], { ...options, stdio: "ignore" });
        floors.push(performance.now() - started);

        // In a second paragraph, which only the claim's details hold.
        const text = `Reworded in round ${round}.`;
        await tab.evaluate(watchFor, text);
        const start = performance.now();
        writeFileSync(`${file}~`, `${readFileSync(file, "utf8")}\n${text}\n`);
        renameSync(`${file}~`, file);
        await Promise.race([
          tab.evaluate(() => globalThis.shown),
          sleep(30_000, text, { ref: false }).then(neverShown),
        ]);
        times.push(performance.now() - start);
      }
      const [ms, floorMs] = [median(times), median(floors)];
      return { ms, floorMs, ratio: ms / floorMs };
    } finally {
      await browser.close();
      server.kill();
      await ended;
    }
  },
};

/** Runs in the page. */
function watchFor(text) {
  const { document, MutationObserver, requestAnimationFrame } = globalThis;
  globalThis.shown = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.body.textContent.includes(text)) return;
      observer.disconnect();
      requestAnimationFrame(resolve);
    });
    observer.observe(document.body, { subtree: true, childList: true, characterData: true });
  });
}

function neverShown(text) {
  throw new Error(`the page never showed: ${text}`);
}
