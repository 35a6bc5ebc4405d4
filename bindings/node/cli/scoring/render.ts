import type { ScoreResult } from "../../../../src/model/index.js";
import { overviewOf, resultCsv, resultJson, type ViewOptions } from "../../../../src/reports/index.js";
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
      return [(await import("../../../../src/reports/index.js")).resultHtml(result, view)];
    case "table":
      return [resultTable(overviewOf(result, view), all)];
  }
}
