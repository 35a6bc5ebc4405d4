import { InputError, quote } from "../../model/errors.js";
import { readJsonLines } from "../json-lines.js";
import { ColumnMatcher } from "../table/header.js";
import { ignoredNotice, planTable } from "../table/layout.js";
import { orRowError, readRows } from "../table/rows.js";
import type { EventColumn, EventLogPlan, Layout, NumberedEvent, OpenedInput, ReadOptions } from "../types.js";
import { EVENT_LOG } from "./event-columns.js";
import { eventOf, readEventRow } from "./event-row.js";
import { planValues } from "./event-words.js";

export { rowTooLong } from "../table/rows.js";
export { readEventRow, readWordCell } from "./event-row.js";

export type EventLogOptions = ReadOptions & { member?: string };

/** Works out from its head alone how to read a delimited event log. */
export function planEventLog(input: OpenedInput, options: EventLogOptions = {}): EventLogPlan {
  const file = input.name;
  const { layout, titles, ignored } = planTable(input, new ColumnMatcher(EVENT_LOG, options), options);
  const plan = planOf(layout, options, ignored.length > 0 ? [ignoredNotice(ignored)] : []);
  if (plan.member === undefined && !plan.columns.includes("member")) {
    throw new InputError(
      { file, line: Math.max(1, plan.dataLine - 1) },
      "there is no column for member; add one, or pass --member",
    );
  }
  const stray = titles.find(({ cells, line }) => !(orRowError(() => eventOf(cells, line, plan)) instanceof InputError));
  if (stray) {
    const problem = `${quote(stray.cells.join(" "))} is an event above the header; move the header to the top`;
    throw new InputError({ file, line: stray.line }, problem);
  }
  return plan;
}

function planOf(layout: Layout<EventColumn>, options: EventLogOptions, notices: string[]): EventLogPlan {
  const hasTime = layout.columns.includes("time");
  return {
    ...layout,
    // On its own, a date column holds the whole time.
    columns: layout.columns.map((column) => (column === "date" && !hasTime ? "time" : column)),
    values: planValues(options.values ?? {}, layout.file),
    member: options.member?.trim() || undefined,
    notices,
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
    // A fault in the map is the run's, and must not pass for a bad row.
    planValues(options.values ?? {}, input.name);
    return readJsonLines(input, new ColumnMatcher(EVENT_LOG, options), options, (layout) => {
      const linePlan = planOf(layout, options, []);
      return (cells, line) => ({ line, event: eventOf(cells, line, linePlan) });
    });
  }
  const tablePlan = plan ?? planEventLog(input, options);
  return readRows(input.chunks, tablePlan, (row, line) => {
    const event = readEventRow(row, line, tablePlan);
    return event && { line, event };
  });
}
