import { expect, test } from "@jest/globals";
import fc from "fast-check";
import type { Repo } from "../../support/repo.ts";
import { artifacts, NAMES, report, start, SUPPLIED, topScore, valueOf, type Name, type State } from "./model.ts";

interface World {
  repo: Repo;
  state: State;
  supplied: Map<number, string>;
  pick: <T>(from: readonly T[]) => T;
}

const isSame = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other);
const surety = ({ repo, state }: World, command: string) => repo.ok(`-C ${state.folder} ${command}`);
const write = ({ repo, state }: World, path: string, text: string) => repo.write({ [`${state.folder}/${path}`]: text });

/** Gives the cause another of its values. */
function next({ state, pick }: World, name: Exclude<Name, "EV-TESTS" | "EV-SOAK">) {
  return (state.causes[name] = pick(SUPPLIED.filter((value) => value !== state.causes[name])));
}

function setKey(world: World, path: string, key: string, value: number) {
  world.repo.edit(`${world.state.folder}/${path}`, new RegExp(`${key}: [\\d.]+`), `${key}: ${value}`);
}

/** Each makes one change, and names the item whose review would cover it. */
const STEPS: Record<string, (world: World) => Name | undefined | Promise<Name | undefined>> = {
  score(world) {
    setKey(world, "items/EV-EXPERT.md", "score", next(world, "EV-EXPERT"));
    return "EV-EXPERT";
  },
  strength(world) {
    setKey(world, "items/D-1.md", "strength", next(world, "D-1"));
    return "D-1";
  },
  report(world) {
    const cause = world.state.causes["EV-TESTS"];
    cause.hasFailing = !cause.hasFailing;
    if (cause.hasFailing) write(world, "reports/failing.xml", report(["c", false]));
    else world.repo.remove(`${world.state.folder}/reports/failing.xml`);
    return "EV-TESTS";
  },
  rerun(world) {
    world.state.runPassed = !world.state.runPassed;
    write(world, "reports/a.xml", report(["a", true], ["b", world.state.runPassed]));
    return undefined;
  },
  script(world) {
    const cause = world.state.causes["EV-SOAK"];
    cause.passes = !cause.passes;
    write(world, "soak.sh", `exit ${cause.passes ? 0 : 1}\n`);
    return "EV-SOAK";
  },
  plugin(world) {
    const cause = world.state.causes["EV-SOAK"];
    cause.hasPlugin = !cause.hasPlugin;
    const path = ".dotstop_extensions/validators.mjs";
    if (cause.hasPlugin) write(world, path, "export const command = () => ({ score: 1 });\n");
    else world.repo.remove(`${world.state.folder}/${path}`);
    return "EV-SOAK";
  },
  artifact(world) {
    write(world, "cited.json", world.supplied.get(next(world, "EV-ARTIFACT"))!);
    return "EV-ARTIFACT";
  },
  async update(world) {
    write(world, "pinned.json", world.supplied.get(next(world, "EV-PINNED"))!);
    await surety(world, "module update P");
    return "EV-PINNED" as const;
  },
  folder(world) {
    setKey(world, "valve/V-SAFE.md", "score", next(world, "EV-FOLDER"));
    return "EV-FOLDER";
  },
  async cosmetic(world) {
    write(world, "e.txt", `log\n${"\n".repeat(++world.state.blankLines)}`);
    await surety(world, "review --cosmetic EV-EXPERT");
    return undefined;
  },
  async rename(world) {
    const from = world.state.top;
    world.state.top = `TOP-${Number(from.slice(4)) + 1}`;
    await surety(world, `manage rename-item ${from} ${world.state.top}`);
    return undefined;
  },
  move({ repo, state }) {
    repo.git("mv", state.folder, `${state.folder}x`);
    state.folder += "x";
    return undefined;
  },
  need(world) {
    write(world, "items/USE-STACK.md", `---\nnormative: true\n---\n\nProvide ${++world.state.need} kB of stack.\n`);
    return undefined;
  },
};

