import { shellQuote } from "../../core/model/wording.ts";

/** Node and Surety's script, by their absolute paths. */
export interface Launcher {
  readonly node: string;
  readonly script: string;
}

/** Defines `run_surety`: this installation, or else the one on the PATH. With neither, it returns 127. */
export function launchFunction({ node, script }: Launcher): string {
  const [program, file] = [shellQuote(node), shellQuote(script)];
  const missing = "Surety has moved or is not installed. Install it, then run: surety git-setup";
  return [
    `run_surety() { if [ -f ${file} ] && [ -x ${program} ]; then ${program} ${file} "$@"`,
    `elif [ -f ${file} ] && command -v node >/dev/null; then node ${file} "$@"`,
    `elif command -v surety >/dev/null; then surety "$@"`,
    `else echo '${missing}' >&2; return 127; fi; }`,
  ].join("; ");
}
