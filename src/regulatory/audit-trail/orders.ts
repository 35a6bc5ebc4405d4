import { EVENT_LOG } from "../../io/events/event-columns.js";
import { withoutPointZero } from "../../io/table/numbers.js";
import type { TableRow, TableSpec } from "../../io/table/table.js";
import type { EventColumn } from "../../io/types.js";
import type { FaultLog, NamedSource, WordMaps } from "../faults.js";
import { RecordCheck } from "../record-check.js";
import type { InputOrder } from "./input-order.js";
import { ANNEX_1 } from "./long-codes.js";
import type { TrailField } from "./parties.js";
import { trailOrder } from "./trail.js";

/** An event log will do, but a plain list of orders needs no time and no event. */
const ORDERS: TableSpec<EventColumn> = {
  subject: "a table of orders",
  columns: {
    ...(Object.fromEntries(
      Object.entries(EVENT_LOG.columns).map(([key, { aliases, fallbacks }]) => [key, { aliases, fallbacks }]),
    ) as typeof EVENT_LOG.columns),
    capacity: { ...EVENT_LOG.columns.capacity, required: true, or: "account" },
  },
};

const NAMES: readonly TrailField[] = ["member", "trader", "instrument", "capacity", "account"];

/** The new orders of an input, and the modifications that repeat their capacity, in batches. */
export async function* readOrders(input: NamedSource, log: FaultLog): AsyncGenerator<Iterable<InputOrder>> {
  const values = log.wordMaps(input.name);
  const opened = await log.open(input, ORDERS);
  if (opened.kind === "fix") yield* (await import("./fix-orders.js")).readFixOrders(opened, log, values);
  else for await (const rows of log.rows(opened, ORDERS)) yield ordersIn(rows, values);
}

function* ordersIn(rows: Iterable<TableRow<EventColumn>>, values: WordMaps): Generator<InputOrder> {
  for (const row of rows) {
    const check = new RecordCheck(row, ANNEX_1);
    const event = check.word("event", values);
    // Later events take their blank cells from the order, which has been named already.
    if (event && event !== "new" && (event !== "modify" || row.text("capacity") === "")) continue;
    const order = trailOrder((field) =>
      NAMES.includes(field)
        ? (check.word(field, values) ?? "")
        : withoutPointZero(check.read(field, (key) => row.id(key)) ?? ""),
    );
    const flag = row.has("liquidityProvision") ? check.word("liquidityProvision", values) === "true" : undefined;
    yield { line: row.line, orderId: row.text("orderId"), order, liquidityProvision: flag, cells: row, check };
  }
}
