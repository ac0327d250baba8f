import { expect, test } from "@jest/globals";
import { ignoredKeys } from "../../src/case/findings/misspelt-key.ts";
import { openProject } from "../../src/case/project/project.ts";
import { mayLoseEntries } from "../../src/core/syntax/yaml/lost-entries.ts";
import { WorkTree } from "../../src/system/files/work-tree.ts";
import { corpusPath, describeCorpus } from "../support/corpus.ts";

describeCorpus("real trudag projects", () => {
  test.each(["nlohmann-json", "parser-release", "tsftemplate", "up-trustable-release"])(
    "no key of %s is taken for a slip",
    async (name) => {
      const project = await openProject(new WorkTree(corpusPath("tsf", name, "project")), "main");
      const items = [...(await project.readItems()).values()];
      expect(items).not.toEqual([]);
      expect(await ignoredKeys(items, project)).toEqual([]);
      expect(items.filter(({ frontmatter }) => mayLoseEntries(frontmatter))).toEqual([]);
    },
  );
});
