import { expect, test } from "@jest/globals";
import { Repo } from "../support/repo.ts";
import { expectRefusal, lines, oneItem, runCapped } from "./capped.ts";

test.each([
  ["never ends", "setInterval(() => {}, 1000)"],
  ["prints without end", "for (;;) try { require('fs').writeSync(1, Buffer.alloc(65536, 120)) } catch {}"],
])("a validator that %s is stopped, and scores 0", async (_, script) => {
  const settings = { limits: { validator_seconds: 1 }, commands: { soak: [process.execPath, "-e", script] } };
  const item = oneItem("evidence: { type: command, configuration: { name: soak } }");
  const repo = await Repo.create({ ...item, "surety.yaml": JSON.stringify(settings) }).reviewAll();
  const run = await runCapped(repo, "score", 200);
  expectRefusal(run, "validator_seconds", 1, 0);
  expect(run.stdout).toMatch(/^A-1 = 0\.0\b/);
});

/** Links that cross all over, which no layout settles quickly. */
const tangle = (at: number, count: number) =>
  [...new Set([1, 7, 31, 101].map((step) => at + 1 + ((at * step * 7919) % 97)))].filter((child) => child < count);

test("the layout of a plot is stopped", async () => {
  const links = lines(400, (at) =>
    tangle(at, 400)
      .map((child) => `"A-${at}" -> "A-${child}";`)
      .join("\n"),
  );
  const repo = Repo.create({ ".dotstop.dot": `digraph G {\n${lines(400, (at) => `"A-${at}";`)}${links}}\n` });
  for (let at = 0; at < 400; at++) repo.write({ [`A-${at}.md`]: "---\nnormative: true\n---\n\nIt holds.\n" });
  const { code, stderr } = await runCapped(repo, "plot --timeout 0.05", 300);
  expect(stderr).toMatch(/the layout took more than 0.05 s[^]*--timeout/);
  expect([code, repo.exists("graph.svg")]).toEqual([1, false]);
});

test.each([
  ["gsn a.gsn.yaml", "a.gsn.svg"],
  ["argue a.apx -o a.svg", "a.svg"],
])("the layout of %s is stopped", async (command, picture) => {
  const supports = (at: number) => [at + 1, ...tangle(at + 1, 400)].map((child) => `G${child}`).join();
  const repo = Repo.create({
    "a.gsn.yaml": `${lines(399, (at) => `G${at}: { text: A, supportedBy: [${supports(at)}] }`)}G399: { text: A, undeveloped: true }\n`,
    "a.apx": lines(
      400,
      (at) =>
        `arg(a${at}).${tangle(at, 400)
          .map((other) => `\natt(a${at},a${other}).`)
          .join("")}`,
    ),
  });
  const { code, stderr } = await runCapped(repo, `${command} --timeout 0.001`, 300);
  expect(stderr).toContain("the layout took more than 0.001 s");
  expect([code, repo.exists(picture)]).toEqual([1, false]);
});

/** Fourteen pigeons in thirteen holes: there is no stable extension, and no short proof of that. */
function pigeons(): string {
  const attacks = lines(14 * 13, (at) => {
    const [pigeon, hole] = [Math.floor(at / 13), at % 13];
    const rivals = lines(14, (other) => (other === pigeon ? "" : `att(p${pigeon}h${hole},p${other}h${hole}).`));
    const elsewhere = lines(13, (other) => (other === hole ? "" : `att(p${pigeon}h${hole},p${pigeon}h${other}).`));
    return `arg(p${pigeon}h${hole}).\natt(p${pigeon}h${hole},p${pigeon}).\n${rivals}${elsewhere}`;
  });
  return lines(14, (pigeon) => `arg(p${pigeon}).\natt(p${pigeon},p${pigeon}).`) + attacks;
}

test.each(["a.apx --semantics stable", "-p SE-ST -f a.apx"])("the search of argue %s is stopped", async (args) => {
  const { code, stderr } = await runCapped(Repo.create({ "a.apx": pigeons() }), `argue ${args} --timeout 0.5`, 300);
  expect(stderr).toMatch(/time ran out[^]*--timeout/);
  expect(code).toBe(1);
});
