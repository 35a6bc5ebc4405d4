import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readEventRow, readWordCell } from "../../src/io/events/event-log.js";
import { InputError, LimitError } from "../../src/model/errors.js";
import { LIMITS } from "../../src/model/limits.js";
import { CLEAN, CLEAN_EVENTS, FORMS } from "./forms.js";
import { eventsOf, inPieces, planOf, rowsOf, utf8, windows1250 } from "./support.js";

const HEADER = "time,member,instrument,event,order_id,price,note\n";
const START = "2025-06-02T09:05:00,M1,OTP,new";
const EVENT = { time: "2025-06-02T09:05:00", member: "M1", instrument: "OTP", event: "new" };

describe.each(FORMS)("%s", (_, source, options) => {
  test("gives the clean file's events, whole or a byte at a time", async () => {
    expect(await eventsOf(source, options)).toEqual(CLEAN_EVENTS);
    expect(await eventsOf(inPieces(Buffer.from(source), 1), options)).toEqual(CLEAN_EVENTS);
  });
});

describe("the plan", () => {
  test("points at the first row below the header, and tells what it worked out", async () => {
    const notices = [];
    const above = windows1250("sep=;\r\nNapló\r\n\r\nidő;tag;papír;esemény;ár\r\n");
    const source = Buffer.concat([above, utf8("2025.06.02 9:05;M1;OTP;new;1,5")]);
    const plan = await planOf(source, { onNotice: (notice) => notices.push(notice) });
    expect(plan).toMatchObject({ delimiter: 59, decimal: "comma", dataOffset: above.length, dataLine: 5, notices: [] });
    expect(notices).toEqual([
      expect.stringContaining("Windows-1250"),
      expect.stringContaining("1 title row"),
      expect.stringContaining("decimal comma"),
    ]);
  });

  test.each([
    [",", ["1.500"], "canonical"],
    [";", ["1.500", "1,500"], "unsettled"],
    [";", ["1.500", "2,5"], "comma"],
    [";", ["1.500.000"], "comma"],
    [";", ["0.500"], "point"],
    [";", ["2.5", "2,5"], "unsettled"],
  ])("with %s and the prices %j has the decimal mark %s", async (delimiter, prices, decimal) => {
    const rows = prices.map((price) => `${`${START},1,`.replaceAll(",", delimiter)}${price}${delimiter}1,5\n`);
    expect((await planOf(HEADER.replaceAll(",", delimiter) + rows.join(""))).decimal).toBe(decimal);
  });

  test("notes ignored columns, but not those that the user has set aside", async () => {
    expect((await planOf(HEADER)).notices[0]).toBe('Ignored column: "note".');
    expect((await planOf(HEADER, { columns: { Note: null } })).notices).toEqual([]);
  });

  test("prefers the user's map to our name, and our name to a vague one", async () => {
    const header = "time,member,ISIN,instrument,event,qty,leaves\n";
    const { columns } = await planOf(header, { columns: { leaves: "qty" } });
    expect(columns).toEqual(["time", "member", null, "instrument", "event", null, "qty"]);
  });

  test.each([
    ["time,member,instrument,price\n", {}, /line 1: there is no column for event/],
    ["time,instrument,event\n", {}, /--member/],
    ["time,member,instrument,event,qty,Quantity\n", {}, /"qty" and "Quantity" both mean qty/],
    [`${START}\n`, {}, /needs a header with time, instrument, event/],
    [`${START}\n${HEADER}`, {}, /line 1: .* is an event above the header/],
    [HEADER, { values: { side: { K: "kaufen" } } }, /maps "K" to "kaufen"/],
    [HEADER, { values: { orderId: { a: "b" } } }, /only these can have one/],
    [HEADER, { delimiter: "ab" }, /--delimiter/],
    [HEADER, { encoding: "klingon" }, /--encoding/],
  ])("refuses %j with %j", async (source, options, message) => {
    await expect(planOf(source, options)).rejects.toThrow(message);
  });
});

