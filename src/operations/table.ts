import { diffOperation } from "./diff/diff.ts";
import { diffArtifactsOperation } from "./diff/diff-artifacts.ts";
import { diffGraphOperation } from "./diff/diff-graph.ts";
import { diffLintOperation } from "./diff/diff-lint.ts";
import { explainOperation } from "./explain/explain.ts";
import { explainSchemas } from "./explain/schema.ts";
import { gsnExportOperation } from "./gsn/export.ts";
import { historyOperation } from "./history/score-history.ts";
import { lintOperation } from "./lint/lint.ts";
import { unreviewedSchemas } from "./lint/schema.ts";
import { statusOperation } from "./lint/status.ts";
import { unreviewedOperation } from "./lint/unreviewed.ts";
import { exportOperation } from "./modules/artifacts/export.ts";
import { moduleListOperation } from "./modules/list.ts";
import { moduleVerifyOperation } from "./modules/verify.ts";
import { gsnPlotOperation, plotOperation } from "./plot/plot.ts";
import { publishOperation } from "./publish/publish.ts";
import { scoreSchemas } from "./score/schema.ts";
import { scoreOperation } from "./score/score.ts";
import { shardOperation } from "./score/shards.ts";
import { itemPathsOperation, showItemOperation, showLinkOperation } from "./show/show.ts";

/** All that a user can ask of a case, by name. A command imports only its own operation, so that it starts quickly. */
export const OPERATIONS = {
  score: { ...scoreSchemas, ...scoreOperation },
  "score-shard": shardOperation,
  unreviewed: { ...unreviewedSchemas, ...unreviewedOperation },
  explain: { ...explainSchemas, ...explainOperation },
  lint: lintOperation,
  status: statusOperation,
  diff: diffOperation,
  "diff-artifacts": diffArtifactsOperation,
  "diff-lint": diffLintOperation,
  "diff-graph": diffGraphOperation,
  history: historyOperation,
  "show-item": showItemOperation,
  "show-link": showLinkOperation,
  "item-paths": itemPathsOperation,
  plot: plotOperation,
  "plot-gsn": gsnPlotOperation,
  publish: publishOperation,
  export: exportOperation,
  "gsn-export": gsnExportOperation,
  "module-list": moduleListOperation,
  "module-verify": moduleVerifyOperation,
};
