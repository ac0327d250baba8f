// Plain JavaScript, because the benchmark uses it too.
import { chromium } from "playwright-core";
import { findChromium, NO_CHROMIUM } from "./find-chromium.js";

export async function launchChromium() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(NO_CHROMIUM);
  return chromium.launch({ executablePath, env: process.env, args: ["--disable-gpu", "--disable-quic"] });
}
