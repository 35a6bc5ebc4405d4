import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { mergeResults } from "../../src/entries/reports.js";
import { ENGINES } from "../support/engines.js";
import { fixLog } from "../support/fix.js";
import { noticesOf, sumsOf, tableOf } from "../support/sums.js";

const HEADER = "time,event,order_id,qty,member,instrument,side,price";
const logOf = (...rows) => tableOf(HEADER, ...rows.map((row) => `${row},M1,OTP,buy,27000`));
const named = (...sources) => sources.map((source, at) => ({ name: `${"abc"[at]}.csv`, source }));

describe.each(ENGINES)("the inputs of a run on the $engine engine", async ({ createGate }) => {
  const gate = await createGate();
  const sumsIn = async (...sources) => sumsOf(await gate.score(named(...sources)))["M1 OTP"];
  const noticesOn = async (...sources) => noticesOf(await gate.score(named(...sources)));

  test("each record is used or counted under a reason, also in a saved result", async () => {
    const log = `Title\n${logOf("10:00:00,new,1,5", "10:00:01,pending cancel,1,", "10:00:02,X,1,", "10:00:03,new,2,many")}\n${HEADER}\n`;
    const result = await gate.score(log, { name: "a.csv", skipBadRows: true, values: { event: { X: null } } });
    const notUsed = { mapped_to_null: 1, no_effect: 1, unreadable: 1 };
    expect(result.inputs).toEqual([
      { name: "a.csv", records: 4, used: 1, notUsed, firstDay: "2025-06-02", lastDay: "2025-06-02" },
    ]);
    expect(mergeResults([JSON.parse(JSON.stringify(result))]).inputs).toEqual(result.inputs);
  });

  describe("order", () => {
    const [morning, afternoon] = [logOf("10:00:00,new,1,100"), logOf("15:00:00,cancel,1,")];

    test.each([
      ["texts", (text) => text],
      ["gzipped streams", (text) => Readable.from([gzipSync(text)])],
      [
        "JSON Lines",
        (text) =>
          JSON.stringify(
            Object.fromEntries(HEADER.split(",").map((key, at) => [key, text.split("\n")[1].split(",")[at]])),
          ),
      ],
    ])("%s are read by the time of their first event", async (_, formOf) => {
      const result = await gate.score(named(formOf(afternoon), formOf(morning)));
      expect(sumsOf(result)["M1 OTP"]).toEqual([2, 0, 200, 0]);
      expect(result.inputs.map(({ name }) => name)).toEqual(["b.csv", "a.csv"]);
    });

    test("a fraction of a second decides, and a tie stays as given", async () => {
      expect(await sumsIn(logOf("10:00:00.2,cancel,1,"), logOf("10:00:00.1,new,1,100"))).toEqual([2, 0, 200, 0]);
      expect(await sumsIn(logOf("10:00:00,cancel,1,"), logOf("10:00:00,new,1,100"))).toEqual([2, 0, 100, 0]);
    });

    test("a log that runs newest first is refused, unless the order of its rows cannot matter", async () => {
      await expect(gate.score(logOf("10:00:01,cancel,1,", "10:00:00,new,1,100"))).rejects.toThrow(/newest first/);
      expect(await sumsIn(logOf("10:00:01,new,2,10", "10:00:00,new,1,100"))).toEqual([2, 0, 110, 0]);
    });

    test("time that steps back gets a notice only within one order's life", async () => {
      const start = ["10:00:00,new,1,100", "10:00:05,modify,1,50"];
      expect(await noticesOn(logOf(...start, "10:00:04,cancel,1,"))).toEqual([
        expect.stringMatching(/steps back.*"a.csv" on line 4/),
      ]);
      expect(await noticesOn(logOf(...start, "10:00:05,cancel,1,", "10:00:01,new,2,5"))).toEqual([]);
    });
  });

  describe("overlap", () => {
    const rows = ["10:00:00,new,1,100", "11:00:00,fill,1,10", "11:00:00,fill,1,10", "15:00:00,cancel,1,"];
    const whole = [2, 2, 180, 20];

    test.each([
      ["a noon and an evening export", [rows.slice(0, 3), rows]],
      ["a rotated log", [rows.slice(0, 3), rows.slice(1)]],
      ["an export that ends between two equal rows", [rows.slice(0, 2), rows]],
      ["a part within the whole", [rows, rows.slice(1, 3)]],
    ])("%s count once, in either order", async (_, parts) => {
      const logs = parts.map((part) => logOf(...part));
      expect([await sumsIn(...logs), await sumsIn(...logs.toReversed())]).toEqual([whole, whole]);
    });

    test("a gzipped copy is all repeats, and the notice names both files", async () => {
      const result = await gate.score(named(logOf(...rows), gzipSync(logOf(...rows))));
      expect(result.inputs[1]).toMatchObject({ records: 4, used: 0, notUsed: { repeat: 4 } });
      expect(noticesOf(result)).toEqual([expect.stringMatching(/"b.csv" overlaps "a.csv".*: 4/)]);
    });

    test("two gateways' files for the same hours are no overlap", async () => {
      const files = [logOf(...rows), logOf(...rows.map((row) => row.replace(",1,", ",2,")))];
      expect([await sumsIn(...files), await noticesOn(...files)]).toEqual([[4, 4, 360, 40], []]);
    });

    test("nor are equal rows with no id, or fills a millisecond apart", async () => {
      expect(await sumsIn(logOf("10:00:00,new,,100"), logOf("10:00:00,new,,100"))).toEqual([2, 0, 200, 0]);
      expect(await sumsIn(logOf(rows[0], "11:00:00.001,fill,1,10"), logOf("11:00:00.002,fill,1,10", rows[3]))).toEqual(
        whole,
      );
    });

    test("a table and a FIX log of one day cannot be compared, and a notice says so", async () => {
      const fix = fixLog([
        "35=8 49=XBUD 56=M1 52=20250602-08:00:00 37=7 17=1 150=0 39=0 55=OTP 54=1 38=100 40=2 44=27000",
      ]);
      expect(await noticesOn(logOf(...rows), fix)).toContainEqual(expect.stringContaining("may count twice"));
    });
  });

  describe("coverage", () => {
    test("a notice counts the events whose order no input opened", async () => {
      const rows = [
        "fill,1,5",
        "fill,2,5",
        "fill,2,5",
        "modify,3,5",
        "cancel,3,",
        "cancel,4,5",
        "cancel,,5",
        "restate,5,5",
        "cancel,5,",
      ];
      const notices = await noticesOn(logOf(...rows.map((row) => `10:00:00,${row}`)));
      expect(notices).toEqual([expect.stringContaining("6 (fills: 3, modifications: 1, cancels: 2)")]);
    });

    test("and the rejects that may have been of entries", async () => {
      const rows = ["new,1,5", "reject,1,", "new,2,5", "modify,2,6", "reject,2,", "reject,3,5"];
      expect(await noticesOn(logOf(...rows.map((row) => `10:00:00,${row}`)))).toEqual([
        expect.stringContaining("of entries: 1."),
      ]);
    });

    const grid = (heading, ...states) =>
      logOf(...states.map((state, at) => `10:00:0${at},${state},${at},100`)).replace("event", heading);

    test.each([
      ["Status", {}],
      ["OrdStatus", {}],
      ["Állapot", { columns: { Állapot: "event" } }],
      ["event", {}],
    ])("a grid of last states under %s is refused", async (heading, options) => {
      await expect(gate.score(grid(heading, "Filled", "Cancelled", "New"), options)).rejects.toThrow(
        /one row for each order/,
      );
    });

    test("a list of trades, or a later file about earlier orders, is no grid", async () => {
      expect(await sumsIn(grid("event", "Filled", "Filled", "Filled"))).toEqual([0, 3, 0, 300]);
      const entries = logOf(...[0, 1, 2].map((id) => `09:30:00,new,${id},100`));
      expect(await sumsIn(entries, grid("event", "Filled", "Cancelled", "Cancelled"))).toEqual([5, 1, 500, 100]);
    });
  });

  describe("time zones", () => {
    const dayOf = async (heading, time, timeZone) =>
      (await gate.score(logOf(`${time},new,1,5`).replace("time", heading), { timeZone })).otr[0].day;

    test.each([
      ["time", "2025-06-02 22:00:00", undefined, "2025-06-02"],
      ["time", "2025-06-02 22:00:00", "UTC", "2025-06-03"],
      ["time", "2025-06-02 21:59:59", "UTC", "2025-06-02"],
      ["Timestamp (UTC)", "2025-06-02 22:00:00", undefined, "2025-06-03"],
      ["time_utc", "2025-06-02 22:00:00", "Asia/Tokyo", "2025-06-03"],
      ["time", "2025-06-02 22:00:00+02:00", "UTC", "2025-06-02"],
      ["time", "2025-06-02 23:00:00", "+01:00", "2025-06-03"],
      // New York is five hours behind Budapest between their changes of clocks in March, and else six.
      ["time", "2025-03-20 18:30:00", "America/New_York", "2025-03-20"],
      ["time", "2025-04-10 18:30:00", "America/New_York", "2025-04-11"],
      ["time", "10.04.2025 18:30", "America/New_York", "2025-04-11"],
    ])("%s %s in %s is on %s", async (heading, time, zone, day) => {
      expect(await dayOf(heading, time, zone)).toBe(day);
    });

    test("each file has its own zone, and an unknown one is refused", async () => {
      const log = logOf("2025-06-02 22:00:00,new,1,5");
      const { otr } = await gate.score(named(log, log.replace("time", "time (UTC)")));
      expect(otr.map(({ day }) => day)).toEqual(["2025-06-02", "2025-06-03"]);
      await expect(gate.score(log, { timeZone: "Mars/Olympus" })).rejects.toThrow(/is not a time zone/);
    });
  });

  test("inputFormat overrules the content", async () => {
    await expect(gate.score(logOf("10:00:00,new,1,5"), { inputFormat: "jsonl" })).rejects.toThrow(/JSON object/);
    await expect(gate.score("", { inputFormat: "yaml" })).rejects.toThrow(/csv, xlsx, jsonl, fix/);
  });

  describe("names in the configuration", () => {
    const logBy = (member, trader) =>
      tableOf(`${HEADER},trader`, `10:00:00,new,1,100,${member},OTP,buy,27000,${trader}`);
    const config = { traderLimits: [{ member: "Tőke Zrt", trader: "Kovács", maxQty: 99 }] };

    test("match whatever their case or Unicode form", async () => {
      const limited = await createGate(config);
      const [member, trader] = ["TŐKE ZRT".normalize("NFD"), "kovács".normalize("NFD")];
      const result = await limited.score(logBy(member, trader));
      expect([result.findings.TRADER_LIMIT_EXCEEDED, noticesOf(result)]).toEqual([1, []]);
      const { findings } = limited.check({ instrument: "OTP", side: "buy", price: 27_000, qty: 100, member, trader });
      expect(findings.map(({ code }) => code)).toContain("TRADER_LIMIT_EXCEEDED");
    });

    test.each([
      ["Toke Zrt.", "Kovács", [/"Tőke Zrt".*"Toke Zrt."/]],
      ["Tőke Zrt", "Kovacs", [/"Kovács".*"Kovacs"/]],
      ["Alfa", "Szabó", []],
    ])("%s and %s: a near name gets a notice", async (member, trader, notices) => {
      const result = await (await createGate(config)).score(logBy(member, trader));
      expect(noticesOf(result)).toEqual(notices.map((notice) => expect.stringMatching(notice)));
    });

    test.each([
      ["10:00:00,new,1,many", "Kovács", "Kovacs", 1],
      ["10:00:00,new,1,many", "Kovacs", "Szabó", 0],
      ["10:00:00,X,1,5", "Kovács", "Kovacs", 1],
      ["10:00:00,X,1,5", "Kovacs", "Szabó", 0],
      ["10:00:00,X,1,5", "Kovacs", "Kovacs", 1],
    ])("a row that is left out (%s by %s) names no trader, beside one by %s", async (leftOut, first, second, count) => {
      const rows = [`${leftOut},Tőke Zrt,OTP,buy,27000`, "10:00:01,new,2,5,Tőke Zrt,OTP,buy,27000"];
      const log = `trader,${HEADER}\n${first},2025-06-02T${rows[0]}\n${second},2025-06-02T${rows[1]}\n`;
      const result = await (await createGate(config)).score(log, { skipBadRows: true, values: { event: { X: null } } });
      expect(result.inputs[0].used).toBe(1);
      expect(result.notices.filter((text) => text.includes('"Kovacs"'))).toHaveLength(count);
    });

    test("names that differ in a number are not near", async () => {
      const limited = await createGate({ marketMakers: [{ member: "Broker1", instrument: "OTP" }] });
      expect(noticesOf(await limited.score(logBy("Broker2", "")))).toEqual([]);
    });
  });
});
