import { setFlagsFromString } from "node:v8";

/**
 * Most searches end before the optimiser has caught up, and Node waits for it before it exits. These flags make its
 * jobs early and short. They hold for the whole process, and later V8 versions lack some and have a quicker tier.
 */
export function compileEarly(): void {
  if (!process.versions.v8.startsWith("11.")) return;
  for (const flag of ["--no-turbo-inlining", "--no-turbo-loop-peeling", "--interrupt-budget=40000"])
    setFlagsFromString(flag);
}
