import { describe, expect, test } from "vitest";
import { CLOSED_WEEKDAYS } from "../../../src/rules/rulebooks/closed-days.js";
import { ENGINES } from "../../support/engines.js";
import { hasShared } from "../../support/shared.js";
import { bookOf, csvRows } from "./sources.js";

describe.skipIf(!hasShared)("against public data", () => {
  test("closed weekdays", () => {
    expect(CLOSED_WEEKDAYS).toEqual(csvRows("bse-closed-weekdays.csv").flat());
  });

  test("ISINs of the main market", () => {
    const bundled = bookOf("main").instruments.flatMap(({ symbol, isin }) => (isin ? [[symbol, isin]] : []));
    expect(Object.fromEntries(bundled)).toEqual(Object.fromEntries(csvRows("bse-isins.csv")));
  });

  describe.each(ENGINES)("on $engine", ({ createGate }) => {
    const isOffTick = (gate, order) =>
      gate.check({ side: "buy", qty: "1", ...order }).findings.some(({ code }) => code === "PRICE_OFF_TICK");

    test("all 708 prices that OTP traded at are on its tick, and none is one forint higher", async () => {
      const gate = await createGate();
      const prices = csvRows("otp-daily-prices.csv").flatMap((row) => row.slice(1, 5));
      expect(prices).toHaveLength(708);
      expect(prices.filter((price) => isOffTick(gate, { instrument: "OTP", price }))).toEqual([]);
      expect(prices.filter((price) => !isOffTick(gate, { instrument: "OTP", price: Number(price) + 1 }))).toEqual([]);
    });

    test("the 114 cells of the EU tick table", async () => {
      const gate = await createGate();
      const byBand = ["AMIXA", "AKKO", "4IG", "MOL", "OTP", "GRANIT"];
      const cells = csvRows("rts11-ticks.csv").flatMap(([from, , ...ticks]) =>
        ticks.map((tick, band) => [byBand[band], from, tick]),
      );
      expect(cells).toHaveLength(114);
      for (const [instrument, from, tick] of cells) {
        // Doubles hold these sums to far more than the six decimals that are kept.
        const past = (ticks) => (Number(from) + ticks * tick).toFixed(6);
        expect(gate.tickAt(instrument, past(from === "0" ? 1 : 0))).toBe(tick);
        const offTick = [1, 1.2, 1.5, 2].map((ticks) => isOffTick(gate, { instrument, price: past(ticks) }));
        expect(offTick, `${instrument} from ${from}`).toEqual([false, true, true, false]);
      }
    });
  });
});
