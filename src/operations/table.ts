import { checkOperation } from "./check/check.ts";
import { diffOperation } from "./diff/diff.ts";
import { diffArtifactsOperation } from "./diff/diff-artifacts.ts";
import { diffGraphOperation, diffLintOperation } from "./diff/manage-diff.ts";
import { convertFallacy, createDefeater, createItem } from "./edit/create-item.ts";
import { addReference, removeReference, reword, setScore, waive } from "./edit/edit-item.ts";
import { formatGraph, init, turnStrictOn } from "./edit/init.ts";
import { createLink, removeLink, setLink } from "./edit/links.ts";
import { moveItem, removeItem } from "./edit/move-item.ts";
import { renameItem } from "./edit/rename/rename-item.ts";
import { setKeys } from "./edit/set-keys.ts";
import { migrateDoorstop } from "./exchange/doorstop/migrate.ts";
import { explainOperation } from "./explain/explain.ts";
import { explainSchemas } from "./explain/schema.ts";
import { gsnExportOperation } from "./gsn/export.ts";
import { importGsn } from "./gsn/import.ts";
import { historyOperation } from "./history/score-history.ts";
import { lintOperation } from "./lint/lint.ts";
import { unreviewedSchemas } from "./lint/schema.ts";
import { statusOperation } from "./lint/status.ts";
import { unreviewedOperation } from "./lint/unreviewed.ts";
import { exportOperation } from "./modules/artifacts/export.ts";
import { importArtifact } from "./modules/artifacts/import.ts";
import { addModule, removeModule, updateModules } from "./modules/edit.ts";
import { moduleListOperation, moduleVerifyOperation } from "./modules/read.ts";
import { gsnPlotOperation, plotOperation } from "./plot/plot.ts";
import { publishOperation } from "./publish/publish.ts";
import { listRefs, updateRefs } from "./refs/refs.ts";
import { acceptHandover, handover, listHandovers } from "./review/handover.ts";
import { pendingReviews } from "./review/pending.ts";
import { acceptItem, acceptLink, setItem } from "./review/record.ts";
import { recordCosmetic } from "./review/record-cosmetic.ts";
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
  check: checkOperation,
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
  init,
  "create-item": createItem,
  "remove-item": removeItem,
  "move-item": moveItem,
  "rename-item": renameItem,
  reword,
  "set-score": setScore,
  set: setKeys,
  "add-reference": addReference,
  "remove-reference": removeReference,
  waive,
  "create-defeater": createDefeater,
  "convert-fallacy": convertFallacy,
  "create-link": createLink,
  "remove-link": removeLink,
  "set-link": setLink,
  format: formatGraph,
  strict: turnStrictOn,
  "set-item": setItem,
  "pending-reviews": pendingReviews,
  "accept-item": acceptItem,
  "accept-link": acceptLink,
  "review-cosmetic": recordCosmetic,
  "list-handovers": listHandovers,
  handover,
  "accept-handover": acceptHandover,
  migrate: migrateDoorstop,
  "gsn-import": importGsn,
  import: importArtifact,
  "module-add": addModule,
  "module-update": updateModules,
  "module-remove": removeModule,
  "refs-list": listRefs,
  "refs-update": updateRefs,
};
