// Records what a release writes and answers: node tests/compatibility/record.js NAME BUILT_RELEASE
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { checksumOf } from "./checksum.js";
import { PROJECTS, words } from "./projects.js";
import { changesBetween, HISTORY, play, Sandbox } from "./sandbox.js";

const [name, given] = process.argv.slice(2);
if (!name || !given) stop("usage: node tests/compatibility/record.js NAME BUILT_RELEASE");
const build = resolve(given);
const target = fileURLToPath(new URL(`../../fixtures/releases/${name}`, import.meta.url));
if (fs.existsSync(target)) stop(`${target} exists, and a recording is never made again`);

const scratch = () => fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "surety-record-")));
const save = (path, value) => fs.writeFileSync(path, `${JSON.stringify(value, null, 1)}\n`);

function stop(message) {
  console.error(message);
  process.exit(2);
}

/** What a project's `make` works with. Each commit is a day after the last. */
function toolsFor(box) {
  let day = 0;
  const git = (line) => box.git(words(line));
  const read = (path) => box.hide(fs.readFileSync(join(box.root, path), "utf8"));
  return {
    git,
    read,
    write: (files) => box.write(files),
    enter(folder) {
      box.root = join(box.folder, folder);
      fs.mkdirSync(box.root, { recursive: true });
      git("init -q -b main");
    },
    edit(path, from, to) {
      if (!read(path).includes(from)) throw new Error(`${path} does not hold ${from}`);
      box.write({ [path]: read(path).replace(from, () => to) });
    },
    commit(message, role = "author") {
      box.actAs(role, new Date(Date.UTC(2026, 0, ++day, 12)).toISOString());
      git("add -A");
      box.git(["commit", "-q", "-m", message]);
    },
    async run(...lines) {
      let last;
      for (const line of lines) {
        last = await box.surety(words(line)).ended;
        if (last.code !== 0) throw new Error(`surety ${line} exited ${last.code}\n${last.stdout}${last.stderr}`);
      }
      return last.stdout;
    },
  };
}

async function saveProject(box, fixture) {
  fs.mkdirSync(fixture);
  for (const folder of fs.readdirSync(box.folder).filter((one) => fs.existsSync(join(box.folder, one, ".git")))) {
    const history = box.git(["fast-export", "--all"], { cwd: join(box.folder, folder) });
    fs.writeFileSync(join(fixture, folder + HISTORY), history);
  }
  const staged = fs.existsSync(join(box.root, ".git")) ? box.git(["diff", "--cached"]).toString() : "";
  save(join(fixture, "uncommitted.json"), { staged, files: {} });
  const copy = await Sandbox.open(build, scratch());
  try {
    copy.restore(fixture);
    const files = changesBetween(copy.snapshot(), box.snapshot("../web", box.snapshot()));
    save(join(fixture, "uncommitted.json"), { staged, files });
  } finally {
    await copy.close();
  }
}

function titleOf({ title, run, git, request, call, args = [] }) {
  if (call) return `${call}(${JSON.stringify(args).slice(1, -1)})`;
  return title ?? request ?? (git ? `git ${git.join(" ")}` : run.join(" ") || "surety");
}

async function recordScenes(project, scenes, fixture) {
  const recorded = {};
  for (const [scene, lines] of Object.entries(scenes)) {
    const steps = lines.map((line) => (typeof line === "string" ? { run: words(line) } : line));
    const answers = await play(build, fixture, steps, scratch());
    const counts = {};
    recorded[scene] = steps.map((step, index) => {
      if (!answers[index]) return { step };
      const title = titleOf(step);
      const count = (counts[title] = (counts[title] ?? 0) + 1);
      return { id: `${project}/${scene}: ${title}${count > 1 ? ` #${count}` : ""}`, step, answer: answers[index] };
    });
  }
  save(join(fixture, "answers.json"), recorded);
}

// Made elsewhere and copied at the end, so that a failed run leaves no half of a recording.
const draft = scratch();
try {
  for (const [project, { make, scenes }] of Object.entries(PROJECTS)) {
    console.error(project);
    const box = await Sandbox.open(build, scratch());
    try {
      const tools = toolsFor(box);
      await make(tools);
      await saveProject(box, join(draft, project));
      await recordScenes(project, await scenes(tools), join(draft, project));
    } finally {
      await box.close();
    }
  }
  fs.cpSync(draft, target, { recursive: true });
} finally {
  fs.rmSync(draft, { recursive: true });
}
console.log(`Add this to CHECKSUMS in tests/compatibility/releases.test.ts:\n  "${name}": "${checksumOf(target)}",`);
