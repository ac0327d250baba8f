import { spawn } from "node:child_process";
import type { Runtime } from "../../case/project/runtime.ts";

const OPENERS: Partial<Record<NodeJS.Platform, readonly string[]>> = {
  darwin: ["open"],
  win32: ["rundll32", "url.dll,FileProtocolHandler"],
};

/** `BROWSER` may name the program. No shell sees the address. */
export function openBrowser(url: string, { env, log }: Runtime): void {
  const [program = "xdg-open", ...words] = env.BROWSER ? [env.BROWSER] : (OPENERS[process.platform] ?? []);
  const giveUp = (): void => log.info(`${program} did not open a browser. Open the address yourself.`);
  // Detached, so that Ctrl-C does not end the browser.
  spawn(program, [...words, url], { detached: true, stdio: "ignore" })
    .on("error", giveUp)
    .on("exit", (code) => {
      if (code) giveUp();
    })
    .unref();
}
