import { describe, expect, test } from "vitest";
import { ENGINES } from "../support/engines.js";
import { otpLog } from "../support/history.js";

// By default 4 / 2 / 460 / 30, with the ratios 4 / 3 − 1 and 460 / 1030 − 1. One trade under "orders"; 410 under "replace".
const EVENTS = ["new A 100", "fill A 10", "fill A 20", "modify A 120", "cancel A"];
const dayOf = (day) => EVENTS.map((event, at) => `06-0${day}T10:00:0${at} ${event}`);
const LOG = otpLog(...dayOf(2));

describe.each(ENGINES)("reconcile on the $engine engine", ({ createGate }) => {
  const reconcile = async (source, { log = LOG, config, ...options } = {}) =>
    (await createGate(config)).reconcile(log, { name: "statement.csv", source }, options);
  const reproducing = ({ readings }) =>
    readings.flatMap(({ options, reproduces }) => (reproduces ? Object.values(options).join(" ") : []));

  test("a statement of sums that the logs give agrees", async () => {
    const outcome = await reconcile(
      "day,instrument,order_count,trade_count,order_volume,trade_volume\n2025-06-02,OTP,4,2,460,30",
    );
    expect(outcome).toMatchObject({ agrees: true, comparedRows: 1, comparedFigures: 4, differences: [] });
    expect(reproducing(outcome)).toEqual(["fills weighted kept", "fills weighted removed"]);
  });

  test("it lists what differs, and finds the setting that reproduces it", async () => {
    const outcome = await reconcile("day,instrument,trade_count,order_volume\n2025-06-02,OTP,1,410");
    const place = { day: "2025-06-02", member: "M1", instrument: "OTP", line: 2 };
    expect(outcome.agrees).toBe(false);
    expect(outcome.differences).toEqual([
      { ...place, figure: "tradeCount", statement: "1", logs: "2" },
      { ...place, figure: "orderVolume", statement: "410", logs: "460" },
    ]);
    expect(reproducing(outcome)).toEqual(["orders replace kept", "orders replace removed"]);
  });

  test("a bust decides the third reading", async () => {
    const log = otpLog(...dayOf(2), "06-02T11:00:00 reversal A 20");
    const outcome = await reconcile("day,instrument,trade_volume,order_volume\n2025-06-02,OTP,10,460", { log });
    expect(reproducing(outcome)).toEqual(["fills weighted removed", "orders weighted removed"]);
  });

  // The volume ratio is −0.553398…
  test.each([
    ["-0.5534", true],
    ["-0.5533", true],
    ["-0.5535", false],
    ["-0.5532", false],
    ["-0.55", true],
    ["-0.56", false],
    ["-0.553398058252427", true],
    ["-1", false],
  ])("the ratio %s, rounded or cut, agrees: %s", async (ratio, agrees) => {
    expect((await reconcile(`day,instrument,volume_ratio\n2025-06-02,OTP,${ratio}`)).agrees).toBe(agrees);
  });

  test("a Hungarian table with a title, an ISIN and the resolutions' headings needs no map", async () => {
    const statement = "Havi OTR riport\n\nDátum;Kereskedő;ISIN;OTRdb;OTRvol\n2025.06.02.;m1;HU0000061726;1,00;-0,55\n";
    expect(reproducing(await reconcile(statement))).toEqual(["orders weighted kept", "orders weighted removed"]);
  });

  test("any other layout goes through the maps", async () => {
    const config = {
      columns: { Am: "date", Wert: "instrument", Anzahl: "order_count" },
      values: { instrument: { "OTP Bank": "OTP" } },
    };
    expect(await reconcile("Am,Wert,Anzahl\n2025-06-02,OTP Bank,4", { config })).toMatchObject({
      agrees: true,
      comparedRows: 1,
    });
  });

  test("rows that one side lacks are listed, but for idle ones and days outside the statement", async () => {
    const statement = "day,instrument,order_count\n2025-06-02,OTP,4\n2025-06-02,MOL,0\n2025-06-04,MOL,9";
    expect(await reconcile(statement, { log: otpLog(...[2, 3, 5].flatMap(dayOf)) })).toMatchObject({
      agrees: false,
      differences: [],
      onlyInStatement: [{ day: "2025-06-04", instrument: "MOL", line: 4 }],
      onlyInLogs: [{ day: "2025-06-03", instrument: "OTP" }],
    });
  });

  test("no setting reproduces a statement that has no row in common with the logs", async () => {
    expect(reproducing(await reconcile("day,instrument,order_count\n2025-07-01,OTP,4"))).toEqual([]);
  });

  test("where the logs have several members, the statement's must be named", async () => {
    const log = `${LOG}2025-06-02T11:00:00,M2,OTP,new,B,buy,27000,1,\n`;
    const statement = "day,instrument,order_count\n2025-06-02,OTP,1";
    await expect(reconcile(statement, { log })).rejects.toThrow("statement.csv, line 2: the row names no member");
    expect((await reconcile(statement, { log, member: "M2" })).agrees).toBe(true);
  });

  test.each([
    ["day,instrument,comment\n2025-06-02,OTP,x", "there is no column for order_count"],
    ["day,instrument,order_count\n2025-06-02,OTP,many", "line 2, column order_count"],
    ["day,instrument,order_count\n,OTP,4", "the day is missing"],
    ["day,instrument,order_count\n2025-06-02,OTP,4\n2025-06-02,otp,5", "has other figures on line 2"],
    ["day,instrument,order_count\n", "no figure to compare"],
  ])("a faulty statement is refused: %j", async (statement, message) => {
    await expect(reconcile(statement)).rejects.toThrow(message);
  });
});
