import * as arrow from "apache-arrow";
import { describe, expect, test } from "vitest";
import { codesIn, OrderError } from "../../src/entries/common.js";
import { FIELDS } from "../../src/model/order.js";
import { createReferenceGate, ENGINES } from "../support/engines.js";
import { asEvents, lifeCycles } from "../support/life-cycles.js";
import { WILD_CONFIG, wildEvents } from "../support/wild-events.js";

const NANOS = BigInt(Date.UTC(2025, 5, 2, 8)) * 1_000_000n;
const TYPED = {
  time: BigInt64Array.of(NANOS, NANOS, NANOS, NANOS),
  member: "M1",
  instrument: "OTP",
  event: { dictionary: ["new", "fill", "modify", "cancel"], indices: Uint8Array.of(0, 1, 2, 3) },
  orderId: BigUint64Array.of(7n, 7n, 7n, 7n),
  side: { dictionary: ["", "buy"], indices: Int32Array.of(1, 0, 0, 0) },
  price: { units: BigInt64Array.of(2700000n, 0n, 2706350n, 0n), decimals: 2 },
  qty: Uint32Array.of(100, 30, 120, 0),
};

function dictionaryOf(values) {
  const dictionary = [...new Set(values)];
  return { dictionary, indices: Uint16Array.from(values, (value) => dictionary.indexOf(value)) };
}

function arrowTableOf(events) {
  const vector = (type, cellOf) =>
    arrow.vectorFromArray(
      events.map((event) => cellOf(event) ?? null),
      type,
    );
  const words = (field) => vector(new arrow.Dictionary(new arrow.Utf8(), new arrow.Int8()), (event) => event[field]);
  return new arrow.Table({
    time: vector(new arrow.TimestampMicrosecond("UTC"), ({ time }) => Date.parse(time)),
    ...Object.fromEntries(
      ["member", "instrument", "event", "side", "type", "tif"].map((field) => [field, words(field)]),
    ),
    reason: vector(new arrow.Utf8(), ({ reason }) => reason),
    order_id: vector(new arrow.Utf8(), ({ orderId }) => orderId),
    price: vector(new arrow.Decimal(2, 20, 128), ({ price }) => price && Uint32Array.of(price * 100, 0, 0, 0)),
    stop_price: vector(new arrow.Float64(), ({ stopPrice }) => stopPrice),
    qty: vector(new arrow.Int64(), ({ qty }) => qty && BigInt(qty)),
    peak_qty: vector(new arrow.Int32(), ({ peakQty }) => peakQty),
    book_or_cancel: vector(new arrow.Bool(), ({ bookOrCancel }) => bookOrCancel),
  });
}

describe.each(ENGINES)("scoreColumns on $engine", async ({ createGate }) => {
  const gate = await createGate(WILD_CONFIG);

  test("typed arrays in, finding bits and sums out", async () => {
    const { findings, result } = await gate.scoreColumns(TYPED);
    expect(Array.from(findings, codesIn)).toEqual([
      ["AUDIT_FIELDS_MISSING", "RULEBOOK_STALE"],
      [],
      ["PRICE_OFF_TICK", "AUDIT_FIELDS_MISSING", "RULEBOOK_STALE"],
      [],
    ]);
    expect(result.otr).toMatchObject([{ day: "2025-06-02", orderCount: 4, orderVolume: "460", tradeVolume: "30" }]);
  });

  test.each([
    ["plain arrays", (values) => values],
    ["dictionaries", dictionaryOf],
  ])("every field as %s gives what the events do", async (_, encode) => {
    const events = wildEvents(1, 1300);
    const columns = Object.fromEntries(FIELDS.map((field) => [field, encode(events.map((event) => event[field]))]));
    const monitor = (await createReferenceGate(WILD_CONFIG)).monitor();
    const expected = events.map((event) =>
      monitor
        .apply(event)
        .findings.flatMap(({ code }) => (code.startsWith("OTR_") ? [] : code))
        .sort(),
    );
    const { findings, result } = await gate.scoreColumns(columns);
    expect(Array.from(findings, (bits) => codesIn(bits).sort())).toEqual(expected);
    // A run also has notices on its input, which a monitor has not.
    const notices = expect.arrayContaining(monitor.result().notices);
    expect(result).toEqual({
      ...monitor.result(),
      notices,
      inputs: [expect.objectContaining({ records: events.length })],
    });
  });

  test("an Arrow table, sliced and in two batches, gives what its events do", async () => {
    const events = asEvents(lifeCycles(1, 1200));
    const table = arrowTableOf(events);
    const { result } = await gate.scoreColumns(table.slice(3, 701).concat(table.slice(701)));
    expect(result).toEqual(await gate.score(events.slice(3), { name: "columns" }));
  });

  test("a timestamp with no zone is not guessed", async () => {
    const time = arrow.vectorFromArray([Date.UTC(2025, 5, 2, 23)], new arrow.TimestampMillisecond());
    const table = arrow
      .tableFromArrays({ instrument: ["OTP"], event: ["reject"], remark: ["x"] })
      .assign(new arrow.Table({ time }));
    await expect(gate.scoreColumns(table, { member: "M1" })).rejects.toThrow("zonelessTimes");
    const resultIn = async (zonelessTimes) => (await gate.scoreColumns(table, { member: "M1", zonelessTimes })).result;
    expect(await resultIn("budapest")).toMatchObject({
      otr: [{ day: "2025-06-02" }],
      notices: expect.arrayContaining([expect.stringContaining("remark")]),
    });
    expect(await resultIn("utc")).toMatchObject({ otr: [{ day: "2025-06-03" }] });
  });

  test.each([
    [{ price: BigInt64Array.of(1n, 1n, 92233720369n, 1n) }, "line 3, column price"],
    [{ qty: BigUint64Array.of(1n, 2n ** 63n, 1n, 1n) }, "line 2, column qty"],
    [{ lastPrice: Int32Array.of(1, 1, 1, -1) }, "line 4, column lastPrice"],
    [{ side: { dictionary: ["buy"], indices: Int8Array.of(0, -1, 0, 0) } }, "line 2, column side: the index -1"],
    [{ side: { dictionary: ["buy", "hold"], indices: Uint8Array.of(0, 0, 1, 0) } }, "line 3, column side"],
    [{ time: BigInt64Array.of(NANOS, 5n, NANOS, NANOS) }, "line 2, column time"],
    [{ member: undefined }, "line 1, column member: is missing"],
  ])("a bad value is named by its row %#", async (columns, message) => {
    await expect(gate.scoreColumns({ ...TYPED, ...columns })).rejects.toThrow(message);
  });

  test.each([{ qty: Uint8Array.of(1) }, { price: Float64Array.of(1, 2, 3, 4) }, { colour: "red" }])(
    "a malformed column is refused %#",
    async (columns) => {
      await expect(gate.scoreColumns({ ...TYPED, ...columns })).rejects.toThrow(OrderError);
    },
  );
});
