import type { ScoreResult } from "../../../../src/model/index.js";
import {
  overviewOf,
  resultCsv,
  resultHtml,
  resultJson,
  resultXlsx,
  type ViewOptions,
} from "../../../../src/reports/index.js";
import { interruptibly } from "../../signals.js";
import type { ResultFlags } from "../commands/score.js";
import { resultTable } from "./result-table.js";

export async function renderResult(
  result: ScoreResult,
  { format, csvDialect, all }: ResultFlags,
  view: ViewOptions,
): Promise<Iterable<string> | Uint8Array> {
  switch (format) {
    case "json":
      return resultJson(result);
    case "csv":
      return resultCsv(result, { ...view, dialect: csvDialect });
    case "xlsx":
      return resultXlsx(result, view);
    case "html":
      return [interruptibly(() => resultHtml(result, view))];
    case "table":
      return [interruptibly(() => resultTable(overviewOf(result, view), all))];
  }
}
