import type { ScoreResult } from "../../../../src/model/result.js";
import { resultCsv } from "../../../../src/reports/csv.js";
import { resultJson } from "../../../../src/reports/json.js";
import { overviewOf, type ViewOptions } from "../../../../src/reports/overview.js";
import type { ResultFlags } from "../commands/score.js";
import { resultTable } from "./result-table.js";

export async function renderResult(
  result: ScoreResult,
  { format, csvDialect, all }: ResultFlags,
  view: ViewOptions,
): Promise<Iterable<string>> {
  switch (format) {
    case "json":
      return resultJson(result);
    case "csv":
      return resultCsv(result, { ...view, dialect: csvDialect });
    case "html":
      return [(await import("../../../../src/reports/html/page.js")).resultHtml(result, view)];
    case "table":
      return [resultTable(overviewOf(result, view), all)];
  }
}
