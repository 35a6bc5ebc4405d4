import { describe, expect, test, vi } from "vitest";
import { ENGINES } from "../../support/engines.js";
import { allCodes, at, DAY, flagged, ids, monitorOn, order, PRICES } from "./support.js";

describe.each(ENGINES)("prices and rates on $engine", ({ createGate }) => {
  test("a price wins over the price list, dated or not, and an order's own wins over it", async () => {
    const gate = await createGate({ prices: [...PRICES, { instrument: "OTP", date: DAY, lastPrice: "27000" }] });
    expect(flagged(gate.check(order()))).toEqual([]);
    // OTP's dynamic corridor is 3 %: 26 000 × 1.03 = 26 780.
    gate.setPrices([{ instrument: "otp", lastPrice: "26000" }]);
    expect(gate.check(order()).findings[0]).toMatchObject({ code: "OUTSIDE_DYNAMIC_CORRIDOR", limit: "26780" });
    expect(gate.prices("OTP")).toEqual({ lastPrice: "26000", auctionPrice: "27000" });
    expect(gate.corridors("OTP").dynamic.high).toBe("26780");
    expect(flagged(gate.check(order("", { lastPrice: "27000" })))).toEqual([]);
    gate.setPrices([{ instrument: "OTP", lastPrice: null }]);
    expect(flagged(gate.check(order()))).toEqual([]);
  });

  test("a price that comes back is seen on every day that shares its rules", async () => {
    const gate = await createGate();
    const outside = (time) => flagged(gate.check(order("", { time }))).length > 0;
    const answers = [
      ["27000", at("00")],
      ["20000", at("00", "2025-06-03")],
      ["27000", at("00")],
    ].map(([lastPrice, time]) => {
      gate.setPrices([{ instrument: "OTP", lastPrice }]);
      return outside(time);
    });
    expect(answers).toEqual([false, true, false]);
  });

  test("a missing price stops being reported once it is set", async () => {
    const gate = await createGate();
    const missing = () => gate.check(order()).findings.find(({ code }) => code === "REFERENCE_PRICE_MISSING")?.field;
    expect(missing()).toBe("lastPrice");
    gate.setPrices([{ instrument: "OTP", lastPrice: 27000 }]);
    expect(missing()).toBe("auctionPrice");
    gate.setPrices([{ instrument: "OTP", auctionPrice: 27000n }]);
    expect(missing()).toBeUndefined();
  });

  test("a monitor follows both, and loses nothing", async () => {
    const monitor = await monitorOn(createGate, { controls: [{ collarPercent: "1" }] });
    const euros = (id, qty) => order(id, { instrument: "GSPARK", price: "250", qty });
    monitor.submit(order("A"));
    expect(flagged(monitor.submit(euros("B", "99001")))).toEqual(["FX_RATE_MISSING"]);
    monitor.gate.setPrices([{ instrument: "OTP", lastPrice: "27500" }]);
    // At 400 HUF a euro, 250 EUR × 99 000 is exactly the maximum of 9.9 billion HUF.
    monitor.gate.setRates({ "2025-05-30": { huf: "400" } });
    expect(flagged(monitor.submit(order("C")))).toEqual(["PRICE_COLLAR_EXCEEDED"]);
    expect(flagged(monitor.submit(euros("D", "99001")))).toEqual(["VALUE_ABOVE_MAX"]);
    expect(flagged(monitor.apply({ ...euros("E", "99001"), event: "new" }))).toEqual(["VALUE_ABOVE_MAX"]);
    expect(flagged(monitor.gate.check(euros("", "99000")))).toEqual([]);
    expect(ids(monitor.openOrders())).toEqual(["B", "E", "A"]);
  });

  test("rates join those of the configuration", async () => {
    const gate = await createGate({ rates: { "2025-05-30": { HUF: "400", USD: "1.1" } } });
    const euros = order("", { instrument: "GSPARK", price: "250", qty: "99000" });
    gate.setRates({ "2025-05-30": { USD: "1.2" } });
    expect(flagged(gate.check(euros))).toEqual([]);
    gate.setRates({ "2025-05-30": { HUF: "400.00000001" } });
    expect(flagged(gate.check(euros))).toEqual(["VALUE_ABOVE_MAX"]);
    expect(gate.marketData()).toEqual({ prices: [], rates: { "2025-05-30": { USD: "1.2", HUF: "400.00000001" } } });
  });

  test("a run of score keeps the prices that it started with, and another gate has its own", async () => {
    const [gate, other] = [await createGate(), await createGate()];
    gate.setPrices([{ instrument: "OTP", lastPrice: "26000" }]);
    const run = gate.score([{ ...order("A"), event: "new", member: "M1" }]);
    gate.setPrices([{ instrument: "OTP", lastPrice: "27000" }]);
    expect((await run).findings.OUTSIDE_DYNAMIC_CORRIDOR).toBe(1);
    expect(allCodes(other.check(order()))).toContain("REFERENCE_PRICE_MISSING");
  });

  test.each([
    [{ instrument: "OPT", lastPrice: "1" }, "instrument"],
    [{ instrument: "OTP", lastPrice: "0" }, "lastPrice"],
    [{ instrument: "OTP", lastPrice: "-1" }, "lastPrice"],
    [{ instrument: "OTP", lastPrice: "1.000000001" }, "lastPrice"],
    [{ instrument: "OTP", auctionPrice: Number.NaN }, "auctionPrice"],
    [{ instrument: "OTP", last: "1" }, "prices"],
    [{ instrument: "OTP" }, "lastPrice"],
    [null, "prices"],
  ])("%j is refused, and so is the rest of its batch", async (bad, field) => {
    const gate = await createGate({ prices: PRICES });
    expect(() => gate.setPrices([{ instrument: "MOL", lastPrice: "1" }, bad])).toThrow(
      expect.objectContaining({ field }),
    );
    expect(gate.prices("MOL").lastPrice).toBe("3000");
  });

  test.each([
    [[]],
    [{ "2025-02-30": { HUF: "1" } }],
    [{ "2025-05-30": { FORINT: "1" } }],
    [{ "2025-05-30": { HUF: "0" } }],
  ])("the rates %j are refused", async (rates) => {
    const gate = await createGate();
    expect(() => gate.setRates(rates)).toThrow(expect.objectContaining({ name: "OrderError" }));
    expect(gate.marketData().rates).toEqual({});
  });

  test("a listener hears of each change until it unsubscribes", async () => {
    const monitor = await monitorOn(createGate);
    const listener = vi.fn();
    const unsubscribe = monitor.subscribe(listener);
    monitor.gate.setPrices(PRICES);
    monitor.submit(order("A"));
    monitor.halt();
    monitor.check(order());
    monitor.submit(order("B"));
    expect(listener).toHaveBeenCalledTimes(3);
    unsubscribe();
    monitor.resume();
    monitor.gate.setPrices(PRICES);
    expect(listener).toHaveBeenCalledTimes(3);
  });
});
