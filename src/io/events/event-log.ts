import { InputError, quote } from "../../model/errors.js";
import { type Notice, notice } from "../../model/notice.js";
import { FILLS_TAKE_ORDER_QTY, NO_QUANTITY_COLUMN } from "../../model/notices/tables.js";
import { readJsonLines } from "../json-lines.js";
import { ColumnMatcher } from "../table/header.js";
import { ignoredNotice, listed, planTable } from "../table/layout.js";
import { orRowError, readRows } from "../table/rows.js";
import { timeZoneNamed, withoutUtc } from "../table/time-zone.js";
import type { EventLogPlan, Layout, LogColumn, NumberedEvent, OpenedInput, ReadOptions } from "../types.js";
import { readEventRow, rowOf } from "./event-row.js";
import { planValues } from "./event-words.js";
import { GridError, gridRowsOf } from "./last-state-grid.js";
import { lacksFillQty, rolesOf, SCORED_LOG, withFixCodes } from "./report-columns.js";

export { rowTooLong } from "../table/rows.js";
export { readEventRow, readWordCell } from "./event-row.js";

export type EventLogOptions = ReadOptions & { member?: string };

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

/** The plan for rows of this layout, with no notices. */
export function planOf(layout: Layout<LogColumn>, options: EventLogOptions): EventLogPlan {
  const table = { ...layout, ...rolesOf(layout) };
  const isUtc = (heading: string, index: number): boolean =>
    (table.columns[index] === "time" || table.columns[index] === "date") && withoutUtc(heading) !== undefined;
  if (options.timeZone !== undefined) timeZoneNamed(options.timeZone, layout.file);
  return {
    ...table,
    values: withFixCodes(planValues(options.values ?? {}, layout.file), table),
    timeZone: layout.headings.some(isUtc) ? "UTC" : options.timeZone,
    member: options.member?.trim() || undefined,
    notices: [],
  };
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
    // A fault in the options is the run's, and must not pass for a bad row.
    planValues(options.values ?? {}, input.name);
    if (options.timeZone !== undefined) timeZoneNamed(options.timeZone, input.name);
    return readJsonLines(input, new ColumnMatcher(SCORED_LOG, options), options, (layout) => {
      const linePlan = planOf(layout, options);
      return (cells, line) => ({ line, ...rowOf(cells, line, linePlan) });
    });
  }
  const tablePlan = plan ?? planEventLog(input, options);
  return readRows(input.chunks, tablePlan, (row, line) => {
    const read = readEventRow(row, line, tablePlan);
    return read && { line, ...read };
  });
}
