import { readFileSync } from "node:fs";
import { errorCode, fail, warning } from "../../core/model/diagnostic.ts";
import { decodeText } from "../../core/syntax/text.ts";
import { formatNamed } from "../../notations/argumentation/formats/detect.ts";
import { readFramework } from "../../notations/argumentation/formats/index.ts";
import type { Framework } from "../../notations/argumentation/framework.ts";
import { createReasoner, type Reasoner } from "../../notations/argumentation/solve/index.ts";
import { deadlineIn, type SatFactory } from "../../notations/argumentation/solve/sat.ts";
import { failOnFile } from "../../system/files/file-errors.ts";
import { readAsset } from "../../system/files/read.ts";

/** The path is relative to the working directory; `-` is the standard input. */
export async function loadFramework(file: string, format?: string): ReturnType<typeof readFramework> {
  const named = format === undefined ? undefined : formatNamed(format);
  const text = decodeText(bytesOf(file), file);
  const read = await readFramework(text, file, named);
  if (text.trim() === "")
    read.warnings.push(warning("empty-framework", "the file is empty", "check that it was saved whole", { file }));
  return read;
}

function bytesOf(file: string): Uint8Array {
  try {
    return readFileSync(file === "-" ? 0 : file);
  } catch (error) {
    if (errorCode(error) !== "ENOENT") failOnFile("read", file, error);
    fail("missing-file", `cannot read ${file}: it does not exist`, "check the path, from the working directory");
  }
}

/** The clock starts now. The SAT solver is loaded only if a question needs it. */
export function reasonerFor(framework: Framework, seconds?: number, beforeSearch?: () => void): Reasoner {
  const loadSolver = async (): Promise<SatFactory> => {
    const { satFactory } = await import("../../notations/argumentation/solve/cadical.ts");
    const solver = await satFactory(readAsset("cadical.wasm"));
    beforeSearch?.();
    return solver;
  };
  return createReasoner(framework, loadSolver, seconds === undefined ? {} : { deadline: deadlineIn(seconds) });
}
