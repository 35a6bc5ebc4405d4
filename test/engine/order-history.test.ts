import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../support/engines.js";
import { at, entry, quote, rejectsOf, sumsOf } from "../support/events.js";

const fixture = (name) => readFileSync(new URL(`../fixtures/rules/${name}`, import.meta.url), "utf8");
const clock = (time, day = "02") => ({ time: `2025-06-${day}T${time}` });
const refused = (cells) => at("reject", { reason: "entry", ...cells });
const CONFIG = { instruments: [{ symbol: "CERT", market: "main", group: "BCEI" }] };
const DATED = { tif: "gtd", expireDate: "2025-06-03" };
const LARGEST = String(2n ** 63n - 1n);

// OTP's hours are 08:15 to 17:20 (550/2013 §3).
const EXPIRIES = [
  ["a second before the close", [entry(), at("cancel", clock("17:19:59"))], "2 / 0 / 200 / 0", 0],
  ["at the close", [entry(), at("cancel", clock("17:20:00"))], "1 / 0 / 100 / 0", 1],
  [
    "with the member's reason",
    [entry(), at("cancel", { ...clock("17:20:00"), reason: "member" })],
    "2 / 0 / 200 / 0",
    0,
  ],
  ["entered at the opening", [entry(clock("08:15:00")), at("cancel", clock("18:00"))], "1 / 0 / 100 / 0", 1],
  ["entered before it", [entry(clock("08:14:59")), at("cancel", clock("18:00"))], "2 / 0 / 200 / 0", 0],
  ["entered in the last second", [entry(clock("17:19:59")), at("cancel", clock("18:00"))], "1 / 0 / 100 / 0", 1],
  ["entered at the close", [entry(clock("17:20:00")), at("cancel", clock("18:00"))], "2 / 0 / 200 / 0", 0],
  ["modified after it", [entry(), at("modify", clock("17:30")), at("cancel", clock("18:00"))], "3 / 0 / 300 / 0", 1],
  ["good till cancelled", [entry({ tif: "gtc" }), at("cancel", clock("18:00"))], "2 / 0 / 200 / 0", 0],
  ["before its last day", [entry(DATED), at("cancel", clock("18:00"))], "2 / 0 / 200 / 0", 0],
  ["on its last day", [entry(DATED), at("cancel", clock("18:00", "03"))], "1 / 0 / 100 / 0, 0 / 0 / 0 / 0", 1],
  ["an IOC's rest", [entry({ tif: "ioc" }), at("cancel", clock("17:20:00"))], "2 / 0 / 200 / 0", 0],
  ["an entry that was not seen", [at("modify", { qty: "5" }), at("cancel", clock("18:00"))], "3 / 0 / 15 / 0", 0],
];

const SUMS = [
  ["a refused entry", [entry(), refused()], "0 / 0 / 0 / 0"],
  ["one beside another order", [entry({ orderId: "2", qty: "7" }), entry(), refused()], "1 / 0 / 7 / 0"],
  ["one refused twice", [entry({ orderId: "2" }), entry(), refused(), refused()], "1 / 0 / 100 / 0"],
  ["a refused quote", [quote(), refused()], "0 / 0 / 0 / 0"],
  ["one that was repriced", [entry(), at("modify", { price: "27010" }), refused()], "2 / 0 / 200 / 0"],
  ["one that was resized keeps its volume", [entry(), at("modify", { qty: "10" }), refused()], "2 / 0 / 120 / 0"],
  ["one that was not seen", [entry({ orderId: "2" }), refused({ qty: "100" })], "1 / 0 / 100 / 0"],
  ["one of 63 bits", [entry({ orderId: "2" }), entry({ qty: LARGEST }), refused()], "1 / 0 / 100 / 0"],
  [
    "one of an earlier day",
    [entry({ tif: "gtc" }), entry({ orderId: "2", ...clock("09:00", "03") }), refused(clock("10:00", "03"))],
    "1 / 0 / 100 / 0, 1 / 0 / 100 / 0",
  ],
  ["a refusal with another reason", [entry(), at("reject", { reason: "exchange" })], "1 / 0 / 100 / 0"],
  // 2 + 4, and 1 × 150 + 2 × 30.
  ["a quote that replaces a quote", [quote(), quote({ qty: "10", askQty: "20" })], "6 / 0 / 210 / 0"],
  ["one after a cancel", [quote(), at("cancel"), quote()], "6 / 0 / 450 / 0"],
  ["one under another id", [quote(), quote({ orderId: "2" })], "4 / 0 / 300 / 0"],
  ["one on the next day", [quote(), quote(clock("10:00", "03"))], "2 / 0 / 150 / 0, 2 / 0 / 150 / 0"],
  ["one that replaces a limit order", [entry(), quote()], "3 / 0 / 250 / 0"],
];

// At 27 000 HUF, 556 pieces reach 15 million and 56 reach 1.5 million (§9).
const iceberg = entry({ type: "iceberg", qty: "600", peakQty: "60" });
const fill = (qty, cells) => at("fill", { qty, ...cells });
const bidTraded = [quote(), fill("100", { side: "buy" })];
const certificate = (cells) => ({ instrument: "CERT", ...cells });

