import { expect, test } from "vitest";
import { codesOf, ORDER, onBothEngines } from "../engine/checks/support.js";

const MAIN = "550/2013 (356/2024)";
const config = { traderLimits: [{ trader: "T1", maxValue: "50000000", maxQty: "10000" }] };

onBothEngines("what a finding says", config, (gate) => {
  const findingOf = (code, changes, language = "en") =>
    gate()
      .check({ ...ORDER, ...changes }, { language })
      .findings.find((finding) => finding.code === code);

  test.each([
    ["UNKNOWN_INSTRUMENT", { instrument: "RICHTRE" }, { field: "instrument", suggestions: ["RICHTER"] }],
    ["PRICE_MISSING", { type: "oco" }, { field: "stopPrice" }],
    ["PRICE_MISSING", { type: "quote" }, { field: "askPrice" }],
    ["PRICE_INVALID", { stopPrice: "-5" }, { field: "stopPrice", actual: "-5" }],
    ["PRICE_INVALID", { instrument: "CERT", price: "0.05" }, { field: "price", actual: "0.05", limit: "0.1" }],
    [
      "PRICE_OFF_TICK",
      { price: "27063" },
      { field: "price", actual: "27063", tick: "10", below: "27060", above: "27070", rule: `${MAIN} §2` },
    ],
    ["PRICE_OFF_TICK", { price: "19999" }, { tick: "5", below: "19995", above: "20000" }],
    ["PRICE_OFF_TICK", { price: 0.1 + 0.2 }, { actual: "0.30000000000000004", below: "0.3", above: "0.3001" }],
    ["PRICE_OFF_TICK", { type: "stop", stopPrice: "27001" }, { field: "stopPrice", below: "27000" }],
    ["PRICE_OFF_TICK", { instrument: "SAP", price: "27001" }, { rule: "4/BÉTa/2025 §9" }],
    ["QTY_INVALID", { type: "quote", askPrice: "27010", askQty: "0.5" }, { field: "askQty", actual: "0.5" }],
    [
      "QTY_ABOVE_MAX",
      { price: "1", qty: "1000000000" },
      { field: "qty", actual: "1000000000", limit: "999999999", maxQty: "999999999" },
    ],
    ["QTY_ABOVE_MAX", { price: "30000", qty: "1000000000" }, { maxQty: "330000" }],
    [
      "VALUE_ABOVE_MAX",
      { qty: "400000" },
      { actual: "10800000000", limit: "9900000000", currency: "HUF", maxQty: "366666", rule: `${MAIN} §7` },
    ],
    ["VALUE_ABOVE_MAX", { type: "quote", askPrice: "30000", askQty: "330001" }, { field: "askQty", maxQty: "330000" }],
    [
      "VALUE_ABOVE_MAX",
      { instrument: "BOND_USD", price: "125", qty: "24751" },
      { actual: "9900400000", maxQty: "24750" },
    ],
    [
      "VALUE_ABOVE_MAX",
      { instrument: "FUTURE", qty: "100000" },
      { maxQty: "92592", rule: `${MAIN} Derivative Market §1` },
    ],
    ["TRADER_LIMIT_EXCEEDED", { trader: "T1", qty: "2000" }, { actual: "54000000", limit: "50000000", maxQty: "1851" }],
    [
      "ICEBERG_PEAK_TOO_SMALL",
      { type: "iceberg", peakQty: "10" },
      { field: "peakQty", actual: "270000", limit: "1500000", minQty: "56" },
    ],
    [
      "ICEBERG_TOTAL_TOO_SMALL",
      { type: "iceberg", peakQty: "60" },
      { field: "qty", limit: "15000000", minQty: "556", rule: `${MAIN} §9` },
    ],
    [
      "ICEBERG_TOTAL_TOO_SMALL",
      { instrument: "OXOTECH", type: "iceberg", price: "10", time: "2025-06-10T10:00" },
      { limit: "10000", currency: "EUR", minQty: "1001", rule: "15/Xtend/2024 §5" },
    ],
    [
      "NEGOTIATED_BELOW_MIN",
      { type: "negotiated", instrument: "GSPARK", price: "30" },
      { actual: "3000", limit: "100000", currency: "EUR", minQty: "3334" },
    ],
    ["LIS_BELOW_MIN", { type: "lis" }, { limit: "150000000", minQty: "5556", rule: `${MAIN} §4.3` }],
    [
      "ORDER_TYPE_NOT_ALLOWED",
      { instrument: "XB", type: "stop" },
      { field: "type", actual: "stop", allowed: ["limit", "market", "quote"], rule: "12/Xbond/2023 §2" },
    ],
    [
      "RESTRICTION_NOT_ALLOWED",
      { instrument: "AUCTIONED", restriction: "auction", bookOrCancel: true },
      { field: "bookOrCancel" },
    ],
    ["COMBINATION_NOT_ALLOWED", { type: "stop", tif: "ioc" }, { field: "tif" }],
    ["COMBINATION_NOT_ALLOWED", { type: "oco", restriction: "auction" }, { field: "restriction" }],
    [
      "EXPIRY_INVALID",
      { tif: "gtd", expireDate: "2025-06-01" },
      { field: "expireDate", actual: "2025-06-01", limit: "2025-06-02" },
    ],
    ["MARKET_CLOSED", { time: "2025-06-02T16:00:00Z" }, { field: "time", actual: "18:00:00", limit: "17:20:00" }],
    ["PHASE_NOT_ALLOWED", { time: "2025-06-02T17:16:00" }, { field: "tif", actual: "POSTR" }],
    [
      "OUTSIDE_DYNAMIC_CORRIDOR",
      { lastPrice: "26010" },
      { actual: "27000", limit: "26790.3", below: "26790", rule: `${MAIN} §10` },
    ],
    [
      "OUTSIDE_STATIC_CORRIDOR",
      { type: "quote", askPrice: "27010", auctionPrice: "30010" },
      { field: "askPrice", limit: "28209.4", above: "28210" },
    ],
    ["REFERENCE_PRICE_MISSING", { lastPrice: "27000" }, { field: "auctionPrice" }],
    ["VALUE_UNKNOWN", { type: "market", price: undefined }, { field: "lastPrice" }],
    [
      "RULE_UNKNOWN",
      { instrument: "CYBERG", type: "lis" },
      { field: "type", rule: "15/Xtend/2024 §9", message: expect.stringContaining("lisMinHuf") },
    ],
    ["QUALIFIER_INVALID", { investmentQualifier: 21 }, { field: "investmentQualifier", actual: "21" }],
    ["ACCOUNT_MISSING", { instrument: "FUTURE", capacity: "agent" }, { field: "account", rule: `${MAIN} Annex 2` }],
  ])("%s on %o", (code, changes, expected) => {
    expect(findingOf(code, changes)).toMatchObject(expected);
  });

  test("the quantity that a finding offers passes, and one step further does not", () => {
    const order = { instrument: "BOND_USD", price: "99.1237", qty: "900000" };
    const { maxQty } = findingOf("VALUE_ABOVE_MAX", order);
    const codes = (qty) => codesOf(gate().check({ ...ORDER, ...order, qty }));
    expect([codes(maxQty), codes(BigInt(maxQty) + 1n)]).toEqual([[], ["VALUE_ABOVE_MAX"]]);
  });

  test("no price is offered below the lowest valid one", () => {
    const finding = findingOf("PRICE_OFF_TICK", { price: "0.00005" });
    expect([finding.below, finding.above]).toEqual([undefined, "0.0001"]);
  });

  test("Hungarian has decimal commas in the message, and points in the details", () => {
    expect(findingOf("PRICE_OFF_TICK", { price: "100.03", time: "2025-04-01T10:00" }, "hu")).toMatchObject({
      message: "Az ár (100,03) nem illeszkedik az árlépésközhöz (0,05). A legközelebbi érvényes árak: 100 és 100,05.",
      above: "100.05",
    });
  });

  test("every amount in a message is grouped by thousands, whatever its size", () => {
    const iceberg = { type: "iceberg", price: "27000", qty: "1000", peakQty: "10" };
    expect(findingOf("ICEBERG_PEAK_TOO_SMALL", iceberg).message).toMatch(/270 000 HUF.*1 500 000 HUF/);
    expect(findingOf("PRICE_OFF_TICK", { price: "1000.12345" }, "hu").message).toContain("(1 000,12345)");
  });

  test("Hungarian names order types and validities as the resolutions do", () => {
    const { message, actual } = findingOf("COMBINATION_NOT_ALLOWED", { type: "trailing_stop", tif: "ioc" }, "hu");
    expect([message, actual]).toEqual([expect.stringContaining("Most rész (IOC) és Trailing Stop"), "ioc"]);
  });

  test("a name cannot put control characters into a message", () => {
    expect(findingOf("UNKNOWN_INSTRUMENT", { instrument: "\u001b[2Jx" }).message).toContain('"\\u001b[2Jx"');
  });
});
