import { join } from "node:path";
import type { EventColumns } from "../src/io/columns/types.js";
import { toUnits } from "../src/model/fixed-point.js";
import { EVENT_KINDS, SIDES } from "../src/model/vocabulary.js";
import { library, race, totalsOf } from "./measure.js";
import { csvSource, openDuckDb, queryTotals, statelessQuery } from "./peers/duckdb.js";
import type { Setting } from "./score.js";
import { SHAPES } from "./shapes.js";
import { type BenchEvent, CONFIG, DAY, MEMBERS, SHARES, writeLog } from "./workload.js";

const MIDNIGHT_MICROS = Date.parse(`${DAY}T00:00:00+02:00`) * 1000;
const SYMBOLS = SHARES.map(({ symbol }) => symbol);

function emptyColumns(rows: number) {
  const words = (dictionary: readonly string[]) => ({ dictionary, indices: new Uint8Array(rows) });
  return {
    time: new BigInt64Array(rows),
    member: words(MEMBERS),
    instrument: words(SYMBOLS),
    event: words(EVENT_KINDS),
    orderId: new BigInt64Array(rows),
    side: words(SIDES),
    price: { units: new BigInt64Array(rows), decimals: 8 },
    qty: new Int32Array(rows),
  } satisfies EventColumns;
}

function put(columns: ReturnType<typeof emptyColumns>, row: number, { micros, event, order, qty }: BenchEvent): void {
  columns.time[row] = BigInt(MIDNIGHT_MICROS + micros) * 1000n;
  columns.member.indices[row] = MEMBERS.indexOf(order.member);
  columns.instrument.indices[row] = SHARES.indexOf(order.share);
  columns.event.indices[row] = EVENT_KINDS.indexOf(event);
  columns.orderId[row] = BigInt(order.id);
  columns.side.indices[row] = SIDES.indexOf(order.side);
  columns.price.units[row] = toUnits(order.price);
  columns.qty[row] = qty;
}

export async function benchColumns({ folder, events }: Setting): Promise<void> {
  const [path, columns] = [join(folder, "columns.csv"), emptyColumns(events)];
  let rows = 0;
  const row = (event: BenchEvent): string => {
    put(columns, rows++, event);
    return SHAPES.plain.row(event);
  };
  const expected = writeLog(path, events, { ...SHAPES.plain, row });

  // DuckDB gets dictionaries too.
  const duckDb = await openDuckDb(1);
  const enumOf = (words: readonly string[]): string => `ENUM(${words.map((word) => `'${word}'`).join(", ")})`;
  await duckDb.run(`CREATE TABLE events AS SELECT day, member::${enumOf(MEMBERS)} AS member,
    instrument::${enumOf(SYMBOLS)} AS instrument, event::${enumOf(EVENT_KINDS)} AS event, price, qty FROM ${csvSource(path)}`);
  const gate = await library.createGate(CONFIG);
  const scoring = (input: EventColumns) => async () => totalsOf((await gate.scoreColumns(input)).result);
  await race(
    [
      { name: "scoreColumns, following orders", expected, run: scoring(columns) },
      { name: "scoreColumns, no order ids", expected, run: scoring({ ...columns, orderId: undefined }) },
      { name: "DuckDB stateless, 1 thread", expected, run: () => queryTotals(duckDb, statelessQuery("events")) },
    ],
    7,
  );
}
