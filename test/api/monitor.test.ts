import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ConfigError, OrderError } from "../../src/entries/common.js";
import { ENGINES } from "../support/engines.js";

// 100 OTP at 27 000 use the whole of either limit.
const CONFIG = {
  instruments: [
    { symbol: "CORP", market: "xbond", group: "BCXF", currency: "HUF", nominal: "10000" },
    { symbol: "GOV", market: "main", group: "BGXD", currency: "HUF", nominal: "10000" },
  ],
  riskLimits: [
    { member: "M1", instrument: "OTP", buy: "2700000", sell: "2700000" },
    { member: "M1", instrument: "GOV", buy: "99000" },
  ],
};

const order = (qty, cells) => ({
  time: "2025-06-02T10:00:00",
  member: "M1",
  instrument: "OTP",
  side: "buy",
  price: "27000",
  qty,
  ...cells,
});
const entry = (orderId, qty, cells) => order(qty, { event: "new", orderId, ...cells });
const later = (event, orderId, qty, cells) =>
  order(qty, { event, orderId, side: undefined, price: undefined, ...cells });
const codesOf = ({ findings }) => findings.map(({ code }) => code);
const TOMORROW = { time: "2025-06-03T10:00:00" };

/** What has happened, and then the most that the next order may be for. */
const HEADROOM = [
  ["nothing", [], {}, 100],
  ["an open order", [entry("a", "60")], {}, 40],
  ["the other side's order", [entry("a", "60", { side: "sell" })], {}, 100],
  ["another member's order", [entry("a", "60", { member: "M2" })], {}, 100],
  ["a cancel", [entry("a", "60"), later("cancel", "a")], {}, 100],
  ["a modify", [entry("a", "60"), later("modify", "a", "10")], {}, 90],
  ["a fill, at its own price", [entry("a", "60"), later("fill", "a", "20", { price: "13500" })], {}, 50],
  ["a sale, which frees the buy side", [entry("a", "60", { side: "sell" }), later("fill", "a")], {}, 160],
  ["a reversed trade", [entry("a", "60"), later("fill", "a"), later("reversal", "a", "60")], {}, 40],
  ["a refused order", [entry("a", "101")], {}, 100],
  ["a refused modify", [entry("a", "60"), later("modify", "a", "101")], {}, 40],
  [
    "a quote's ask",
    [entry("q", "10", { type: "quote", price: "26000", askPrice: "54000", askQty: "20" })],
    { side: "sell" },
    60,
  ],
  [
    "a market order at the last price",
    [entry("a", "60", { type: "market", price: undefined, lastPrice: "13500" })],
    {},
    70,
  ],
  ["a deal off the book", [entry("a", "5000", { type: "negotiated" }), later("fill", "a")], {}, 100],
  ["the order that is being modified", [entry("a", "60"), entry("b", "30")], { event: "modify", orderId: "a" }, 70],
  [
    "yesterday's trades and day orders",
    [entry("a", "60"), later("fill", "a", "20"), entry("b", "30", { tif: "gtc" })],
    TOMORROW,
    70,
  ],
  ["debt, by its nominal", [], { instrument: "GOV", price: "99" }, 10],
];

