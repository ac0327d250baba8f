import { openBrowser } from "../../../system/process/run.ts";
import { givenFile } from "../../server/files/given.ts";
import { startServer, USUAL_PORT } from "../../server/http.ts";
import { ROUTES } from "../../server/routes.ts";
import { badUsage, defineCommand, EXIT } from "../command.ts";

const LAST_WAIT_MS = 5_000;

export default defineCommand({
  summary: "Edit the case, a framework or a GSN module in the browser",
  example: ["surety serve", "surety serve debate.yaml --port 8080 --no-open"],
  args: { file: { describe: "A framework or GSN file, which need not exist yet", optional: true } },
  options: {
    port: {
      type: "number",
      describe: `The port on loopback; 0 is any free one. By default ${USUAL_PORT}, if it is free`,
    },
    open: { type: "boolean", default: true, describe: "Open the browser; --no-open only prints the address" },
  },
  async run({ args, options: { port, open }, workspace, out }) {
    if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port <= 65535)) {
      badUsage("--port needs a whole number from 0 to 65535", "see: surety serve --help");
    }
    const file = args.file === undefined ? undefined : givenFile(workspace.root, args.file);
    const root = file?.root ?? workspace.root;
    const server = await startServer({ workspace: { ...workspace, root }, routes: ROUTES, file, port });
    // The listeners stay, so that a second signal cannot fall inside a write either.
    const stopped = new Promise((resolve) => {
      for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(name, resolve);
    });
    out.line(server.url);
    out.note(`Editing ${file?.path ?? "the case"} at that address. Ctrl-C stops the server.`);
    if (open) openBrowser(server.url, workspace.runtime.env, (message) => workspace.runtime.log.info(message));
    await stopped;
    // Work that takes no notice, such as a wait for the write lock, is left. A write never yields, so none is cut.
    setTimeout(() => process.exit(), LAST_WAIT_MS).unref();
    await server.close();
    return EXIT.ok;
  },
});
