import type { Option } from "./command.ts";

export const namesOf = (key: string, { alias = [] }: Option): string[] => [key, alias].flat();

export const dashed = (name: string): string => (name.length === 1 ? `-${name}` : `--${name}`);
