import type { ComponentChildren, JSX, VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { withStorage } from "./browser.ts";

const KEY = "surety-theme";
const THEMES = Object.entries({ system: "Auto", light: "Light", dark: "Dark" });

export function ThemeChoice(): VNode {
  const [theme, setTheme] = useState(() => withStorage((storage) => storage.getItem(KEY)) ?? "system");
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
    withStorage((storage) => storage.setItem(KEY, theme));
  }, [theme]);
  return <Select aria-label="Theme" options={THEMES} value={theme} onChange={setTheme} />;
}

/** Screen readers announce it as it appears. */
export function Alert({ children }: { children: ComponentChildren }): VNode {
  return (
    <p class="notice bad" role="alert">
      {children}
    </p>
  );
}

interface SelectProps<Value> extends Pick<JSX.IntrinsicElements["select"], "id" | "title" | "aria-label" | "disabled"> {
  /** Each is a value, or a value with the text to show for it. */
  readonly options: Iterable<Value | readonly [value: Value, text: string]>;
  readonly value: Value | undefined;
  readonly onChange: (value: Value) => void;
}

export function Select<Value extends string>({ options, onChange, ...attributes }: SelectProps<Value>): VNode {
  return (
    <select {...attributes} onChange={(event) => onChange(event.currentTarget.value as Value)}>
      {Array.from(options, (option) => {
        const [value, text] = typeof option === "string" ? [option, option] : option;
        return <option value={value}>{text}</option>;
      })}
    </select>
  );
}

export const ZOOM_STEP = 1.25;

export function ZoomButtons({
  zoom,
  onZoom,
  onFit,
}: {
  zoom: number;
  onZoom: (zoom: number) => void;
  onFit: () => void;
}): VNode {
  return (
    <>
      <button type="button" aria-label="Zoom out" onClick={() => onZoom(zoom / ZOOM_STEP)}>
        −
      </button>
      <button type="button" title="Back to full size" onClick={() => onZoom(1)}>
        {Math.round(zoom * 100)}%
      </button>
      <button type="button" aria-label="Zoom in" onClick={() => onZoom(zoom * ZOOM_STEP)}>
        +
      </button>
      <button type="button" onClick={onFit}>
        Fit
      </button>
    </>
  );
}
