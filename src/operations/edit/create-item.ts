import { posix } from "node:path";
import * as v from "valibot";
import { CST, Lexer } from "yaml";
import { editFrontmatter, newItemFile } from "../../case/project/item-edit.ts";
import { frontmatterOf } from "../../case/project/item-file.ts";
import type { Project } from "../../case/project/project.ts";
import { fail } from "../../core/model/diagnostic.ts";
import { itemHash, linkHash } from "../../core/model/hash.ts";
import type { Item } from "../../core/model/item.ts";
import { foldName, nameFault } from "../../core/model/name.ts";
import { termsHash, termsOf } from "../../core/model/terms.ts";
import { didYouMean } from "../../core/model/wording.ts";
import { removeYamlValue } from "../../core/syntax/yaml/edit.ts";
import { readYaml } from "../../core/syntax/yaml/read.ts";
import { isRecord } from "../../core/syntax/yaml/values.ts";
import { projectPath } from "../../system/files/paths.ts";
import { hashToRecord, recordRemotes, requireNormative } from "../review/record.ts";
import { about, optionalFlag, optionalText, textField } from "../schema-parts.ts";
import { defineEdit, type CaseEdit } from "./edit-case.ts";
import { refuseUpstreamClaims } from "./links.ts";

const CREATED_FIELDS = { name: textField("The new item's name."), path: textField("Its file.") };

/** The item and its link start reviewed. */
export const createItem = defineEdit({
  summary: "Create an item's file and add it to the graph",
  input: v.object({
    prefix: textField("The document that it belongs to."),
    id: textField("Its name in that document, with no hyphen."),
    folder: textField("The folder for its file."),
    parent: optionalText("The claim that it supports."),
    text: optionalText("Its statement."),
  }),
  output: v.object(CREATED_FIELDS),
  async edit(edit, { prefix, id, folder, parent, text = "" }) {
    const { project, editor } = edit;
    const name = `${prefix}-${id}`.toUpperCase();
    if (id.includes("-"))
      fail("bad-name", `the id ${id} has a hyphen`, "use an underscore: a name is split at its last hyphen");
    const path = newItemPath(project, name, folder);
    const content = Buffer.from(newItemFile({ level: 1.1, normative: true }, text));
    const hash = itemHash(await edit.writeItem(name, path, content), []);
    editor.setNode(name, { sha: hash });
    if (parent !== undefined) {
      await refuseUpstreamClaims(edit, [parent]);
      project.requireItems([parent]);
      const subset = await edit.only([parent]);
      requireNormative(subset, [parent]);
      editor.setLink(parent, name, { sha: linkHash(hashToRecord(subset, parent), hash) });
      await recordRemotes(edit, subset, [parent]);
    }
    return { name, path };
  },
});

/** Where a new item's file goes. It fails unless the name is free on every system and the file would be found. */
export function newItemPath({ graph, graphPath, itemFiles, source }: Project, name: string, folder: string): string {
  const fault = nameFault(name);
  if (fault !== undefined) fail("bad-name", `${name} cannot be an item's name: ${fault}`, "choose another name");
  const folded = foldName(name);
  const node = graph.nodes.find((other) => foldName(other.name) === folded);
  const at = { file: graphPath, line: node?.line };
  if (node) fail("item-exists", `the item ${node.name} exists already`, "choose another name", at);
  const path = posix.join(projectPath(source.root, folder), `${name}.md`);
  const rivals = [...itemFiles.names()]
    .filter((other) => foldName(other) === folded)
    .flatMap((other) => itemFiles.pathsOf(other));
  const taken = source.exists(path) ? path : rivals.find((other) => !itemFiles.isInNestedProject(other));
  if (taken !== undefined)
    fail("item-exists", `the file ${taken} exists already`, "choose another name, or remove that file");
  if (!itemFiles.wouldFind(path)) {
    const nextStep = "choose a folder inside the project, outside .git, node_modules and what .trustableignore lists";
    fail("bad-folder", `an item at ${path} would not be found`, nextStep);
  }
  return path;
}

const NEW_DEFEATER = v.object({
  claim: textField("The claim in doubt."),
  name: textField("The new item's name."),
  text: optionalText("The doubt, in words."),
  folder: optionalText("The folder for its file; the claim's by default."),
  strength: v.optional(about(v.number(), "How much of the claim it takes away while unanswered: above 0, at most 1.")),
  confirmed: optionalFlag("The doubt has proved right."),
});
const CREATED_DEFEATER = v.object({ ...CREATED_FIELDS, reviewed: v.boolean() });

