import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { withStorage } from "./browser.ts";

const KEY = "surety-theme";

export function ThemeChoice(): VNode {
  const [theme, setTheme] = useState(() => withStorage((storage) => storage.getItem(KEY)) ?? "system");
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
    withStorage((storage) => storage.setItem(KEY, theme));
  }, [theme]);
  return (
    <select aria-label="Theme" value={theme} onChange={(event) => setTheme(event.currentTarget.value)}>
      <option value="system">Auto</option>
      <option value="light">Light</option>
      <option value="dark">Dark</option>
    </select>
  );
}
