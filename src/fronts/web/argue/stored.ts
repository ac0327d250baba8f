import { useState } from "preact/hooks";
import { withStorage } from "../ui/browser.ts";

const nameOf = (key: string): string => `surety-argue:${location.pathname}:${key}`;

export function forgetStored(key: string): void {
  withStorage((storage) => storage.removeItem(nameOf(key)));
}

/** State that survives a reload. What is stored may be from another version of the file, so `accepts` checks it. */
export function useStored<Value>(
  key: string,
  initial: Value,
  accepts: (stored: unknown) => boolean = (stored) => typeof stored === typeof initial,
): [Value, (value: Value) => void] {
  const name = nameOf(key);
  const [value, setValue] = useState(() => withStorage((storage): unknown => JSON.parse(storage.getItem(name) ?? "")));
  return [
    value !== undefined && accepts(value) ? (value as Value) : initial,
    (next) => {
      setValue(next);
      withStorage((storage) => storage.setItem(name, JSON.stringify(next)));
    },
  ];
}
