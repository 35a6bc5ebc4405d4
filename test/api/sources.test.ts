import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { InputError, LIMITS, LimitError, OrderError } from "../../src/entries/common.js";
import { createKernelGate, ENGINES } from "../support/engines.js";
import { inChunks } from "../support/outcomes.js";

const HEADER = "time,member,instrument,event,order_id,price,qty,note\n";
const row = ({ member = "M1", instrument = "OTP", event = "new", id = "1", price = "27000", note = "" } = {}) =>
  `2025-06-02T10:00:00,${member},${instrument},${event},${id},${price},100,${note}\n`;
const LOG = HEADER + row() + row({ event: "cancel" });
const BYTES = new TextEncoder().encode(LOG);
const EVENT = { time: "2025-06-02T10:00:00", member: "M1", instrument: "OTP", orderId: "1", qty: "100" };
const EVENTS = ["new", "cancel"].map((event) => ({ ...EVENT, event }));

async function* numberedRows(count, rowOf) {
  yield HEADER;
  for (let first = 0; first < count; first += 5000) {
    yield Array.from({ length: Math.min(5000, count - first) }, (_, index) => rowOf(first + index)).join("");
  }
}

describe.each(ENGINES)("score on $engine", async ({ createGate }) => {
  const gate = await createGate();

  test.each([
    ["text", () => LOG],
    ["bytes", () => BYTES],
    ["an ArrayBuffer", () => BYTES.slice().buffer],
    ["a Blob", () => new Blob([LOG])],
    ["a stream", () => new Blob([LOG]).stream()],
    ["single bytes", () => inChunks(BYTES, () => 1)],
    ["an array of events", () => EVENTS],
    ["an iterator of events", () => EVENTS.values()],
    ["a stream of events", () => ReadableStream.from(EVENTS)],
  ])("takes %s", async (_, source) => {
    expect((await gate.score(source())).otr).toMatchObject([{ orderCount: 2, orderVolume: "200" }]);
  });

  test("open orders carry over between sources, and runs share nothing", async () => {
    const cancel = { name: "b", source: [{ ...EVENT, event: "cancel", qty: undefined }] };
    const [joined, alone] = await Promise.all([
      gate.score([{ name: "a", source: HEADER + row() }, cancel]),
      gate.score([cancel]),
    ]);
    expect([joined.otr[0].orderVolume, alone.otr[0].orderVolume]).toEqual(["200", "0"]);
  });

  test("an empty stream is an empty file, and an empty list a day with no events", async () => {
    await expect(gate.score(new Blob([]).stream())).rejects.toThrow("empty");
    await expect(gate.score(Readable.from([], { objectMode: false }))).rejects.toThrow("empty");
    expect((await gate.score([])).events).toBe(0);
  });

  test("a no-break space groups digits only in the encoding that is named", async () => {
    const log = (space) => new Blob([HEADER + row().slice(0, -5), Uint8Array.of(0x31, ...space), "500,\n"]);
    expect((await gate.score(log([0xa0]), { encoding: "latin2" })).otr[0].orderVolume).toBe("1500");
    await expect(gate.score(log([0xe2, 0x80, 0xaf]), { encoding: "latin2" })).rejects.toThrow("column qty");
    await expect(gate.score(log([0xa0]), { encoding: "utf-8" })).rejects.toThrow("column qty");
  });

  test("what is no source is refused", async () => {
    await expect(gate.score(42)).rejects.toThrow(OrderError);
    await expect(gate.score([{ ...EVENTS[0], time: undefined }])).rejects.toThrow(
      "input, line 1, column time: is missing",
    );
  });

  test("a bad row is named by the line that it starts on, past quoted line breaks", async () => {
    const log = `${HEADER + row({ note: '"two\r\nlines"' })}\n${row({ price: "abc" })}`;
    const error = await gate.score(log, { name: "day.csv" }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error).toMatchObject({
      file: "day.csv",
      line: 5,
      column: "price",
      message: expect.stringContaining('"abc"'),
    });
  });

  test("a price past 2^63 − 1 units is refused, and skipped rows change nothing", async () => {
    const log = `${HEADER + row({ price: "92233720368.54775807" }) + row({ price: "92233720368.54775808", member: "M2" })}x,y\n`;
    const { events, skippedRows, otr, notices } = await gate.score(log, { skipBadRows: true });
    expect([events, skippedRows, otr.length]).toEqual([1, 2, 1]);
    expect(notices.slice(1, 3)).toEqual([
      expect.stringContaining("line 3, column price"),
      expect.stringContaining("line 4"),
    ]);
  });

  test.each([0, 1])("a row of the longest length and %i more", async (more) => {
    const note = "x".repeat(LIMITS.rowBytes - row().length + 1 + more);
    const outcome = await gate
      .score(HEADER + row() + row({ note }).replace("\n", "\r\n") + row())
      .catch((error) => error);
    expect(outcome).toMatchObject(more ? { name: "LimitError", line: 3 } : { events: 3 });
  });

  test("a signal stops the run", async () => {
    await expect(gate.score(LOG, { signal: AbortSignal.abort(new Error("enough")) })).rejects.toThrow("enough");
  });
});

describe("the kernel's limits", async () => {
  const gate = await createKernelGate();

  test.each([
    ["members", (index) => row({ member: `M${index}`, event: "reject" })],
    ["instruments", (index) => row({ instrument: `I${index}`, event: "reject" })],
    ["openOrders", (index) => row({ id: index })],
  ])("the first of the %s past the limit is refused, also when bad rows are skipped", async (limit, rowOf) => {
    const error = await gate
      .score(numberedRows(LIMITS[limit] + 1, rowOf), { skipBadRows: true })
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(LimitError);
    expect(error).toMatchObject({
      line: LIMITS[limit] + 2,
      message: expect.stringContaining(`limit of ${LIMITS[limit]}`),
    });
  });

  test("memory follows the open orders, not the events", async () => {
    const options = { maxKernelBytes: 16 * 2 ** 20 };
    const id = (index) => `${"p".repeat(200)}${index}`;
    const churn = numberedRows(100_000, (index) => row({ id: id(index) }) + row({ id: id(index), event: "cancel" }));
    expect((await gate.score(churn, options)).events).toBe(200_000);
    await expect(
      gate.score(
        numberedRows(100_000, (index) => row({ id: id(index) })),
        options,
      ),
    ).rejects.toThrow("bytes of memory");
  });
});
