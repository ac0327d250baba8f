import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "@jest/globals";
import type { CaseUpdate } from "../../src/core/protocol/case.ts";
import type { CaseReport } from "../../src/core/protocol/report.ts";
import type { Server } from "./server.ts";

export interface Copy extends Omit<CaseUpdate, "report" | "patch"> {
  report: CaseReport;
  scores: Record<string, number>;
  unreviewed: string[];
}

/** Retries until `check` passes, and gives its last failure. */
export async function eventually<T>(check: () => T | Promise<T>, seconds = 30): Promise<T> {
  for (const end = Date.now() + seconds * 1000; ; await sleep(20)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

export const until = (condition: () => boolean) => eventually(() => expect(condition()).toBe(true));

/** A page's copy of the case, built from patches alone wherever the server sends them. */
export function copyOf(server: Server) {
  let since = "";
  let report: CaseReport;
  const updates: CaseUpdate[] = [];
  async function now(): Promise<Copy> {
    const { body } = await server.get<CaseUpdate>(`/api/case?since=${since}`);
    const { patch } = body;
    updates.push(body);
    since = body.revision;
    if (body.report) report = body.report;
    if (patch) {
      const claims = report.claims.map((old) => patch.claims.find(({ name }) => name === old.name) ?? old);
      const links = report.links.map(
        (old) => patch.links.find(({ parent, child }) => parent === old.parent && child === old.child) ?? old,
      );
      report = { ...report, claims, links, overview: patch.overview ?? report.overview };
    }
    const claims = body.state === "ready" ? report.claims : [];
    const scores = Object.fromEntries(claims.map(({ name, score }) => [name, Number(score.toFixed(5))]));
    return { ...body, report, scores, unreviewed: claims.filter((one) => !one.reviewed).map(({ name }) => name) };
  }
  const until = (check: (copy: Copy) => void) =>
    eventually(async () => {
      const copy = await now();
      check(copy);
      return copy;
    });
  const settled = () =>
    until(({ settling, validators }) => {
      if (settling || validators.running) throw new Error("the case has not settled");
    });
  return { now, until, settled, updates };
}
