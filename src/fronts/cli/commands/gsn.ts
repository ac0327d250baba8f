import { basename, join } from "node:path";
import { diagnosticsOf } from "../../../core/model/diagnostic.ts";
import type { GsnFinding } from "../../../notations/gsn/findings.ts";
import { checkMasks } from "../../../notations/gsn/masks.ts";
import type { GsnCase } from "../../../notations/gsn/model.ts";
import { evidenceList } from "../../../notations/gsn/text/evidence.ts";
import { statistics } from "../../../notations/gsn/text/statistics.ts";
import { messageLines } from "../../../notations/gsn/text/messages.ts";
import { INDEX_FILE, readGsnFiles } from "../../../operations/gsn/read.ts";
import { writeGsnOutputs, type GsnOutput } from "../../../operations/gsn/write.ts";
import { countErrors } from "../../../operations/lint/formats/format.ts";
import { defineCommand, EXIT, type ExitCode } from "../command.ts";
import { reportFindings } from "../findings-output.ts";
import { checkGsnUsage, GSN_OPTIONS, type GsnOptions } from "../gsn-options.ts";
import type { Output } from "../terminal.ts";
import { VERSION } from "../version.ts";

interface Run {
  readonly files: readonly string[];
  readonly options: GsnOptions;
  readonly folder: string;
  readonly out: Output;
  readonly onRead?: (path: string) => void;
}

export default defineCommand({
  summary: "Check and draw Goal Structuring Notation files, as gsn2x does",
  example: ["surety gsn main.gsn.yaml -o out", "surety gsn --check --fail-on-warning --format sarif"],
  args: { files: { describe: `One module each; by default, ${INDEX_FILE}`, many: true, optional: true } },
  options: GSN_OPTIONS,
  async run({ args: { files }, options, workspace, globalFlags, out }) {
    if (options.version) {
      out.line(`surety ${VERSION}`);
      return EXIT.ok;
    }
    checkGsnUsage(options);
    // These files belong to no project, so only -C moves the folder.
    const folder = globalFlags.some((flag) => /^(?:-C|--directory)/.test(flag)) ? workspace.root : process.cwd();
    const run = { files, options, folder, out };
    if (!options.watch) return runOnce(run);
    const { repeatUntilInterrupted } = await import("../../../system/files/watch.ts");
    await repeatUntilInterrupted(
      (onRead) => runOnce({ ...run, onRead }),
      () => out.note("Watching for changes. Ctrl-C ends it."),
    );
    return EXIT.ok;
  },
});

async function runOnce(run: Run): Promise<ExitCode> {
  const { files, options, folder, out } = run;
  const inputs = new Set<string>();
  const onRead = (path: string): void => {
    inputs.add(path);
    run.onRead?.(path);
  };
  const findings: GsnFinding[] = [];
  const add = (found: readonly GsnFinding[]): void => {
    for (const one of found) findings.push(options["fail-on-warning"] ? { ...one, severity: "error" } : one);
  };
  try {
    const loaded = await readGsnFiles(files, {
      folder,
      onRead,
      exclude: options.exclude,
      extendedCheck: options["extended-check"],
      warnDialectic: options["warn-dialectic"],
      layers: layersOf(options),
    });
    add(loaded.findings);
    if (countErrors(loaded.findings) === 0) add(checkMasks(loaded.gsn, options.mask));
    if (countErrors(findings) === 0) {
      const outputs = [
        ...(options.check ? [] : await drawings(loaded.gsn, run, onRead)),
        ...(await summaries(loaded.gsn, options)),
      ];
      const quiet = options.format !== "text" && options.report === undefined;
      const written = outputs.filter(({ path }) => path !== "-");
      add(await writeGsnOutputs(folder, written, inputs, (line) => (quiet ? out.note(line) : out.line(line))));
      for (const { path, content } of outputs) if (path === "-") out.raw(content);
    }
  } catch (error) {
    add(diagnosticsOf(error));
  }
  await report(findings, run);
  return countErrors(findings) > 0 ? EXIT.failure : EXIT.ok;
}

function layersOf({ layer }: GsnOptions): string[] {
  return [...new Set(layer.flatMap((names) => names.split(",")).filter(Boolean))];
}

async function drawings(gsn: GsnCase, { options, folder }: Run, onRead: (path: string) => void): Promise<GsnOutput[]> {
  const { drawViews } = await import("../../../operations/gsn/views.ts");
  const { mask, exclude, wrap, image, "output-dir": root = "." } = options;
  const layers = layersOf(options);
  const views = await drawViews(gsn, {
    folder,
    onRead,
    root,
    formats: image.length > 0 ? [...new Set(image)] : ["svg"],
    argument: !options["no-arg"],
    complete: options["no-full"] ? undefined : (options.full ?? "complete.svg"),
    architecture: options["no-arch"] ? undefined : (options.arch ?? "architecture.svg"),
    timeout: options.timeout,
    stylesheets: options.stylesheet,
    embed: options["embed-css"],
    legend: options["no-legend"] ? "none" : options["full-legend"] ? "full" : "short",
    layers,
    mask,
    ...(wrap !== undefined && { wrap }),
  });
  if (options["no-evidence"]) return views;
  const content = evidenceList(gsn, { layers, without: [...exclude, ...mask] });
  return [...views, { kind: "evidence", path: join(root, basename(options.evidence ?? "evidence.md")), content }];
}

async function summaries(gsn: GsnCase, { statistics: counts, "dump-yaml": dump }: GsnOptions): Promise<GsnOutput[]> {
  const outputs: GsnOutput[] = [];
  if (counts !== undefined) outputs.push({ kind: "statistics", path: counts, content: statistics(gsn) });
  if (dump !== undefined)
    outputs.push({
      kind: "dump",
      path: dump,
      content: (await import("../../../notations/gsn/text/dump.ts")).dumpYaml(gsn),
    });
  return outputs;
}

async function report(findings: readonly GsnFinding[], { files, options, folder, out }: Run): Promise<void> {
  for (const line of messageLines(findings)) out.note(line);
  const { format, report: output } = options;
  if (format === "text" && output === undefined) return;
  const rules = Object.fromEntries(findings.map(({ code, check }) => [code, `GSN check ${check ?? code}`]));
  const about = { command: "surety gsn", mainFile: files[0] ?? INDEX_FILE, rules };
  // With a file, the messages above stand in for lint's text.
  const printer = output === undefined ? out : { raw: (): void => undefined };
  await reportFindings(findings, about, { root: folder, out: printer, format, output });
}
