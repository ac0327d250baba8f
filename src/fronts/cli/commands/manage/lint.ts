import { linkLabel } from "../../../../core/model/graph.ts";
import { jsonText } from "../../../../core/syntax/json.ts";
import { unreviewedOperation } from "../../../../operations/lint/unreviewed.ts";
import { perform } from "../../../../operations/operation.ts";
import { badUsage, defineCommand, EXIT, FORMAT_OPTION, reportProblems } from "../../command.ts";

export default defineCommand({
  summary: "List unreviewed items and suspect links",
  example: "surety manage lint --fail-on-error",
  options: {
    "fail-on-error": { type: "boolean", describe: "Exit with 2 if there are any" },
    dump: { value: "FILE", alias: "d", describe: "Also write them to a .json file" },
    format: FORMAT_OPTION,
  },
  async run({ options: { dump, format, "fail-on-error": failOnError }, workspace, out }) {
    if (dump !== undefined && !/\.json$/i.test(dump)) badUsage(`cannot dump findings to ${dump}`, "name a .json file");
    const { output } = await perform(unreviewedOperation, workspace, {});
    const { unreviewed_items: items, suspect_links: links, problems } = output;
    if (format === "json") out.json(output);
    else {
      for (const name of items) out.warn(`Unreviewed Item: ${name}`);
      for (const link of links) out.warn(`Suspect Link: ${linkLabel(link)}`);
    }
    const code = reportProblems(workspace, problems);
    if (dump !== undefined) {
      const { writeOutput } = await import("../../../../system/files/output.ts");
      await writeOutput(workspace.root, dump, jsonText({ unreviewed_items: items, suspect_links: links }));
    }
    if (code !== EXIT.ok || items.length + links.length === 0) return code;
    if (failOnError) return EXIT.findings;
    if (format === "text")
      workspace.runtime.log.info(
        "This exits with 0. To fail on these, add --fail-on-error; the whole gate is: surety check",
      );
    return EXIT.ok;
  },
});
