import { expect, test } from "@jest/globals";
import { Disk } from "../../../src/case/live/disk.ts";
import { openCachedTree } from "../../../src/case/live/sources.ts";
import { Repo } from "../../support/repo.ts";

test("with no events at all, a sweep finds every change and forgets what was kept", async () => {
  const repo = new Repo().write({
    "a/same": "1",
    "a/edited": "1",
    "a/gone": "1",
    "b/anew": "1",
    "node_modules/far": "1",
  });
  const disk = new Disk(repo.root, () => undefined);
  const source = openCachedTree(disk)!;
  const kept = (path: string) => source.keep!(path, "text", () => source.read(path).toString());
  const paths = ["a/same", "a/edited", "b/anew", "node_modules/far"];
  try {
    expect(paths.map(kept)).toEqual(["1", "1", "1", "1"]);
    repo
      .remove("a/gone")
      .remove("b")
      .write({ "a/edited": "22", "b/anew": "22", "c/d/new": "1", "node_modules/far": "22" });
    expect(paths.map(kept)).toEqual(["1", "1", "1", "1"]);
    const changes = [...disk.update(await disk.suspects())].filter(([, change]) => change !== "touched");
    expect(Object.fromEntries(changes)).toEqual({
      "a/edited": "written",
      "a/gone": "removed",
      "b/anew": "written",
      "c/d/new": "made",
      "node_modules/far": "written",
    });
    expect(paths.map(kept)).toEqual(["1", "22", "22", "22"]);
    expect(disk.files.toSorted()).toEqual(["a/edited", "a/same", "b/anew", "c/d/new"]);
  } finally {
    disk.close();
  }
});
