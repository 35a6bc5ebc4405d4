import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { GROUPINGS, SUM_FIELDS } from "../../src/model/explanation.js";
import { Fraction } from "../../src/model/fraction.js";
import { ENGINES } from "../support/engines.js";
import { fixLog } from "../support/fix.js";
import { memoryStore, otpLog, sumsOf } from "../support/history.js";
import { toCsv, WILD_CONFIG, wildEvents } from "../support/wild-events.js";
import { wildFixBodies } from "../support/wild-fix.js";

/** A count ratio above 2 breaches: more than 3 × (trades + 1) weighted messages. */
const CONFIG = { overrides: [{ market: "main", otrCount: { minimum: 1, max: 2, marketMakerMax: 2 } }] };
const partsOf = (parts) => Object.fromEntries(parts.map((part) => [part.key, sumsOf(part)]));

const HEADER =
  "time,member,instrument,event,order_id,side,price,qty,tif,trader,client_id,execution_qualifier,execution_id";
const logOf = (...rows) => [HEADER, ...rows.map((row) => `2025-06-${row.replace(",", ",M1,OTP,")}`), ""].join("\n");
const DAY = logOf(
  "02T10:00:00,new,A,buy,27000,100,,T1,500,22,77",
  "02T10:00:10,modify,A,,,90,,,,,",
  "02T10:01:00,new,B,buy,27000,10,,T2,,24,88",
  "02T10:01:30,fill,A,,,40,,,,,",
  "02T10:05:00,modify,A,,,30,,,,,",
  "02T10:05:07,cancel,A,,,,,T2,,,",
  "02T10:06:00,new,C,buy,27000,1,,,,,",
);

