import type { StreamedResult } from "../../../../src/model/index.js";
import { wholeResult } from "../../../../src/otr/index.js";
import {
  overviewOf,
  resultCsv,
  resultHtml,
  resultJson,
  resultXlsx,
  rowsCsv,
  type ViewOptions,
} from "../../../../src/reports/index.js";
import { interruptibly } from "../../signals.js";
import type { ResultFlags } from "../commands/score.js";
import { resultTable } from "./result-table.js";

export async function renderResult(
  streamed: StreamedResult,
  { format, csvDialect, all }: ResultFlags,
  view: ViewOptions,
): Promise<Iterable<string> | Uint8Array> {
  if (format === "json") return resultJson(streamed);
  if (format === "csv" && !view.monthly && view.month === undefined) return rowsCsv(streamed.otr, csvDialect);
  const result = interruptibly(() => wholeResult(streamed));
  switch (format) {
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
