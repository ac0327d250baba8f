import { createInterface } from "node:readline";
import { diagnosticsOf, type Diagnostic } from "../../core/model/diagnostic.ts";
import type { Output } from "./terminal.ts";

export interface Step {
  readonly lines: readonly string[];
  readonly label: string;
  /** Absent for what cannot be accepted. */
  readonly accept: (() => Promise<unknown>) | undefined;
}

const ANSWERS = ["accept", "skip", "quit"] as const;

/** Shows each step and asks. Each answer is written at once, and no lock is held while it waits. */
export async function walk(
  steps: readonly Step[],
  out: Output,
  report: (fault: Diagnostic) => void,
  noun = "review",
): Promise<boolean> {
  const input = createInterface({ input: process.stdin, terminal: false });
  const replies = input[Symbol.asyncIterator]();
  async function ask(label: string): Promise<(typeof ANSWERS)[number]> {
    for (;;) {
      out.line(`Record a ${noun} of ${label}?`);
      out.raw("[a]ccept, [s]kip or [q]uit: ");
      const reply = await replies.next();
      if (reply.done) out.line("");
      const word = reply.done ? "quit" : reply.value.trim().toLowerCase();
      const answer = ANSWERS.find((known) => word === known || word === known[0]);
      if (answer) return answer;
    }
  }
  let [accepted, refused] = [0, 0];
  try {
    for (const [index, { lines, label, accept }] of steps.entries()) {
      out.line(`[${index + 1}/${steps.length}] ${lines.join("\n")}\n`);
      const answer = accept ? await ask(label) : "skip";
      if (answer === "quit") break;
      try {
        if (answer === "skip") continue;
        await accept?.();
        accepted++;
      } catch (error) {
        diagnosticsOf(error).forEach(report);
        refused++;
      }
    }
  } finally {
    input.close();
  }
  out.line(
    `Recorded ${accepted} of ${steps.length} ${noun}s.${accepted > 0 ? " Commit them under your own name." : ""}`,
  );
  return refused === 0;
}
