import { describe, expect, it } from "vitest";
import { compareRows, evaluateRow, ratio } from "../../src/otr/ratios.js";
import { sanctionsFor } from "../../src/otr/sanctions.js";
import { breachRow, row } from "../support/results.js";

describe("ratio", () => {
  it.each([
    [4, 2, "1.0000"],
    [460, 1030, "-0.5534"],
    [0, 1000, "-1.0000"],
    [100_005, 100_000, "0.0001"],
    [99_995, 100_000, "-0.0001"],
    [99_996, 100_000, "0.0000"],
    ["18446744073709551617", 1, "18446744073709551616.0000"],
  ])("%s / %s − 1 is %s", (numerator, denominator, expected) => {
    expect(ratio(numerator, denominator)).toBe(expected);
  });
});

describe("judgeRow", () => {
  const bounds = { countMinimum: 1, volumeMinimum: 1000, countLimit: 20_000, volumeLimit: 100_000 };
  const sums = { orderCount: 1, tradeCount: 0, orderVolume: "1", tradeVolume: "0" };

  it.each([
    [{ orderCount: 20_000 }, {}, false],
    [{ orderCount: 20_001 }, {}, false],
    [{ orderCount: 20_002 }, {}, true],
    [{ orderVolume: "100001000" }, {}, false],
    [{ orderVolume: "100001001" }, {}, true],
    [{ orderCount: 20_001 }, { volumeMinimum: null }, null],
    [{ orderCount: 20_002 }, { volumeMinimum: null }, true],
    [{ orderCount: 20_002 }, { countMinimum: null, volumeMinimum: null }, null],
  ])("%o under %o: breach %s", (given, unknown, breach) => {
    expect(evaluateRow({ ...sums, ...given }, { ...bounds, ...unknown }).breach).toBe(breach);
  });

  it("sees a breach that the four decimals hide", () => {
    const judged = evaluateRow({ ...sums, orderVolume: "100001000001", tradeVolume: "999000" }, bounds);
    expect(judged).toMatchObject({ volumeRatio: "100000.0000", breach: true });
  });
});

it("sorts rows by day, then member, then instrument, in no locale", () => {
  const sorted = [
    row({ member: "M10", instrument: "Z" }),
    row({ member: "M10", instrument: "a" }),
    row({ member: "M2" }),
    row({ member: "Á" }),
    row({ day: "2025-06-03", member: "A" }),
  ];
  expect(sorted.toReversed().sort(compareRows)).toEqual(sorted);
});

describe("sanctionsFor", () => {
  const ladderOf = (market) =>
    market === "main" || market === "derivatives"
      ? { countedAs: "main", graceDays: 3, graceAction: "recorded", laterAction: "sanctionable", fineHuf: 0 }
      : { countedAs: market, graceDays: 3, graceAction: "warning", laterAction: "fine", fineHuf: 100_000 };
  const steps = (rows) =>
    sanctionsFor(rows, ladderOf).map((s) => `${s.market} ${s.member} ${s.breachDay} ${s.action} ${s.fineHuf}`);
  const days = ["2025-06-02", "2025-06-03", "2025-06-04", "2025-12-30"];

  it("warns three times, then fines, and starts again in January", () => {
    expect(steps([...days, "2026-01-05"].map((day) => breachRow({ day })).reverse())).toEqual([
      "xtend M1 1 warning 0",
      "xtend M1 2 warning 0",
      "xtend M1 3 warning 0",
      "xtend M1 4 fine 100000",
      "xtend M1 1 warning 0",
    ]);
  });

  it("counts a day once, and each member and market apart", () => {
    const others = [{ instrument: "VVT" }, { member: "M2" }, { market: "beta" }, { member: "M3", breach: null }];
    expect(steps([breachRow(), ...others.map(breachRow)])).toEqual([
      "beta M1 1 warning 0",
      "xtend M1 1 warning 0",
      "xtend M2 1 warning 0",
    ]);
  });

  it("gives main and derivatives one count", () => {
    const rows = days.map((day, at) => breachRow({ day, market: at % 2 ? "main" : "derivatives" }));
    expect(steps([...rows, breachRow({ market: "main" })]).slice(2)).toEqual([
      "main M1 3 recorded 0",
      "main M1 4 sanctionable 0",
    ]);
  });
});
