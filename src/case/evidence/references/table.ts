import { fail } from "../../../core/model/diagnostic.ts";
import { didYouMean } from "../../../core/model/wording.ts";
import { javascriptFiles, pythonFile } from "../../plugins/files.ts";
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

// The table's entries for the project's own types.
const python = async (context: EvidenceContext) =>
  (await import("../../plugins/python/plugins.ts")).pythonPlugins(context);
const javascript = () => import("../../plugins/javascript/plugins.ts");

const PYTHON_FILE = pythonFile("references");
/** A plugin can replace any built-in type but these. */
const RESERVED = ["file", "gitlab"];

export function referenceType(type: string, context: EvidenceContext): Promise<ReferenceType> {
  return context.once(`reference-type ${type}`, () => findType(type, context));
}

/** Whether it is built in, and no plugin replaces it. With plugins off we cannot ask, so any plugin file might. */
export async function isBuiltInType(type: string, context: EvidenceContext): Promise<boolean> {
  if (!BUILT_IN.has(type)) return false;
  if (RESERVED.includes(type)) return true;
  const hasPython = context.source.exists(PYTHON_FILE);
  if (!context.runtime.plugins) return !hasPython && javascriptFiles(context.source, "references").length === 0;
  if ((await javascriptTypes(context)).includes(type)) return false;
  return !hasPython || !(await (await python(context)).hasReferenceType(type));
}

async function javascriptTypes(context: EvidenceContext): Promise<string[]> {
  if (javascriptFiles(context.source, "references").length === 0) return [];
  return (await javascript()).javascriptNames("references", context);
}

async function findType(type: string, context: EvidenceContext): Promise<ReferenceType> {
  const builtIn = BUILT_IN.get(type);
  const inJavascript = RESERVED.includes(type) ? [] : await javascriptTypes(context);
  if (inJavascript.includes(type)) return (await javascript()).javascriptType(type, context);
  if (builtIn && (RESERVED.includes(type) || !context.source.exists(PYTHON_FILE))) return builtIn();
  const plugins = await python(context);
  if (await plugins.hasReferenceType(type)) return (citation) => plugins.resolve(citation);
  if (builtIn) return builtIn();
  if (!context.runtime.plugins) fail("plugins-off", `the type ${type} needs a plugin`, "run without --no-plugins");
  const known = [...BUILT_IN.keys(), ...inJavascript, ...(await plugins.referenceTypes())];
  const nextStep = didYouMean(type, known, `define it in ${PYTHON_FILE}, or use one of: ${known.join(", ")}`);
  fail("unknown-reference-type", `there is no reference type ${type}`, nextStep);
}
