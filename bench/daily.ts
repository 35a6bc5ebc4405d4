// A night's run early and late in a year, and the cost of `explain`: npx tsx bench/daily.ts [EVENTS_TO_EXPLAIN]

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { clockTime, type Day, dayOf, isoDate } from "../src/model/days.js";
import { createCalendar } from "../src/rules/calendar.js";
import { CLI, library, median, runNode, runWithPeak, verdict } from "./measure.js";

const HEADER =
  "time,member,instrument,event,order_id,side,price,qty,tif,trader,client_id,execution_qualifier,execution_id\n";
const NIGHT_EVENTS = 100_000;
const OVERNIGHT_ORDERS = 500;
const ROUNDS = 5;

/** Orders that are entered, modified and cancelled, 1 000 at a time. Each day cancels the last one's overnight orders. */
function dayLog(day: Day, events: number, instruments: readonly string[]): string {
  const lines: string[] = [];
  const date = isoDate(day);
  const add = (id: number, name: string, event: string, cells = ",,,,,,,"): void => {
    const time = clockTime(9 * 3600 + Math.floor((lines.length / (events + 5_000)) * 8 * 3600));
    lines.push(`${date}T${time},M1,${instruments[id % instruments.length]},${event},${name},${cells}\n`);
  };
  const entry = (id: number, tif: string): string =>
    `buy,1000,10,${tif},T${id % 20},${1000 + (id % 5_000)},22,${9000 + (id % 7)}`;
  for (let id = 0; id < OVERNIGHT_ORDERS; id++) add(id, `G${id}`, "cancel");
  for (let id = 0; lines.length < events - OVERNIGHT_ORDERS; id++) {
    add(id, `${id}`, "new", entry(id, "day"));
    if (id >= 500) add(id - 500, `${id - 500}`, "modify", ",,20,,,,,");
    if (id >= 1_000) add(id - 1_000, `${id - 1_000}`, "cancel");
  }
  for (let id = 0; id < OVERNIGHT_ORDERS; id++) add(id, `G${id}`, "new", entry(id, "gtc"));
  return HEADER + lines.join("");
}

/** One order that is past the volume limit, so that every stored day counts towards the year. */
const breachLog = (day: Day): string => `${HEADER}${isoDate(day)}T10:00:00,M1,OTP,new,1,buy,1,900000000,day,,,,\n`;

async function benchNights(folder: string): Promise<void> {
  const calendar = createCalendar();
  const instruments = ["OTP", "MOL", "RICHTER", "MTELEKOM"];
  const gate = await library.createGate();
  const nights = new Map<string, string[]>();
  for (const [name, storedDays] of [
    ["January", 2],
    ["December", 240],
  ] as const) {
    const [history, log] = [join(folder, name), join(folder, `${name}.csv`)];
    let day = calendar.nextTradingDay(dayOf("2025-01-01") as Day);
    for (let stored = 0; stored < storedDays; stored++, day = calendar.nextTradingDay(day)) {
      // The night reads nothing of a day before the last, so those can be small.
      const events = stored === storedDays - 1 ? NIGHT_EVENTS : 0;
      await gate.score(events > 0 ? dayLog(day, events, instruments) : breachLog(day), {
        history: library.historyFolder(history),
      });
    }
    writeFileSync(log, dayLog(day, NIGHT_EVENTS, instruments));
    nights.set(name, ["score", log, "--history", history]);
  }
  nights.set("no history", ["score", join(folder, "January.csv")]);

  const seconds = new Map([...nights.keys()].map((name) => [name, [] as number[]]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, args] of nights) seconds.get(name)?.push(runNode([CLI, ...args]).seconds);
  }
  const medianOf = (name: string): number => Number(median(seconds.get(name) ?? []).toFixed(3));
  console.table([...nights.keys()].map((name) => ({ night: name, events: NIGHT_EVENTS, "median s": medianOf(name) })));
  verdict("a night in December, over one in January", medianOf("December") / medianOf("January"), 1.1, "at most");
}

/** The worst case: every event is in the one row that is explained. */
function benchExplain(folder: string, events: number): void {
  const [log, out] = [join(folder, "breach.csv"), join(folder, "out.json")];
  writeFileSync(log, dayLog(dayOf("2025-06-02") as Day, events, ["OTP"]));
  const commands = {
    score: ["score"],
    "score --history": ["score", "--history", join(folder, "one")],
    explain: ["explain"],
  };
  const rows = Object.entries(commands).map(([command, args]) => {
    const { seconds, peakMb } = runWithPeak([...args, log, "--out", out]);
    return { command, events, seconds: Number(seconds.toFixed(2)), "peak MB": peakMb };
  });
  if (JSON.parse(readFileSync(out, "utf8")).rows.length !== 1) throw new Error("The breach was not explained.");
  console.table(rows);
}

const folder = mkdtempSync(join(tmpdir(), "tickgate-daily-"));
try {
  await benchNights(folder);
  benchExplain(folder, Number(process.argv[2] ?? 3_000_000));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
