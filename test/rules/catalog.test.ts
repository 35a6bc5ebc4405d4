import { describe, expect, test } from "vitest";
import { dayOf } from "../../src/model/days.js";
import { createCatalog } from "../../src/rules/catalog/catalog.js";
import { loadCatalog } from "../../src/rules/catalog/load.js";
import { BUNDLED_RULEBOOKS } from "../../src/rules/rulebooks/index.js";

const rulesOn = (config, symbol, date) => createCatalog(config).rules(symbol, date && dayOf(date));
const edited = (market, changes) => ({ ...BUNDLED_RULEBOOKS.find((book) => book.market === market), ...changes });
const tickAt20000 = (rules) => rules.ticks.find(({ from }) => from === "20000").tick;

test("a catalog that loads its validator on demand is the same, and as strict", async () => {
  for (const config of [undefined, {}, { instruments: [{ symbol: "OTP", tick: 1 }] }]) {
    expect((await loadCatalog(config)).rules("OTP", undefined)).toEqual(rulesOn(config, "OTP"));
  }
  for (const config of [null, [], "", 0, { typo: 1 }]) await expect(loadCatalog(config)).rejects.toThrow(/Invalid/);
});

describe("names", () => {
  test.each([
    ["otp", "OTP"],
    [" Mtel ", "MTELEKOM"],
    ["forrás/t", "FORRAS/T"],
    ["FORRA\u0301S/OE", "FORRAS/OE"],
    ["hu0000061726", "OTP"],
    ["DE0007164600", "SAP"],
    ["WT", undefined],
    ["", undefined],
  ])("%j is %s", (name, symbol) => {
    expect(createCatalog().symbolOf(name)).toBe(symbol);
  });

  test("an entry may name a bundled instrument by its ticker", () => {
    expect(rulesOn({ instruments: [{ symbol: "richt", staticPercent: 9 }] }, "RICHTER")).toMatchObject({
      dynamicPercent: "3",
      staticPercent: "9",
    });
  });

  test("an undated ISIN replaces the bundled one, and a dated one joins it", () => {
    const isins = (from) => {
      const catalog = createCatalog({ instruments: [{ symbol: "OTP", isin: "US0378331005", from }] });
      return ["HU0000061726", "US0378331005"].map((isin) => catalog.symbolOf(isin));
    };
    expect(isins(undefined)).toEqual([undefined, "OTP"]);
    expect(isins("2026-01-05")).toEqual(["OTP", "OTP"]);
  });
});

describe("dated entries and versions", () => {
  test("an entry applies from its day, and with no day", () => {
    const config = { instruments: [{ symbol: "OTP", from: "2026-04-06", liquidityBand: 6 }] };
    const ticks = ["2026-04-05", "2026-04-06", undefined].map((date) => tickAt20000(rulesOn(config, "OTP", date)));
    expect(ticks).toEqual(["10", "5", "5"]);
  });

  test("entries apply in order of date, field by field, and a tick replaces a band", () => {
    const instruments = [
      { symbol: "OTP", from: "2026-01-01", tick: "25" },
      { symbol: "OTP", liquidityBand: 1, dynamicPercent: "7", staticPercent: undefined },
    ];
    expect(tickAt20000(rulesOn({ instruments }, "OTP", "2025-12-31"))).toBe("200");
    expect(rulesOn({ instruments }, "OTP", "2026-01-01")).toMatchObject({
      ticks: [{ from: "0", tick: "25" }],
      dynamicPercent: "7",
      staticPercent: "6",
    });
  });

  test("a new instrument is not listed before its day", () => {
    const config = { instruments: [{ symbol: "NEW", market: "main", group: "BEQP", from: "2025-06-02" }] };
    expect(rulesOn(config, "NEW", "2025-06-01")).toBeUndefined();
    expect(rulesOn(config, "NEW", "2025-06-02")).toMatchObject({
      currency: "HUF",
      ticks: "unknown",
      dynamicPercent: "unknown",
    });
  });

  test("an override reaches its market or group, and yields to an instrument's own entry", () => {
    const config = {
      overrides: [
        { market: "beta", phaseRules: false },
        { market: "beta", group: "BMFF", staticPercent: "5" },
      ],
      instruments: [{ symbol: "SXR8", staticPercent: "4" }],
    };
    const seen = ["SAP", "DAXEX", "SXR8", "NAP"]
      .map((symbol) => rulesOn(config, symbol))
      .map((rules) => [rules.phaseRules, rules.staticPercent]);
    expect(seen).toEqual([
      [false, "10"],
      [false, "5"],
      [false, "4"],
      [true, "10"],
    ]);
  });

  test("maxQty lowers the exchange's maximum and never raises it", () => {
    const maxQty = (given) => rulesOn({ instruments: [{ symbol: "OTP", maxQty: given }] }, "OTP").maxQty;
    expect([maxQty("5000"), maxQty("1000000000")]).toEqual(["5000", "999999999"]);
  });

  test("the day picks the version, and a day before the first uses the first", () => {
    const config = { rulebooks: [edited("xtend", { from: "2026-04-06", resolution: "1/Xtend/2026" })] };
    const seen = ["2024-03-31", "2024-04-01", "2026-04-05", "2026-04-06", undefined].map((date) =>
      rulesOn(config, "NAP", date),
    );
    expect(seen.map(({ rulebook, inForce }) => [rulebook.from, inForce])).toEqual([
      ["2024-04-01", false],
      ["2024-04-01", true],
      ["2024-04-01", true],
      ["2026-04-06", true],
      ["2026-04-06", true],
    ]);
    expect(seen[3].citations.lis).toBe("1/Xtend/2026 §9");
  });

  test("the same market and date replaces a bundled version, for that catalog alone", () => {
    const catalog = createCatalog({ rulebooks: [edited("xtend", { instruments: [] })] });
    expect([catalog.versions.length, catalog.symbolOf("NAP")]).toEqual([5, undefined]);
    expect(createCatalog().symbolOf("NAP")).toBe("NAP");
  });

  test("a share is delisted, or moves to another market, with a new version", () => {
    const config = {
      rulebooks: [edited("main", { from: "2026-01-05", instruments: [{ symbol: "NAP", group: "BEQS" }] })],
    };
    const markets = (symbol) => ["2026-01-02", "2026-01-05"].map((date) => rulesOn(config, symbol, date)?.market);
    expect([markets("NAP"), markets("OTP")]).toEqual([
      ["xtend", "main"],
      ["main", undefined],
    ]);
  });
});