describe.each(ENGINES)("a monitor on $engine", async ({ createGate }) => {
  const gate = await createGate(CONFIG);
  const monitorAfter = (events, on = gate) => {
    const monitor = on.monitor();
    for (const event of events) monitor.apply(event);
    return monitor;
  };
  const exceeds = (monitor, proposed) => codesOf(monitor.check(proposed)).includes("RISK_LIMIT_EXCEEDED");

  test.each(HEADROOM)("risk limits after %s", (_, events, cells, most) => {
    const monitor = monitorAfter(events);
    const before = monitor.save();
    expect([most - 1, most, most + 1].map((qty) => exceeds(monitor, order(String(qty), cells)))).toEqual([
      false,
      false,
      true,
    ]);
    expect(monitor.save()).toEqual(before);
  });

  test("a risk finding says what fits", () => {
    const { findings } = monitorAfter([entry("a", "60")]).check(order("41"));
    expect(findings[0]).toMatchObject({
      code: "RISK_LIMIT_EXCEEDED",
      severity: "reject",
      limit: "2700000",
      actual: "2727000",
      maxQty: "40",
    });
  });

  test("a changed limit applies at once, and an order may still shrink under it", () => {
    const monitor = monitorAfter([entry("a", "60"), entry("m", "10", { instrument: "MOL", price: "3000" })]);
    monitor.setRiskLimit({ member: "M1", instrument: "otp", buy: "27000" });
    monitor.setRiskLimit({ member: "M1", instrument: "MOL", buy: "33000" });
    expect(["59", "60", "61"].map((qty) => exceeds(monitor, later("modify", "a", qty)))).toEqual([false, false, true]);
    expect(["1", "2"].map((qty) => exceeds(monitor, order(qty, { instrument: "MOL", price: "3000" })))).toEqual([
      false,
      true,
    ]);
    expect(codesOf(monitor.apply(entry("b", "1")))).toContain("RISK_LIMIT_EXCEEDED");
    expect(monitor.risk("M1", "OTP")).toEqual({
      buy: { limit: "27000", open: "1620000", net: "0", consumed: "1620000", left: "-1593000" },
      sell: { limit: "2700000", open: "0", net: "0", consumed: "0", left: "2700000" },
    });
    monitor.setRiskLimit({ member: "M1", instrument: "OTP", buy: null });
    expect(exceeds(monitor, order("1000"))).toBe(false);
  });

  test("a market reset rebuilds the open part alone, or changes nothing if an order is malformed", () => {
    const monitor = monitorAfter([entry("a", "60"), later("fill", "a", "10"), entry("b", "30")]);
    expect(() => monitor.marketReset([order("5", { orderId: "b" }), order("x", { orderId: "c" })])).toThrow(OrderError);
    expect(monitor.openOrders()).toHaveLength(2);
    monitor.marketReset([order("5", { orderId: "b" })]);
    expect(monitor.openOrders()).toMatchObject([{ orderId: "b", qty: "5" }]);
    expect(monitor.risk("M1", "OTP").buy).toMatchObject({ open: "135000", net: "270000" });
    expect(monitor.otr("M1", "OTP")).toMatchObject({ orderCount: 2, tradeCount: 1 });
  });

  test("a limit that cannot be checked is never passed in silence", () => {
    expect(codesOf(gate.monitor().check(order("1", { type: "stop", price: undefined, stopPrice: "27000" })))).toContain(
      "VALUE_UNKNOWN",
    );
    expect(() => gate.monitor().check(order("1", { member: undefined }))).toThrow("member: is missing");
    expect(exceeds(gate.monitor({ member: "M1" }), order("101", { member: undefined }))).toBe(true);
  });

  test("exposure does not wrap", () => {
    const [price, qty] = ["92233720368", 2n ** 63n - 1n];
    const monitor = monitorAfter([..."abcdefgh"].map((id) => entry(id, String(qty), { member: "M2", price })));
    expect(monitor.risk("M2", "OTP").buy.open).toBe(String(8n * qty * BigInt(price)));
  });

  test("score applies the same limits", async () => {
    expect((await gate.score([entry("a", "100"), entry("b", "1")])).findings.RISK_LIMIT_EXCEEDED).toBe(1);
  });

  test("XBond's limit of 1000: the 802nd order is near it, and the 1002nd is past it", () => {
    const monitor = gate.monitor();
    const next = order("1", { instrument: "CORP", price: "100" });
    const warnings = Array.from({ length: 1002 }, () => {
      const [code] = codesOf(monitor.check(next)).filter((found) => found.startsWith("OTR"));
      const { ordersLeft } = monitor.otr("M1", "CORP");
      monitor.apply({ ...next, event: "new" });
      return `${code} ${ordersLeft}`;
    });
    expect([800, 801, 802, 1000, 1001, 1002].map((nth) => warnings[nth - 1])).toEqual([
      ...[
        "undefined 202",
        "undefined 201",
        "OTR_NEAR_LIMIT 200",
        "OTR_NEAR_LIMIT 2",
        "OTR_NEAR_LIMIT 1",
        "OTR_LIMIT_EXCEEDED 0",
      ],
    ]);
    expect(monitor.result().sanctions).toMatchObject([{ market: "xbond", action: "warning" }]);
  });

  test.each([
    ["80001000", []],
    ["80001001", ["OTR_NEAR_LIMIT"]],
    ["100001000", ["OTR_NEAR_LIMIT"]],
    ["100001001", ["OTR_LIMIT_EXCEEDED"]],
  ])("a first order of %s pieces", (qty, codes) => {
    expect(
      codesOf(gate.monitor().check(order(qty, { member: "M2" }))).filter((code) => code.startsWith("OTR")),
    ).toEqual(codes);
  });

  test("monitors share no state, and work on after an error", () => {
    const [first, second] = [gate.monitor(), gate.monitor()];
    first.apply(entry("a", "100"));
    expect(() => first.apply(entry("b", "1e3"))).toThrow(OrderError);
    expect([exceeds(first, order("1")), exceeds(second, order("1")), exceeds(gate, order("101"))]).toEqual([
      true,
      false,
      false,
    ]);
  });

  test("a state saved in format 1 opens whole", () => {
    const state = JSON.parse(readFileSync(new URL("../fixtures/monitor-state-1.json", import.meta.url), "utf8"));
    const monitor = gate.monitor({ state });
    expect(monitor.save()).toEqual(state);
    // 40 open at 27 000 and 20 bought at 27 000, under a limit of 2 160 000.
    expect(["20", "21"].map((qty) => exceeds(monitor, order(qty)))).toEqual([false, true]);
  });

  test("a state that is damaged, newer, or made with other options is refused", async () => {
    const state = monitorAfter([entry("a", "60")]).save();
    expect(() => gate.monitor({ state: { ...state, format: "tickgate.monitor/2" } })).toThrow("format");
    expect(() => gate.monitor({ state: { ...state, orders: [{ ...state.orders[0], qty: "1e9" }] } })).toThrow(
      "orders.0.qty",
    );
    const other = await createGate({ otr: { executions: "orders" } });
    expect(() => other.monitor({ state })).toThrow(ConfigError);
  });
});
