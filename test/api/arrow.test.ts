import * as arrow from "apache-arrow";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../support/engines.js";
import { noticesOf, sumsOf } from "../support/sums.js";
import { FORMS, tradingDay } from "../support/trading-day.js";

const NANOS = BigInt(Date.UTC(2025, 5, 2, 8)) * 1_000_000n;
const texts = (...values) => arrow.vectorFromArray(values, new arrow.Utf8());

describe.each(ENGINES)("Arrow tables on the $engine engine", async ({ createGate }) => {
  const gate = await createGate();

  /** An entry of 100 OTP and its cancel, with some columns replaced. */
  async function scored(columns, options) {
    const all = {
      Timestamp: arrow.makeVector(BigInt64Array.of(NANOS, NANOS + 1n)),
      Ticker: arrow.vectorFromArray(["OTP", "OTP"]),
      Művelet: arrow.vectorFromArray(["Új", "Deleted"]),
      "Order No": texts("1", "1"),
      "B/S": arrow.makeVector(Int8Array.of(1, 1)),
      Price: arrow.makeVector(Int32Array.of(27_000, 27_000)),
      Quantity: arrow.makeVector(Int32Array.of(100, 0)),
      ...columns,
    };
    const { result } = await gate.scoreColumns(new arrow.Table(all), { member: "M1", ...options });
    return { ...result, notices: noticesOf(result), sums: sumsOf(result)["M1 OTP"] };
  }

  test("take the headings and words of CSV, and integer nanoseconds", async () => {
    expect(await scored({})).toMatchObject({ sums: [2, 0, 200, 0], otr: [{ day: "2025-06-02" }], notices: [] });
  });

  test.each([
    ["a word that carries a reason", { Művelet: texts("new", "Expired") }, {}, [1, 0, 100, 0]],
    ["a word that is skipped", { Művelet: texts("new", "X") }, { values: { event: { X: null } } }, [1, 0, 100, 0]],
    [
      "a negative scale",
      { Quantity: arrow.vectorFromArray([Uint32Array.of(3, 0, 0, 0), null], new arrow.Decimal(-2, 5, 128)) },
      {},
      [2, 0, 600, 0],
    ],
    ["a null column", { Reason: arrow.vectorFromArray([null, null], new arrow.Null()) }, {}, [2, 0, 200, 0]],
    [
      "milliseconds",
      { Timestamp: arrow.makeVector(BigInt64Array.of(NANOS / 1_000_000n, NANOS / 1_000_000n)) },
      {},
      [2, 0, 200, 0],
    ],
    [
      "a date beside a time of day",
      { Timestamp: texts("10:00:00", "10:00:01"), Date: texts("2025. 06. 02.", "2025. 06. 02.") },
      {},
      [2, 0, 200, 0],
    ],
  ])("%s", async (_, columns, options, sums) => {
    expect(await scored(columns, options)).toMatchObject({ sums, otr: [{ day: "2025-06-02" }] });
  });

  test("a market order's price of 0 is blank, and an unknown word names its column", async () => {
    const { findings } = await scored({ Type: texts("MKT", ""), Price: arrow.makeVector(Int32Array.of(0, 0)) });
    expect(findings).not.toHaveProperty("PRICE_INVALID");
    await expect(scored({ Művelet: texts("new", "X") })).rejects.toThrow(/line 2, column event: "X" is not one of/);
  });

  test("an order-management export gives the sums of its day", async () => {
    const { reports, sums } = tradingDay(1, 150);
    const { records, fileOf } = FORMS["an order-management export"](reports, 1);
    const [headings, ...rows] = fileOf(records)
      .trimEnd()
      .split("\n")
      .map((line) => line.split(","));
    const table = new arrow.Table(
      Object.fromEntries(headings.map((name, at) => [name, texts(...rows.map((row) => row[at]))])),
    );
    expect(sumsOf((await gate.scoreColumns(table)).result)).toEqual(sums);
  });
});
