import { fail } from "../../../core/model/diagnostic.ts";
import { didYouMean } from "../../../core/model/suggest.ts";
import { javascriptFiles } from "../../plugins/files.ts";
import type { EvidenceContext, ReferenceType } from "../types.ts";
import { fileReference } from "./file.ts";

const BUILT_IN = new Map<string, () => Promise<ReferenceType>>([
  ["file", () => Promise.resolve(fileReference)],
  ["symbol", async () => (await import("./symbol.ts")).symbolReference],
  ["gitlab", async () => (await import("./gitlab.ts")).gitlabReference],
  ["url", async () => (await import("../remote/url.ts")).urlReference],
  ["git", async () => (await import("../remote/git.ts")).gitReference],
  ["artifact", async () => (await import("./artifact.ts")).artifactReference],
  ["module", async () => (await import("./module.ts")).moduleReference],
  ["section", async () => (await import("./section.ts")).sectionReference],
  ["lines", async () => (await import("./lines.ts")).linesReference],
  ["value", async () => (await import("./value.ts")).valueReference],
  ["glob", async () => (await import("./glob.ts")).globReference],
]);

/** A project's own type wins over any other built-in one. */
const RESERVED = ["file", "gitlab"];

export function referenceType(type: string, context: EvidenceContext): Promise<ReferenceType> {
  return context.once(`reference-type ${type}`, () => findType(type, context));
}

/** Whether no plugin has a say in this type. With plugins off, one that is there may have taken the name. */
export async function isBuiltInType(type: string, context: EvidenceContext): Promise<boolean> {
  if (!BUILT_IN.has(type)) return false;
  if (RESERVED.includes(type)) return true;
  const hasPython = context.source.exists(".dotstop_extensions/references.py");
  if (!context.runtime.plugins) return !hasPython && javascriptFiles(context.source, "references").length === 0;
  if ((await javascriptTypes(context)).includes(type)) return false;
  return (
    !hasPython ||
    !(await (await import("../../plugins/python/plugins.ts")).pythonPlugins(context).hasReferenceType(type))
  );
}

async function javascriptTypes(context: EvidenceContext): Promise<string[]> {
  if (javascriptFiles(context.source, "references").length === 0) return [];
  return (await import("../../plugins/javascript/plugins.ts")).javascriptNames("references", context);
}

async function findType(type: string, context: EvidenceContext): Promise<ReferenceType> {
  const builtIn = BUILT_IN.get(type);
  const javascript = RESERVED.includes(type) ? [] : await javascriptTypes(context);
  if (javascript.includes(type))
    return (await import("../../plugins/javascript/plugins.ts")).javascriptType(type, context);
  if (builtIn && (RESERVED.includes(type) || !context.source.exists(".dotstop_extensions/references.py")))
    return builtIn();
  const plugins = (await import("../../plugins/python/plugins.ts")).pythonPlugins(context);
  if (await plugins.hasReferenceType(type)) return (citation) => plugins.resolve(citation);
  if (builtIn) return builtIn();
  if (!context.runtime.plugins) fail("plugins-off", `the type ${type} needs a plugin`, "run without --no-plugins");
  const known = [...BUILT_IN.keys(), ...javascript, ...(await plugins.referenceTypes())];
  const nextStep = didYouMean(
    type,
    known,
    `define it in .dotstop_extensions/references.py, or use one of: ${known.join(", ")}`,
  );
  fail("unknown-reference-type", `there is no reference type ${type}`, nextStep);
}
