import { describe, expect, test } from "vitest";
import { ENGINES } from "../support/engines.js";
import { outcomeOf } from "../support/outcomes.js";
import { noticesOf, sumsOf, tableOf } from "../support/sums.js";

const EXPORT = "TransactTime,ExecType,OrdStatus,OrderID,ClOrdID,OrigClOrdID,ExecID,OrderQty,LastQty,LeavesQty,CumQty";
const ENTRY = "10:00:00,New,New,1,a,,e1,100,0,100,0";

/** Every row is M1's, and buys OTP at 27 000. */
const otpTable = (header, ...rows) =>
  tableOf(`${header},Firm,Symbol,Side,Price`, ...rows.map((row) => `${row},M1,OTP,Buy,27000`));

describe.each(ENGINES)("execution reports on the $engine engine", async ({ createGate }) => {
  const gate = await createGate();
  const scored = async (source, options) => {
    const result = await gate.score(source, options);
    return { sums: sumsOf(result)["M1 OTP"], notUsed: result.inputs[0].notUsed, ...result, notices: noticesOf(result) };
  };

  test.each([
    [
      "a fill and a replacement",
      [
        "10:00:01,Trade,Partially filled,1,a,,e2,100,30,70,30",
        "10:00:02,Replaced,Partially filled,1,b,a,e3,150,0,120,30",
        "10:00:03,Canceled,Canceled,1,c,b,e4,150,0,0,30",
      ],
      [4, 1, 460, 30],
    ],
    [
      "a replacement with no LeavesQty",
      ["10:00:01,F,1,1,a,,e2,100,30,,30", "10:00:02,5,1,1,b,a,e3,150,0,,30"],
      [3, 1, 340, 30],
    ],
    [
      "a replacement that gets a new OrderID",
      ["10:00:01,Replaced,New,2,b,a,e2,50,0,50,0", "10:00:02,Canceled,Canceled,2,c,b,e3,999,0,0,0"],
      [4, 0, 250, 0],
    ],
    ["a fill that cancels the rest", ["10:00:01,Trade,Canceled,1,a,,e2,100,30,0,30"], [2, 1, 170, 30]],
    ["a fill whose rest expires", ["10:00:01,Trade,Expired,1,a,,e2,100,30,0,30"], [1, 1, 100, 30]],
    ["a restatement as cancelled", ["10:00:01,Restated,Canceled,1,a,,e2,100,0,0,0"], [2, 0, 200, 0]],
    [
      "a second order that is refused for its ClOrdID",
      ["10:00:01,Rejected,Rejected,NONE,a,,e2,5,0,0,0"],
      [1, 0, 100, 0],
    ],
    ["a second acknowledgement", ["10:00:01,Fill,New,1,a,,e2,100,0,100,0"], [1, 0, 100, 0]],
    ["a refused entry", ["10:00:01,Rejected,Rejected,1,a,,e2,100,0,0,0"], [0, 0, 0, 0]],
    [
      "a refused replacement",
      ["10:00:01,Rejected,New,1,b,a,e2,50,0,100,0", "10:00:02,Canceled,Canceled,,c,a,e3,7,0,0,0"],
      [2, 0, 200, 0],
    ],
    [
      "a report that comes twice",
      ["10:00:01,Trade,1,1,a,,e2,100,30,70,30", "10:00:01,Trade,1,1,a,,e2,100,30,70,30"],
      [1, 1, 100, 30],
    ],
    [
      "two fills with an ExecID of 0",
      ["10:00:01,Trade,1,1,a,,0,100,30,70,30", "10:00:01,Trade,1,1,a,,0,100,30,40,60"],
      [1, 2, 100, 60],
    ],
    ["two fills with none", ["10:00:01,Trade,1,1,a,,,100,30,,", "10:00:01,Trade,1,1,a,,,100,30,,"], [1, 2, 100, 60]],
    ["an acknowledgement that is called a fill", ["10:00:01,Fill,New,2,b,,e2,50,0,50,0"], [2, 0, 150, 0]],
    ["the cancel of an unseen order", ["10:00:01,Canceled,Canceled,9,z,,e2,50,0,0,20"], [2, 0, 130, 0]],
  ])("%s", async (_, rows, sums) => {
    expect((await scored(otpTable(EXPORT, ENTRY, ...rows))).sums).toEqual(sums);
  });

  test("with no ExecType, OrdStatus and LastQty say what happened", async () => {
    const rows = [
      "10:00:00,PendingNew,a,100,0",
      "10:00:00,New,a,100,0",
      "10:00:01,PartiallyFilled,a,100,30",
      "10:00:02,Canceled,a,100,0",
    ];
    const result = await scored(otpTable("TransactTime,OrdStatus,ClOrdID,OrderQty,LastQty", ...rows));
    expect(result).toMatchObject({ sums: [2, 1, 170, 30], notUsed: { no_effect: 1 } });
  });

  test("a fill with no quantity of its own is refused, or else gets a notice", async () => {
    const rows = ["10:00:00,New,1,100,100", "10:00:01,Trade,1,100,70"];
    await expect(gate.score(otpTable("time,ExecType,OrderID,OrderQty,LeavesQty", ...rows))).rejects.toThrow(
      /line 3.*LastQty/,
    );
    const { notices } = await gate.score(otpTable("time,ExecType,OrderID,OrderQty,Remark", ...rows));
    expect(notices).toContainEqual(expect.stringContaining("no LastQty"));
  });

  test("LastPx is the price of a fill, and no reference price", async () => {
    const limited = await createGate({ riskLimits: [{ member: "M1", instrument: "OTP", buy: "5000000" }] });
    const header = "time,ExecType,OrderID,OrderQty,LastQty,LastPx";
    const rejectsAt = async (lastPx) =>
      (
        await limited.score(
          otpTable(header, "10:00:00,New,1,100,0,0", `10:00:01,Trade,1,100,100,${lastPx}`, "10:00:02,New,2,100,0,1"),
        )
      ).findings;
    // The second order takes 2 700 000, which leaves 2 300 000 for the first one's trade.
    expect(await rejectsAt(23_000)).not.toHaveProperty("RISK_LIMIT_EXCEEDED");
    expect(await rejectsAt(23_001)).toMatchObject({ RISK_LIMIT_EXCEEDED: 1, REFERENCE_PRICE_MISSING: 2 });
  });

  describe("venues", () => {
    const withVenues = (rows, options) => scored(otpTable("time,event,order_id,qty,venue", ...rows), options);

    test("an order's first event decides for all of them", async () => {
      const rows = [
        "10:00:00,new,1,100,XETR",
        "10:00:01,new,2,10,XBUD",
        "10:00:02,modify,1,50,",
        "10:00:03,fill,1,50,",
        "10:00:04,cancel,1,,XBUD",
        "10:00:05,cancel,2,,XETR",
      ];
      expect(await withVenues(rows)).toMatchObject({ sums: [2, 0, 20, 0], notUsed: { other_venue: 4 }, events: 2 });
    });

    test("a fill's own venue wins for that fill", async () => {
      const rows = [
        "10:00:00,new,1,100,XBUD",
        "10:00:01,fill,1,30,XETR",
        "10:00:02,cancel,1,,",
        "10:00:03,new,2,9,XETR",
        "10:00:04,fill,2,5,BETA",
      ];
      expect(await withVenues(rows)).toMatchObject({ sums: [2, 1, 170, 5], notUsed: { other_venue: 2 } });
    });

    test("an id is free again once its order has ended", async () => {
      const rows = ["10:00:00,new,1,100,XETR", "10:00:01,cancel,1,,", "10:00:02,new,1,7,", "10:00:03,cancel,1,,"];
      expect((await withVenues(rows)).sums).toEqual([2, 0, 14, 0]);
    });

    test("a venue that is no MIC is the exchange's with a notice, unless it is mapped", async () => {
      const rows = ["10:00:00,new,1,100,Xetra", "10:00:01,new,2,10,XWBO"];
      const unmapped = await withVenues(rows);
      expect(unmapped.sums).toEqual([1, 0, 100, 0]);
      expect(unmapped.notices).toEqual([expect.stringContaining('"Xetra"')]);
      const values = { venue: { Xetra: "XETR", XWBO: "XBUD" } };
      expect(await withVenues(rows, { values })).toMatchObject({ sums: [1, 0, 10, 0], notices: [] });
    });

    test("a log of other venues' orders alone is no error", async () => {
      expect(await withVenues(["10:00:00,new,1,100,XETR"])).toMatchObject({ otr: [], notUsed: { other_venue: 1 } });
    });

    test("a later file with no such column still leaves the order out", async () => {
      const first = otpTable("time,event,order_id,qty,venue,tif", "10:00:00,new,1,100,XETR,gtc");
      const second = otpTable("time,event,order_id,qty", "2025-06-03 10:00:00,cancel,1,100");
      expect((await gate.score([first, second].map((source) => ({ name: "a", source })))).otr).toEqual([]);
    });
  });

  describe("event words", () => {
    const withWords = (word, cells, options) =>
      scored(
        otpTable("time,event,order_id,qty,tif,reason", `10:00:00,new,1,100,${cells},`, `10:00:01,${word},1,,,`),
        options,
      );

    test.each([
      ["Expired", "day", 1],
      ["Done for day", "gtc", 1],
      ["Expired", "ioc", 2],
      ["cancel:kill", "day", 1],
      ["cancel:member", "day", 2],
      ["Pending Cancel", "day", 1],
      ["reject:entry", "day", 0],
    ])("%s on a %s order leaves a count of %i", async (word, tif, count) => {
      expect((await withWords(word, tif)).sums[0]).toBe(count);
    });

    test.each([
      ["expired", 1, {}],
      ["cancel:disconnect", 1, {}],
      ["no_effect", 1, { no_effect: 1 }],
      [null, 1, { mapped_to_null: 1 }],
    ])("a word can be mapped to %s in the configuration", async (ours, count, notUsed) => {
      const mapped = await createGate({ values: { event: { Z: ours } } });
      const result = await mapped.score(otpTable("time,event,order_id,qty", "10:00:00,new,1,100", "10:00:01,z,1,"));
      expect([result.otr[0].orderCount, result.inputs[0].notUsed]).toEqual([count, notUsed]);
    });

    test.each([
      ["gtc", 200],
      ["day", 100],
    ])("after Done for day, a %s order's cancel leaves a volume of %i", async (tif, volume) => {
      const rows = [`10:00:00,new,1,100,${tif}`, "10:00:01,Done for day,1,,", "10:00:02,cancel,1,,"];
      expect((await scored(otpTable("time,event,order_id,qty,tif", ...rows))).sums[2]).toBe(volume);
    });

    test("null skips a row by any column, however unreadable the rest", async () => {
      const log = tableOf("time,member,instrument,event,qty", "10:00:00,M1,OTP,new,5", "later,M1,TEST,hello,x");
      expect(await scored(log, { values: { instrument: { TEST: null } } })).toMatchObject({
        events: 1,
        notUsed: { mapped_to_null: 1 },
      });
    });
  });

  test.each([
    ["new,2,market,0,0", []],
    ["new,2,stop,0.00,27000", []],
    ["new,2,limit,0,0", ["PRICE_INVALID"]],
    ["new,2,,0,", ["PRICE_INVALID"]],
    ["new,2,stop,27000,0", ["PRICE_INVALID"]],
    ["new,2,market,-1,", ["PRICE_INVALID"]],
    ["modify,limit,,0,0", ["PRICE_INVALID"]],
    ["modify,stop,,0,0", []],
  ])("a price of 0 is blank only where the type has none: %s", async (cells, codes) => {
    const rows = ["new,limit,limit,27000,", "new,stop,stop,,27000", cells].map(
      (row) => `10:00:00,M1,OTP,buy,100,${row}`,
    );
    const { findings } = await outcomeOf(
      gate,
      tableOf("time,member,instrument,side,qty,event,order_id,type,price,stop_price", ...rows),
    );
    expect(findings.filter(({ severity }) => severity === "reject").map(({ code }) => code)).toEqual(codes);
  });

  describe("mass cancels", () => {
    const HEADER = "time,member,instrument,event,order_id,side,qty,trader,reason";
    const ORDERS = [
      "M1,OTP,new,1,buy,1,T1,",
      "M1,OTP,new,2,sell,10,T2,",
      "M1,MOL,new,3,buy,100,T1,",
      "M2,OTP,new,4,buy,1000,T1,",
    ];
    const logWith = (row) => tableOf(HEADER, ...[...ORDERS, row].map((cells) => `10:00:00,${cells}`));

    test.each([
      ["M1,,mass_cancel,,,,,", 111],
      ["M1,OTP,mass_cancel,,,,,", 11],
      ["M1,,Mass Cancel,,buy,,,", 101],
      ["M1,,mass_cancel,,,,T2,", 10],
      ["M1,RICHTER,mass_cancel,,,,,", 0],
      ["M1,,mass_cancel,,,,,disconnect", 0],
    ])("%s counts %i pieces", async (row, pieces) => {
      const { otr } = await gate.score(logWith(row));
      expect(otr.reduce((sum, { orderVolume }) => sum + Number(orderVolume), 0)).toBe(1111 + pieces);
    });

    test("one for a trader that comes late in a long log asks for keepParties", async () => {
      const log = logWith("M1,,mass_cancel,,,,T2,").replace("\n", `\n${",".repeat(8)}${" ".repeat(300_000)}\n`);
      await expect(gate.score(log)).rejects.toThrow(/column trader: .*--keep-parties/);
      expect(sumsOf(await gate.score(log, { keepParties: true }))["M1 OTP"]).toEqual([3, 0, 21, 0]);
    });
  });

  describe("in a monitor", () => {
    const at = (second, event) => ({ time: `2025-06-02T10:00:0${second}`, member: "M1", instrument: "OTP", ...event });
    const entry = at(0, { event: "new", orderId: "a", side: "buy", price: "27000", qty: 100 });
    const restored = (monitor) => gate.monitor({ state: JSON.parse(JSON.stringify(monitor.save())) });

    test("a replacement renames its order, and a repeated fill counts once, also after a restart", () => {
      let monitor = gate.monitor();
      const fill = at(1, { event: "fill", orderId: "a", execId: "e1", qty: 100, fillQty: 30, fillPrice: "26990" });
      for (const event of [entry, fill, fill]) monitor.apply(event);
      monitor = restored(monitor);
      monitor.apply(fill);
      monitor.apply(at(2, { event: "modify", orderId: "b", origOrderId: "a", qty: 150, leavesQty: 120 }));
      expect(monitor.openOrders()).toMatchObject([{ orderId: "b", qty: "120" }]);
      monitor.apply({ time: "2025-06-02T10:00:03", member: "M1", event: "mass_cancel" });
      expect(sumsOf(monitor.result())).toEqual({ "M1 OTP": [4, 1, 460, 30] });
      expect(monitor.openOrders()).toEqual([]);
    });

    test("another venue's order is left out, also after a restart", () => {
      const monitor = gate.monitor();
      expect(monitor.apply({ ...entry, price: "27003", venue: "XETR" })).toEqual({ verdict: "accept", findings: [] });
      const later = restored(monitor);
      later.apply(at(1, { event: "cancel", orderId: "a", qty: 100 }));
      expect([later.openOrders(), later.result().otr]).toEqual([[], []]);
    });

    test("a malformed report field is an error that names it", () => {
      expect(() => gate.monitor().apply({ ...entry, leavesQty: "many" })).toThrow(/^leavesQty: "many" is not a number/);
    });
  });
});