describe("rows", () => {
  test("are numbered by the line that they start on", async () => {
    const source = `${HEADER}${START},1,,"a\r\nb\rc\nd"\r\n\r${START},2,,5" disk\n${START},3,, "x""\n" \n${START},4,,`;
    expect((await rowsOf(source)).map(({ line }) => line)).toEqual([2, 7, 8, 10]);
  });

  test.each([
    [`${START},1,abc,`, "price", /"abc" is not a number/],
    [`${START},1,"1,500",`, "price", /--decimal/],
    [`${START},1.23E+17,,`, "order_id", /--ids-as-text/],
    [`${START},"1,23E+17",,`, "order_id", /--ids-as-text/],
    ["03/04/2025 9:00,M1,OTP,new,,,", "time", /--date-order/],
    [",M1,OTP,new,,,", "time", /missing/],
    ["2025-06-02T09:05:00,,OTP,new,,,", "member", /--member/],
    ["2025-06-02T09:05:00,M1, ,new,,,", "instrument", /missing/],
    ["2025-06-02T09:05:00,M1,OTP,constructor,,,", "event", /not one of new, modify/],
    [`${START},1`, "price", /cut short/],
    [`${START},1,27060,,5`, undefined, /"5" has no column/],
    [`${START},a\0b,,`, "order_id", /NUL/],
    [`${START},1,,"a"b"c`, "note", /after its closing quote/],
  ])("%j is an error, and reading goes on", async (row, column, message) => {
    const [error, next] = await rowsOf(`${HEADER}${row}\n${START},,,\n`);
    expect(error).toBeInstanceOf(InputError);
    expect(error).toMatchObject({ file: "log.csv", line: 2, column, problem: expect.stringMatching(message) });
    expect(next).toEqual({ line: 3, event: EVENT });
  });

  test.each([
    [`${START},,"1,500",`, { decimal: "point" }, { price: "1500" }],
    [`${START},,"1,500",`, { decimal: "comma" }, { price: "1.500" }],
    [`${START},1.23E+17,,`, { idsAsText: true }, { orderId: "1.23E+17" }],
    [`${START},12E45,-0.50,\0`, {}, { orderId: "12E45", price: "-0.50" }],
    [`${START},NULL,,,,`, {}, { orderId: "NULL" }],
    [`${START},"a""b",,`, {}, { orderId: 'a"b' }],
    ["03/04/2025 9:00,M1,OTP,new,,,", { dateOrder: "mdy" }, { time: "2025-03-04T09:00:00" }],
    ["2025-06-02T09:05:00,,OTP,new,,,", { member: "M9" }, { member: "M9" }],
    ["2025-06-02T09:05:00,constructor,OTP,new,,,", { values: { member: { a: "b" } } }, { member: "constructor" }],
  ])("%j is read with %j", async (row, options, fields) => {
    expect(await eventsOf(HEADER + row, options)).toEqual([{ ...EVENT, ...fields }]);
  });

  test("a cell may mix UTF-8 and Windows-1250", async () => {
    const [event] = await eventsOf(Buffer.concat([utf8(`${HEADER}${START},Győr`), windows1250("Ű,,")]));
    expect(event.orderId).toBe("GyőrŰ");
  });

  test("a short code or a qualifier may end in .0", async () => {
    const source = `time,member,instrument,event,client_id,execution_qualifier,execution_id\n${START},123.0,24.0,123.000`;
    expect(await eventsOf(source)).toEqual([
      { ...EVENT, clientId: "123", executionQualifier: "24", executionId: "123.000" },
    ]);
  });

  test("a quote that is never closed is an error at its row's first line", async () => {
    const rows = await rowsOf(`${HEADER}${START},1,,"a\n${START},2,,\n`);
    expect(rows).toMatchObject([{ line: 2, problem: expect.stringContaining("never closed") }]);
  });

  test("bytes that the stated encoding lacks are refused only where they are read", async () => {
    const rows = await rowsOf(windows1250(`${HEADER}${START},,,ő\n${START},ő,,\n`), { encoding: "utf-8" });
    expect(rows).toMatchObject([
      { event: EVENT },
      { column: "order_id", problem: expect.stringContaining("--encoding") },
    ]);
  });

  test("are the same wherever the input is cut", async () => {
    const piece = fc.constantFrom(`${START},`, ",", '"', '""', " ", "\r", "\n", "\r\n", "ő", "7");
    // The head is always one chunk, so the cuts must lie beyond it.
    const filler = `${HEADER}${START},,,${"x".repeat(270_000)}\n`;
    const property = fc.asyncProperty(fc.array(piece, { maxLength: 40 }), async (pieces) => {
      const tail = utf8(pieces.join(""));
      async function* cut() {
        yield filler;
        yield* inPieces(tail, 1);
      }
      expect(await rowsOf(cut())).toEqual(await rowsOf(filler + pieces.join("")));
    });
    await fc.assert(property, { seed: 5, numRuns: 40 });
  });
});

