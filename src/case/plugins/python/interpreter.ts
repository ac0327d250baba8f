import { basename, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { fail } from "../../../core/model/diagnostic.ts";
import type { EvidenceContext } from "../../evidence/types.ts";
import { HostProcess } from "../host.ts";

const SCRIPT = fileURLToPath(new URL("./host/surety_plugins.py", import.meta.url));

export const NO_PYTHON = "python-missing";

interface Interpreter {
  readonly label: string;
  readonly command: string;
}

function interpreters({ runtime, settings, source }: EvidenceContext): Interpreter[] {
  const windows = process.platform === "win32";
  const found: Interpreter[] = [];
  if (runtime.env.VIRTUAL_ENV) {
    const command = resolve(runtime.env.VIRTUAL_ENV, windows ? "Scripts/python.exe" : "bin/python");
    found.push({ label: "the active virtual environment", command });
  }
  found.push({ label: "python3", command: "python3" });
  if (settings.python) {
    const { python } = settings;
    found.push({ label: python, command: basename(python) === python ? python : resolve(source.root, python) });
  }
  // Python's installer for Windows makes no python3.
  if (windows) found.push({ label: "python", command: "python" });
  return found;
}

/** Starts the host with the first interpreter that can run it. */
export async function startHost(context: EvidenceContext): Promise<HostProcess> {
  const { runtime, settings, source } = context;
  const folder = await source.folder();
  const allowedFolders = settings.allowed_folders.map((allowed) => resolve(source.root, allowed));
  // A revision's export has its own copy of an allowed folder, and links to the work tree's build output.
  if (folder !== source.root) {
    allowedFolders.push(source.root, ...settings.allowed_folders.map((allowed) => resolve(folder, allowed)));
  }
  const tried: string[] = [];
  for (const { label, command } of interpreters(context)) {
    const host = new HostProcess(command, ["-B", "-u", SCRIPT, ...allowedFolders], folder, runtime);
    const reason = await host.whyNotStarted();
    runtime.log.debug(`Python for plugins: ${label}: ${reason ?? "started"}`);
    if (reason === undefined) return host;
    tried.push(`${label} (${reason})`);
  }
  fail(
    NO_PYTHON,
    `plugins need Python 3.10 or later; tried ${tried.join(", ")}`,
    "install it, activate a virtual environment, or name an interpreter as python in surety.yaml",
  );
}
