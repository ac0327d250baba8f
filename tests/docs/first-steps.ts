import { expect } from "@jest/globals";
import { Repo, scratchFolder } from "../support/repo.ts";
import { stepsOf } from "./pages.ts";
import { Reader } from "./reader.ts";

const readme = stepsOf("README.md");

/** The README's first block is for a clone of Surety, and the rest for the reader's own repository. */
export const IN_A_CLONE = readme.filter(({ place }) => place === readme[0]!.place);

export async function followReadme(bin: string, env?: Reader["env"]) {
  const outputs = await new Reader(Repo.create().root, bin, env).follow(readme.slice(IN_A_CLONE.length));
  expect(outputs.at(-2)).toMatch(/warning: PUMP-STOPS has no children, score or evidence[^]*0 errors, 1 warning\n$/);
  expect(outputs.at(-1)).toBe("PUMP-SAFE = 0.0\nPUMP-STOPS = 0.0\n");
}

export async function followTutorial(bin: string, env?: Reader["env"]) {
  const reader = new Reader(scratchFolder(), bin, env);
  await reader.follow(stepsOf("docs/tutorial.md"));
  const pump = new Repo(reader.folder);
  expect(pump.git("status", "--porcelain")).toBe("?? report/");
  return pump;
}