const REJECTS = [
  ["an iceberg of 500 traded and 56 open", [iceberg, fill("500"), at("modify", { qty: "56" })], {}],
  ["and of 55 open", [iceberg, fill("500"), at("modify", { qty: "55" })], { ICEBERG_TOTAL_TOO_SMALL: 1 }],
  ["a peak as large as the total", [iceberg, fill("500"), at("modify", { peakQty: "600" })], {}],
  ["and larger", [iceberg, fill("500"), at("modify", { peakQty: "601" })], { ICEBERG_PEAK_INVALID: 1 }],
  ["a peak that is too small", [iceberg, fill("590"), at("modify", { peakQty: "55" })], { ICEBERG_PEAK_TOO_SMALL: 1 }],
  [
    "a new iceberg under the same id",
    [iceberg, fill("500"), iceberg, at("modify", { qty: "100" })],
    { ICEBERG_TOTAL_TOO_SMALL: 1 },
  ],
  ["repricing a quote whose bid has traded", [...bidTraded, at("modify", { askPrice: "27020" }), at("modify")], {}],
  ["or whose ask has", [quote(), fill("50", { side: "sell" }), at("modify", { price: "26990" })], {}],
  ["with that side written as 0", [...bidTraded, at("modify", { qty: "0", askQty: "50" })], {}],
  ["but not the other side", [...bidTraded, at("modify", { askQty: "0" })], { QTY_INVALID: 1 }],
  ["nor a negative one", [...bidTraded, at("modify", { qty: "-1" })], { QTY_INVALID: 1 }],
  ["a side that was entered empty", [quote({ qty: "0" }), at("modify", { askPrice: "27020" })], { QTY_INVALID: 2 }],
  [
    "repricing a price without turnover",
    [quote(certificate({ qty: "0", askQty: "0" })), at("modify", certificate())],
    {},
  ],
];

describe.each(ENGINES)("an order's history on $engine", async ({ createGate }) => {
  const gate = await createGate(CONFIG);

  test.each(EXPIRIES)("a cancel with no reason: %s", async (_, events, sums, expiries) => {
    const result = await gate.score(events);
    expect(sumsOf(result)).toBe(sums);
    expect(result.notices.filter((notice) => /count as expiries.*: 1\./.test(notice))).toHaveLength(expiries);
  });

  test.each(SUMS)("%s", async (_, events, sums) => {
    expect(sumsOf(await gate.score(events))).toBe(sums);
  });

  test.each(REJECTS)("%s", async (_, events, rejects) => {
    expect(rejectsOf(await gate.score(events))).toEqual(rejects);
  });

  test("a saved monitor gives the same answers, wherever it is saved", async () => {
    for (const [, events] of [...EXPIRIES, ...SUMS, ...REJECTS]) {
      let monitor = gate.monitor();
      for (const event of events) {
        monitor.apply(event);
        monitor = gate.monitor({ state: JSON.parse(JSON.stringify(monitor.save())) });
      }
      const { otr, findings } = await gate.score(events);
      expect(monitor.result()).toMatchObject({ otr, findings });
    }
  });

  test("a refused entry is closed, and frees its risk limit", async () => {
    const limited = await createGate({ riskLimits: [{ member: "M1", instrument: "OTP", buy: "2700000" }] });
    const monitor = limited.monitor();
    for (const event of [entry(), refused()]) monitor.apply(event);
    expect([monitor.openOrders(), monitor.risk("M1", "OTP").buy.left]).toEqual([[], "2700000"]);
  });

  test("a small iceberg is told the open quantity that passes", () => {
    const monitor = gate.monitor();
    for (const event of [iceberg, fill("500")]) monitor.apply(event);
    expect(monitor.check(at("modify", { qty: "55" })).findings[0]).toMatchObject({ actual: "14985000", minQty: "56" });
  });

  test("an iceberg that trades and is repriced keeps its overall volume", async () => {
    expect(rejectsOf(await gate.score(fixture("iceberg.csv")))).toEqual({});
  });

  describe("the price at which a risk limit values an order", () => {
    const config = JSON.parse(fixture("risk-price.json"));
    const excesses = async (changes) => {
      const found = [];
      const onFindings = (findings) => void found.push(...findings);
      await (await createGate({ ...config, ...changes })).score(fixture("risk-price.csv"), { onFindings });
      return found.filter(({ code }) => code === "RISK_LIMIT_EXCEEDED").map(({ orderId }) => orderId);
    };

    test("is the last price: 27 bn and 5.13 m HUF pass no limit of 5 m", async () => {
      expect(await excesses({})).toEqual(["A", "B"]);
    });

    test.each([{ riskPrice: "limit" }, { prices: [] }])("is the order's limit with %j", async (changes) => {
      expect(await excesses(changes)).toEqual([]);
    });

    test("stays that of the entry until the order is modified", async () => {
      const monitor = (await createGate(config)).monitor();
      const open = () => monitor.risk("M1", "OTP").buy.open;
      monitor.apply(entry({ price: "26000", lastPrice: "26500" }));
      expect(open()).toBe("2650000");
      monitor.apply(at("modify", { lastPrice: "26600" }));
      expect(open()).toBe("2660000");
    });
  });
});
