import { expect, test } from "vitest";
import { ConfigError } from "../../src/model/errors.js";
import { onBothEngines } from "../engine/checks/support.js";

const failsAt = (field) => expect.objectContaining({ name: "OrderError", field });

onBothEngines("price tools", { prices: [{ instrument: "OTP", lastPrice: "27000", auctionPrice: "26010" }] }, (gate) => {
  test.each([
    ["OTP", "27063", "down", "27060"],
    ["OTP", "27063", "up", "27070"],
    ["OTP", "27064.99", "nearest", "27060"],
    ["OTP", 27065, undefined, "27070"],
    ["otp", "27060.0", "up", "27060"],
    ["OTP", "19999", "up", "20000"],
    ["OTP", "20004", "down", "20000"],
    ["OTP", "0.00001", "nearest", "0.0001"],
    ["CERT", "0.01", "up", "0.1"],
  ])("%s at %s rounds %s to %s", (instrument, price, direction, rounded) => {
    expect(gate().roundToTick(instrument, price, direction)).toBe(rounded);
  });

  test.each([
    ["19990", 4, "20020"],
    ["20020", -4, "19990"],
    ["27063", 1, "27070"],
    ["27063", -1, "27060"],
    ["0.0003", -1_000_000, "0.0001"],
    ["27000", Number.MAX_SAFE_INTEGER, "92233720360"],
  ])("%s stepped by %i is %s", (price, ticks, stepped) => {
    expect(gate().stepPrice("OTP", price, ticks)).toBe(stepped);
  });

  test("the tick depends on the price and the type", () => {
    expect([
      gate().tickAt("OTP", "19999.99"),
      gate().tickAt("OTP", "20000"),
      gate().tickAt("OTP", "20000", { type: "lis" }),
    ]).toEqual(["5", "10", "0.0001"]);
  });

  test("corridors come from the price list unless the caller gives a price", () => {
    expect(gate().corridors("OTP").static).toEqual({
      reference: "26010",
      percent: "6",
      low: "24449.4",
      high: "27570.6",
      lowestPrice: "24450",
      highestPrice: "27570",
    });
    expect(gate().corridors("OTP", { lastPrice: 20000 }).extended).toMatchObject({
      percent: "6",
      low: "18800",
      high: "21200",
    });
    expect(gate().corridors("MOL")).toEqual({ dynamic: null, static: null, extended: null });
  });

  test.each([
    ["27570", "nothing", [], null],
    ["27580", "volatility_interruption", ["static"], { minSeconds: 180, maxSeconds: 210 }],
    ["25380", "volatility_interruption", ["dynamic"], { minSeconds: 180, maxSeconds: 210 }],
    ["25370", "extended_volatility_interruption", ["dynamic", "extended"], { minSeconds: 360, maxSeconds: 420 }],
  ])("a trade at %s starts %s", (price, starts, outside, duration) => {
    expect(gate().tradeImpact("OTP", price)).toMatchObject({ starts, outside, duration });
  });

  test("a trade is not called harmless while a reference price is missing", () => {
    expect(gate().tradeImpact("MOL", "3000", { lastPrice: "3000" }).starts).toBe("unknown");
  });

  test("the band follows the average daily number of trades", () => {
    const trades = [0, "9.99", 10, 79, 80, 599, 600, 1999, 2000, 8999, 9000];
    expect(trades.map((count) => gate().liquidityBand(count))).toEqual([1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6]);
  });

  test.each([
    ["instrument", (tools) => tools.tickAt("OTPP", "1")],
    ["instrument", (tools) => tools.tickAt(undefined, "1")],
    ["instrument", (tools) => tools.tickAt("FUTURE", "1")],
    ["instrument", (tools) => tools.phaseAt("GRAIN_OPTION", "2025-06-02T12:00")],
    ["price", (tools) => tools.roundToTick("OTP", "1,5")],
    ["price", (tools) => tools.roundToTick("OTP", "0")],
    ["price", (tools) => tools.roundToTick("OTP", "92233720369")],
    ["price", (tools) => tools.roundToTick("CERT", "0.05", "down")],
    ["price", (tools) => tools.roundToTick("OTP", "92233720361", "up")],
    ["direction", (tools) => tools.roundToTick("OTP", "1", "sideways")],
    ["ticks", (tools) => tools.stepPrice("OTP", "1", 1.5)],
    ["options", (tools) => tools.corridors("OTP", { last: "1" })],
    ["lastPrice", (tools) => tools.corridors("OTP", { lastPrice: "-1" })],
    ["time", (tools) => tools.phaseAt("OTP", "tomorrow")],
    ["averageDailyTrades", (tools) => tools.liquidityBand(-1)],
    ["limit", (tools) => tools.searchInstruments("O", { limit: 0 })],
    ["market", (tools) => tools.exportRulebook("nyse")],
    [
      "expireDate",
      (tools) => tools.expiryOf({ instrument: "OTP", tif: "gtd", time: "2025-06-02", expireDate: "2025-06-01" }),
    ],
  ])("a bad %s throws (%#)", (field, call) => {
    expect(() => call(gate())).toThrow(failsAt(field));
  });
});

