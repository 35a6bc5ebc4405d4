import { FIELD_KINDS } from "../../model/order.js";
import {
  isReportColumn,
  REPORT_COLUMN_KINDS,
  type ReportColumn,
  type RowKind,
  RowStyle,
} from "../../model/report-fields.js";
import { fold } from "../names.js";
import type { EventColumn, Layout, LogColumn, TableSpec, ValueMaps } from "../types.js";
import { EVENT_LOG } from "./event-columns.js";

/** An event log as `score` reads it: it may be an order-management export, with FIX's field names as headings. */
export const SCORED_LOG: TableSpec<LogColumn> = {
  subject: EVENT_LOG.subject,
  columns: {
    ...EVENT_LOG.columns,
    event: { ...EVENT_LOG.columns.event, or: "ordStatus" },
    venue: {
      aliases: ["kereskedési helyszín"],
      fallbacks: [
        "last mkt",
        "last market",
        "execution venue",
        "trading venue",
        "mic",
        "helyszín",
        "exchange",
        "tőzsde",
      ],
    },
    execId: { fallbacks: ["report id"] },
    origOrderId: { fallbacks: ["OrigClOrdID", "original order id", "previous order id", "eredeti ajánlat azonosító"] },
    fillQty: {
      kind: "decimal",
      fallbacks: ["last qty", "last shares", "last quantity", "fill quantity", "trade qty", "kötés mennyiség"],
    },
    fillPrice: { kind: "decimal", fallbacks: ["last px", "fill px", "trade price", "execution price", "kötési ár"] },
    leavesQty: { kind: "decimal", fallbacks: ["leaves quantity", "remaining qty", "open qty", "nyitott mennyiség"] },
    cumQty: { kind: "decimal", fallbacks: ["cumulative qty", "cumulative quantity"] },
    clOrdId: { fallbacks: ["client order id"] },
    ordStatus: { fallbacks: ["order status", "order state", "status", "state", "állapot", "státusz"] },
    exDestination: {},
    securityExchange: {},
  } satisfies Record<LogColumn, unknown> as TableSpec<LogColumn>["columns"],
};

export const COLUMN_KINDS = { ...FIELD_KINDS, ...REPORT_COLUMN_KINDS };

const STATUS_CODES = {
  ...{ 0: "new", 1: "fill", 2: "fill", 3: "done_for_day", 4: "cancel", 5: "modify", 8: "reject", c: "expire" },
  ...{ 6: "no_effect", 7: "no_effect", 9: "no_effect", a: "no_effect", b: "no_effect", e: "no_effect" },
} satisfies Record<string, RowKind>;

/** FIX's codes mean what they do in FIX only under its own field name. Headings and codes are folded. */
const FIX_CODES: Record<string, Record<string, string>> = {
  exectype: {
    ...STATUS_CODES,
    ...{ 9: "restate", d: "restate", f: "fill", g: "correction", h: "reversal", i: "no_effect", l: "trigger" },
  },
  ordstatus: STATUS_CODES,
  ordtype: { 1: "market", 2: "limit", 3: "stop", 4: "stop" },
  timeinforce: { 0: "day", 1: "gtc", 3: "ioc", 4: "fok", 6: "gtd" },
};

const TOTAL_QTY_HEADINGS = ["orderqty", "orderquantity"];
const AMOUNT_COLUMNS: readonly ReportColumn[] = ["fillQty", "leavesQty", "cumQty"];

export interface ColumnRoles {
  columns: (LogColumn | null)[];
  /** `RowStyle` bits. */
  style: number;
  hasReportColumns: boolean;
}

/** Settles the columns whose meaning depends on which others the table has. */
export function rolesOf({ columns: named, headings }: Pick<Layout<LogColumn>, "columns" | "headings">): ColumnRoles {
  const columns = [...named];
  const has = (column: LogColumn): boolean => columns.includes(column);
  const headingOf = (column: LogColumn): string => fold(headings[columns.indexOf(column)] ?? "");
  function change(from: LogColumn, to: EventColumn | null): void {
    if (has(from)) columns[columns.indexOf(from)] = to;
  }

  // On its own, a date column holds the whole time.
  if (!has("time")) change("date", "time");
  if (!has("orderId") && !has("origOrderId")) change("clOrdId", "orderId");
  const hasTotals = AMOUNT_COLUMNS.some(has);
  const isFixStatus = headingOf("ordStatus") === "ordstatus";
  // A vaguer status may be that of a row in a grid, so it stands for the event only beside FIX's quantities.
  const isByStatus = !has("event") && has("ordStatus") && (isFixStatus || hasTotals);
  change("ordStatus", isByStatus ? "event" : null);
  if (!isByStatus && isFixStatus && hasTotals) columns[named.indexOf("ordStatus")] = "ordStatus";
  if (!columns.some((column) => column !== null && column !== "clOrdId" && isReportColumn(column)))
    change("clOrdId", null);

  const isExport = isByStatus || (hasTotals && TOTAL_QTY_HEADINGS.includes(headingOf("qty")));
  const style =
    (hasTotals || isExport ? RowStyle.Totals : 0) |
    (isExport ? RowStyle.Export : 0) |
    (isByStatus ? RowStyle.ByStatus : 0);
  return { columns, style, hasReportColumns: style !== 0 || columns.some((column) => isReportColumn(column ?? "")) };
}

/** Whether the table gives each fill the whole order's quantity, for all that its headings show. */
export function lacksFillQty({ columns, headings }: Layout<LogColumn>, style: number): boolean {
  const headingOf = (column: LogColumn): string => fold(headings[columns.indexOf(column)] ?? "");
  return style === 0 && headingOf("event") === "exectype" && TOTAL_QTY_HEADINGS.includes(headingOf("qty"));
}

/** Adds FIX's codes to the user's maps, which win. */
export function withFixCodes(values: ValueMaps, { columns, headings }: Layout<LogColumn>): ValueMaps {
  const maps = { ...values };
  for (const [index, column] of columns.entries()) {
    const heading = fold(headings[index] ?? "");
    const isCoded = ["event", "ordStatus", "type", "tif"].includes(column ?? "") && Object.hasOwn(FIX_CODES, heading);
    if (column && isCoded) maps[column] = { ...FIX_CODES[heading], ...values[column] };
  }
  return maps;
}
