import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decimalPriceMath } from "../../src/engine/reference/price-math.js";
import { exactPriceMath } from "../../src/model/price-math.js";

const TOP = 400;

// Whole numbers, so that every valid price can be listed. A range may start off its tick, or hold no valid price.
const tables = fc
  .uniqueArray(fc.tuple(fc.integer({ min: 1, max: 100 }), fc.integer({ min: 1, max: 12 })), {
    selector: ([from]) => from,
    maxLength: 5,
  })
  .chain((ranges) => fc.integer({ min: 1, max: 12 }).map((first) => [[0, first], ...ranges.sort(([a], [b]) => a - b)]));

describe.each([
  ["exact", exactPriceMath],
  ["decimal.js", decimalPriceMath],
])("%s price arithmetic", (_, math) => {
  test("rounding and stepping agree with a list of every valid price", () => {
    const property = fc.property(
      tables,
      fc.integer({ min: 1, max: 440 }),
      fc.integer({ min: -20, max: 20 }),
      (ranges, quarters, count) => {
        const tickAt = (price) => ranges.findLast(([from]) => from <= price)[1];
        const valid = Array.from({ length: TOP }, (_, price) => price).filter((price) => price % tickAt(price) === 0);
        const price = quarters / 4;
        const [down, up] = [valid.findLastIndex((each) => each <= price), valid.findIndex((each) => each >= price)];
        const nearest = price - valid[down] < valid[up] - price ? down : up;
        const ticks = ranges.map(([from, tick]) => ({ from: `${from}`, tick: `${tick}` }));
        const rounded = ["down", "up", "nearest"].map((direction) => math.round(ticks, `${price}`, direction));
        expect(rounded).toEqual([down, up, nearest].map((at) => `${valid[at]}`));
        expect(math.tickAt(ticks, `${price}`)).toBe(`${tickAt(price)}`);
        expect(math.step(ticks, `${price}`, count)).toBe(`${valid[(count < 0 ? up : down) + count] ?? 0}`);
      },
    );
    fc.assert(property, { seed: 2013, numRuns: 1000 });
  });

  test("digits past the eighth decimal count", () => {
    const ticks = [{ from: "0", tick: "0.1" }];
    expect(["down", "up"].map((direction) => math.round(ticks, "0.30000000000000004", direction))).toEqual([
      "0.3",
      "0.4",
    ]);
    expect(math.round(ticks, "0.349999999999", "nearest")).toBe("0.3");
  });

  test.each([
    ["27000", "3", 1, "26190", "27810"],
    ["27000", "3", 2, "25380", "28620"],
    ["0.00000001", "0.01", 1, "0.000000009999", "0.000000010001"],
    ["100", "60", 2, "0", "220"],
    ["92233720368.54775807", "100", 1, "0", "184467440737.09551614"],
  ])("the corridor of %s at %s percent, times %i", (reference, percent, multiple, low, high) => {
    expect(math.corridor(reference, percent, multiple)).toEqual({ low, high });
  });
});