test("a share that a new version renames is known by both names, on every day", () => {
  const instruments = [{ symbol: "SAPSE", isin: "DE0007164600", group: "BETA", liquidityBand: 1 }];
  const catalog = createCatalog({ rulebooks: [edited("beta", { from: "2026-04-06", instruments })] });
  expect(["SAP", "SAPSE", "DE0007164600"].map((name) => catalog.symbolOf(name))).toEqual(["SAP", "SAP", "SAP"]);
  expect(["2026-04-02", "2026-04-07"].map((date) => tickAt20000(catalog.rules("SAP", dayOf(date))))).toEqual([
    "5",
    "200",
  ]);
});

describe("prices, rates and suspensions", () => {
  test("a dated price holds on its day alone, and an undated one on the others and with no day", () => {
    const dated = [
      { instrument: "OTP", date: "2025-06-03", lastPrice: "3", auctionPrice: "30" },
      { instrument: "otp", date: "2025-06-02", lastPrice: "2" },
    ];
    const pricesOn = (prices, date) =>
      ["lastPrice", "auctionPrice"].map((key) => rulesOn({ prices }, "OTP", date)[key]);
    expect([pricesOn(dated, "2025-06-02"), pricesOn(dated, "2025-06-04"), pricesOn(dated)]).toEqual([
      ["2", null],
      [null, null],
      ["3", "30"],
    ]);
    const all = [...dated, { instrument: "OTP", lastPrice: "1" }];
    expect([pricesOn(all, "2025-06-02"), pricesOn(all, "2025-06-04"), pricesOn(all)]).toEqual([
      ["2", null],
      ["1", null],
      ["1", "30"],
    ]);
  });

  test.each([
    ["2025-05-29", null],
    ["2025-05-30", "404"],
    ["2025-06-02", "403.6"],
    ["2025-06-06", "403.6"],
    ["2025-06-07", null],
    [undefined, "403.6"],
  ])("on %s the rate is %s", (date, hufPerEur) => {
    const rates = { "2025-05-30": { HUF: "403.6" }, "2025-05-29": { HUF: "404" } };
    expect(rulesOn({ rates }, "OTP", date).rates.hufPerEur).toBe(hufPerEur);
    expect(rulesOn({ rates }, "GSPARK", date).rates).toMatchObject({ hufPerEur, ownPerEur: "1" });
  });

  test("the age at which a rate is stale can be set", () => {
    const config = { rates: { "2025-05-30": { HUF: "403.6" } }, rateMaxAgeDays: 8 };
    expect(rulesOn(config, "OTP", "2025-06-07").rates.hufPerEur).toBe("403.6");
  });

  test("with no day, only a suspension with no end holds", () => {
    const suspensions = [
      { instrument: "OTP", from: "2025-06-02", to: "2025-06-03" },
      { instrument: "MOL", from: "2025-06-02" },
    ];
    expect(["OTP", "MOL"].map((symbol) => rulesOn({ suspensions }, symbol).negotiatedSuspended)).toEqual([false, true]);
  });
});

test("where several limits fit a trader, the lowest of each kind holds", () => {
  const catalog = createCatalog({
    traderLimits: [
      { trader: "T", member: "M1", maxValue: "500", maxQty: "9" },
      { trader: "T", maxValue: "100" },
      { trader: "U", member: "M1", maxQty: 0 },
    ],
  });
  expect(catalog.limitedTraders).toEqual(["T", "U"]);
  expect(catalog.traderLimit("M1", "T")).toEqual({ maxValueHuf: "100", maxQty: "9" });
  expect(catalog.traderLimit("M2", "T")).toEqual({ maxValueHuf: "100", maxQty: null });
  expect([catalog.traderLimit("M1", "U").maxQty, catalog.traderLimit("M2", "U")]).toEqual(["0", undefined]);
});

test("column and value maps name their fields as in code", () => {
  const { readOptions } = createCatalog({
    columns: { Azon: "order_id", Note: null },
    values: { book_or_cancel: { I: true }, side: { "-": "" } },
  });
  expect(readOptions).toEqual({
    columns: { Azon: "orderId", Note: null },
    values: { bookOrCancel: { I: "true" }, side: { "-": "" } },
  });
});

describe("notices", () => {
  const notices = (config, ...pairs) =>
    createCatalog(config).notices(pairs.map(([market, date]) => [market, dayOf(date), market !== "xbond"]));

  test("one notice covers every stale rulebook, and one every year with no calendar", () => {
    const [bands, calendar, ...more] = notices(
      {},
      ["main", "2028-01-03"],
      ["beta", "2029-01-03"],
      ["main", "2022-01-03"],
    );
    expect(bands).toMatch(/main from 2024-12-23, beta from 2025-04-01.*rulebook export/);
    expect([calendar, more]).toEqual([expect.stringContaining("2022, 2028, 2029"), []]);
    expect(notices({ calendar: { closed: ["2028-03-15"] } }, ["xbond", "2028-01-03"])).toEqual([]);
  });
});
