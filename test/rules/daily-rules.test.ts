import { describe, expect, test } from "vitest";
import { dayOf } from "../../src/model/days.js";
import { createCatalog } from "../../src/rules/catalog/catalog.js";
import { ENGINES } from "../support/engines.js";

const BOND = { symbol: "B", market: "main", group: "BGXD", currency: "HUF", nominal: "10000" };

test("days on which nothing differs share one set of rules", () => {
  const { rules } = createCatalog({ instruments: [BOND] });
  expect(rules("B", dayOf("2025-06-03"))).toBe(rules("B", dayOf("2025-06-02")));
  expect(rules("B", dayOf("2025-06-07")).tradingDay).toBe(false);
});

test("a dated entry or override applies from its day, in whatever order days are asked for", () => {
  const { rules } = createCatalog({
    instruments: [BOND, { symbol: "B", from: "2025-06-04", nominal: "1000" }],
    overrides: [{ market: "main", from: "2025-06-05", dynamicPercent: "7" }],
  });
  const on = (day) => rules("B", dayOf(`2025-06-0${day}`));
  expect([5, 3, 4, 2].map((day) => on(day).nominal)).toEqual(["1000", "10000", "1000", "10000"]);
  expect([4, 5, 3, 6].map((day) => on(day).dynamicPercent === "7")).toEqual([false, true, false, true]);
});

describe.each(ENGINES)("on $engine", ({ createGate }) => {
  test("each day has its own prices and rates", async () => {
    const gate = await createGate({
      instruments: [{ ...BOND, currency: "EUR", nominal: "100", dynamicPercent: "5" }],
      prices: [
        { instrument: "B", date: "2025-06-03", lastPrice: "100" },
        { instrument: "B", date: "2025-06-04", lastPrice: "90" },
      ],
      rates: { "2025-06-02": { HUF: "396" }, "2025-06-03": { HUF: "396.01" }, "2025-06-04": { HUF: "396" } },
    });
    // 250 000 pieces of 100 EUR at 396 are exactly the maximum of 9.9 bn HUF.
    const order = { instrument: "B", side: "buy", price: "100", qty: "250000" };
    const codesOn = (day) =>
      gate.check({ ...order, time: `2025-06-0${day}T10:00:00` }).findings.map(({ code }) => code);
    const has = (code) => [3, 4, 5].map((day) => codesOn(day).includes(code));
    expect(has("VALUE_ABOVE_MAX")).toEqual([false, true, false]);
    expect(has("OUTSIDE_DYNAMIC_CORRIDOR")).toEqual([false, true, false]);
  });
});