describe.each(ENGINES)("explain on the $engine engine", ({ createGate }) => {
  const explain = async (source, options, config = CONFIG) =>
    (await (await createGate(config)).explain(source, options)).rows;

  test("a breach is shared out by trader, algorithm, client, minute and order", async () => {
    const [row, ...others] = await explain(DAY, { name: "day.csv" });
    expect(others).toEqual([]);
    expect(sumsOf(row)).toBe("8 / 1 / 381 / 40");
    expect(partsOf(row.byTrader)).toEqual({ T1: "5 / 1 / 340 / 40", T2: "2 / 0 / 40 / 0", "": "1 / 0 / 1 / 0" });
    expect(row.byTrader.map(({ key }) => key)).toEqual(["T1", "T2", ""]);
    // 88 is a person.
    expect(partsOf(row.byAlgorithm)).toEqual({ 77: "6 / 1 / 370 / 40", "": "2 / 0 / 11 / 0" });
    expect(partsOf(row.byClient)).toEqual({ 500: "6 / 1 / 370 / 40", "": "2 / 0 / 11 / 0" });
    expect(Object.entries(partsOf(row.byMinute))).toEqual([
      ["10:00", "3 / 0 / 280 / 0"],
      ["10:01", "1 / 1 / 10 / 40"],
      ["10:05", "3 / 0 / 90 / 0"],
      ["10:06", "1 / 0 / 1 / 0"],
    ]);
    expect(row.topOrders.map(({ key, file, line }) => `${key} ${file} ${line}`)).toEqual([
      "A day.csv 2",
      "B day.csv 4",
      "C day.csv 8",
    ]);
  });

  test("it passes the limit for good at the last crossing, and the least change avoids it", async () => {
    const [{ ratios }] = await explain(DAY, { name: "day.csv" });
    // 4 > 3 on line 4, but the trade allows 6, and line 7 makes it 7. 8 messages need 2 trades.
    const passedLimit = { time: "10:05:07", file: "day.csv", line: 7 };
    expect(ratios).toEqual([
      { kind: "count", minimum: 1, breach: true, passedLimit, fewerOrders: "2", moreTrades: "1" },
      { kind: "volume", minimum: 1000, breach: false, passedLimit: null, fewerOrders: "0", moreTrades: "0" },
    ]);
  });

  test("two gateways' logs are put in order of time to find the moment", async () => {
    const sources = [
      { name: "1.csv", source: otpLog("06-02T10:00:00 new A 1", "06-02T12:00:00 new B 1", "06-02T14:00:00 new C 1") },
      { name: "2.csv", source: otpLog("06-02T11:00:00 new D 1", "06-02T13:00:00 new E 1") },
    ];
    expect((await explain(sources))[0].ratios[0].passedLimit).toEqual({ time: "13:00:00", file: "2.csv", line: 3 });
  });

  test("a bond's volume is in nominal, and its limit is met exactly", async () => {
    const bond = { symbol: "GOV", market: "main", group: "BGXD", currency: "HUF", nominal: "2.5" };
    const config = { instruments: [{ ...bond, otrVolume: { minimum: 10, max: 4, marketMakerMax: 4 } }] };
    const log = otpLog("06-02T10:00:00 new A 20", "06-02T10:00:01 new B 1", "06-02T10:00:02 new C 4").replaceAll(
      "OTP",
      "GOV",
    );
    // 20 × 2.5 = 5 × 10 passes. 62.5 is 12.5 too much, or needs 12.5 / 5 more traded.
    const [{ ratios, topOrders }] = await explain(log, {}, config);
    expect(ratios[0]).toMatchObject({ kind: "volume", passedLimit: { line: 3 }, fewerOrders: "12.5", moreTrades: "3" });
    expect(partsOf(topOrders)).toEqual({ A: "1 / 0 / 50 / 0", C: "1 / 0 / 10 / 0", B: "1 / 0 / 2.5 / 0" });
  });

  test("each setting of the open readings gives what score gives under it", async () => {
    const events = ["new A 100", "fill A 10", "fill A 20", "modify A 50", "new B 5", "fill B 5", "reversal B 5"];
    const log = otpLog(...events.map((event, at) => `06-02T10:00:0${at} ${event}`));
    const [{ readings }] = await explain(log, { rows: { instrument: "otp" } });
    expect(readings[0].options).toEqual({ executions: "fills", modifyVolume: "weighted", busts: "kept" });
    expect(new Set(readings.map(sumsOf)).size).toBe(8);
    for (const { options, ...figures } of readings) {
      expect((await (await createGate({ ...CONFIG, otr: options })).score(log)).otr[0]).toMatchObject(figures);
    }
  });

  test("in FIX, a report takes its parties from its request, and a mass cancel from each order", async () => {
    const order = (id) => `11=${id} 55=OTP 54=1 38=10 40=2 44=27000`;
    const log = fixLog([
      `35=D 49=M1 56=XBUD 52=20250602-08:00:00 ${order("a")} 453=3 448=T1 452=36 448=500 452=3 448=77 452=12 2376=22`,
      `35=8 49=XBUD 56=M1 52=20250602-08:00:01 37=1 17=1 150=0 39=0 ${order("a")}`,
      `35=8 49=XBUD 56=M1 52=20250602-08:00:02 37=2 17=2 150=0 39=0 ${order("b")} 453=1 448=T2 452=36`,
      "35=r 49=XBUD 56=M1 52=20250602-08:01:00 11=all 530=7 531=7",
    ]);
    const [row] = await explain(log);
    expect(partsOf(row.byTrader)).toEqual({ T1: "2 / 0 / 20 / 0", T2: "2 / 0 / 20 / 0" });
    expect(partsOf(row.byAlgorithm)[77]).toBe("2 / 0 / 20 / 0");
    expect(partsOf(row.byClient)[500]).toBe("2 / 0 / 20 / 0");
    expect(partsOf(row.byMinute)).toEqual({ "10:00": "2 / 0 / 20 / 0", "10:01": "2 / 0 / 20 / 0" });
  });

  test("an order that takes a new id with each change stays one order", async () => {
    const rows = ["new,A,,buy,27000,10,T1", "modify,B,A,,,20,", "modify,C,B,,,30,", "cancel,C,,,,,"];
    const log = [
      "time,member,instrument,event,order_id,orig_order_id,side,price,qty,trader",
      ...rows.map((row) => `2025-06-02T10:00:00,M1,OTP,${row}`),
    ];
    const [{ topOrders, byTrader }] = await explain(log.join("\n"));
    expect([topOrders, byTrader].map(partsOf)).toEqual([{ A: "6 / 0 / 140 / 0" }, { T1: "6 / 0 / 140 / 0" }]);
  });

  test("an overnight order keeps its trader, within a run and through a history", async () => {
    const [entry, cancel] = ["02T10:00:00,new,A,buy,27000,100,gtc,T1,500,22,77", "03T10:00:00,cancel,A,,,,,,,,"];
    const rows = { day: "2025-06-03" };
    const history = memoryStore();
    await (await createGate()).score(logOf(entry), { history });
    for (const [row] of [
      await explain(logOf(entry, cancel), { rows }),
      await explain(logOf(cancel), { rows, history }),
    ]) {
      const keys = [row.byTrader, row.byAlgorithm, row.byClient].map(partsOf);
      expect(keys).toEqual(["T1", 77, 500].map((key) => ({ [key]: "1 / 0 / 100 / 0" })));
    }
    expect(await history.latest()).toBe(1);
  });

  test("rows are chosen by day, member and instrument, and a name that none has is an error", async () => {
    expect(await explain(DAY, {}, {})).toEqual([]);
    expect(
      await explain(DAY, { rows: { day: "2025-06-02", member: "m1", instrument: "HU0000061726" } }, {}),
    ).toHaveLength(1);
    await expect(explain(DAY, { rows: { member: "M2" } })).rejects.toThrow(
      'member: no chosen row has "M2"; give one of "M1"',
    );
    await expect(explain(DAY, { rows: { day: "2 June" } })).rejects.toThrow("YYYY-MM-DD");
  });

  test("one name for both members chooses among a FIX log's own, or else stands for them all", async () => {
    const entry = (member) => `35=8 49=XBUD 56=${member} 52=20250602-08:00:00 37=${member} 150=0 39=0 55=OTP 54=1 38=1`;
    const counts = async (member) =>
      (await explain(fixLog(["M1", "M2"].map(entry)), { member, rows: { member } })).map(
        (row) => `${row.member} ${row.orderCount}`,
      );
    expect([await counts("M2"), await counts("FIRM")]).toEqual([["M2 1"], ["FIRM 2"]]);
  });

  test("a stream is read once, and the findings are told once", async () => {
    const findings = [];
    const onFindings = (batch) => void findings.push(...batch);
    const log = DAY.replace("27000,10,", "27003,10,");
    expect(await explain(Readable.from([Buffer.from(log)]), { onFindings })).toEqual(await explain(log));
    expect(findings.filter(({ code }) => code === "PRICE_OFF_TICK")).toHaveLength(1);
  });
});

