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

/** A button that submits no form. */
export function Button({ label, ...attributes }: JSX.IntrinsicElements["button"] & { label: string }): VNode {
  return (
    <button type="button" {...attributes}>
      {label}
    </button>
  );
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

export function ZoomButtons(props: { zoom: number; onZoom: (zoom: number) => void; onFit: () => void }): VNode {
  const { zoom, onZoom, onFit } = props;
  return (
    <>
      <Button label="−" aria-label="Zoom out" onClick={() => onZoom(zoom / ZOOM_STEP)} />
      <button type="button" title="Back to full size" onClick={() => onZoom(1)}>
        {Math.round(zoom * 100)}%
      </button>
      <Button label="+" aria-label="Zoom in" onClick={() => onZoom(zoom * ZOOM_STEP)} />
      <Button label="Fit" onClick={onFit} />
    </>
  );
}

interface TickProps {
  readonly label: string;
  readonly checked: boolean;
  readonly class?: string;
  readonly mixed?: boolean;
  readonly onChange: (checked: boolean) => void;
}

export function Tick({ label, checked, mixed = false, onChange, ...attributes }: TickProps): VNode {
  return (
    <label {...attributes}>
      <input
        type="checkbox"
        checked={checked}
        indeterminate={mixed}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />{" "}
      {label}
    </label>
  );
}

interface SearchProps extends Pick<JSX.IntrinsicElements["input"], "onKeyDown"> {
  readonly label: string;
  readonly value: string;
  readonly onValue: (value: string) => void;
}

export function ClaimSearch({ label, onValue, ...attributes }: SearchProps): VNode {
  return (
    <label>
      {label}
      <input
        {...attributes}
        type="search"
        placeholder="Name or statement"
        onInput={(event) => onValue(event.currentTarget.value)}
      />
    </label>
  );
}
