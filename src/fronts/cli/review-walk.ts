import { createInterface } from "node:readline";
import { diagnosticsOf, type Diagnostic } from "../../core/model/diagnostic.ts";
import type { Output } from "./terminal.ts";

export interface Step {
  readonly lines: readonly string[];
  readonly label: string;
  /** Absent for what cannot be accepted. */
  readonly accept: (() => Promise<unknown>) | undefined;
}

/** What is shown once for several steps, which can be accepted together or asked about one by one. */
export interface StepGroup {
  readonly lines: readonly string[];
  readonly steps: readonly Step[];
}

const ANSWERS = ["accept", "skip", "quit"] as const;
const GROUP_ANSWERS = ["accept all", "one by one", "skip", "quit"] as const;

/** Shows each step and asks. Each answer is written at once, and no lock is held while it waits. */
export async function walk(
  steps: readonly (Step | StepGroup)[],
  out: Output,
  report: (fault: Diagnostic) => void,
  noun = "review",
): Promise<boolean> {
  const input = createInterface({ input: process.stdin, terminal: false });
  const replies = input[Symbol.asyncIterator]();
  async function ask<Answer extends string>(label: string, answers: readonly Answer[]): Promise<Answer> {
    const choices = answers.map((answer) => answer.replace(/^./, "[$&]"));
    for (;;) {
      out.line(`Record a ${noun} of ${label}?`);
      out.raw(`${choices.slice(0, -1).join(", ")} or ${choices.at(-1) ?? ""}: `);
      const reply = await replies.next();
      if (reply.done) out.line("");
      const word = reply.done ? "quit" : reply.value.trim().toLowerCase();
      const answer = answers.find((known) => [known, known[0], known.split(" ")[0]].includes(word));
      if (answer) return answer;
    }
  }
  const total = steps.reduce((sum, step) => sum + ("steps" in step ? step.steps.length : 1), 0);
  let [passed, accepted, refused] = [0, 0, 0];
  async function record({ accept }: Step): Promise<void> {
    try {
      await accept?.();
      accepted++;
    } catch (error) {
      diagnosticsOf(error).forEach(report);
      refused++;
    }
  }
  /** False once the user has quit. */
  async function take(step: Step | StepGroup): Promise<boolean> {
    if (!("steps" in step)) {
      out.line(`[${++passed}/${total}] ${step.lines.join("\n")}\n`);
      const answer = step.accept ? await ask(step.label, ANSWERS) : "skip";
      if (answer === "accept") await record(step);
      return answer !== "quit";
    }
    out.line(`${step.lines.join("\n")}\n`);
    const { length } = step.steps;
    const answer = length > 1 ? await ask(`the ${length} items whose only change it is`, GROUP_ANSWERS) : "one by one";
    for (const each of step.steps) {
      if (answer === "accept all") await record(each);
      if (answer !== "one by one") passed++;
      else if (!(await take(each))) return false;
    }
    return answer !== "quit";
  }
  try {
    for (const step of steps) if (!(await take(step))) break;
  } finally {
    input.close();
  }
  out.line(`Recorded ${accepted} of ${total} ${noun}s.${accepted > 0 ? " Commit them under your own name." : ""}`);
  return refused === 0;
}
