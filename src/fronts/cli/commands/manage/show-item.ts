import { readCase } from "../../../../case/open.ts";
import { staleTermsOf } from "../../../../case/terms.ts";
import { defineCommand, EXIT, FORMAT_OPTION } from "../../command.ts";
import { reportProblems } from "../../problems.ts";

const RULE = "-".repeat(100);

export default defineCommand({
  summary: "Show items' review status, parents and children",
  example: "surety manage show-item PUMP-STOPS --statement",
  args: { item: { describe: "The items to show", many: true } },
  options: {
    statement: { type: "boolean", describe: "Show the text too" },
    path: { type: "boolean", describe: "Show only the path of each file" },
    format: FORMAT_OPTION,
  },
  run: ({ args, options, workspace, out }) =>
    readCase(workspace, async (open) => {
      const { project } = open;
      project.requireItems(args.item);
      if (options.path && options.format === "text") {
        // A file that does not parse is the very one that the user wants to open.
        await project.readItems(args.item.filter((name) => project.locate(name) === undefined));
        for (const name of args.item) out.line(project.locate(name) ?? "");
        return EXIT.ok;
      }
      const part = await open.only(args.item);
      const { items, reviews, problems } = part;
      const stale = await staleTermsOf(part);
      const shown = Array.from(items.values(), ({ name, path, text }) => {
        const [parents, children] = [project.graph.parentsOf(name), project.graph.childrenOf(name)];
        const terms = project.settings.strict ? { terms_reviewed: !stale.has(name) } : {};
        return { name, path, reviewed: reviews.isReviewed(name), ...terms, statement: text, parents, children };
      });
      if (options.format === "json") {
        out.json({ version: 1, items: shown });
      } else {
        const list = (title: string, names: string[]): string => [title, ...names].join("\n  ");
        for (const { name, reviewed, statement, parents, children } of shown) {
          const status = !reviewed ? "unreviewed" : stale.has(name) ? "terms unreviewed" : "reviewed";
          out.line(`${RULE}\nitem name: ${name}\nreview status: ${status}`);
          if (options.statement) out.line(`statement: ${statement.replace(/\n(?=.)/g, "\n  ")}`);
          out.line(`${list("parents:", parents)}\n${list("children:", children)}`);
        }
        out.line(RULE);
      }
      return reportProblems(workspace, problems);
    }),
});
