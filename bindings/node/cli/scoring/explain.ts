import { explanationCsv, explanationJson, resultHtml } from "../../../../src/reports/index.js";
import { explainFiles } from "../../daily.js";
import type { ExplainFlags } from "../commands/score.js";
import { explanationTable } from "./explanation-table.js";
import { runOnLogs } from "./log-command.js";

export function explain(paths: string[], flags: ExplainFlags): Promise<void> {
  const { day, member, instrument, history, format } = flags;
  return runOnLogs(paths, flags, async (files, options) => {
    const { rows, result } = await explainFiles(files, { ...options, history, rows: { day, instrument, member } });
    return {
      isFlagged: rows.some(({ breach }) => breach),
      notices: result.notices,
      async render(view) {
        if (format === "json") return explanationJson({ rows });
        if (format === "csv") return explanationCsv({ rows }, flags.csvDialect);
        if (format === "html") return [resultHtml(result, { ...view, explanations: rows })];
        return [explanationTable(rows, view.language, flags.all)];
      },
    };
  });
}