describe("limits", () => {
  const rowOf = (bytes) => `${START},,,`.padEnd(bytes, "x");
  const headerOf = (columns) => HEADER.trimEnd() + ",x".repeat(columns - 7);

  test.each([
    ["row", (size) => `${HEADER}${rowOf(size)}\r\n`, LIMITS.rowBytes, 2],
    ["cell", (size) => `${HEADER}${START},ő${"x".repeat(size - 2)},,`, LIMITS.cellBytes, 2],
    ["header", headerOf, LIMITS.columns, 1],
  ])("a %s may reach its limit but not pass it", async (_, make, limit, line) => {
    await eventsOf(make(limit));
    const error = await rowsOf(make(limit + 1)).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(LimitError);
    expect(error).toMatchObject({ line, problem: expect.stringContaining(String(limit)) });
  });

  test.each([HEADER, `${HEADER}"`, ""])("an endless line after %j is refused", async (start) => {
    async function* endless() {
      yield start;
      for (;;) yield "x".repeat(100_000);
    }
    await expect(rowsOf(endless())).rejects.toThrow(LimitError);
  });
});

test("readWordCell agrees with readEventRow", async () => {
  const fields = ["member", "instrument", "event", "side", "bookOrCancel", "trader", "clientId"];
  const good = ["M1", "OTP", "new", "buy", "true", "T1", "10"];
  const plan = await planOf(`time,${fields}\n`, { member: "M9", values: { side: { K: "buy", "n/a": "" } } });
  const cells = [
    "",
    " ",
    '" Új "',
    ' "B" ',
    "k",
    "N/A",
    "IGAZ",
    "0",
    "-1",
    "-",
    '"a"b',
    '"a,b"',
    "a\0",
    "__proto__",
    "1.2E+17",
  ];
  for (const [index, field] of fields.entries()) {
    for (const cell of cells) {
      let expected: string | undefined;
      try {
        expected = String(readEventRow(utf8(`${EVENT.time},${good.with(index, cell)}`), 2, plan).event[field] ?? "");
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
      expect(readWordCell(field, utf8(cell), plan), `${field} ${cell}`).toBe(expected);
    }
  }
  expect(["-1", "-", "k"].map((cell) => readWordCell("side", utf8(cell), plan))).toEqual([undefined, undefined, "buy"]);
});

describe("JSON Lines", () => {
  const line = (more) => `${JSON.stringify(EVENT).slice(0, -1)}${more}}\n`;

  test("keeps every digit of a number", async () => {
    const more = ',"order_id":18446744073709551615,"price":92233720368.54775807,"qty":1e3,"side":null,"boc":false';
    expect(await eventsOf(line(more))).toEqual([
      { ...EVENT, orderId: "18446744073709551615", price: "92233720368.54775807", qty: "1000", bookOrCancel: false },
    ]);
  });

  test("reads a number as a number under a decimal comma", async () => {
    const [event] = await eventsOf(line(',"price":1.25,"qty":"1.500"'), { decimal: "comma" });
    expect(event).toMatchObject({ price: "1.25", qty: "1500" });
  });

  test("gives each bad line its own error", async () => {
    const rows = await rowsOf(`${line("")}\n[1]\n${line(',"price":{}')}{"event":"new"}\n${line("").slice(0, 20)}`);
    expect(rows.map((row) => [row.line, row instanceof InputError])).toEqual([
      [1, false],
      [3, true],
      [4, true],
      [5, true],
      [6, true],
    ]);
  });
});

test("a header alone is a log of no events", async () => {
  expect(await eventsOf(CLEAN.split("\n")[0])).toEqual([]);
});