onBothEngines("clock tools", {}, (gate) => {
  test.each([
    ["OTP", "2025-06-02T08:14:59", "ENDTR", "2025-06-02T08:15:00+02:00"],
    ["OTP", "2025-06-02T07:00:29Z", "OCALL TRADE", "2025-06-02T09:00:30+02:00"],
    ["OTP", "2025-06-02T17:05:29", "CCALL TRDAC POSTR", "2025-06-02T17:05:30+02:00"],
    ["OTP", "2025-06-02T17:05:30", "TRDAC POSTR", "2025-06-02T17:15:00+02:00"],
    ["OTP", "2025-06-06T17:20:00", "ENDTR", "2025-06-10T08:15:00+02:00"],
    ["OTP", "2025-10-23T10:00:00", "ENDTR", "2025-10-27T08:15:00+01:00"],
    ["AUCTIONED", "2025-06-02T11:30:00", "ICALL BETW", "2025-06-02T11:30:30+02:00"],
    ["CERT", "2025-06-02T12:00:00", "XPREC XCALL", "2025-06-02T17:00:00+02:00"],
    ["CERT", "2025-06-02T17:00:00", "XCALL POSTR", "2025-06-02T17:00:30+02:00"],
    ["FUTURE", "2025-06-02T09:01:00", "BETW", "2025-06-02T09:02:00+02:00"],
    ["GRAIN", "2025-06-02T16:05:59", "CCALL ENDTR", "2025-06-02T16:06:00+02:00"],
  ])("%s at %s can be %s, until %s", (instrument, time, phases, next) => {
    expect(gate().phaseAt(instrument, time)).toMatchObject({
      phases: phases.split(" "),
      open: phases !== "ENDTR",
      next: { time: next },
    });
  });

  test("with no time it is now", () => {
    const before = Date.now() - 1000;
    // In the hour that autumn repeats, the offset may be that of its first pass.
    expect(Date.parse(gate().phaseAt("OTP").time) - before).toBeGreaterThan(-3_600_000);
  });

  test.each([
    [{}, "2025-06-06T17:20:00+02:00"],
    [{ time: "2025-06-06T17:20:00" }, "2025-06-10T17:20:00+02:00"],
    [{ instrument: "OPTION" }, "2025-06-06T17:00:00+02:00"],
    [{ tif: "gtd", expireDate: "2025-12-01" }, "2025-12-01T17:20:00+01:00"],
    [{ tif: "gtd", expireDate: "2025-12-28" }, "2025-12-23T17:20:00+01:00"],
    [{ tif: "ioc" }, "2025-06-06T10:00:00+02:00"],
    [{ tif: "gtc" }, null],
  ])("%j expires at %s", (fields, expiry) => {
    expect(gate().expiryOf({ instrument: "OTP", time: "2025-06-06T10:00:00", ...fields })).toBe(expiry);
  });
});

onBothEngines("instrument and rulebook tools", {}, (gate) => {
  test.each([
    ["otp", ["OTP", "ETFBUXOTP", "ETFCETOPOTP"]],
    ["mtel", ["MTELEKOM"]],
    ["forrás", ["FORRAS/OE", "FORRAS/T"]],
    ["DE0007164600", ["SAP"]],
    ["munchener", ["MUNICHRE"]],
    ["wabberers", ["WABERERS"]],
    ["RICHTER.BD", ["RICHTER"]],
    ["zzzzzz", []],
  ])("searching for %s finds %j", (query, symbols) => {
    expect(
      gate()
        .searchInstruments(query)
        .map(({ symbol }) => symbol),
    ).toEqual(symbols);
  });

  test("a search can be narrowed", () => {
    expect(gate().searchInstruments("", { market: "xtend", limit: 100 })).toHaveLength(21);
    expect(gate().searchInstruments("")).toHaveLength(20);
  });

  test("a description says where each value comes from", () => {
    expect(gate().describeInstrument("astrasun")).toMatchObject({
      liquidityBand: 1,
      sources: {
        currency: { origin: "assumed" },
        lisMinHuf: { rule: "15/Xtend/2024 §9", origin: "resolution" },
        negotiatedMin: { origin: null },
      },
    });
    expect(gate().describeInstrument("DECLARED").sources.ticks.origin).toBe("configuration");
  });

  test("what a caller is given can be changed without harm", () => {
    const before = JSON.stringify([
      gate().describeInstrument("OTP"),
      gate().exportRulebook("main"),
      gate().rulebooks(),
    ]);
    gate().describeInstrument("OTP").ticks.length = 0;
    gate().exportRulebook("main").liquidityBands[4].ticks[17].tick = "1";
    gate().phaseAt("OTP", "2025-06-02T10:00").phases.push("VOLA");
    gate().rulebooks()[0].from = "";
    expect(JSON.stringify([gate().describeInstrument("OTP"), gate().exportRulebook("main"), gate().rulebooks()])).toBe(
      before,
    );
  });

  test("a diff names each change, and ignores order", async () => {
    const [before, after] = [gate().exportRulebook("xbond"), gate().exportRulebook("xbond")];
    after.groups[0].otrCount.max = 2000;
    after.groups[1].orderTypes.reverse();
    after.groups.reverse();
    after.instruments.push({ symbol: "NEW", group: "BCXF" });
    delete after.maxQty;
    expect(await gate().diffRulebooks(before, after)).toEqual([
      { path: "maxQty", before: "999999999" },
      { path: "groups[BCXF].otrCount.max", before: 1000, after: 2000 },
      { path: "instruments[NEW]", after: { symbol: "NEW", group: "BCXF" } },
    ]);
    await expect(gate().diffRulebooks(before, {})).rejects.toThrow(ConfigError);
  });
});
