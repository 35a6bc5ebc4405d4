import { InputError, quote } from "../../model/errors.js";
import { fold } from "../names.js";
import { splitRow } from "../table/cells.js";
import type { Head } from "../table/header.js";
import { headRows } from "../table/rows.js";
import type { Layout, LogColumn } from "../types.js";

// An order-management screen can be saved as a grid with one row for each order, holding its last state. Such a table
// has no entries, modifications or single fills, so no ratio can be worked out from it.

const SAMPLED_ROWS = 200;
const STATUS_HEADING = /stat(?:us|e|usz)$|allapot/;
const OPEN = /^(?:0|new|open|active|working|live|aktiv|elo|uj)$/;
const FILLED = /^(?:(?:partially|partly|fully)?(?:filled|executed)|(?:reszben)?teljesult)$/;
const ENDED = /^(?:cancell?ed|expired|rejected|doneforday|deleted|torolve|visszavonva|lejart|elutasitva)$/;

/** How many of its first rows look like those of such a grid: 0 if the table does not. */
export function gridRowsOf(input: Head, layout: Layout<LogColumn>): number {
  const indexOf = (...wanted: LogColumn[]): number =>
    wanted.map((column) => layout.columns.indexOf(column)).find((index) => index >= 0) ?? -1;
  const state = indexOf("event", "ordStatus");
  const id = indexOf("orderId", "clOrdId");
  const heading = fold(layout.headings[state] ?? "");
  if (state < 0 || id < 0 || heading === "exectype") return 0;
  const isStatus = STATUS_HEADING.test(heading);
  const orders = new Set<string>();
  const states: string[] = [];
  for (const { bytes } of headRows(input.head, layout)) {
    const { cells } = splitRow(bytes, layout);
    if (!cells[id] || !cells[state]) continue;
    const word = fold(cells[state]);
    const order = [cells[indexOf("member")], cells[indexOf("instrument")], cells[id]].join("\n");
    // A replacement's row names the order that it follows, so the log is one of events.
    if (orders.has(order) || (cells[indexOf("origOrderId")] && id === indexOf("clOrdId"))) return 0;
    if (!isStatus && ![OPEN, FILLED, ENDED].some((kind) => kind.test(word))) return 0;
    orders.add(order);
    if (states.push(word) === SAMPLED_ROWS) break;
  }
  const shows = (kind: RegExp): boolean => states.some((word) => kind.test(word));
  const isGrid = isStatus
    ? states.length > 1 && (new Set(states).size > 1 || shows(FILLED) || shows(ENDED))
    : states.length > 2 && shows(FILLED) && shows(ENDED);
  return isGrid ? states.length : 0;
}

export class GridError extends InputError {
  constructor({ file, columns, headings }: Layout<LogColumn>) {
    const heading = headings[columns.indexOf(columns.includes("event") ? "event" : "ordStatus")];
    super(
      { file },
      `this is a grid with one row for each order, holding its last state in ${quote(heading)}, and not a log of events. ` +
        "It does not show how often an order was modified or filled, so its ratios would be too low; " +
        "export the order history or the execution reports instead",
    );
  }
}
