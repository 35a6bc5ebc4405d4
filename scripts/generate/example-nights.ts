// Writes the logs and the statement of the compliance officer's guide. Its member, bond and people are made up:
//   npx tsx scripts/generate/example-nights.ts
import { writeFileSync } from "node:fs";
import { clockTime } from "../../src/model/days.js";

const FOLDER = "examples/nightly";
const HEADER =
  "time,member,instrument,event,order_id,side,price,qty,tif,trader,capacity,client_id,execution_qualifier,execution_id";
const WEIGHTS: Record<string, number> = { new: 1, modify: 2, cancel: 1 };

interface Row {
  second: number;
  instrument: string;
  event: string;
  id: string;
  qty: number;
  /** From the side on, with the quantity as written. */
  cells: string;
}

const at = (hour: number, minute = 0): number => hour * 3600 + minute * 60;

/** One order, and a way to add its later events, whose other cells are blank. */
function order(rows: Row[], instrument: string, id: string, qty: number) {
  const add = (second: number, event: string, counted: number, cells: string): number =>
    rows.push({ second, instrument, event, id, qty: counted, cells });
  return {
    enter: (second: number, price: string, tif: string, parties: string) =>
      add(second, "new", qty, `buy,${price},${qty},${tif},${parties}`),
    reprice: (second: number, price: string) => add(second, "modify", qty, `,${price},,,,,,,`),
    fill: (second: number, traded: number) => add(second, "fill", traded, `,,${traded},,,,,,`),
    cancel: (second: number) => add(second, "cancel", qty, ",,,,,,,,"),
  };
}

function dayOf(index: number): Row[] {
  const rows: Row[] = [];
  const share = order(rows, "OTP", `S${index}`, 100);
  share.enter(at(9, 30), "27000", "day", "DESK1,agent,1001,24,501");
  share.fill(at(9, 31), 60);
  share.fill(at(9, 40), 40);
  // Each evening leaves a bond order open, and the next morning cancels it.
  if (index > 0) order(rows, "DEMO2029", `G${index - 1}`, 500).cancel(at(9, 15));
  order(rows, "DEMO2029", `G${index}`, 500).enter(at(16, 30), "98.2", "gtc", "DESK1,agent,1002,24,501");

  // Two algorithms reprice a bond order each. On the last day, one of them does so every few seconds after lunch.
  const bursts =
    index === 2
      ? [
          [at(9, 20), 240, 55],
          [at(13, 10), 930, 9],
        ]
      : [
          [at(9, 20), 20, 600],
          [at(13, 10), 10, 600],
        ];
  for (const [algorithm, [start = 0, times = 0, step = 0]] of bursts.entries()) {
    const quoted = order(rows, "DEMO2029", `Q${index}${algorithm}`, 100);
    quoted.enter(start, "98.4", "day", `DESK${algorithm + 2},proprietary,,22,900${algorithm + 1}`);
    for (let turn = 1; turn <= times; turn++) quoted.reprice(start + turn * step, `98.${40 + (turn % 7)}`);
    if (algorithm === 0) quoted.fill(start + (times + 1) * step, 100);
    else quoted.cancel(start + (times + 1) * step);
  }
  return rows.sort((a, b) => a.second - b.second);
}

/** As an exchange would that counts a filled order once, however many executions it had. */
function statementRows(day: string, rows: Row[]): string[] {
  return ["DEMO2029", "OTP"].map((instrument) => {
    const own = rows.filter((row) => row.instrument === instrument);
    const total = (amountOf: (row: Row) => number): number =>
      own.reduce((sum, row) => sum + (WEIGHTS[row.event] ?? 0) * amountOf(row), 0);
    const filled = new Set(own.filter(({ event }) => event === "fill").map(({ id }) => id));
    return [day, instrument, total(() => 1), filled.size, total(({ qty }) => qty)].join(",");
  });
}

const statement = ["date,instrument,order_count,trade_count,order_volume"];
for (const [index, day] of ["2025-06-03", "2025-06-04", "2025-06-05"].entries()) {
  const rows = dayOf(index);
  const lines = rows.map(
    ({ second, instrument, event, id, cells }) =>
      `${day}T${clockTime(second)},M1,${instrument},${event},${id},${cells}`,
  );
  writeFileSync(`${FOLDER}/logs/${day}.csv`, `${[HEADER, ...lines].join("\n")}\n`);
  statement.push(...statementRows(day, rows));
}
writeFileSync(`${FOLDER}/statement.csv`, `${statement.join("\n")}\n`);