const total = (parts, field) => parts.reduce((sum, part) => sum.plus(part[field]), Fraction.of(0)).toDecimal();

test.each([
  ["CSV", 1, (seed) => toCsv(wildEvents(seed, 1200))],
  ["events", 2, (seed) => wildEvents(seed, 1200)],
  ["FIX", 3, (seed) => fixLog(wildFixBodies(seed, 1200))],
  ["FIX", 4, (seed) => fixLog(wildFixBodies(seed, 1200))],
])("on unruly %s, seed %i, the parts add up to every row and the engines agree", async (_, seed, logFor) => {
  const otr = seed % 2 === 0 ? { executions: "orders", modifyVolume: "replace", busts: "removed" } : {};
  const [rows, referenceRows] = await Promise.all(
    ENGINES.map(async ({ createGate }) => {
      const gate = await createGate({ ...WILD_CONFIG, otr });
      return (await gate.explain(logFor(seed), { rows: { member: "M1" }, skipBadRows: true })).rows;
    }),
  );
  expect(rows.length).toBeGreaterThan(5);
  for (const row of rows) {
    for (const grouping of GROUPINGS) {
      expect(SUM_FIELDS.map((field) => total(row[grouping], field)).join(" / ")).toBe(sumsOf(row));
    }
    // Every part of the sums came from an event.
    expect(row.byMinute.map(({ key }) => key)).not.toContain("");
    for (const { breach, passedLimit } of row.ratios) expect(passedLimit !== null).toBe(breach);
  }
  expect(rows).toEqual(referenceRows);
});

test("the largest order is found among more closed orders than are kept", async () => {
  const lives = Array.from({ length: 110_000 }, (_, id) =>
    [`new ${id} 1`, ...(id === 7 ? [`modify ${id} 1`] : []), `cancel ${id}`].map((event) => `06-02T10:00:00 ${event}`),
  );
  const log = otpLog() + lives.map((lines) => otpLog(...lines).split("tif\n")[1]).join("");
  const { rows } = await (await ENGINES[0].createGate()).explain(log);
  expect(rows[0].topOrders.slice(0, 2).map(({ key, orderCount }) => [key, orderCount])).toEqual([
    ["7", 4],
    ["0", 2],
  ]);
  expect(rows[0].byTrader).toMatchObject([{ key: "", orderCount: 220_002 }]);
}, 60_000);
