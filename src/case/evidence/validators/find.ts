import { fail } from "../../../core/model/diagnostic.ts";
import type { Item } from "../../../core/model/item.ts";
import { refuseOverLimit } from "../../../core/model/limits.ts";
import { didYouMean } from "../../../core/model/wording.ts";
import type { Source } from "../../../system/files/source.ts";
import { javascriptFiles, pythonFile } from "../../plugins/files.ts";
import type { EvidenceContext, Validator } from "../types.ts";
import { BUILT_IN_VALIDATORS } from "./table.ts";

const PYTHON_FILE = pythonFile("validators");
/** Code that can define a name which is not written in the file, such as `from x import *`. */
const DYNAMIC_DEFINITION =
  /import\s+\*|export\s+\*|\b(globals|exec|setattr)\(|(exports\s*=|export\s+default)\s*(?![\s{])|\.\.\.\w/;

export interface FoundValidator {
  /** Serial validators run one at a time. */
  readonly serial: boolean;
  readonly isBuiltIn?: true;
  /** Runs `item.evidence[index]` within the time limit, and gives what it returned, unchecked. */
  run(item: Item, index: number): Promise<unknown>;
}

/** A project's own validator wins over a built-in one. */
export function findValidator(type: string, context: EvidenceContext): Promise<FoundValidator> {
  return context.once(`validator ${type}`, () => find(type, context));
}

async function find(type: string, context: EvidenceContext): Promise<FoundValidator> {
  const { runtime, settings, source } = context;
  const builtIn = BUILT_IN_VALIDATORS.get(type);
  const { inPython, inJavascript } = mayBeDefined(type, source);
  // A built-in one must not stand in for the project's own, which may be stricter.
  if (!runtime.plugins && (!builtIn || type === "command" || inPython || inJavascript)) {
    const reason = builtIn && type !== "command" ? ", which the project's plugins may define," : "";
    fail("plugins-off", `the validator ${type}${reason} is not run, and counts as 0`, "run without --no-plugins");
  }
  if (builtIn && !inPython && !inJavascript) return timed(type, (await builtIn()).validate, context);

  const [{ javascriptNames, javascriptValidate }, { pythonPlugins }] = await Promise.all([
    import("../../plugins/javascript/plugins.ts"),
    import("../../plugins/python/plugins.ts"),
  ]);
  const javascript = await javascriptNames("validators", context);
  const found = builtIn !== undefined || javascript.includes(type);
  const python = inPython || !found ? await pythonPlugins(context).validatorNames() : [];
  if (python.includes(type) && javascript.includes(type))
    fail("plugin-failed", `the validator ${type} is defined in both Python and JavaScript`, "rename one of them");
  if (python.includes(type))
    return { serial: !settings.python_parallel, run: (item, index) => pythonPlugins(context).validate(item, index) };
  if (javascript.includes(type))
    return {
      serial: false,
      run: (item, index) => javascriptValidate(type, item.evidence[index]?.configuration, context),
    };
  if (builtIn) return timed(type, (await builtIn()).validate, context);
  const known = [...BUILT_IN_VALIDATORS.keys(), ...javascript, ...python];
  const nextStep = didYouMean(type, known, `define ${type}(configuration) in ${PYTHON_FILE}, or in validators.mjs`);
  fail("unknown-validator", `there is no validator ${type}`, nextStep);
}

/** Whether the validator may be a command or a plugin, and so may read and write anything. */
export function isProjectCode(type: string, source: Source): boolean {
  return type === "command" || mayBePlugin(type, source);
}

export function mayBePlugin(type: string, source: Source): boolean {
  const { inPython, inJavascript } = mayBeDefined(type, source);
  return !BUILT_IN_VALIDATORS.has(type) || inPython || inJavascript;
}

function mayBeDefined(type: string, source: Source): { inPython: boolean; inJavascript: boolean } {
  const mayDefine = (file: string): boolean => source.exists(file) && mentions(source.read(file).toString(), type);
  return { inPython: mayDefine(PYTHON_FILE), inJavascript: javascriptFiles(source, "validators").some(mayDefine) };
}

/** Whether a plugin file could define the name, judged without running it. */
function mentions(code: string, name: string): boolean {
  const text = code.replace(/^\s*(#|\/\/).*/gm, "");
  return DYNAMIC_DEFINITION.test(text) || text.split(/[^\w$-]+/).includes(name);
}

/** Plugins are timed by their hosts, which can end them. */
function timed(type: string, validator: Validator, context: EvidenceContext): FoundValidator {
  const { limits } = context.settings;
  async function run(item: Item, index: number): Promise<unknown> {
    const clock = new AbortController();
    const timer = setTimeout(() => clock.abort(), limits.validator_seconds * 1000);
    const late = new Promise<never>((_, reject) => clock.signal.addEventListener("abort", () => reject(new Error())));
    const call = { configuration: item.evidence[index]?.configuration, item, index, signal: clock.signal };
    try {
      return await Promise.race([validator(call, context), late]);
    } catch (error) {
      if (clock.signal.aborted) refuseOverLimit(limits, "validator_seconds", `the time for validator ${type}`);
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }
  return { serial: false, isBuiltIn: true, run };
}