/** It starts reviewed, and with nothing to answer it. */
export const createDefeater = defineEdit({
  summary: "Raise a doubt about a claim",
  input: NEW_DEFEATER,
  output: CREATED_DEFEATER,
  async edit(edit, defeater) {
    return writeDefeater(edit, await readClaim(edit, defeater.claim), defeater);
  },
});

/** The entry's reference, other keys and comments move with it. */
export const convertFallacy = defineEdit({
  summary: "Turn an entry of a claim's fallacies into a defeater",
  input: v.object({ ...NEW_DEFEATER.entries, fallacy: textField("The entry's key.") }),
  output: CREATED_DEFEATER,
  async edit(edit, { fallacy: key, ...defeater }) {
    const { project, changes } = edit;
    const claim = await readClaim(edit, defeater.claim);
    const data = await readYaml(frontmatterOf(claim), project.settings.limits);
    const fallacies = isRecord(data) && isRecord(data.fallacies) ? data.fallacies : {};
    const keys = Object.keys(fallacies);
    if (!keys.includes(key)) {
      const otherwise = keys.length > 0 ? `name one of: ${keys.join(", ")}` : "use: surety manage create-defeater";
      fail("no-fallacy", `${claim.name} has no fallacy ${key}`, didYouMean(key, keys, otherwise), { file: claim.path });
    }
    let comments: string[] = [];
    const bytes = editFrontmatter(project.source.read(claim.path), claim.path, (yaml) => {
      const edited = removeYamlValue(yaml, keys.length > 1 ? ["fallacies", key] : ["fallacies"]);
      const kept = new Set(commentsIn(edited));
      comments = commentsIn(yaml).filter((comment) => !kept.has(comment));
      return edited;
    });
    changes.write(claim.path, bytes);

    const entry = fallacies[key];
    const written = isRecord(entry) ? entry : { description: entry };
    const { reference } = claim.fallacies?.[key] ?? {};
    const text = defeater.text ?? (typeof written.description === "string" ? written.description : undefined);
    const rest = Object.entries(written).filter(
      ([name, value]) =>
        value !== null && !(name === "description" && value === text) && !(name === "reference" && reference),
    );
    const carried = {
      ...(reference && { references: [reference] }),
      ...(rest.length > 0 && { fallacy: Object.fromEntries(rest) }),
    };
    return writeDefeater(edit, claim, { ...defeater, text }, carried, comments);
  },
});

async function readClaim({ project }: CaseEdit, name: string): Promise<Item> {
  const claim = await project.requireItem(name);
  if (!claim.normative)
    fail("non-normative-claim", `${name} is not normative, so it has no score to doubt`, "name a normative item");
  return claim;
}

async function writeDefeater(
  edit: CaseEdit,
  claim: Item,
  { name, text = "", folder = posix.dirname(claim.path), strength, confirmed }: v.InferOutput<typeof NEW_DEFEATER>,
  carried: Record<string, unknown> = {},
  comments: readonly string[] = [],
): Promise<v.InferOutput<typeof CREATED_DEFEATER>> {
  const { project, editor } = edit;
  if (text.trim() === "") fail("empty-statement", "a defeater must state its doubt", "give it with --text");
  if (strength !== undefined && !(strength > 0 && strength <= 1))
    fail("bad-strength", `a strength must be above 0 and at most 1, not ${strength}`, "give one such as 0.5");
  const path = newItemPath(project, name, folder);
  const keys = {
    normative: true,
    defeats: [claim.name],
    ...(strength !== undefined && { strength }),
    ...(confirmed && { confirmed }),
    ...carried,
  };
  const content = editFrontmatter(Buffer.from(newItemFile(keys, text)), path, (yaml) => [...comments, yaml].join("\n"));
  const item = await edit.writeItem(name, path, content);
  // Nobody has looked at what a carried reference says today.
  const reviewed = item.references.length === 0;
  const terms = termsHash(termsOf(item, { graph: project.graph, defeaters: new Map() }));
  editor.setNode(name, reviewed ? { sha: itemHash(item, []), ...(project.settings.strict && { terms }) } : { sha: "" });
  return { name, path, reviewed };
}

function commentsIn(yaml: string): string[] {
  const tokens = [...new Lexer().lex(yaml)];
  return tokens
    .filter((token, at) => token.startsWith("#") && tokens[at - 1] !== CST.SCALAR)
    .map((one) => one.trimEnd());
}
