import { describe, expect, test } from "vitest";
import { readInstruments } from "../../src/io/reference-data/index.js";
import { parseConfig } from "../../src/rules/config/index.js";
import { ENGINES } from "../support/engines.js";
import { entry } from "../support/events.js";

const BUX = { pattern: "BUX####", market: "derivatives", group: "index_futures", contractSize: "10", tick: "10" };
const CONFIG = {
  instruments: [{ symbol: "BUX2703", tick: "5" }, BUX, { pattern: "BUX28##", from: "2025-06-03", tick: "20" }],
  marketMakers: [{ member: "M1", instrument: "bux2612" }],
};

describe.each(ENGINES)("an instrument pattern on $engine", async ({ createGate }) => {
  const gate = await createGate(CONFIG);

  test.each([
    ["BUX2612", "100010", []],
    ["bux2612", "100010", []],
    ["BUX2612", "100005", ["PRICE_OFF_TICK"]],
    ["BUX2703", "100005", []],
    ...["BUX261", "BUX26120", "BUX26Z2", "BUX####", "XBUX2612"].map((name) => [name, "100010", ["UNKNOWN_INSTRUMENT"]]),
  ])("%s at %s gets %j", (instrument, price, codes) => {
    const { findings } = gate.check({ instrument, side: "buy", price, qty: "1" });
    expect(findings.filter(({ severity }) => severity !== "info").map(({ code }) => code)).toEqual(codes);
  });

  test("a dated pattern changes the symbols that it fits, from its day", () => {
    const ticks = (symbol) => ["2025-06-02", "2025-06-03"].map((time) => gate.tickAt(symbol, "1000", { time }));
    expect([ticks("BUX2803"), ticks("BUX2903")].join(" ")).toBe("10,20 10,10");
  });

  test("each symbol is an instrument of its own, in any case", async () => {
    const events = ["BUX2612", "bux2612", "BUX2706"].map((instrument, orderId) => entry({ instrument, orderId }));
    expect((await gate.score(events)).otr).toMatchObject([
      { instrument: "BUX2612", market: "derivatives", orderCount: 2, marketMaker: true },
      { instrument: "BUX2706", market: "derivatives", orderCount: 1, marketMaker: false },
    ]);
  });

  test("a search finds one by its whole symbol", () => {
    expect(gate.searchInstruments("bux2612")[0]).toMatchObject({ symbol: "BUX2612", group: "index_futures" });
  });
});

test.each([
  [{ ...BUX, pattern: "BUX" }, "pattern"],
  [{ ...BUX, symbol: "BUX2612" }, "symbol"],
  [{ ...BUX, aliases: ["B"] }, "aliases"],
  [{ ...BUX, pattern: undefined }, "symbol"],
  [{ ...BUX, group: undefined }, "group"],
])("%j is refused for its %s", (instrument, key) => {
  expect(() => parseConfig({ instruments: [instrument] })).toThrow(
    expect.objectContaining({ issues: [expect.objectContaining({ path: `instruments[0].${key}` })] }),
  );
});

test.each([
  "symbol,market,group,contract_size,tick\nBUX####,derivatives,index_futures,10,10\n",
  "pattern,market,group,contract_size,tick\nBUX####,derivatives,index_futures,10,10\n",
])("a table gives one: %j", async (table) => {
  expect(await readInstruments(table, "instruments.csv")).toEqual({ instruments: [BUX] });
});
