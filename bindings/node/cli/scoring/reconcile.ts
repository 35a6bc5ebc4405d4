import { reconcileFiles } from "../../daily.js";
import type { ReconcileFlags } from "../commands/score.js";
import { runOnLogs } from "./log-command.js";
import { reconciliationCsv, reconciliationTable } from "./reconciliation-table.js";

export function reconcile(paths: string[], flags: ReconcileFlags): Promise<void> {
  const { statement, history, format } = flags;
  return runOnLogs(paths, flags, async (files, options) => {
    const reconciliation = await reconcileFiles(files, statement, { ...options, history });
    return {
      isFlagged: !reconciliation.agrees,
      notices: reconciliation.notices,
      async render() {
        if (format === "json") return [`${JSON.stringify(reconciliation, null, 2)}\n`];
        return [
          format === "csv"
            ? reconciliationCsv(reconciliation, flags.csvDialect)
            : reconciliationTable(reconciliation, flags.all),
        ];
      },
    };
  });
}
