import { InputError, quote } from "../../model/errors.js";
import { type Notice, notice } from "../../model/notice.js";
import { FILLS_TAKE_ORDER_QTY, NO_QUANTITY_COLUMN } from "../../model/notices/tables.js";
import { ColumnMatcher } from "../table/header.js";
import { ignoredNotice, listed, planTable } from "../table/layout.js";
import { orRowError, readRows } from "../table/rows.js";
import type { EventLogPlan, NumberedEvent, OpenedInput } from "../types.js";
import { EventLines } from "./event-lines.js";
import { type EventLogOptions, planOf } from "./event-plan.js";
import { readEventRow, rowOf } from "./event-row.js";
import { GridError, gridRowsOf } from "./last-state-grid.js";
import { lacksFillQty, SCORED_LOG } from "./report-columns.js";

export { rowTooLong } from "../table/rows.js";
export { readEventRow, readWordCell } from "./event-row.js";

export { type EventLogOptions, planOf };

/** Works out from its head alone how to read a delimited event log. */
export function planEventLog(input: OpenedInput, options: EventLogOptions = {}): EventLogPlan {
  const file = input.name;
  const { layout, titles, ignored } = planTable(input, new ColumnMatcher(SCORED_LOG, options), options);
  const plan = planOf(layout, options);
  const header = { file, line: Math.max(1, plan.dataLine - 1) };
  if (!plan.columns.includes("event")) {
    if (gridRowsOf(input, layout) > 0) throw new GridError(layout);
    const hint = 'rename one, or map it under "columns" in the configuration';
    throw new InputError(header, `there is no column for event among ${listed(plan.headings)}; ${hint}`);
  }
  if (plan.member === undefined && !plan.columns.includes("member")) {
    throw new InputError(header, "there is no column for member; add one, or pass --member");
  }
  const stray = titles.find(({ cells, line }) => {
    const row = orRowError(() => rowOf(cells, line, plan));
    return !(row instanceof InputError) && row.report?.kind !== "skip";
  });
  if (stray) {
    const problem = `${quote(stray.cells.join(" "))} is an event above the header; move the header to the top`;
    throw new InputError({ file, line: stray.line }, problem);
  }
  const unused = plan.headings.filter((_, index) => layout.columns[index] !== null && plan.columns[index] === null);
  return { ...plan, notices: noticesOn(plan, [...ignored, ...unused]) };
}

function noticesOn(plan: EventLogPlan, ignored: string[]): Notice[] {
  const hasQuantity = plan.columns.includes("qty") || plan.columns.includes("leavesQty");
  return [
    ignored.length > 0 && ignoredNotice(ignored),
    ignored.length > 0 && !hasQuantity && notice(NO_QUANTITY_COLUMN),
    lacksFillQty(plan, plan.style) && notice(FILLS_TAKE_ORDER_QTY),
  ].filter((text) => text !== false);
}

/**
 * A whole log in batches; JSON Lines needs no plan. An unreadable row is yielded as its error and reading goes on,
 * but a `LimitError` is thrown.
 */
export function readEventLog(
  input: OpenedInput,
  plan: EventLogPlan | undefined,
  options: EventLogOptions = {},
): AsyncIterable<(NumberedEvent | InputError)[]> {
  if (input.kind === "json-lines") {
    return new EventLines(input, options).readAll(input.chunks);
  }
  const tablePlan = plan ?? planEventLog(input, options);
  return readRows(input.chunks, tablePlan, (row, line) => {
    const read = readEventRow(row, line, tablePlan);
    return read && { line, ...read };
  });
}
