import { fileURLToPath } from "node:url";
import { fail } from "../../../core/model/diagnostic.ts";
import { sha256 } from "../../../core/model/hash.ts";
import type { Reference } from "../../../core/model/item.ts";
import { fileMarkdown } from "../../evidence/file-markdown.ts";
import type { EvidenceContext, ReferenceType, ResolvedReference } from "../../evidence/types.ts";
import { hostPool, type Language } from "../calls.ts";
import { javascriptFiles, pythonFile, type PluginKind } from "../files.ts";
import { HostProcess } from "../host.ts";
import { pythonPlugins } from "../python/plugins.ts";

const SCRIPT = fileURLToPath(new URL("./host/surety_plugins.mjs", import.meta.url));

// A process of its own can be ended in a busy loop, and can have another revision's folder as its working directory.
const JAVASCRIPT: Language = {
  name: "Node",
  async start({ source, runtime }) {
    const host = new HostProcess(process.execPath, [SCRIPT], await source.folder(), runtime, { ownChannel: true });
    const reason = await host.whyNotStarted();
    if (reason !== undefined) fail("plugin-crashed", `Node did not start for plugins: ${reason}`, "check NODE_OPTIONS");
    return host;
  },
  file(kind, { source }) {
    const [file = "", other] = javascriptFiles(source, kind);
    if (other) fail("plugin-failed", `both ${file} and ${other} exist`, "keep one, and import the other's code in it");
    return file;
  },
};

/** Starts nothing unless the project has a module of that kind, and plugins are on. */
export async function javascriptNames(kind: PluginKind, context: EvidenceContext): Promise<string[]> {
  return context.runtime.plugins && javascriptFiles(context.source, kind).length > 0
    ? hostPool(context, JAVASCRIPT).names(kind)
    : [];
}

/** What the validator returned, unchecked. */
export function javascriptValidate(name: string, configuration: unknown, context: EvidenceContext): Promise<unknown> {
  const given = { name, configuration: configuration ?? {} };
  return hostPool(context, JAVASCRIPT).call(`validator ${name}`, {
    kind: "validators",
    method: "validate",
    arguments: given,
  });
}

export async function javascriptType(type: string, context: EvidenceContext): Promise<ReferenceType> {
  if (context.source.exists(pythonFile("references")) && (await pythonPlugins(context).hasReferenceType(type)))
    fail("plugin-failed", `the type ${type} is defined in both Python and JavaScript`, "rename one of them");
  return ({ reference }) => resolve(reference, context);
}

function resolve(reference: Reference, context: EvidenceContext): Promise<ResolvedReference> {
  return context.once(`javascript-reference ${JSON.stringify(reference)}`, async () => {
    const { type } = reference;
    const given = { name: type, reference, mostBytes: context.settings.limits.remote_bytes };
    const { content, origin, markdown } = await hostPool(context, JAVASCRIPT).call<{
      content: string;
      origin: string;
      markdown?: string;
    }>(`reference type ${type}`, { kind: "references", method: "resolve", arguments: given });
    const bytes = Buffer.from(content, "base64");
    return {
      type,
      sha: sha256(bytes),
      origin,
      content: () => Promise.resolve(bytes),
      markdown: () => Promise.resolve(markdown ?? fileMarkdown(origin, bytes)),
    };
  });
}
