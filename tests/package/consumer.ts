// A program written against the installed package. It must keep compiling and working in every release.
import { findUnreviewed, openCase, recordReview, scoreProject, SuretyError, type ScoreReport } from "surety";

const root = process.argv[2]!;
try {
  await recordReview(root, (await findUnreviewed(root)).unreviewed_items, { links: true });
  const report: ScoreReport = await scoreProject(root, { validate: true });
  for (const { score } of report.scores) console.log(String(score));
  const open = await openCase(root);
  const edit = await open.edit("set-item", { items: [...open.items.keys()], unreviewed: true });
  // @ts-expect-error The input of each operation is typed.
  await open.edit("set-item", { item: 1 }).catch(() => undefined);
  const again: ScoreReport = await open.scores();
  if (edit.files.length !== 1 || JSON.stringify(again) !== JSON.stringify(report))
    throw new Error("openCase disagrees");
  await open.close();
} catch (error) {
  if (!(error instanceof SuretyError)) throw error;
  for (const { code, nextStep } of error.diagnostics) console.log(code, nextStep);
}
