import fc from "fast-check";
import { expect, test } from "vitest";
import { dayOf } from "../../src/model/days.js";
import { createCatalog } from "../../src/rules/catalog/catalog.js";
import { slipsBetween } from "../../src/rules/catalog/names.js";
import { parseConfig } from "../../src/rules/config/index.js";

/** The textbook table of the edit distance with swaps. */
function distance(left, right) {
  const table = Array.from({ length: left.length + 1 }, (_, row) => [row]);
  for (let column = 1; column <= right.length; column++) {
    table[0][column] = column;
    for (let row = 1; row <= left.length; row++) {
      const isSwap =
        row > 1 && column > 1 && left[row - 1] === right[column - 2] && left[row - 2] === right[column - 1];
      table[row][column] = Math.min(
        table[row - 1][column] + 1,
        table[row][column - 1] + 1,
        table[row - 1][column - 1] + Number(left[row - 1] !== right[column - 1]),
        isSwap ? table[row - 2][column - 2] + 1 : Infinity,
      );
    }
  }
  return table[left.length][right.length];
}

test("a misspelling is one typing error, or two in a long name", () => {
  const name = fc.string({ unit: fc.constantFrom("A", "B", "C"), maxLength: 8 });
  const agrees = (typed, other) => {
    const edits = distance(typed, other);
    return slipsBetween(typed, other) === (edits <= (typed.length > 5 ? 2 : 1) ? edits : undefined);
  };
  fc.assert(fc.property(name, name, agrees), { seed: 1, numRuns: 20_000 });
});

test("a name is suggested for characters that it lacks, up to the errors allowed", () => {
  const { search } = createCatalog();
  expect([search("RICHTXQ")[0], search("RICHXQZ")[0], search("OTP.XQZ")[0]]).toEqual(["RICHTER", undefined, "OTP"]);
});

test("a price list is made canonical without changing the caller's, and may be in any order", () => {
  const prices = [
    { instrument: "OTP", date: "2025-06-04", lastPrice: 4, auctionPrice: "4.50" },
    { instrument: " otp", auctionPrice: "1" },
    { instrument: "OTP", date: "2025-06-03", lastPrice: "3", auctionPrice: "3.5" },
    { instrument: "OTP", date: "2025-06-03", lastPrice: "3.1" },
  ];
  expect(parseConfig({ prices }).prices[0]).toMatchObject({ lastPrice: "4", auctionPrice: "4.5" });
  expect(prices[0].lastPrice).toBe(4);
  const { rules } = createCatalog({ prices });
  prices[2].auctionPrice = "9";
  const on = (date) =>
    [rules("OTP", date && dayOf(date))].map(({ lastPrice, auctionPrice }) => `${lastPrice} ${auctionPrice}`)[0];
  expect(["2025-06-02", "2025-06-03", "2025-06-04", undefined].map(on)).toEqual(["null 1", "3.1 3.5", "4 4.5", "4 1"]);
});

test.each([[{ lastPrice: "1" }], [{ instrument: "OTP", lastPrice: "0" }], [{ instrument: "OTP", last: "1" }], [null]])(
  "the price %j is still a fault, at its place",
  (price) => {
    expect(() => parseConfig({ prices: [{ instrument: "OTP", lastPrice: "1" }, price] })).toThrow("prices[1]");
  },
);