async function review(world: World, name: Name) {
  const { state } = world;
  // A folder module's claims are reviewed in that module.
  if (name === "EV-FOLDER") await world.repo.ok(`-C ${state.folder}/valve manage set-item V-SAFE`);
  else await surety(world, `manage set-item --links ${name}`);
  Object.assign(state.reviewed, { [name]: structuredClone(state.causes[name]) });
}

async function takeStep(world: World, step: string) {
  const { repo, pick } = world;
  const isAside = pick([false, false, true]);
  if (isAside) repo.git("checkout", "-q", "-B", "aside");
  const name = await STEPS[step]!(world);
  repo.commit(step);
  if (name && pick([false, false, true])) {
    await review(world, name);
    repo.commit(`Review ${name}`);
  }
  if (!isAside) return;
  repo.git("checkout", "-q", "change");
  repo.commit("Meanwhile");
  repo.git("merge", "-q", "--no-edit", "aside");
}

async function compare(world: World, base: State, steps: string[]) {
  const { repo, state } = world;
  const run = async (command: string) => (await repo.run(`-C ${state.folder} ${command}`)).stdout;
  const [text, json, checked, scores] = await Promise.all(
    ["diff main", "diff main --format json", "check --since main --format json", "score"].map(run),
  );
  const changed = NAMES.filter((name) => !isSame(base.causes[name], state.causes[name]));
  // A new run of the same tests is no cause of its own.
  const risen = changed.filter((name) => valueOf(state, name) > valueOf(base, name));
  const unreviewed = changed.filter((name) => !isSame(state.reviewed[name], state.causes[name]));
  const bearer = (name: Name) => (name === "D-1" ? state.top : name);

  expect(Number(new RegExp(`${state.top} = ([\\d.]+)`).exec(scores!)?.[1])).toBeCloseTo(topScore(state), 4);
  const same = isSame({ ...base, reviewed: 0 }, { ...state, reviewed: 0 });
  expect({ steps, text: same ? "" : text }).toEqual({ steps, text: expect.not.stringContaining("No change") });
  const diff = JSON.parse(json!) as Record<"raises" | "inputs", { item: string }[] | undefined>;
  const named = [...(diff.raises ?? []), ...(diff.inputs ?? [])].map(({ item }) => item);
  expect({ steps, named }).toEqual({ steps, named: expect.arrayContaining(risen.map(bearer)) });

  const { findings } = JSON.parse(checked!) as { findings: { code: string; severity: string; item?: string }[] };
  const stopped = findings.flatMap(({ code, severity, item }) =>
    code === "raised-score" && severity === "error" ? (item ?? []) : [],
  );
  const mustStop = risen.filter((name) => unreviewed.includes(name)).map(bearer);
  expect({ steps, stopped }).toEqual({ steps, stopped: expect.arrayContaining(mustStop) });
  expect({ steps, mayStop: unreviewed.map(bearer) }).toEqual({ steps, mayStop: expect.arrayContaining(stopped) });
  return mustStop.length;
}

const SEEDS = (process.env.SURETY_SEEDS ?? "1,2").split(",").map(Number);

test.each(SEEDS)(
  "diff and check --since name every rise that nobody reviewed, with seed %i",
  async (seed) => {
    const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 500 });
    const pick = <T>(from: readonly T[]) => from[numbers.pop()! % from.length]!;
    const supplied = await artifacts();
    const [repo, state] = await start(supplied.get(0.2)!);
    const world = { repo, state, supplied, pick };
    // Every kind of change comes once, in any order.
    const left = Object.keys(STEPS);
    let stops = 0;
    while (left.length > 0) {
      const base = structuredClone(state);
      repo.git("checkout", "-q", "-B", "change", "main");
      const steps: string[] = [];
      for (let count = pick([1, 3, 4, 5]); count > 0 && left.length > 0; count--)
        steps.push(...left.splice(left.indexOf(pick(left)), 1));
      for (const step of steps) await takeStep(world, step);
      stops += await compare(world, base, steps);
      for (const name of NAMES) if (!isSame(state.reviewed[name], state.causes[name])) await review(world, name);
      repo.commit("Review the rest");
      repo.git("checkout", "-q", "main");
      repo.git("merge", "-q", "--no-ff", "--no-edit", "change");
    }
    expect(stops).toBeGreaterThan(0);
  },
  300_000,
);
